// The board: its parts, and what they do to one another. Every rule is Python's to judge.

import { Apron } from "./apron/apron.js";
import { Chart } from "./chart/chart.js";
import { div } from "./dom.js";
import { Carry } from "./input/carry.js";
import { listenToKeys } from "./input/keys.js";
import { listenToPointer } from "./input/pointer.js";
import { Outbox } from "./outbox.js";
import { Duty } from "./parts/duty.js";
import { Headlines } from "./parts/headlines.js";
import { Legend } from "./parts/legend.js";
import { Messages } from "./parts/messages.js";
import { Panel } from "./parts/panel.js";
import { Toolbar } from "./parts/toolbar.js";
import { Pulse } from "./pulse.js";
import { setClocks } from "./time.js";
import { View } from "./view.js";

/** The commands that may take a second or two. */
const SLOW = ["retime", "cancel", "retime_tow", "allow_tow", "report", "fix_all"];

export class Board {
  /** What the chart was last drawn from, so that it is not drawn again for nothing. */
  #drawn = "";
  /** @type {Beat["others"]} */
  others = [];
  /** @type {number | null} the last entry of the log when the open form was opened */
  formSeen = null;

  /** @param {Mount} mount */
  constructor(mount) {
    this.data = mount.data;
    this.root = mount.parentElement;
    this.view = new View(`${this.data.scenario} ${this.data.picture.kind}`);
    this.outbox = new Outbox(mount);
    this.chart = new Chart(this.view, this.data.picture);
    this.carry = new Carry(this);
    this.apron = new Apron(this);
    this.headlines = new Headlines();
    this.toolbar = new Toolbar(this);
    this.panel = new Panel(this);
    this.duty = new Duty(this);
    this.legend = new Legend(this);
    this.messages = new Messages(this);
    this.element = div(
      this.data.picture.takesBlocks ? "board blocks" : "board",
      this.headlines.element,
      this.toolbar.element,
      div("body", this.chart.element, this.apron.element, this.panel.element, this.duty.element),
      div("foot", this.legend.element, this.messages.element),
    );
    this.root.append(this.element);
    listenToPointer(this);
    listenToKeys(this);
    this.pulse = new Pulse(this.data.scenario, this.element, ({ version, others }) => {
      this.outbox.hear(version);
      this.others = others;
      this.#showOthers();
    });
    this.#fillTheScreen();
  }

  /** The bar whose panel is open. */
  get selected() {
    return this.chart.bars.get(this.view.selected);
  }

  /** @param {Mount} mount */
  receive(mount) {
    this.data = mount.data;
    this.outbox.receive(mount);
    if (!this.outbox.waiting.length && !this.carry.bar) this.messages.dropHint();
    this.messages.receive(this.data.replies);
    this.draw();
    this.askAbout(this.carry.bar);
    this.outbox.show(this.view);
  }

  /**
   * Turn the side panel to the alerts or the log, or close it.
   * @param {{tab?: string, alert?: string, filter?: string}} side
   */
  show(side) {
    this.view.change(side);
    this.outbox.show(this.view);
    this.select();
  }

  draw() {
    const { data, view } = this;
    const drops = this.outbox.waiting.filter((command) => command.type === "drop");
    const state = JSON.stringify([data.version, data.now, drops, view.colouring, view.grouping]);
    if (state !== this.#drawn) {
      this.#drawn = state;
      setClocks(data.picture);
      // Nothing may slide away under a bar that is being carried.
      this.chart.mayFollow = data.alerts !== null && !this.carry.bar;
      this.chart.draw(data.picture, withDrops(data.picture.bars, drops), data.now);
      this.chart.rows.remark(data.remarks);
      this.legend.draw();
    }
    this.element.setAttribute("aria-busy", String(this.outbox.waiting.length > 0));
    this.chart.bars.select(this.selected);
    this.apron.draw();
    this.headlines.draw(data);
    this.toolbar.draw();
    this.panel.draw();
    this.duty.draw();
    this.carry.draw();
    this.#showOthers();
  }

  #showOthers() {
    const held = new Set(this.others.map(([, flight]) => flight));
    this.chart.bars.flag("claimed", ({ flight }) => held.has(flight));
    this.toolbar.showOthers(this.others);
  }

  /**
   * @param {Command} command
   * @param {{keepMessages?: boolean, seen?: number | null}} [options] `seen` is how far the log had
   * come when the planner began on this, so that Python can tell if another got there first
   */
  send(command, { keepMessages = false, seen = this.formSeen ?? this.data.logged } = {}) {
    if (!keepMessages) this.messages.dismiss();
    if (SLOW.includes(command.type)) this.messages.hint("Working on it…");
    this.formSeen = null;
    this.outbox.send(command, seen);
    this.draw();
  }

  /**
   * Open a bar's panel, or with no bar close it.
   * @param {Bar} [bar]
   */
  select(bar) {
    const before = this.selected;
    this.formSeen = null;
    const panelHadFocus = this.panel.element.contains(this.root.activeElement);
    this.view.change({ selected: bar?.key ?? "" });
    if (bar) this.apron.turnTo(bar);
    this.askAbout();
    this.draw();
    if (bar) this.chart.reveal(bar);
    else if (before && panelHadFocus) this.chart.bars.focus(before);
  }

  /**
   * Have Python advise on a bar that is being picked up, or else on the selected one.
   * @param {Bar} [held]
   */
  askAbout(held) {
    const bar = held ?? this.selected;
    this.pulse.hold(bar?.flight ?? "");
    this.outbox.ask(bar ? { key: bar.key, details: bar === this.selected } : null);
  }

  /** @param {Bar} bar */
  adviceOn(bar) {
    const { advice } = this.data;
    return advice?.key === bar.key && !this.outbox.waiting.length ? advice : null;
  }

  /** Scroll the page to what stands under the board. */
  showWhatIsBelow() {
    this.legend.element.scrollIntoView({ behavior: "smooth", block: "center" });
  }

  /** Reach down to the foot of the window, from wherever the page puts the board. */
  #fillTheScreen() {
    const page = this.root.host.closest("[data-testid=stMain]");
    const measure = () => {
      const top = this.element.getBoundingClientRect().top + (page?.scrollTop ?? 0);
      this.element.style.height = `calc(100dvh - ${Math.round(top)}px - 6px)`;
    };
    measure();
    const observer = new ResizeObserver(() => {
      if (this.element.isConnected) requestAnimationFrame(measure);
      else observer.disconnect();
    });
    // Notices come and go above the board.
    const blocks = page?.querySelector("[data-testid=stVerticalBlock]")?.children;
    for (const block of blocks ?? []) observer.observe(block);
  }
}

/**
 * The bars as they will be if Python accepts the drops that it has not yet seen.
 * @param {Bar[]} bars
 * @param {Command[]} drops
 */
function withDrops(bars, drops) {
  return bars.map((bar) => {
    const drop = drops.findLast(
      (own) => "place" in own && own.flight === bar.flight && `${own.parts}` === `${bar.parts}`,
    );
    return drop && "place" in drop ? { ...bar, place: drop.place } : bar;
  });
}
