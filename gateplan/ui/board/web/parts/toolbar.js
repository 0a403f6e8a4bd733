// The one line of controls.

import { chosen } from "../chart/layout.js";
import { button, capitalised, div, el, fill } from "../dom.js";
import { KEYS, ZOOM_STEP } from "../input/keys.js";
import { Finder } from "./finder.js";

/** @import { Board } from "../board.js" */

export class Toolbar {
  #board;
  #menus;
  #now;
  #undo;
  #redo;
  #tabs;
  #map;
  #others = el("span", { class: "others", role: "note", "aria-label": "Also here" });

  /** @param {Board} board */
  constructor(board) {
    const { chart } = board;
    this.#board = board;
    this.finder = new Finder(board);
    this.#menus = {
      colouring: new Menu("Colour by", (colouring) => this.#look({ colouring })),
      grouping: new Menu("Group by", (grouping) => this.#look({ grouping })),
    };
    this.#now = button("Now", () => chart.goToNow(), { title: "Go to the time now" });
    this.#undo = button("Undo", () => board.send({ type: "undo" }));
    this.#redo = button("Redo", () => board.send({ type: "redo" }));
    const tab = (/** @type {string} */ name) =>
      button(capitalised(name), () => {
        board.show({ tab: board.view.tab === name && !board.selected ? "" : name });
      });
    this.#tabs = { alerts: tab("alerts"), log: tab("log") };
    this.#map = button("Map", () => this.#look({ hasMap: !board.view.hasMap }));
    const named = (/** @type {string} */ name) => ({ "aria-label": name, title: name });
    this.element = div(
      "toolbar",
      this.finder.element,
      this.#menus.colouring.element,
      this.#menus.grouping.element,
      this.#others,
      div(
        "buttons push",
        button("−", () => chart.zoom(1 / ZOOM_STEP), named("Zoom out")),
        button("+", () => chart.zoom(ZOOM_STEP), named("Zoom in")),
        button("Fit", () => chart.fit(), { title: "Show the whole period" }),
        this.#now,
      ),
      div("buttons", this.#undo, this.#redo),
      div("buttons", this.#map, this.#tabs.alerts, this.#tabs.log),
      button("Keys", () => {}, { popovertarget: "keys" }),
      el(
        "dl",
        { id: "keys", popover: "auto" },
        ...KEYS.flatMap(([keys, meaning]) => [el("dt", {}, keys), el("dd", {}, meaning)]),
      ),
    );
  }

  draw() {
    const { data, view, outbox } = this.#board;
    this.#menus.colouring.draw(data.picture.colourings, view.colouring);
    this.#menus.grouping.draw(data.picture.groupings, view.grouping);
    this.#map.hidden = !data.picture.places[0]?.plot;
    this.#map.ariaPressed = String(view.hasMap);
    this.#now.hidden = data.now === null;
    const open = data.alerts?.filter(({ hushed }) => !hushed) ?? [];
    this.#tabs.alerts.hidden = !data.alerts;
    this.#tabs.alerts.textContent = open.length ? `Alerts (${open.length})` : "Alerts";
    this.#tabs.alerts.classList.toggle(
      "alarming",
      open.some(({ needsFix }) => needsFix),
    );
    for (const [name, tab] of Object.entries(this.#tabs)) {
      tab.ariaPressed = String(view.tab === name && !this.#board.selected);
    }
    this.#undo.disabled = !data.undo && !outbox.waiting.length;
    this.#undo.title = data.undo && `Undo: ${data.undo}`;
    this.#redo.disabled = !data.redo;
    this.#redo.title = data.redo && `Redo: ${data.redo}`;
  }

  /** @param {Beat["others"]} others */
  showOthers(others) {
    // One person may have several tabs open.
    const busy = new Set(others.flatMap(([name, flight]) => (flight ? [name] : [])));
    const shown = others.filter(([name, flight]) => flight || !busy.has(name));
    const words = shown.map(([name, flight]) => (flight ? `${name} on ${flight}` : name));
    this.#others.hidden = !words.length;
    this.#others.textContent = this.#others.title = `Also here: ${words.join(", ")}`;
  }

  /** @param {{colouring?: string, grouping?: string, hasMap?: boolean}} changes */
  #look(changes) {
    this.#board.view.change(changes);
    this.#board.draw();
  }
}

/** A labelled list, which is hidden when there is nothing to choose. */
class Menu {
  #select;

  /**
   * @param {string} label
   * @param {(name: string) => void} choose
   */
  constructor(label, choose) {
    this.#select = el("select", { "aria-label": label });
    this.#select.addEventListener("change", () => choose(this.#select.value));
    this.element = el("label", {}, label, this.#select);
  }

  /**
   * @param {{name: string}[]} options
   * @param {string} current
   */
  draw(options, current) {
    const names = options.map(({ name }) => name);
    if (`${names}` !== `${[...this.#select.options].map(({ value }) => value)}`) {
      fill(this.#select, ...names.map((value) => el("option", { value }, capitalised(value))));
    }
    this.#select.value = chosen(options, current).name;
    this.element.hidden = options.length < 2;
  }
}
