// The component. Streamlit calls it on the same element whenever Python sends new data.

import { Board } from "./board.js";

/** @type {WeakMap<ShadowRoot, Board>} */
const boards = new WeakMap();

/** @param {Sent} sent */
export default function render(sent) {
  const known = boards.get(sent.parentElement);
  const isAsItWas = known?.data.version === sent.data.version;
  const picture = isAsItWas ? known.data.picture : JSON.parse(sent.data.picture);
  const mount = { ...sent, data: { ...sent.data, picture } };
  const board = known ?? new Board(mount);
  boards.set(sent.parentElement, board);
  board.receive(mount);
}
