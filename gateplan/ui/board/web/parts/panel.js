// The side panel of the selected bar. It stands beside the chart, so it never covers a bar.

import { whereabouts } from "../chart/bars.js";
import { button, capitalised, div, el, fill } from "../dom.js";
import { clock } from "../time.js";
import { choiceButton } from "./choices.js";
import { alertCard } from "./duty.js";
import { cancelForm, newsForm, placeForm, splitForm, timesForm } from "./forms.js";

/** @import { Board } from "../board.js" */

export class Panel {
  #content = div("content");
  element = el("aside", { class: "panel", tabindex: "-1", hidden: "" }, this.#content);
  /** What is shown, so that a redrawing for nothing does not wipe what is being typed. */
  #drawn = { key: "", details: "" };
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
    this.#content.addEventListener("submit", () => {
      this.#content.querySelector(".slot")?.replaceChildren();
      this.focus();
    });
  }

  focus() {
    this.element.focus({ preventScroll: true });
  }

  draw() {
    const board = this.#board;
    const bar = board.selected;
    this.element.hidden = !bar;
    if (!bar) {
      this.#drawn = { key: "", details: "" };
      return;
    }
    const details = board.adviceOn(bar)?.details;
    const drawn = { key: bar.key, details: JSON.stringify([bar, details]) };
    const isSameBar = drawn.key === this.#drawn.key;
    this.element.setAttribute("aria-busy", String(!details));
    // News that comes meanwhile waits until the planner has finished with a form.
    const isInUse = this.#content.querySelector(".slot form, form:focus-within");
    if (isSameBar && (!details || isInUse || drawn.details === this.#drawn.details)) return;
    this.#drawn = drawn;

    const hadFocus = this.#content.contains(board.root.activeElement);
    const where = capitalised(whereabouts(bar, board.data.picture));
    this.element.setAttribute("aria-label", `Details of ${bar.label}`);
    fill(
      this.#content,
      el(
        "header",
        {},
        el("h3", {}, bar.label),
        button("×", () => board.select(), { class: "close", "aria-label": "Close" }),
      ),
      button(`${where} · ${clock(bar.start)}–${clock(bar.end)}`, () => board.chart.reveal(bar), {
        class: "where",
        title: "Scroll to it",
      }),
      ...(details ? sections(board, bar, details) : []),
    );
    if (!isSameBar) this.#content.scrollTop = 0;
    if (hadFocus) this.focus();
  }
}

/**
 * @param {Board} board
 * @param {Bar} bar
 * @param {Details} details
 */
function sections(board, bar, details) {
  const { flight, parts } = bar;
  const { pinned, times, towTimes, movement } = details;
  const [summary, ...reasons] = details.explanation;
  const choices = (/** @type {Choice[]} */ own) => own.map((one) => choiceButton(board, one));
  const action = (/** @type {string} */ label, /** @type {Command} */ command) =>
    button(label, () => board.send(command));

  // The forms that change the schedule open under the row of buttons, one at a time.
  const slot = div("slot");
  const opener = (/** @type {string} */ label, /** @type {HTMLElement} */ form) =>
    button(label, () => {
      fill(slot, !slot.contains(form) && form);
      board.formSeen = slot.contains(form) ? board.data.logged : null;
      /** @type {HTMLElement | null} */ (slot.querySelector("input, select, button"))?.focus();
    });

  return [
    ...details.notes.map((note) => el("p", { class: "note" }, note)),
    div(
      "actions",
      movement && action(movement.label, movement.command),
      pinned !== null && action(pinned ? "Unpin" : "Pin", { type: "pin", flight, pinned: !pinned }),
      bar.place && action("Unassign", { type: "drop", flight, parts, place: "" }),
      times && opener("Delay", timesForm(board, "retime", flight, times, "Set times")),
      times && opener("Cancel flight", cancelForm(board, bar)),
      ...details.forms.map((form) => opener(form.label, newsForm(board, form))),
    ),
    slot,
    ...details.alerts.map((alert) => alertCard(board, alert)),
    el(
      "dl",
      {},
      ...details.facts.flatMap(([name, text]) => [el("dt", {}, name), el("dd", {}, text)]),
    ),
    section(
      "Why it is unassigned",
      summary && el("p", {}, summary),
      reasons.length > 0 &&
        el(
          "details",
          {},
          el("summary", {}, "In detail"),
          ...reasons.map((own) => el("p", {}, own)),
        ),
    ),
    section(
      "Towing",
      ...choices(details.joins),
      details.splits.length > 0 && splitForm(board, details.splits),
      towTimes && timesForm(board, "retime_tow", flight, towTimes, "Retime the tow"),
      details.mayAllowTow && action("Allow it to be towed", { type: "allow_tow", flight }),
    ),
    section("Move", placeForm(board, bar), ...choices(details.choices)),
  ];
}

/**
 * Nothing, if it has nothing in it.
 * @param {string} title
 * @param {...import("../dom.js").Child} children
 */
function section(title, ...children) {
  return children.some(Boolean) && el("section", {}, el("h4", {}, title), ...children);
}
