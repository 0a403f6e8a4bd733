// Commands on their way to Python.
//
// Streamlit drops a trigger that comes while its script is busy, but always keeps the latest
// state. So the state is the whole list of numbered commands that Python has not yet confirmed.

export class Outbox {
  /** @type {{number: number, plan: number, command: Command}[]} */
  #waiting = [];
  /** @type {Focus | null} */
  #focus = null;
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
    if (!restarted) return;
    // A new session ignores what was addressed to the old one, which may or may not have done it.
    // Only undo and redo would do harm if done twice.
    this.#waiting = this.#waiting.filter(({ command }) => !["undo", "redo"].includes(command.type));
    if (this.#waiting.length) this.#post();
  }

  /** @param {Command} command */
  send(command) {
    const { done, plan } = this.#mount.data;
    // Counting by the clock keeps the numbers rising when the board is mounted anew.
    this.#last = Math.max(this.#last + 1, done + 1, Date.now());
    this.#waiting.push({ number: this.#last, plan, command });
    this.#post();
  }

  /**
   * Ask about a bar. Losing interest is not worth a run of the page, so it goes with the next post.
   * @param {Focus | null} focus
   */
  ask(focus) {
    const isNews = focus && JSON.stringify(focus) !== JSON.stringify(this.#focus);
    this.#focus = focus;
    if (isNews) this.#post();
  }

  #post() {
    const { data, setStateValue } = this.#mount;
    setStateValue("post", { token: data.token, orders: this.#waiting, focus: this.#focus });
  }
}
