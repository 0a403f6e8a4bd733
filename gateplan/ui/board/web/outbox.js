// Commands on their way to Python.
//
// Streamlit drops a trigger that comes while its script is busy, but always keeps the latest
// state. So the state is the whole list of numbered commands that Python has not yet confirmed.

const PATIENCE = 3000; // milliseconds

export class Outbox {
  /** @type {{number: number, plan: number, command: Command, seen: number | null}[]} */
  #waiting = [];
  /** @type {Focus | null} */
  #focus = null;
  /** What the side panel shows. Python starts with these too. */
  #side = { tab: "alerts", alert: "", filter: "" };
  /** The newest version of the scenario that has been heard of, and when it was asked for. */
  #pulse = { version: 0, asked: 0 };
  #last = 0;
  #mount;

  /** @param {Mount} mount */
  constructor(mount) {
    this.#mount = mount;
  }

  /** The commands that are not yet confirmed, in order. */
  get waiting() {
    return this.#waiting.map(({ command }) => command);
  }

  /** @param {Mount} mount */
  receive(mount) {
    const restarted = mount.data.token !== this.#mount.data.token;
    this.#mount = mount;
    this.#waiting = this.#waiting.filter(({ number }) => number > mount.data.done);
    this.#pulse.asked = 0;
    this.hear(this.#pulse.version);
    if (!restarted) return;
    // A new session ignores what was addressed to the old one, which may or may not have done it.
    // Only undo and redo would do harm if done twice.
    this.#waiting = this.#waiting.filter(({ command }) => !["undo", "redo"].includes(command.type));
    this.#post();
  }

  /**
   * Have the page catch up with a change. One request is enough while Python is at work on it.
   * @param {number} version
   */
  hear(version) {
    this.#pulse.version = version;
    if (version <= this.#mount.data.seen || Date.now() - this.#pulse.asked < PATIENCE) return;
    this.#pulse.asked = Date.now();
    this.#post();
  }

  /** @param {{tab: string, alert: string, filter: string}} side */
  show({ tab, alert, filter }) {
    if (JSON.stringify({ tab, alert, filter }) === JSON.stringify(this.#side)) return;
    this.#side = { tab, alert, filter };
    this.#post();
  }

  /**
   * @param {Command} command
   * @param {number | null} seen
   */
  send(command, seen) {
    const { done, plan } = this.#mount.data;
    // Counting by the clock keeps the numbers rising when the board is mounted anew.
    this.#last = Math.max(this.#last + 1, done + 1, Date.now());
    this.#waiting.push({ number: this.#last, plan, command, seen });
    this.#post();
  }

  /**
   * Ask about a bar. Losing interest is not worth a run of the page, so it goes with the next post,
   * unless the alerts then come back into sight.
   * @param {Focus | null} focus
   */
  ask(focus) {
    const isWanted = focus || (this.#focus?.details && this.#mount.data.alerts);
    const isNews = isWanted && JSON.stringify(focus) !== JSON.stringify(this.#focus);
    this.#focus = focus;
    if (isNews) this.#post();
  }

  #post() {
    const { data, setStateValue } = this.#mount;
    const [orders, focus, { asked }] = [this.#waiting, this.#focus, this.#pulse];
    setStateValue("post", { token: data.token, orders, focus, asked, ...this.#side });
  }
}
