// Listening for changes that others make, by way of pulse.py.

const RETRY = 2000; // milliseconds

/**
 * @param {number} scenario
 * @param {Element} element the listening ends once this has left the page
 * @param {(version: number) => void} heard
 */
export function listenToPulse(scenario, element, heard) {
  const address = new URL(`pulse/${scenario}`, location.href);
  address.protocol = address.protocol.replace("http", "ws");
  /** @type {WebSocket | undefined} */
  let socket;
  const keepOpen = () => {
    if (!element.isConnected) return socket?.close();
    if (!socket || socket.readyState === WebSocket.CLOSED) {
      socket = new WebSocket(address);
      socket.addEventListener("message", ({ data }) => heard(Number(data)));
    }
    setTimeout(keepOpen, RETRY);
  };
  keepOpen();
}
