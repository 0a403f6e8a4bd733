// The mouse, pen and finger: click a bar, drag it, drag the sheet, and zoom with the wheel.

/** @import { Board } from "../board.js" */

const DRAG_FROM = 4; // pixels; any less is a click with an unsteady hand
const EDGE = 18; // pixels from the top or bottom in which a held bar scrolls the chart
const EDGE_WAIT = 250; // milliseconds there before it does, so that an edge row can be dropped on
const EDGE_SPEED = 0.6; // pixels in a millisecond
const WHEEL_DOUBLING = 300; // of wheel travel that doubles the scale

/** @param {Board} board */
export function listenToPointer(board) {
  const { chart } = board;
  chart.element.addEventListener("pointerdown", (down) => {
    if (down.button !== 0) return;
    const bar = chart.bars.at(down);
    if (bar) dragBar(board, bar, down);
    else if (down.pointerType === "mouse" && isOn(chart.field, down)) dragSheet(board, down);
  });
  // A screen reader presses a bar with a click alone.
  chart.element.addEventListener("click", (event) => {
    const bar = chart.bars.at(event);
    if (bar && event.detail === 0) board.select(bar);
  });
  const zoom = (/** @type {WheelEvent} */ event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    chart.zoom(2 ** (-event.deltaY / WHEEL_DOUBLING), event.clientX);
  };
  chart.element.addEventListener("wheel", zoom, { passive: false });
}

/**
 * @param {Board} board
 * @param {Bar} bar
 * @param {PointerEvent} down
 */
function dragBar(board, bar, down) {
  const { carry, chart } = board;
  const rowAt = (/** @type {PointerEvent} */ { clientY }) =>
    chart.layout.indexAt(clientY - chart.field.getBoundingClientRect().top);
  // Which of a block's rows the pointer has hold of.
  const grip = bar.place ? Math.max(rowAt(down) - chart.layout.indexOf(bar.place), 0) : 0;
  let pointer = down;

  const aim = () => {
    const frame = chart.element.getBoundingClientRect();
    const { clientX: x, clientY: y } = pointer;
    const isOutside = x < frame.left || x > frame.right || y < frame.top || y > frame.bottom;
    if (isOutside) carry.aim(null);
    else if (y >= chart.head.getBoundingClientRect().bottom) {
      carry.aim(firstPlace(board, bar, rowAt(pointer), grip));
    } else carry.aim(y >= chart.tray.getBoundingClientRect().top ? "" : null);
  };

  if (carry.bar) carry.putBack();
  chart.bars.focus(bar);
  board.askAbout(bar); // now, to have the answer by the time that it moves
  follow(down, {
    start() {
      chart.bars.elementOf(bar)?.setPointerCapture(down.pointerId); // for its cursor
      carry.pickUp(bar);
      scrollAtEdges(board, () => pointer.clientY, aim);
    },
    move(event) {
      pointer = event;
      if (carry.bar) aim();
    },
    end: (wasDragged) => (wasDragged ? carry.drop() : board.select(bar)),
    cancel: () => carry.putBack(),
  });
}

/**
 * Where a bar starts when the pointer is on a row. A block of counters snaps to a free place
 * that covers that row.
 * @param {Board} board
 * @param {Bar} bar
 * @param {number} row
 * @param {number} grip
 */
function firstPlace({ carry, chart }, bar, row, grip) {
  const { prospects } = carry;
  const nameOf = (/** @type {number} */ n) => chart.layout.rows[Math.max(row - n, 0)].place.name;
  if (nameOf(grip) === bar.place) return bar.place;
  const grips = [...Array(bar.height).keys()];
  grips.sort((a, b) => Math.abs(a - grip) - Math.abs(b - grip));
  return nameOf(grips.find((n) => prospects.get(nameOf(n))?.state === "free") ?? grip);
}

/**
 * For as long as a bar is held.
 * @param {Board} board
 * @param {() => number} pointerY
 * @param {() => void} aim
 */
function scrollAtEdges({ carry, chart }, pointerY, aim) {
  let last = performance.now();
  let waited = 0;
  const step = (/** @type {number} */ time) => {
    if (!carry.bar) return;
    const y = pointerY();
    const tray = chart.tray.getBoundingClientRect();
    const isAtTop = y < tray.top || (y > tray.bottom && y < tray.bottom + EDGE);
    const isAtBottom = y > chart.element.getBoundingClientRect().bottom - EDGE;
    waited = isAtTop || isAtBottom ? waited + time - last : 0;
    if (waited > EDGE_WAIT)
      chart.element.scrollTop += (isAtTop ? -1 : 1) * EDGE_SPEED * (time - last);
    aim(); // the wheel, too, moves the rows under a pointer that is still
    last = time;
    requestAnimationFrame(step);
  };
  requestAnimationFrame(step);
}

/**
 * @param {Board} board
 * @param {PointerEvent} down
 */
function dragSheet(board, down) {
  const { element } = board.chart;
  const [left, top] = [element.scrollLeft + down.clientX, element.scrollTop + down.clientY];
  follow(down, {
    move: ({ clientX, clientY }) => element.scrollTo(left - clientX, top - clientY),
    end: (wasDragged) => wasDragged || board.select(),
  });
}

/**
 * Follow a pointer, wherever it goes, until it is released.
 * @param {PointerEvent} down
 * @param {object} on
 * @param {() => void} [on.start] once it has moved far enough to be a drag
 * @param {(event: PointerEvent) => void} on.move
 * @param {(wasDragged: boolean) => void} on.end
 * @param {() => void} [on.cancel]
 */
export function follow(down, { start, move, end, cancel }) {
  const listening = new AbortController();
  let isDragged = false;
  /**
   * @param {"pointermove" | "pointerup" | "pointercancel"} type
   * @param {(event: PointerEvent) => void} listener
   */
  const listen = (type, listener) => {
    const own = (/** @type {PointerEvent} */ event) => {
      if (event.pointerId !== down.pointerId) return;
      if (type !== "pointermove") listening.abort();
      listener(event);
    };
    addEventListener(type, own, { signal: listening.signal });
  };
  listen("pointermove", (event) => {
    const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
    if (!isDragged && distance >= DRAG_FROM) {
      isDragged = true;
      start?.();
    }
    if (isDragged) move(event);
  });
  listen("pointerup", () => end(isDragged));
  listen("pointercancel", () => cancel?.());
}

/**
 * @param {Element} element
 * @param {Event} event
 */
function isOn(element, event) {
  return event.composedPath().includes(element);
}
