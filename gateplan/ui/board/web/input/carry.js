// A bar that is held, by the pointer or the keyboard: the rows light up, and an outline shows
// where it would land.

import { whereabouts } from "../chart/bars.js";
import { capitalised } from "../dom.js";

/** @import { Board } from "../board.js" */

export class Carry {
  /** @type {Bar | undefined} */
  bar;
  /** @type {string | null} the place that it is over; "" is the unassigned lane */
  target = null;
  /** @type {number | null} the last entry of the log when it was picked up */
  #seen = null;
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
  }

  /** @param {Bar} bar */
  pickUp(bar) {
    this.bar = bar;
    this.target = bar.place;
    this.#seen = this.#board.data.logged;
    this.#board.messages.dismiss();
    this.#board.askAbout(bar);
    this.#board.chart.bars.flag("held", (own) => own.key === bar.key);
    this.draw();
  }

  /** @param {string | null} place */
  aim(place) {
    if (place === this.target) return;
    this.target = place;
    this.draw();
  }

  drop() {
    const { bar, target } = this;
    this.putBack();
    if (!bar || target === null || target === bar.place) return;
    // The refusal of an earlier drop may have come while this bar was held.
    const { flight, parts } = bar;
    this.#board.send(
      { type: "drop", flight, parts, place: target },
      { keepMessages: true, seen: this.#seen },
    );
  }

  putBack() {
    const { chart, messages } = this.#board;
    this.bar = undefined;
    chart.bars.flag("held", () => false);
    chart.rows.light(new Map());
    this.#board.apron.light(new Map(), null);
    chart.outline([]);
    messages.dropHint();
    this.#board.askAbout();
  }

  /** Each place as the held bar finds it. It is empty until Python has answered. */
  get prospects() {
    return new Map(this.bar && this.#board.adviceOn(this.bar)?.prospects);
  }

  draw() {
    const { bar, target, prospects } = this;
    if (!bar) return;
    const { chart, data, messages } = this.#board;
    const states = new Map([...prospects].map(([place, { state }]) => [place, state]));
    // A block of counters lights all that it would cover.
    for (const [place, { state }] of prospects) {
      if (state !== "free" || !place) continue;
      const first = chart.layout.indexOf(place);
      for (const row of chart.layout.rows.slice(first, first + bar.height)) {
        states.set(row.place.name, "free");
      }
    }
    chart.rows.light(states);
    this.#board.apron.light(states, target);

    if (target === null || target === bar.place) {
      chart.outline([]);
      messages.hint(`Take ${bar.label} to a ${data.picture.placeWord}. Escape puts it back.`);
      return;
    }
    const prospect = prospects.get(target);
    const where = capitalised(whereabouts({ ...bar, place: target }, data.picture));
    chart.outline([{ ...bar, place: target, state: prospect?.state }]);
    messages.hint(prospect?.why || (prospect && target ? `${where}: free.` : where));
  }
}
