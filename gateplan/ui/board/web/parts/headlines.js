// The line of KPIs, each with what the last change did to it.

import { div, el, fill } from "../dom.js";
import { effect } from "./choices.js";

export class Headlines {
  element = el("div", { class: "headlines", role: "group", "aria-label": "Key figures" });

  /** @param {Data} data */
  draw({ headlines, verdict }) {
    fill(
      this.element,
      ...headlines.map(({ label, value, about, change, alarming }) =>
        el(
          "div",
          { class: alarming ? "headline alarming" : "headline", title: about },
          el("small", {}, label),
          div("figure", el("b", {}, value), " ", change && effect(change)),
        ),
      ),
      el(
        "div",
        { class: "verdict", title: verdict.about },
        el("b", {}, verdict.text),
        el("small", {}, verdict.about),
      ),
    );
  }
}
