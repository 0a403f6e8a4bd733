// The apron map beside the chart. It shares the chart's selection, and its way of moving a bar.

import { chosen } from "../chart/layout.js";
import { button, div, el, fill, svg } from "../dom.js";
import { follow } from "../input/pointer.js";
import { clock } from "../time.js";
import { apronAt, extent } from "./drawing.js";

/** @import { Board } from "../board.js" */

const STEP = 5; // minutes of the slider
const ZOOM_STEP = 1.5;
const WHEEL_DOUBLING = 300; // of wheel travel that doubles the scale
const LETTERS = 10; // pixels high
const LARGEST_LETTERS = 22; // metres, beyond which names would hide the stands

export class Apron {
  #drawing = svg("svg", { role: "group", "aria-label": "Stands" });
  #slider = el("input", { type: "range", step: `${STEP}`, "aria-label": "Time of the map" });
  #time = el("output");
  #credit = el("small");
  #now = button("Now", () => this.#show(null), { "aria-label": "Map at the time now" });
  /** @type {[number, number, number, number] | null} what is in sight, unless all is */
  #box = null;
  #drawn = "";
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
    const named = (/** @type {string} */ name) => ({ "aria-label": name, title: name });
    this.element = el(
      "section",
      { class: "apron", "aria-label": "Apron map", hidden: "" },
      div(
        "controls",
        this.#time,
        this.#slider,
        this.#now,
        button("−", () => this.#zoom(1 / ZOOM_STEP), named("Zoom the map out")),
        button("+", () => this.#zoom(ZOOM_STEP), named("Zoom the map in")),
        button("All", () => this.#look(null), named("Show all stands")),
      ),
      this.#drawing,
      this.#credit,
    );
    this.#slider.addEventListener("input", () => this.#show(this.#slider.valueAsNumber));
    this.#drawing.addEventListener("pointerdown", (down) => down.button || this.#press(down));
    const wheel = (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      this.#zoom(2 ** (-event.deltaY / WHEEL_DOUBLING), event);
    };
    this.#drawing.addEventListener("wheel", wheel, { passive: false });
    new ResizeObserver(() => this.element.hidden || this.#look(this.#box)).observe(this.element);
  }

  draw() {
    const { data, view, chart, selected } = this.#board;
    const { picture } = data;
    this.element.hidden = !view.hasMap || !picture.places[0]?.plot;
    if (this.element.hidden) return;
    const time = this.#shownTime;
    const colouring = picture.colourings.indexOf(chosen(picture.colourings, view.colouring));
    const state = JSON.stringify([
      data.version,
      time,
      colouring,
      chart.bars.all.map((bar) => bar.place),
    ]);
    if (state !== this.#drawn) {
      this.#drawn = state;
      fill(this.#drawing, ...apronAt(picture, chart.bars.all, time, colouring));
      Object.assign(this.#slider, { min: picture.start, max: picture.end, value: time });
      this.#slider.ariaValueText = this.#time.textContent = clock(time);
      this.#credit.textContent = picture.credit;
      this.#look(this.#box);
    }
    this.#now.hidden = data.now === null;
    for (const aircraft of this.#drawing.querySelectorAll(".aircraft")) {
      aircraft.classList.toggle("selected", aircraft.getAttribute("data-key") === selected?.key);
    }
  }

  /**
   * Go to a time at which a bar is on its stand, unless it is there already.
   * @param {Bar} bar
   */
  turnTo({ start, end }) {
    const time = this.#shownTime;
    if (time < start || end <= time) this.#board.view.change({ mapTime: start });
  }

  /**
   * Show which stands can take the aircraft that is held, and which it is over.
   * @param {Map<string, Prospect["state"]>} states
   * @param {string | null} target
   */
  light(states, target) {
    for (const plot of this.#drawing.querySelectorAll("[data-plot]")) {
      const name = plot.getAttribute("data-plot") ?? "";
      plot.setAttribute("data-light", states.get(name) ?? "");
      plot.classList.toggle("target", name === target);
    }
  }

  /** The planner's, or the time now, or else that at which most aircraft are in. */
  get #shownTime() {
    const { view, data } = this.#board;
    const { start, end, bars } = data.picture;
    const time = view.mapTime ?? data.now;
    if (time !== null && start <= time && time <= end) return time;
    const steps = bars.flatMap((bar) => [[bar.start, 1], [bar.end, -1]]); // prettier-ignore
    let [count, most, busiest] = [0, 0, start];
    for (const [at, step] of steps.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      count += step;
      if (count > most) [most, busiest] = [count, at];
    }
    return busiest;
  }

  /** @param {number | null} mapTime */
  #show(mapTime) {
    this.#board.view.change({ mapTime });
    this.draw();
  }

  /** @param {PointerEvent} down */
  #press(down) {
    const board = this.#board;
    const bar = board.chart.bars.get(this.#under(down, "data-key") ?? "");
    if (!bar) {
      const [left, top, width, height] = this.#inSight;
      const move = (/** @type {PointerEvent} */ { clientX, clientY }) => {
        const [x, y] = [down.clientX - clientX, down.clientY - clientY];
        this.#look([left + x * this.#metres, top + y * this.#metres, width, height]);
      };
      follow(down, { move, end: (wasDragged) => wasDragged || board.select() });
      return;
    }
    board.askAbout(bar);
    follow(down, {
      start: () => board.carry.pickUp(bar),
      move: (event) => board.carry.bar && board.carry.aim(this.#under(event, "data-plot")),
      end: (wasDragged) => (wasDragged ? board.carry.drop() : board.select(bar)),
      cancel: () => board.carry.putBack(),
    });
  }

  /**
   * The aircraft or the stand under the pointer. Of several, it is the one whose middle is nearest.
   * @param {MouseEvent} event
   * @param {string} attribute
   */
  #under({ clientX, clientY }, attribute) {
    const away = (/** @type {Element} */ own) => {
      const { x, y, width, height } = own.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    };
    const found = this.#board.root.elementsFromPoint(clientX, clientY);
    const own = found.flatMap((element) => element.closest(`.apron [${attribute}]`) ?? []);
    return own.sort((a, b) => away(a) - away(b))[0]?.getAttribute(attribute) ?? null;
  }

  /**
   * @param {number} factor
   * @param {MouseEvent} [event] the point that stays where it is; else the middle
   */
  #zoom(factor, event) {
    const [left, top, width, height] = this.#inSight;
    const toMetres = this.#drawing.getScreenCTM()?.inverse();
    const { x, y } = event
      ? new DOMPoint(event.clientX, event.clientY).matrixTransform(toMetres)
      : { x: left + width / 2, y: top + height / 2 };
    const isAll = width / factor > extent(this.#board.data.picture.places)[2];
    const corner = /** @type {const} */ ([x - (x - left) / factor, y - (y - top) / factor]);
    this.#look(isAll ? null : [...corner, width / factor, height / factor]);
  }

  /** @param {[number, number, number, number] | null} box */
  #look(box) {
    this.#box = box;
    this.#drawing.setAttribute("viewBox", this.#inSight.join(" "));
    const letters = LETTERS * this.#metres;
    this.#drawing.style.fontSize = `${letters}px`;
    this.#drawing.classList.toggle("far", letters > LARGEST_LETTERS);
  }

  get #inSight() {
    return this.#box ?? extent(this.#board.data.picture.places);
  }

  /** To a pixel. */
  get #metres() {
    return 1 / (this.#drawing.getScreenCTM()?.a || 1);
  }
}
