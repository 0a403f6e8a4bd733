// The line to pulse.py: changes that others make, who else is there, and what each is holding.

const RETRY = 2000; // milliseconds
const SIGNED_OUT = 4401; // from http/guard.py

export class Pulse {
  /** @type {WebSocket | undefined} */
  #socket;
  #held = "";

  /**
   * @param {number} scenario
   * @param {Element} element the listening ends once this has left the page
   * @param {(beat: Beat) => void} heard
   */
  constructor(scenario, element, heard) {
    const address = new URL(`pulse/${scenario}`, location.href);
    address.protocol = address.protocol.replace("http", "ws");
    const keepOpen = () => {
      if (!element.isConnected) return this.#socket?.close();
      if (!this.#socket || this.#socket.readyState === WebSocket.CLOSED) {
        const socket = (this.#socket = new WebSocket(address));
        socket.addEventListener("open", () => socket.send(this.#held));
        socket.addEventListener("message", ({ data }) => heard(JSON.parse(data)));
        socket.addEventListener("close", ({ code }) => code === SIGNED_OUT && location.reload());
      }
      setTimeout(keepOpen, RETRY);
    };
    keepOpen();
  }

  /** @param {string} flight that this planner is carrying or has selected */
  hold(flight) {
    if (flight === this.#held) return;
    this.#held = flight;
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(flight);
  }
}
