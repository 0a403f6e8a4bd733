// The side panel while no bar is selected: the alerts of a live day, or the log.

import { button, capitalised, div, el, fill } from "../dom.js";
import { clock } from "../time.js";
import { choiceButton } from "./choices.js";

/** @import { Board } from "../board.js" */

const SNOOZE = 15; // minutes

export class Duty {
  #content = div("content");
  #filter = el("input", { type: "search", "aria-label": "Filter", placeholder: "Name or flight" });
  #logHeader = el("header", {}, el("h3", {}, "Log"), this.#filter);
  #list = div("list");
  element = el("section", { class: "panel duty", hidden: "" }, this.#content);
  #drawn = "";
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
    this.#filter.value = board.view.filter;
    this.#filter.addEventListener("input", () => board.show({ filter: this.#filter.value }));
    this.#content.append(this.#logHeader, this.#list);
  }

  draw() {
    const board = this.#board;
    const { tab } = board.view;
    const { alerts, log } = board.data;
    this.element.hidden = Boolean(board.selected) || !tab || (tab === "alerts" && !alerts);
    const drawn = JSON.stringify([tab, tab === "log" ? log : alerts]);
    if (this.element.hidden || drawn === this.#drawn) return;
    this.#drawn = drawn;
    // What was pointed at may go, and would then never take its ghosts back.
    board.messages.outlineOffer();
    this.element.ariaLabel = capitalised(tab);
    this.#logHeader.hidden = tab !== "log";
    fill(this.#list, ...(tab === "log" ? logList(board, log) : alertList(board, alerts ?? [])));
  }
}

/**
 * @param {Board} board
 * @param {Alert[]} alerts
 */
function alertList(board, alerts) {
  const count = alerts.filter(({ needsFix }) => needsFix).length;
  const fixAll = count > 1 && button("Fix all", () => board.send({ type: "fix_all" }));
  return [
    el("header", {}, el("h3", {}, "Alerts"), fixAll),
    !alerts.length && el("p", { class: "note" }, "All is in order."),
    ...alerts.map((alert) => alertCard(board, alert)),
  ];
}

/**
 * @param {Board} board
 * @param {Alert} alert
 */
export function alertCard(board, alert) {
  const { key, ways } = alert;
  const isHere = alert.kind === board.data.picture.kind;
  const states = [alert.mayWait && "may wait", alert.hushed && "seen", !isHere && alert.where];
  const open = () => {
    const bar = board.chart.bars.all.findLast(({ flight }) => flight === alert.flights.at(-1));
    if (!board.selected) board.show({ alert: key });
    if (bar && isHere) board.chart.reveal(bar, { centred: true });
  };
  const hush = (/** @type {string} */ label, /** @type {number | null} */ minutes) =>
    button(label, () => board.send({ type: "hush", alert: key, minutes }));
  const title = [alert.title, clock(alert.due), ...states].filter(Boolean).join(" · ");
  const tone = alert.hushed ? "hushed" : alert.needsFix && !alert.mayWait ? "urgent" : "";
  return el(
    "article",
    { class: `alert ${tone}` },
    button(div("lines", el("b", {}, title), el("span", {}, alert.text)), open, { class: "about" }),
    ways?.remark && el("p", { class: "note" }, ways.remark),
    ...(ways?.choices ?? []).map((choice) => choiceButton(board, choice)),
    (ways || !alert.hasWays) &&
      !alert.hushed &&
      div("actions", hush("Acknowledge", null), hush(`Snooze ${SNOOZE} min`, SNOOZE)),
  );
}

/**
 * @param {Board} board
 * @param {Line[] | null} lines
 */
function logList(board, lines) {
  const entry = (/** @type {Line} */ { id, when, who, text, details, undoable }) =>
    el(
      "article",
      { class: "entry" },
      el(
        "header",
        {},
        el("small", {}, [when, who].filter(Boolean).join(" · ")),
        undoable && button("Undo this", () => board.send({ type: "undo", entry: id })),
      ),
      el("b", {}, text),
      ...details.map((line) => el("p", {}, line)),
    );
  return [
    lines?.length === 0 && el("p", { class: "note" }, "There is no entry to show."),
    ...(lines ?? []).map(entry),
  ];
}
