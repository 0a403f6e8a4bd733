// Plans side by side, to be read only. They share one view, and so one scroll and one zoom.

import { Chart } from "./chart/chart.js";
import { button, div, el } from "./dom.js";
import { ZOOM_STEP } from "./input/keys.js";
import { setClocks } from "./time.js";
import { View } from "./view.js";

/** @param {Compared} sent */
export default function render({ data, parentElement }) {
  /** @type {Picture[]} */
  const pictures = data.pictures.map(([, picture]) => JSON.parse(picture));
  const [first] = pictures;
  const view = new View(`compared ${first.kind} ${first.start} ${first.end}`);
  const charts = pictures.map((picture) => new Chart(view, picture));
  const named = (/** @type {string} */ name) => ({ "aria-label": name, title: name });
  const figures = charts.map((chart, n) => {
    chart.element.tabIndex = 0;
    chart.element.ariaLabel = data.pictures[n][0];
    chart.onLook = () => charts.forEach((other) => other === chart || other.showView());
    // A flight that is pressed on one is ringed on all.
    chart.element.addEventListener("click", (event) => {
      const flight = chart.bars.at(event)?.flight;
      for (const { bars } of charts) bars.flag("found", (bar) => bar.flight === flight);
    });
    return el("figure", {}, el("figcaption", {}, data.pictures[n][0]), div("body", chart.element));
  });
  parentElement.querySelector(".board")?.remove();
  parentElement.append(
    div(
      ["board beside", first.takesBlocks && "blocks", data.stacked && "stacked"]
        .filter(Boolean)
        .join(" "),
      div(
        "controls",
        button("−", () => charts[0].zoom(1 / ZOOM_STEP), named("Zoom out")),
        button("+", () => charts[0].zoom(ZOOM_STEP), named("Zoom in")),
        button("Fit", () => charts[0].fit(), { title: "Show the whole period" }),
      ),
      div("charts", ...figures),
    ),
  );
  setClocks(first);
  charts.forEach((chart, n) => chart.draw(pictures[n], pictures[n].bars, null));
}
