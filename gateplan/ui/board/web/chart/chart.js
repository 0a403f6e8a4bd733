// The Gantt chart: one sheet that scrolls, with the axis, the unassigned and the names stuck to
// its edges.

import { button, div, el, fill } from "../dom.js";
import { clock } from "../time.js";
import { Axis } from "./axis.js";
import { Bars } from "./bars.js";
import { chosen, Layout } from "./layout.js";
import { Rows } from "./rows.js";

/** @import { View } from "../view.js" */

const NAMES_WIDTH = 96; // pixels
const LARGEST_SCALE = 12; // pixels for a minute
const LARGEST_OPENING_SCALE = 2;
const LEGIBLE_SHARE = 0.95; // of the bars; the shortest few would stretch the day too far
const LETTER_WIDTH = 6.5; // pixels, about
const BEFORE_NOW = 60; // minutes in sight when the chart goes to the time now
const FIRST_DAYS = 36 * 60; // minutes within which a plan of many days opens
const FEW_LANES = 3; // of the unassigned, which chart.css shows without being asked
const AHEAD = 120; // pixels above and below that are painted before they scroll into sight
const AIR = 24; // pixels around a bar that is brought into sight

export class Chart {
  axis = new Axis();
  rows = new Rows();
  bars = new Bars();
  #past = div("past");
  #blocked = div("layer");
  #nowFlag = div("now");
  #outlines = div("layer outlines");
  #trayOutlines = div("layer outlines");
  #trayName = button("", () => this.#toggleTray(), { class: "corner tray-name" });
  tray = div("tray", this.bars.unassigned, this.#trayOutlines);
  field = div(
    "field",
    this.rows.bands,
    this.axis.grid,
    this.rows.closures,
    this.#blocked,
    this.#past,
    this.bars.tows,
    this.bars.placed,
    this.#outlines,
  );
  head = div(
    "head",
    div("strip", this.axis.corner, this.axis.element),
    div("strip", this.#trayName, this.tray),
  );
  #sheet = div("sheet", this.head, div("strip", this.rows.names, this.field));
  element = el("div", { class: "chart", role: "group", "aria-label": "Board" }, this.#sheet);
  /** The scale in use, which is the view's unless the whole period would then not fill the width. */
  #scale = 1;
  /** Called when the planner has scrolled or zoomed. */
  onLook = () => {};
  /** Whether the day is live, so that the view may move on with it. */
  mayFollow = false;
  /** Where the view last put the chart, so that any other position is the planner's scrolling. */
  #putAt = 0;
  /** The last position that the view knows of. A scroll to it is only an echo. */
  #seenAt = "";
  #view;
  #picture;
  /** @type {number | null} */
  #now = null;

  /**
   * @param {View} view
   * @param {Picture} picture
   */
  constructor(view, picture) {
    this.#view = view;
    this.#picture = picture;
    this.layout = new Layout(picture, view.grouping);
    this.axis.element.append(this.#nowFlag);
    this.element.style.setProperty("--names", `${NAMES_WIDTH}px`);
    this.element.addEventListener("scroll", () => this.#scrolled());
    new ResizeObserver(() => this.showView()).observe(this.element);
  }

  /**
   * @param {Picture} picture
   * @param {Bar[]} bars
   * @param {number | null} now
   */
  draw(picture, bars, now) {
    this.#picture = picture;
    this.#now = now;
    const layout = (this.layout = new Layout(picture, this.#view.grouping));
    const { colourings } = picture;
    const colouring = colourings.indexOf(chosen(colourings, this.#view.colouring));
    this.field.style.height = `${layout.height}px`;
    this.rows.draw(layout);
    this.bars.draw(picture, bars, layout, colouring);
    fill(this.#blocked, ...blockedSpans(picture, bars, layout));

    const count = bars.filter((bar) => !bar.place).length;
    fill(this.#trayName, "Unassigned ", count > 0 && el("b", {}, String(count)));
    this.tray.classList.toggle("empty", count === 0);
    this.#labelTray();
    const isToday = now !== null && now >= picture.start && now <= picture.end;
    this.#past.hidden = this.#nowFlag.hidden = !isToday;
    if (isToday) {
      this.#past.style.width = this.#nowFlag.style.left = layout.left(now);
      this.#nowFlag.textContent = `Now ${clock(now)}`;
      if (this.mayFollow && this.#view.follows) this.#view.change({ from: now - BEFORE_NOW });
    }
    this.showView();
  }

  /**
   * @param {number} factor
   * @param {number} [clientX] the point that stays where it is; else the middle
   */
  zoom(factor, clientX) {
    const edge = this.element.getBoundingClientRect().left + NAMES_WIDTH;
    const x = clientX === undefined ? this.#width / 2 : clientX - edge;
    const time = this.#from + x / this.#scale;
    const scale = Math.max(Math.min(this.#scale * factor, LARGEST_SCALE), this.#fittingScale);
    this.#look({ scale, from: time - x / scale });
  }

  fit() {
    this.#look({ scale: this.#fittingScale, from: this.layout.start });
  }

  goToNow() {
    if (this.#now !== null) this.#look({ from: this.#now - BEFORE_NOW, follows: true });
  }

  /**
   * Scroll no further than it takes to have a bar in sight.
   * @param {{place: string, start: number, end: number, height: number, key?: string}} bar
   * @param {{centred?: boolean}} [options] whether a scroll, if there is one, goes on to the middle
   */
  reveal(bar, { centred = false } = {}) {
    const { element, layout } = this;
    const left = (bar.start - layout.start) * this.#scale;
    const right = (bar.end - layout.start) * this.#scale;
    const air = (/** @type {number} */ spare) => (centred ? Math.max(spare / 2, AIR) : AIR);
    const width = this.#width;
    element.scrollLeft = nearest(element.scrollLeft, left, right, width, air(width - right + left));
    if (bar.place) {
      const top = layout.topOf(bar.place);
      const height = element.clientHeight - this.head.offsetHeight;
      const bottom = top + bar.height * layout.rowHeight;
      element.scrollTop = nearest(
        element.scrollTop,
        top,
        bottom,
        height,
        air(height - bottom + top),
      );
    } else {
      const own = this.bars.get(bar.key ?? "");
      const top = (own && this.bars.elementOf(own)?.offsetTop) ?? 0;
      this.tray.scrollTop = nearest(this.tray.scrollTop, top, top + AIR, this.tray.clientHeight, 0);
    }
    this.#scrolled();
  }

  /**
   * Show where moves would put their bars.
   * @param {(Outline & {state?: string})[]} outlines
   */
  outline(outlines) {
    /** @param {(typeof outlines)[number]} own */
    const drawn = (own) => {
      const style = this.layout.box(own);
      return el("div", { class: `outline ${own.state ?? ""}`, style }, own.label);
    };
    fill(this.#outlines, ...outlines.filter(({ place }) => place).map(drawn));
    fill(this.#trayOutlines, ...outlines.filter(({ place }) => !place).map(drawn));
    this.#trayOutlines.style.top = `${this.tray.scrollTop}px`;
  }

  /** Of the part in sight that shows time. */
  get #width() {
    return this.element.clientWidth - NAMES_WIDTH;
  }

  get #from() {
    return this.layout.start + this.element.scrollLeft / this.#scale;
  }

  get #fittingScale() {
    return this.#width / this.layout.minutes;
  }

  /** @param {Partial<View>} changes */
  #look(changes) {
    this.#view.change(changes);
    this.showView();
    this.onLook();
  }

  showView() {
    const view = this.#view;
    if (this.#width <= 0) return; // not on the page
    if (!view.scale) {
      const least = this.mayFollow ? LARGEST_OPENING_SCALE : this.#fittingScale;
      const scale = Math.max(legibleScale(this.#picture.bars), least);
      const busy = busiest(this.#picture, this.#width / scale);
      view.change({ scale, from: this.#now === null ? busy : this.#now - BEFORE_NOW });
    }
    this.#scale = Math.max(view.scale, this.#fittingScale);
    this.#sheet.style.width = `${NAMES_WIDTH + Math.floor(this.layout.minutes * this.#scale)}px`;
    this.element.scrollLeft = ((view.from ?? 0) - this.layout.start) * this.#scale;
    this.element.scrollTop = view.top;
    this.#putAt = this.element.scrollLeft;
    this.#seenAt = `${[this.#putAt, this.element.scrollTop]}`;
    this.#drawWhatIsInSight();
  }

  #scrolled() {
    if (this.#width <= 0) return;
    const follows = this.#view.follows && Math.abs(this.element.scrollLeft - this.#putAt) < AIR;
    const { scrollLeft, scrollTop: top } = this.element;
    const hasMoved = `${[scrollLeft, top]}` !== this.#seenAt;
    this.#seenAt = `${[scrollLeft, top]}`;
    if (hasMoved) this.#view.change({ from: this.#from, top, follows });
    this.#drawWhatIsInSight();
    if (hasMoved) this.onLook();
  }

  #drawWhatIsInSight() {
    const { scrollTop, clientHeight } = this.element;
    this.bars.paintBetween(this.layout, scrollTop - AHEAD, scrollTop + clientHeight + AHEAD);
    const [scale, from] = [this.#scale, this.#from];
    this.axis.draw(this.#picture, this.layout, { scale, from, to: from + this.#width / scale });
  }

  /** A long list of the unassigned shows a few lanes, or when opened many. */
  #toggleTray() {
    this.tray.classList.toggle("open");
    this.#labelTray();
  }

  #labelTray() {
    const isOpen = this.tray.classList.contains("open");
    this.#trayName.ariaExpanded = this.bars.laneCount > FEW_LANES ? String(isOpen) : null;
  }
}

/**
 * The shade over a stand while an aircraft on another keeps it out of use.
 * @param {Picture} picture
 * @param {Bar[]} bars
 * @param {Layout} layout
 */
function blockedSpans({ places }, bars, layout) {
  const blockers = new Map(places.map((place) => [place.name, place.blockers]));
  return bars.flatMap(({ place: by, start, freeAt: end, label }) =>
    (blockers.get(by) ?? []).map((place) => {
      const style = layout.box({ place, start, end, height: 1 });
      return el("div", { class: "blocked", style, title: `Blocked by ${label} on ${by}` });
    }),
  );
}

/**
 * The hour from which so many minutes have the most flights in them.
 * @param {Picture} picture
 * @param {number} minutes
 */
function busiest({ start, end, bars }, minutes) {
  let best = { from: start, count: 0 };
  for (let from = start; from < Math.min(end, start + FIRST_DAYS); from += 60) {
    const count = bars.filter((bar) => bar.start >= from && bar.start < from + minutes).length;
    if (count > best.count) best = { from, count };
  }
  return best.from;
}

/**
 * The scale at which nearly all bars have room for their labels.
 * @param {Bar[]} bars
 */
function legibleScale(bars) {
  const needs = bars.map((bar) => {
    // The label of a block of counters can take a second line.
    const letters = bar.height > 1 ? bar.label.split(" ")[0].length : bar.words[0].length;
    return ((letters + 1) * LETTER_WIDTH) / Math.max(bar.end - bar.start, 1);
  });
  needs.sort((a, b) => a - b);
  return Math.min(needs[Math.floor(needs.length * LEGIBLE_SHARE)] ?? 0, LARGEST_OPENING_SCALE);
}

/**
 * The scroll position nearest to this one that shows a stretch, or its start if it is too long.
 * @param {number} position
 * @param {number} start
 * @param {number} end
 * @param {number} size of what is in sight
 * @param {number} air to leave beside it
 */
function nearest(position, start, end, size, air) {
  const isInSight = start >= position && end <= position + size;
  const fillsTheSight = start <= position && end >= position + size;
  if (isInSight || fillsTheSight) return position;
  return Math.min(Math.max(position, end + air - size), start - air);
}
