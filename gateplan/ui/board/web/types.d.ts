// What passes between Python and the board. Times are minutes on the airport's own clock.

/** From picture.py: one stay or check-in. */
interface Bar {
  key: string;
  flight: string;
  parts: string[];
  label: string;
  /** What is written on it, in pieces of which as many are shown as fit. */
  words: string[];
  /** In metres. */
  wingspan: number;
  /** Its stand or first counter; "" is unassigned. */
  place: string;
  start: number;
  end: number;
  freeAt: number;
  /** In rows. */
  height: number;
  /** Its place in the legend of each colouring, or -1 among the others. */
  colours: number[];
  /** Flight numbers and registration. */
  aliases: string[];
  marks: Mark[];
  /** The stand that it is towed to next. */
  towedTo: string;
  /** Its scheduled times, if it goes by others. */
  due: [number, number] | null;
}

type State = "estimated" | "in" | "overdue" | "gone";
type Mark = State | "remark" | "pinned" | "moved" | "tight" | "bent" | "breach" | "differs";

interface Place {
  name: string;
  bridge: boolean;
  /** The largest size that it takes. */
  size: string;
  about: string;
  /** Its middle to the east and the north, its heading and its side. Only a stand has one. */
  plot: [x: number, y: number, heading: number, size: number] | null;
  /** The stands that cannot be in use together with it. */
  blockers: string[];
  /** How many flights it takes at once. */
  lanes: number;
  closures: { start: number; end: number; reason: string }[];
}

interface Picture {
  kind: string;
  takesBlocks: boolean;
  placeWord: string;
  bufferWord: string;
  /** For the stands' positions. */
  credit: string;
  start: number;
  end: number;
  days: { start: number; label: string }[];
  clockChanges: [time: number, jump: number][];
  places: Place[];
  groupings: { name: string; groups: [string, string[]][] }[];
  colourings: { name: string; traits: string[] }[];
  palette: string[];
  bars: Bar[];
}

interface Effect {
  text: string;
  tone: "better" | "worse" | "neutral";
}

interface Headline {
  label: string;
  value: string;
  about: string;
  change: Effect | null;
  alarming?: boolean;
}

interface Spot {
  flight: string;
  place: string;
  parts: string[];
}

/** Where a move would put a bar. */
interface Outline {
  label: string;
  place: string;
  start: number;
  end: number;
  height: number;
}

/** From choices.py: something that the planner can do with one press. */
interface Choice {
  label: string;
  steps: string[];
  effects: Effect[];
  outlines: Outline[];
  command: Command;
}

/** To commands.py. */
type Command =
  | ({ type: "drop" | "report" } & Spot)
  | {
      type: "move" | "except";
      moves: Spot[];
      tow_at?: number | null;
      alert?: string;
      kind?: string;
    }
  | FormCommand
  | { type: "hush"; alert: string; minutes: number | null }
  | { type: "pin"; flight: string; pinned: boolean }
  | { type: "retime" | "retime_tow"; flight: string; start: number | null; end: number | null }
  | { type: "cancel" | "allow_tow"; flight: string }
  | { type: "undo" | "redo" | "fix_all"; entry?: number };

interface FormCommand {
  type: "tell" | "tow" | "report" | "remark";
  flight: string;
  values: Record<string, string>;
}

/** From entries.py. */
interface NewsForm {
  label: string;
  action: string;
  fields: { name: string; label: string; value: string; options: string[] | null }[];
  command: FormCommand;
}

/** From duty.py. */
interface Alert {
  key: string;
  kind: string;
  title: string;
  due: number;
  text: string;
  flights: string[];
  needsFix: boolean;
  /** Its board, in words. */
  where: string;
  /** Whether this board can show its fixes. */
  hasWays: boolean;
  mayWait: boolean;
  hushed: boolean;
  /** Only the alert that is open has these. */
  ways: { choices: Choice[]; remark: string } | null;
}

/** An entry of the log. */
interface Line {
  id: number;
  when: string;
  who: string;
  text: string;
  details: string[];
  undoable: boolean;
}

interface Reply {
  number: number;
  tone: "done" | "refused" | "offer";
  text: string;
  effects: Effect[];
  choices: Choice[];
}

/** The bar that the board wants to know more of. */
interface Focus {
  key: string;
  details: boolean;
}

/** A place, as the bar in focus finds it. */
interface Prospect {
  state: "free" | "taken" | "barred";
  why: string;
}

interface TimesForm {
  labels: [string, string];
  start: number;
  end: number;
  /** The earliest that the end follows the start to. */
  dueEnd?: number;
}

/** From details.py: the side panel. */
interface Details {
  alerts: Alert[];
  /** Its on-block or off-block, in one press. */
  movement: { label: string; command: Command } | null;
  forms: NewsForm[];
  facts: [string, string][];
  notes: string[];
  explanation: string[];
  /** Whether the planner has pinned it; null if that is not theirs to change here. */
  pinned: boolean | null;
  choices: Choice[];
  joins: Choice[];
  splits: { label: string; choices: Choice[] }[];
  times: TimesForm | null;
  towTimes: TimesForm | null;
  mayAllowTow: boolean;
}

/** From component.py. */
interface Data {
  /** Names the session, so that a restarted server does not carry out old commands again. */
  token: string;
  /** The number of the last command that was carried out. */
  done: number;
  scenario: number;
  /** The scenario's version, as pulse.py counts it. */
  seen: number;
  /** The number of the log's last entry. */
  logged: number | null;
  plan: number;
  /** Null unless this is the plan in force of a live day. */
  alerts: Alert[] | null;
  /** Null unless the log is open. */
  log: Line[] | null;
  /** By place. */
  remarks: Record<string, string>;
  /** Changes whenever the picture does. */
  version: string;
  picture: Picture;
  now: number | null;
  headlines: Headline[];
  verdict: { text: string; about: string };
  undo: string;
  redo: string;
  replies: Reply[];
  advice: { key: string; prospects: [string, Prospect][]; details: Details | null } | null;
}

/** From component.py, for plans that are compared. Each picture is JSON. */
interface Compared {
  data: { pictures: [title: string, picture: string][]; stacked: boolean };
  parentElement: ShadowRoot;
}

/** From pulse.py. */
interface Beat {
  version: number;
  others: [name: string, flight: string][];
}

/** What Streamlit passes to the component, with the picture still as JSON. */
type Sent = Omit<Mount, "data"> & { data: Omit<Data, "picture"> & { picture: string } };

interface Mount {
  data: Data;
  parentElement: ShadowRoot;
  setStateValue(name: string, value: unknown): void;
}
