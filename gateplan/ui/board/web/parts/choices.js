// Things that the planner can do with one press, and what each does to the figures.

import { button, div, el } from "../dom.js";

/** @import { Board } from "../board.js" */

/** @param {Effect} effect */
export function effect({ text, tone }) {
  return el("span", { class: `effect ${tone}` }, text);
}

/**
 * A button that shows its moves on the chart while it is pointed at.
 * @param {Board} board
 * @param {Choice} choice
 */
export function choiceButton(board, { label, steps, effects, outlines, command }) {
  const content = div(
    "lines",
    el("b", {}, label),
    ...steps.map((step) => el("span", {}, step)),
    effects.length > 0 && div("effects", ...effects.map(effect)),
  );
  const element = button(content, () => board.send(command), { class: "choice" });
  for (const type of ["pointerenter", "focus"]) {
    element.addEventListener(type, () => board.chart.outline(outlines));
  }
  for (const type of ["pointerleave", "blur"]) {
    element.addEventListener(type, () => board.messages.outlineOffer());
  }
  return element;
}
