// The keyboard. Whatever the pointer can do, it can.

/** @import { Board } from "../board.js" */

export const ZOOM_STEP = 1.4;

/** For the board's own help. */
export const KEYS = [
  ["Arrows", "Go from bar to bar"],
  ["Enter", "Open the bar’s panel"],
  ["Space", "Pick the bar up, and drop it"],
  ["↑ ↓", "Carry it one row"],
  ["Shift ↑ ↓", "Carry it to the next free place"],
  ["P", "Pin or unpin"],
  ["I, O", "Report its on-block, or its off-block, now"],
  ["Delete", "Unassign"],
  ["Escape", "Put back, dismiss or close"],
  ["/", "Find a flight"],
  ["+ − 0", "Zoom in, out, or to fit; also Ctrl and the wheel"],
  ["Ctrl Z, Ctrl Y", "Undo, redo"],
];

/** @param {Board} board */
export function listenToKeys(board) {
  const listener = (/** @type {KeyboardEvent} */ event) => {
    if (!board.element.isConnected) return removeEventListener("keydown", listener, true);
    const path = event.composedPath();
    const isInside = path.includes(board.element);
    if (!isInside && !isOnTheBarePage(path[0])) return;
    if (pressed(board, event, path[0])) event.preventDefault();
  };
  addEventListener("keydown", listener, true);
  // Streamlit cannot see into the board, and would take an R typed there for its own shortcut.
  for (const type of ["keydown", "keypress", "keyup"]) {
    board.element.addEventListener(type, (event) => event.stopPropagation());
  }
}

/**
 * Whether no field, menu or dialog of the page has the keyboard.
 * @param {EventTarget} target
 */
function isOnTheBarePage(target) {
  return (
    target instanceof Element && !target.closest("input, textarea, [role=dialog], [role=grid]")
  );
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 * @param {EventTarget} target
 * @returns {boolean} whether the key meant something
 */
function pressed(board, event, target) {
  if (event.key === "Escape") return escape(board);
  if (target instanceof HTMLInputElement || event.altKey) return false;
  if (event.ctrlKey || event.metaKey)
    return act(historyKeys(board, event), event.key.toLowerCase());
  if (target instanceof HTMLSelectElement) return false;
  if (board.carry.bar) return act(carryingKeys(board, event.shiftKey), event.key);
  const key = target instanceof HTMLElement ? target.dataset.key : undefined;
  const bar = board.chart.bars.get(key ?? "");
  return act({ ...viewKeys(board), ...(bar && barKeys(board, bar)) }, event.key);
}

/** @typedef {Record<string, () => void>} Actions */

/**
 * @param {Actions} actions
 * @param {string} key
 */
function act(actions, key) {
  actions[key]?.();
  return key in actions;
}

/**
 * Each press undoes one thing, the most recent first.
 * @param {Board} board
 */
function escape(board) {
  if (board.carry.bar) board.carry.putBack();
  else if (board.messages.needsDismissing) board.messages.dismiss();
  else if (board.selected) board.select();
  else return board.toolbar.finder.clear();
  return true;
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 * @returns {Actions}
 */
function historyKeys(board, { shiftKey }) {
  return {
    z: () => board.send({ type: shiftKey ? "redo" : "undo" }),
    y: () => board.send({ type: "redo" }),
  };
}

/**
 * @param {Board} board
 * @returns {Actions}
 */
function viewKeys({ chart, toolbar }) {
  return {
    "/": () => toolbar.finder.focus(),
    "+": () => chart.zoom(ZOOM_STEP),
    "=": () => chart.zoom(ZOOM_STEP),
    "-": () => chart.zoom(1 / ZOOM_STEP),
    0: () => chart.fit(),
  };
}

/**
 * @param {Board} board
 * @param {Bar} bar
 * @returns {Actions}
 */
function barKeys(board, bar) {
  const { flight, parts } = bar;
  const { bars } = board.chart;
  const goTo = (/** @type {Bar | undefined} */ other) => {
    if (!other) return;
    bars.focus(other);
    if (board.selected) board.select(other);
    else board.chart.reveal(other);
  };
  const row = bars.all.filter(({ place }) => place === bar.place);
  const pin = () => board.send({ type: "pin", flight, pinned: !bar.marks.includes("pinned") });
  const unassign = () => bar.place && board.send({ type: "drop", flight, parts, place: "" });
  const [onBlock, offBlock] = ["arrival", "departure"].map(
    (leg) => () => board.send({ type: "tell", flight, values: { [`${leg}.actual`]: "now" } }),
  );
  return {
    ArrowLeft: () => goTo(row[row.indexOf(bar) - 1]),
    ArrowRight: () => goTo(row[row.indexOf(bar) + 1]),
    ArrowUp: () => goTo(neighbour(board, bar, -1)),
    ArrowDown: () => goTo(neighbour(board, bar, 1)),
    Enter() {
      board.select(bar);
      board.panel.focus();
    },
    " ": () => board.carry.pickUp(bar),
    ...(board.data.now !== null && { i: onBlock, I: onBlock, o: offBlock, O: offBlock }),
    p: pin,
    P: pin,
    Delete: unassign,
    Backspace: unassign,
  };
}

/**
 * The bar nearest in time on the next row that has any.
 * @param {Board} board
 * @param {Bar} bar
 * @param {number} direction
 */
function neighbour({ chart }, bar, direction) {
  const rows = (/** @type {Bar} */ other) =>
    direction * (chart.layout.indexOf(other.place) - chart.layout.indexOf(bar.place));
  const minutes = (/** @type {Bar} */ other) => Math.abs(other.start - bar.start);
  const beyond = chart.bars.all.filter((other) => rows(other) > 0);
  return beyond.sort((a, b) => rows(a) - rows(b) || minutes(a) - minutes(b))[0];
}

/**
 * @param {Board} board
 * @param {boolean} toFree
 * @returns {Actions}
 */
function carryingKeys({ carry, chart }, toFree) {
  const carryOn = (/** @type {number} */ direction) => {
    const { bar, prospects } = carry;
    const places = ["", ...chart.layout.rows.map(({ place }) => place.name)];
    if (direction < 0) places.reverse();
    const ahead = places.slice(places.indexOf(carry.target ?? "") + 1);
    const place = ahead.find((own) => !toFree || (own && prospects.get(own)?.state === "free"));
    if (!bar || place === undefined) return;
    carry.aim(place);
    chart.reveal({ ...bar, place });
  };
  return {
    ArrowUp: () => carryOn(-1),
    ArrowDown: () => carryOn(1),
    Enter: () => carry.drop(),
    " ": () => carry.drop(),
    Tab: () => carry.putBack(),
  };
}
