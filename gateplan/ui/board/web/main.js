// The component. Streamlit calls it on the same element whenever Python sends new data.

import { Board } from "./board.js";

/** @type {WeakMap<ShadowRoot, Board>} */
const boards = new WeakMap();

/** @param {Mount} mount */
export default function render(mount) {
  const board = boards.get(mount.parentElement) ?? new Board(mount);
  boards.set(mount.parentElement, board);
  board.receive(mount);
}
