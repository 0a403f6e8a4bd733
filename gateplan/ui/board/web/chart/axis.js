// The time axis and its grid lines. Only the ticks in sight are made, as a season has thousands.

import { div, el, fill } from "../dom.js";
import { clock, DAY, wall } from "../time.js";

/** @import { Layout } from "./layout.js" */

const STEPS = [5, 10, 15, 30, 60, 120, 180, 360, 720, DAY];
const TICK_SPACING = 52; // pixels at least, for a clock and some air
const DAY_LABEL_WIDTH = 76;

export class Axis {
  #ticks = div("layer");
  #days = div("layer");
  element = div("axis", this.#ticks, this.#days);
  grid = div("layer");
  /** What was last drawn. A change to the grid repaints the whole chart, so it is not made idly. */
  #drawn = "";
  /** Names the day at the left edge. */
  corner = div("corner day");

  /**
   * @param {Picture} picture
   * @param {Layout} layout
   * @param {{scale: number, from: number, to: number}} sight
   */
  draw(picture, layout, { scale, from, to }) {
    const step = STEPS.find((minutes) => minutes * scale >= TICK_SPACING) ?? DAY;
    // From a screen before to a screen after, in whole screens.
    const screen = Math.ceil((to - from) / step) * step;
    const near = Math.floor(from / screen) * screen;
    const first = Math.max(near - screen, Math.ceil(picture.start / step) * step);
    const end = Math.min(near + 3 * screen, picture.end);
    const every = Math.ceil(DAY_LABEL_WIDTH / (DAY * scale));
    const today = picture.days.findLast(({ start }) => start <= from + 1) ?? picture.days[0];
    const extent = [picture.start, picture.end, picture.clockChanges];
    const drawn = JSON.stringify([extent, step, first, end, every, today]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;

    const ticks = [];
    const lines = [];
    // Ticks are on round clock times, which a change of the clocks sets apart from round minutes.
    for (let time = first; time < end; time += Math.min(step, 30)) {
      if (wall(time) % step !== 0) continue;
      const style = `left:${layout.left(time)}`;
      const isMidnight = wall(time) % DAY === 0;
      lines.push(el("div", { class: isMidnight ? "line midnight" : "line", style }));
      if (step < DAY) ticks.push(el("div", { class: "tick", style }, clock(time)));
    }
    fill(this.#ticks, ...ticks);
    fill(this.grid, ...lines);

    const days = picture.days.filter(({ start }, n) => start > today.start && n % every === 0);
    fill(
      this.#days,
      ...days.map(({ start, label }) =>
        el("div", { class: "tick day", style: `left:${layout.left(start)}` }, label),
      ),
    );
    this.corner.textContent = today.label;
  }
}
