// The panel's small forms.

import { div, el, fill } from "../dom.js";
import { clock, readTime, shiftInWords } from "../time.js";
import { effect } from "./choices.js";

/** @import { Board } from "../board.js" */

// How many minutes earlier a typed clock may mean. Any other is later, perhaps on the next day.
// Flights run far later than early, while a tow moves either way.
const EARLIEST = { retime: 6 * 60, retime_tow: 12 * 60 };

/**
 * Move to any place, which gets the same answer as a drop there.
 * @param {Board} board
 * @param {Bar} bar
 */
export function placeForm(board, bar) {
  const prospects = new Map(board.adviceOn(bar)?.prospects);
  const states = { free: "free", taken: "taken", barred: "not allowed" };
  const label = `Any ${board.data.picture.placeWord}`;
  const options = board.chart.layout.rows.flatMap(({ place: { name } }) => {
    const state = prospects.get(name)?.state;
    return state ? el("option", { value: name }, `${name} (${states[state]})`) : [];
  });
  const prompt = el("option", { value: "" }, `${label}…`);
  const select = el("select", { "aria-label": label, required: "" }, prompt, ...options);
  const { flight, parts } = bar;
  const submit = () => board.send({ type: "drop", flight, parts, place: select.value });
  return form("Move there", submit, select);
}

/**
 * Tow a piece of a stay to a free stand.
 * @param {Board} board
 * @param {Details["splits"]} splits
 */
export function splitForm(board, splits) {
  const options = (/** @type {{label: string}[]} */ own) =>
    own.map(({ label }) => el("option", {}, label));
  const piece = el("select", { class: "wide", "aria-label": "Part to tow" }, ...options(splits));
  const stand = el("select", { "aria-label": "Tow to" });
  const effects = div("effects wide");
  const choice = () => splits[piece.selectedIndex].choices[stand.selectedIndex];
  const showEffects = () => fill(effects, ...choice().effects.map(effect));
  const showStands = () => {
    fill(stand, ...options(splits[piece.selectedIndex].choices));
    showEffects();
  };
  piece.addEventListener("change", showStands);
  stand.addEventListener("change", showEffects);
  showStands();
  const element = form("Split", () => board.send(choice().command), piece, stand);
  element.append(effects);
  return element;
}

/**
 * Two times. For a flight, a new arrival takes the departure with it until that is typed too.
 * @param {Board} board
 * @param {"retime" | "retime_tow"} type
 * @param {string} flight
 * @param {TimesForm} times
 * @param {string} action
 */
export function timesForm(board, type, flight, times, action) {
  const [first, second] = [times.start, times.end].map((time) =>
    el("input", { value: clock(time), inputmode: "numeric", size: "5", autocomplete: "off" }),
  );
  const meaning = el("small", { class: "wide", "aria-live": "polite" });
  let follows = type === "retime";
  const start = () => readTime(first.value, times.start, EARLIEST[type]);
  const shift = () => (type === "retime" ? (start() ?? times.start) - times.start : 0);
  const end = () => readTime(second.value, times.end + shift(), EARLIEST[type]);
  const readBack = () => {
    const shifts = [(start() ?? times.start) - times.start, (end() ?? times.end) - times.end];
    const lines = shifts.map((own, n) => own && `${times.labels[n]}: ${shiftInWords(own)}.`);
    meaning.textContent = lines.filter(Boolean).join(" ");
    first.setCustomValidity(start() === null ? "Type a time such as 14:35." : "");
    second.setCustomValidity(end() === null ? "Type a time such as 14:35." : "");
  };
  first.addEventListener("input", () => {
    // An earlier arrival takes back a delay, but no flight leaves before its time.
    if (follows) second.value = clock(Math.max(times.end + shift(), times.dueEnd ?? -Infinity));
    readBack();
  });
  second.addEventListener("input", () => {
    follows = false;
    readBack();
  });
  const submit = () => {
    // A time that was not changed is no news, and a later estimate may well have come.
    const changed = (/** @type {number | null} */ time, /** @type {number} */ old) =>
      type === "retime" && time === old ? null : time;
    const [from, to] = [changed(start(), times.start), changed(end(), times.end)];
    board.send({ type, flight, start: from, end: to });
  };
  const fields = [first, second].map((input, n) => el("label", {}, times.labels[n], input));
  const element = form(action, submit, ...fields);
  element.append(meaning);
  return element;
}

/**
 * A form that Python has described. Only the fields that were changed are sent.
 * @param {Board} board
 * @param {NewsForm} described
 */
export function newsForm(board, { action, fields, command }) {
  const inputs = fields.map(({ value, options }) => {
    const input = options
      ? el("select", {}, ...options.map((option) => el("option", { value: option }, option)))
      : el("input", { autocomplete: "off" });
    input.value = value;
    return input;
  });
  const submit = () => {
    const changed = fields.flatMap(({ name, value }, n) =>
      inputs[n].value === value ? [] : [[name, inputs[n].value]],
    );
    board.send({ ...command, values: Object.fromEntries(changed) });
  };
  const labels = fields.map(({ label }, n) => el("label", {}, label, inputs[n]));
  return form(action, submit, div("fields wide", ...labels));
}

/**
 * @param {Board} board
 * @param {Bar} bar
 */
export function cancelForm(board, { flight, label }) {
  const question = el("p", { class: "wide" }, `Take ${label} out of the schedule?`);
  return form("Yes, cancel it", () => board.send({ type: "cancel", flight }), question);
}

/**
 * @param {string} action
 * @param {() => void} submit
 * @param {...Node} fields
 */
function form(action, submit, ...fields) {
  const element = el("form", {}, ...fields, el("button", {}, action));
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  return element;
}
