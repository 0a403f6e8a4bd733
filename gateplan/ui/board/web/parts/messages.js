// The line under the chart that answers a move: done, refused, or an offer to make room.

import { button, div, el, fill } from "../dom.js";
import { choiceButton, effect } from "./choices.js";

/** @import { Board } from "../board.js" */

const DONE_LASTS = 8000; // milliseconds

export class Messages {
  element = el("div", { class: "messages", role: "status" });
  /** @type {Reply[]} */
  #shown = [];
  #timer = 0;
  /** @type {Element | null} what had the focus before an offer took it */
  #focusedBefore = null;
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
  }

  get needsDismissing() {
    return this.#shown.some(({ tone }) => tone !== "done");
  }

  /** @param {Reply[]} replies */
  receive(replies) {
    const fresh = replies.filter(({ number }) => number > this.#board.view.answered);
    const last = fresh.at(-1);
    if (!last) return;
    this.#board.view.change({ answered: last.number });
    // After quick drops, a later success must not hide that an earlier one went back.
    const failed = [...this.#shown, ...fresh].filter((own) => own.tone !== "done" && own !== last);
    this.dismiss();
    this.#shown = [...failed.map((reply) => ({ ...reply, choices: [] })), last];
    fill(this.element, ...this.#shown.map((reply) => this.#message(reply)));
    if (!this.needsDismissing) this.#timer = setTimeout(() => this.dismiss(), DONE_LASTS);
    const offer = this.element.querySelector(".choice");
    if (offer instanceof HTMLElement && !this.#board.carry.bar) {
      this.#focusedBefore = this.#board.root.activeElement;
      offer.focus({ preventScroll: true });
    }
  }

  /**
   * A passing word, such as what would happen to the bar that is held.
   * @param {string} text
   */
  hint(text) {
    if (this.needsDismissing) return;
    clearTimeout(this.#timer);
    fill(this.element, div("message hint", text));
  }

  dropHint() {
    this.element.querySelector(".hint")?.remove();
  }

  dismiss() {
    clearTimeout(this.#timer);
    const hadFocus = this.element.contains(this.#board.root.activeElement);
    this.#shown = [];
    if (hadFocus && this.#focusedBefore instanceof HTMLElement) {
      this.#focusedBefore.focus({ preventScroll: true });
    }
    fill(this.element);
    this.outlineOffer();
  }

  /** Show on the chart what the first choice of the offer would do, if there is an offer. */
  outlineOffer() {
    if (this.#board.carry.bar) return;
    this.#board.chart.outline(this.#shown.at(-1)?.choices[0]?.outlines ?? []);
  }

  /** @param {Reply} reply */
  #message({ tone, text, effects, choices }) {
    return el(
      "div",
      { class: `message ${tone}`, ...(tone === "refused" && { role: "alert" }) },
      div("text", el("span", {}, text), ...effects.map(effect)),
      ...choices.map((choice) => choiceButton(this.#board, choice)),
      tone !== "done" && button("Dismiss", () => this.dismiss()),
    );
  }
}
