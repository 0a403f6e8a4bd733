// Finding a flight by its id, a flight number or its registration.

import { div, el } from "../dom.js";

/** @import { Board } from "../board.js" */

export class Finder {
  #input = el("input", {
    type: "search",
    placeholder: "Find a flight",
    "aria-label": "Find a flight",
    autocomplete: "off",
  });
  #count = el("small", { "aria-live": "polite" });
  element = div("finder", this.#input, this.#count);
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
    this.#input.addEventListener("input", () => {
      const [best] = this.#mark();
      if (best) board.chart.reveal(best, { centred: true });
    });
    this.#input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#selectNext();
    });
  }

  focus() {
    this.#input.select();
  }

  /** @returns {boolean} whether there was anything to clear */
  clear() {
    const hadText = this.#input.value !== "";
    this.#input.value = "";
    this.#mark();
    return hadText;
  }

  /** Ring the bars that match. If any match exactly, the others do not count. */
  #mark() {
    const { bars } = this.#board.chart;
    const wanted = plain(this.#input.value);
    const matching = (/** @type {(name: string) => boolean} */ test) =>
      bars.all.filter((bar) => [bar.flight, ...bar.aliases].map(plain).some(test));
    let found = wanted ? matching((name) => name === wanted) : [];
    if (wanted && !found.length) found = matching((name) => name.includes(wanted));
    const keys = new Set(found.map(({ key }) => key));
    const flights = new Set(found.map(({ flight }) => flight));
    bars.flag("found", ({ key }) => keys.has(key));
    this.#count.textContent = wanted ? `${flights.size || "None"} found` : "";
    return found.sort((a, b) => a.start - b.start);
  }

  #selectNext() {
    const board = this.#board;
    const found = this.#mark();
    const next = found.findIndex(({ key }) => key === board.view.selected) + 1;
    const bar = found[next % found.length];
    if (!bar) return;
    board.select(bar);
    // With several, the focus stays here so that Enter goes on to the next.
    if (found.every(({ flight }) => flight === bar.flight)) board.chart.bars.focus(bar);
  }
}

/**
 * "xa 122" finds XA122, and "tcjfk" finds TC-JFK.
 * @param {string} text
 */
function plain(text) {
  return text.toLowerCase().replace(/[\s-]/g, "");
}
