// Where things go. Across, it is a share of the whole period, so that a zoom changes one width.
// Down, it is pixels.

const ROW_HEIGHT = { single: 24, blocks: 18 };
const HEADING_HEIGHT = 20;
export const LANE_HEIGHT = 24;

export class Layout {
  /** @type {{title: string, top: number}[]} */
  headings = [];
  /** @type {{place: Place, top: number, height: number, shelf: number}[]} in the order shown */
  rows = [];
  /** @type {{top: number, height: number}[]} runs of rows that no bar reaches out of */
  shelves = [];
  height = 0;
  /** @type {Map<string, number>} */
  #index = new Map();
  /** @type {Map<string, number>} by bar */
  #lanes = new Map();
  /** @type {Map<string, number>} by place */
  #laneCounts = new Map();

  /**
   * @param {Picture} picture
   * @param {string} grouping
   */
  constructor(picture, grouping) {
    this.start = picture.start;
    this.minutes = picture.end - picture.start;
    this.rowHeight = picture.takesBlocks ? ROW_HEIGHT.blocks : ROW_HEIGHT.single;
    const places = new Map(picture.places.map((place) => [place.name, place]));
    const { groups } = chosen(picture.groupings, grouping);
    // A place that takes several flights is as tall as it needs to be.
    for (const { name, lanes } of picture.places.filter((place) => place.lanes > 1)) {
      const own = picture.bars.filter(({ place }) => place === name);
      const taken = packed(own.map((bar) => ({ ...bar, freeAt: bar.end })));
      for (const [key, lane] of taken) this.#lanes.set(key, lane);
      this.#laneCounts.set(name, Math.max(Math.min(lanes, 2) - 1, ...taken.values()) + 1);
    }
    for (const [title, names] of groups) {
      this.headings.push({ title, top: this.height });
      this.height += HEADING_HEIGHT;
      const own = names.flatMap((name) => places.get(name) ?? []);
      // A check-in may take any part of its row of counters.
      if (picture.takesBlocks) this.#addShelf(own);
      else for (const place of own) this.#addShelf([place]);
    }
  }

  /** @param {Place[]} places */
  #addShelf(places) {
    const top = this.height;
    for (const place of places) {
      const height = this.rowHeight * (this.#laneCounts.get(place.name) ?? 1);
      this.#index.set(place.name, this.rows.length);
      this.rows.push({ place, top: this.height, height, shelf: this.shelves.length });
      this.height += height;
    }
    this.shelves.push({ top, height: this.height - top });
  }

  /**
   * How far below the top of its row a bar is.
   * @param {Bar} bar
   */
  dropOf({ key }) {
    return (this.#lanes.get(key) ?? 0) * this.rowHeight;
  }

  /**
   * @param {string} place
   * @returns {number} -1 for the unassigned lane
   */
  indexOf(place) {
    return this.#index.get(place) ?? -1;
  }

  /** @param {string} place */
  topOf(place) {
    return this.rows[this.indexOf(place)]?.top ?? 0;
  }

  /**
   * The row at a height, or the nearest to it.
   * @param {number} y
   */
  indexAt(y) {
    const index = this.rows.findIndex(({ top, height }) => y < top + height);
    return index < 0 ? this.rows.length - 1 : index;
  }

  /** @param {number} time */
  left(time) {
    return this.width(time - this.start);
  }

  /** @param {number} minutes */
  width(minutes) {
    return `${(100 * minutes) / this.minutes}%`;
  }

  /**
   * The style that puts an element on a place's rows, or on a lane of the unassigned.
   * @param {{place: string, start: number, end: number, height: number}} box
   * @param {number} top within the element's parent
   */
  box({ place, start, end, height }, top = this.topOf(place)) {
    const across = `left:${this.left(start)};width:${this.width(end - start)}`;
    return `${across};top:${top}px;height:${place ? height * this.rowHeight : LANE_HEIGHT}px`;
  }
}

/**
 * The option of this name, or else the first.
 * @template {{name: string}} Option
 * @param {Option[]} options
 * @param {string} name
 */
export function chosen(options, name) {
  return options.find((option) => option.name === name) ?? options[0];
}

/**
 * As few lanes as hold the bars without overlap.
 * @param {Bar[]} bars in order of time
 * @returns {Map<string, number>} each bar's lane
 */
export function packed(bars) {
  /** @type {number[]} */
  const freeFrom = [];
  const lanes = new Map();
  for (const bar of bars) {
    const free = freeFrom.findIndex((time) => time <= bar.start);
    const lane = free < 0 ? freeFrom.length : free;
    freeFrom[lane] = bar.freeAt;
    lanes.set(bar.key, lane);
  }
  return lanes;
}
