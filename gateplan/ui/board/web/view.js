// How the planner looks at a board. It is kept outside the page's elements, for as long as the
// tab is open, so that it outlasts moves, repairs, other pages and a reload.

export class View {
  /** Pixels for a minute; 0 until the chart has chosen. */
  scale = 0;
  /** @type {number | null} the time at the left edge */
  from = null;
  top = 0;
  colouring = "";
  grouping = "";
  /** The key of the bar whose panel is open. */
  selected = "";
  /** What the panel shows when no bar is selected: "alerts", "log" or nothing. */
  tab = "alerts";
  /** The key of the alert whose fixes are shown. */
  alert = "";
  /** The words that entries of the log must have. */
  filter = "";
  /** Whether the apron map is beside the chart. */
  hasMap = false;
  /** @type {number | null} the time that the map shows, unless that is the time now */
  mapTime = null;
  /** Whether the chart moves on with the time now, on a live day. */
  follows = true;
  /** The last command whose reply was shown. A reply may come to a board that was mounted anew. */
  answered = 0;
  #name;

  /** @param {string} name of the scenario and the kind of plan */
  constructor(name) {
    this.#name = `gateplan board ${name}`;
    try {
      Object.assign(this, JSON.parse(sessionStorage.getItem(this.#name) ?? "{}"));
    } catch {
      // The browser allows no storage, so the board opens as new.
    }
  }

  /** @param {Partial<View>} changes */
  change(changes) {
    Object.assign(this, changes);
    try {
      sessionStorage.setItem(this.#name, JSON.stringify(this));
    } catch {
      // The view then lasts only as long as the board.
    }
  }
}
