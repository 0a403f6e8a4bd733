// The bars. Each keeps its element from one drawing to the next, and with it the keyboard's focus.
// They stand on shelves, so that those out of sight can be spared their painting.

import { div, el, fill } from "../dom.js";
import { clock } from "../time.js";
import { LANE_HEIGHT, packed } from "./layout.js";

/** @import { Layout } from "./layout.js" */

/** @type {Record<Mark, {sign: string, words: string}>} */
export const MARKS = {
  estimated: { sign: "≈", words: "estimated" },
  in: { sign: "▶", words: "in" },
  overdue: { sign: "?", words: "overdue" },
  gone: { sign: "✓", words: "gone" },
  remark: { sign: "✎", words: "has a remark" },
  pinned: { sign: "◆", words: "pinned" },
  moved: { sign: "●", words: "moved by a repair" },
  tight: { sign: "▲", words: "tight gap" },
  bent: { sign: "§", words: "bends a rule" },
  differs: { sign: "≠", words: "differs" },
  breach: { sign: "!", words: "breaks a rule" },
};
const LONG_STAY = 180; // minutes, from which a bar's label follows the scrolling

export class Bars {
  placed = div("layer");
  unassigned = div("lanes");
  tows = div("layer");
  laneCount = 1;
  /** @type {Bar[]} row by row, and then in order of time */
  all = [];
  /** @type {Map<string, {bar: Bar, element: HTMLElement, drawn: string}>} */
  #shown = new Map();
  /** @type {HTMLElement | undefined} the one bar that Tab stops at */
  #tabStop;

  /**
   * @param {Picture} picture
   * @param {Bar[]} bars
   * @param {Layout} layout
   * @param {number} colouring
   */
  draw(picture, bars, layout, colouring) {
    const lanes = packed(bars.filter((bar) => !bar.place));
    this.#putUpShelves(layout);
    const before = this.#shown;
    this.#shown = new Map();
    this.all = bars.toSorted((a, b) => layout.indexOf(a.place) - layout.indexOf(b.place));
    for (const bar of this.all) {
      const old = before.get(bar.key);
      const element = old?.element ?? el("div", { class: "bar", role: "button", tabindex: "-1" });
      const row = layout.rows[layout.indexOf(bar.place)];
      const lane = lanes.get(bar.key) ?? 0;
      const shelf = row && layout.shelves[row.shelf];
      const top = row ? row.top - shelf.top + layout.dropOf(bar) : lane * LANE_HEIGHT;
      const box = layout.box(bar, top);
      const drawn = JSON.stringify([bar, box, colouring]);
      if (drawn !== old?.drawn) paint(element, bar, box, picture, bar.colours[colouring]);
      moveInto(row ? this.placed.children[row.shelf] : this.unassigned, element);
      this.#shown.set(bar.key, { bar, element, drawn });
      before.delete(bar.key);
    }
    for (const { element } of before.values()) element.remove();
    this.laneCount = Math.max(0, ...lanes.values()) + 1;
    this.unassigned.style.height = `${this.laneCount * LANE_HEIGHT}px`;
    fill(this.tows, ...bars.flatMap((bar) => towLine(bar, layout)));
    if (!this.#tabStop?.parentNode && bars.length) this.#stopAt(this.elementOf(this.all[0]));
  }

  /** @param {string} key */
  get(key) {
    return this.#shown.get(key)?.bar;
  }

  /** @param {Bar} bar */
  elementOf(bar) {
    return this.#shown.get(bar.key)?.element;
  }

  /**
   * The bar that an event happened on.
   * @param {Event} event
   */
  at({ target }) {
    const element = target instanceof Element ? target.closest(".bar") : null;
    return this.get(element?.getAttribute("data-key") ?? "");
  }

  /** @param {Bar} bar */
  focus(bar) {
    this.#stopAt(this.elementOf(bar));
    this.#tabStop?.focus({ preventScroll: true });
  }

  /**
   * Ring a bar, with the other stays of its turn and the tows between them.
   * @param {Bar} [selected]
   */
  select(selected) {
    this.flag("selected", (bar) => bar.key === selected?.key);
    this.flag("related", (bar) => bar.flight === selected?.flight);
    for (const line of this.tows.children) {
      line.classList.toggle("related", line.getAttribute("data-flight") === selected?.flight);
    }
  }

  /**
   * Give a class to the bars that pass a test, and take it from the others.
   * @param {string} name
   * @param {(bar: Bar) => boolean} test
   */
  flag(name, test) {
    for (const { bar, element } of this.#shown.values()) element.classList.toggle(name, test(bar));
  }

  /**
   * Paint only the bars between two heights.
   * @param {Layout} layout
   * @param {number} from
   * @param {number} to
   */
  paintBetween({ shelves }, from, to) {
    shelves.forEach(({ top, height }, n) => {
      this.placed.children[n]?.classList.toggle("out-of-sight", top + height < from || top > to);
    });
  }

  /** @param {Layout} layout */
  #putUpShelves({ shelves }) {
    const styles = shelves.map(({ top, height }) => `top:${top}px;height:${height}px`);
    const standing = [...this.placed.children].map((shelf) => shelf.getAttribute("style"));
    if (`${styles}` === `${standing}`) return;
    fill(this.placed, ...styles.map((style) => el("div", { class: "shelf", style })));
  }

  /** @param {HTMLElement} [element] */
  #stopAt(element) {
    this.#tabStop?.setAttribute("tabindex", "-1");
    element?.setAttribute("tabindex", "0");
    this.#tabStop = element;
  }
}

/**
 * An element that changes its parent loses the focus, so give it back.
 * @param {Element} parent
 * @param {HTMLElement} element
 */
function moveInto(parent, element) {
  if (element.parentNode === parent) return;
  const hadFocus = element.matches(":focus");
  parent.append(element);
  if (hadFocus) element.focus({ preventScroll: true });
}

/**
 * @param {HTMLElement} element
 * @param {Bar} bar
 * @param {string} box
 * @param {Picture} picture
 * @param {number} colour
 */
function paint(element, bar, box, picture, colour) {
  const words = description(bar, picture);
  const isTowedIn = bar.parts[0] !== "arrival";
  element.style.cssText = `${box};--colour:${picture.palette.at(colour)}`;
  element.dataset.key = bar.key;
  element.dataset.pattern = String(colour);
  element.title = `${[...new Set([bar.label, bar.words.join("")])].join(", ")}, ${words}`;
  const named = bar.label === bar.flight ? bar.flight : `${bar.flight}, check-in ${bar.label}`;
  element.setAttribute("aria-label", `${named}, ${words}`);
  for (const mark of Object.keys(MARKS)) {
    element.classList.toggle(mark, bar.marks.includes(/** @type {Mark} */ (mark)));
  }
  element.classList.toggle("long", bar.end - bar.start >= LONG_STAY);
  element.classList.toggle("towed-in", isTowedIn);
  element.classList.toggle("towed-out", Boolean(bar.towedTo));

  const signs = bar.marks.filter((mark) => mark !== "tight").map(sign);
  const need = !bar.place && picture.takesBlocks && el("small", {}, ` ×${bar.height}`);
  const next = bar.towedTo && el("small", {}, ` → ${bar.towedTo}`);
  const [first, ...rest] = bar.words;
  const more = rest.map((word) => el("span", {}, word));
  const buffer = (100 * (bar.freeAt - bar.end)) / Math.max(bar.end - bar.start, 1);
  fill(
    element,
    div(
      "face",
      el("span", { class: "label" }, el("span", {}, ...signs, first, need), ...more, next),
    ),
    bar.place && buffer > 0 && el("div", { class: "buffer", style: `width:${buffer}%` }),
    bar.marks.includes("tight") && sign("tight"),
    bar.due && dueMark(bar, bar.due),
  );
}

/**
 * A thin line along the top of a bar, from its scheduled start to its scheduled end.
 * @param {Bar} bar
 * @param {[number, number]} due
 */
function dueMark({ start, end }, [from, to]) {
  const share = (/** @type {number} */ minutes) => (100 * minutes) / Math.max(end - start, 1);
  return el("i", {
    class: "due",
    style: `left:${share(from - start)}%;width:${share(to - from)}%`,
  });
}

/** @param {Mark} mark */
export function sign(mark) {
  return el("i", { class: `sign ${mark}`, "aria-hidden": "true" }, MARKS[mark].sign);
}

/**
 * Such as "stand A3, 06:00 to 07:10, pinned".
 * @param {Bar} bar
 * @param {Picture} picture
 */
function description(bar, picture) {
  const words = [whereabouts(bar, picture), `${clock(bar.start)} to ${clock(bar.end)}`];
  if (bar.parts.length < 3) words.push(bar.parts.join(" and "));
  if (bar.towedTo) words.push(`then towed to ${bar.towedTo}`);
  return [...words, ...bar.marks.map((mark) => MARKS[mark].words)].join(", ");
}

/**
 * Such as "stand A3", "counters 4 to 6" or "unassigned".
 * @param {{place: string, height: number}} bar
 * @param {Picture} picture
 */
export function whereabouts({ place, height }, { placeWord, places }) {
  if (!place) return "unassigned";
  if (height === 1) return `${placeWord} ${place}`;
  const last = places[places.findIndex(({ name }) => name === place) + height - 1];
  return `${placeWord}s ${place} to ${last?.name ?? "the end"}`;
}

/**
 * @param {Bar} bar
 * @param {Layout} layout
 */
function towLine(bar, layout) {
  if (!bar.towedTo || !bar.place) return [];
  const [from, to] = [layout.topOf(bar.place), layout.topOf(bar.towedTo)];
  const top = Math.min(from, to) + layout.rowHeight / 2;
  const style = `left:${layout.left(bar.end)};top:${top}px;height:${Math.abs(to - from)}px`;
  return el("div", { class: "tow", style, "data-flight": bar.flight });
}
