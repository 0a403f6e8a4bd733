// What the colours and marks mean. Each colour also has its own pattern, and pressing an entry
// singles its bars out, so that nothing rests on telling colours apart.

import { MARKS, sign } from "../chart/bars.js";
import { chosen } from "../chart/layout.js";
import { button, capitalised, div, el, fill } from "../dom.js";

/** @import { Board } from "../board.js" */

export class Legend {
  element = el("div", { class: "legend", role: "group", "aria-label": "Legend" });
  /** The entry whose bars are singled out. */
  #pressed = "";
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
  }

  draw() {
    const { data, view, chart } = this.#board;
    const { colourings, palette, places, bars } = data.picture;
    const colouring = chosen(colourings, view.colouring);
    const colourOf = (/** @type {Bar} */ bar) => bar.colours[colourings.indexOf(colouring)];
    const swatch = (/** @type {number} */ colour) => {
      const style = `--colour:${palette.at(colour)}`;
      return el("i", { class: "swatch", style, "data-pattern": String(colour) }, div("face"));
    };

    /** @type {[Node, string, (bar: Bar) => boolean][]} */
    const entries = [];
    colouring.traits.forEach((trait, n) => {
      entries.push([swatch(n), trait, (bar) => colourOf(bar) === n]);
    });
    entries.push([swatch(-1), "Others", (bar) => colourOf(bar) < 0]);
    entries.push([el("i", { class: "tow" }), "Towed", (bar) => bar.parts.length < 3]);
    for (const mark of /** @type {Mark[]} */ (Object.keys(MARKS))) {
      entries.push([sign(mark), capitalised(MARKS[mark].words), (bar) => bar.marks.includes(mark)]);
    }
    const used = entries.filter(([, , test]) => bars.some(test));

    /** @param {string} pressed */
    const singleOut = (pressed) => {
      const test = used.find(([, name]) => name === pressed)?.[2];
      this.#pressed = test ? pressed : "";
      chart.bars.flag("faded", (bar) => Boolean(test && !test(bar)));
      buttons.forEach((own, n) => own.setAttribute("aria-pressed", `${used[n][1] === pressed}`));
    };
    const buttons = used.map(([mark, name]) => {
      const toggle = () => singleOut(name === this.#pressed ? "" : name);
      const attributes = { "aria-label": `Single out: ${name}`, title: "Single these out" };
      return button(div("entry", mark, name), toggle, attributes);
    });
    const key = (/** @type {string} */ look, /** @type {string} */ name) =>
      div("entry", el("i", { class: look }), name);
    fill(
      this.element,
      ...buttons,
      bars.some((bar) => bar.freeAt > bar.end) &&
        key("buffer", capitalised(data.picture.bufferWord)),
      bars.some((bar) => bar.due) && key("due", "Scheduled"),
      places.some(({ closures }) => closures.length) && key("closure", "Closed"),
      places.some(({ blockers }) => blockers.length) && key("blocked", "Blocked"),
      places.some(({ bridge }) => bridge) && key("bridge", "Bridge"),
      button("More below ↓", () => this.#board.showWhatIsBelow(), { class: "more" }),
    );
    singleOut(this.#pressed);
  }
}
