// The rows behind the bars: their names, the headings of their groups, and their closures.

import { div, el, fill } from "../dom.js";
import { clock } from "../time.js";

/** @import { Layout } from "./layout.js" */

export class Rows {
  names = div("names");
  bands = div("bands");
  closures = div("layer");
  /** @type {Map<string, HTMLElement[]>} each place's name and band */
  #elements = new Map();
  #drawn = "";

  /** @param {Layout} layout */
  draw(layout) {
    const drawn = JSON.stringify(layout);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    const names = [];
    const bands = [];
    const closures = [];
    this.#elements.clear();
    for (const { title, top } of layout.headings) {
      const style = `top:${top}px`;
      names.push(el("div", { class: "heading", style }, el("span", {}, title)));
      bands.push(el("div", { class: "heading", style }));
    }
    for (const { place, top, height } of layout.rows) {
      const style = `top:${top}px;height:${height}px`;
      const name = el(
        "div",
        { class: "name", style, title: place.about, "data-place": place.name },
        el("b", {}, place.name),
        place.bridge && el("i", { class: "bridge" }),
        el("small", {}, place.lanes > 1 ? `×${place.lanes}` : place.size),
      );
      const band = el("div", { class: "band", style });
      names.push(name);
      bands.push(band);
      this.#elements.set(place.name, [name, band]);
      for (const { start, end, reason } of place.closures) {
        const shown = {
          start: Math.max(start, layout.start),
          end: Math.min(end, layout.start + layout.minutes),
        };
        const title = `${place.name} closed ${clock(start)}–${clock(end)} ${reason}`.trim();
        const box = layout.box({ ...shown, place: place.name, height: height / layout.rowHeight });
        const label = el("span", {}, reason || "Closed");
        closures.push(el("div", { class: "closure", style: box, title }, label));
      }
    }
    fill(this.names, ...names);
    fill(this.bands, ...bands);
    fill(this.closures, ...closures);
  }

  /** @param {Record<string, string>} remarks by place */
  remark(remarks) {
    const texts = new Map(Object.entries(remarks));
    for (const [place, [name]] of this.#elements) {
      const text = texts.get(place);
      name.querySelector(".remark")?.remove();
      if (text) name.append(el("i", { class: "remark", title: text, "aria-label": text }, "✎"));
    }
  }

  /**
   * Show which rows can take the bar that is held.
   * @param {Map<string, Prospect["state"]>} states empty to put the lights out
   */
  light(states) {
    for (const [place, elements] of this.#elements) {
      const state = states.get(place);
      for (const element of elements) {
        if (state) element.dataset.state = state;
        else delete element.dataset.state;
      }
    }
  }
}
