// Times are minutes that really pass, from the midnight that starts the scenario. No Date is ever
// made, so the browser's own time zone cannot shift a bar. The server says when the airport's
// clocks change, and a *wall* time is the minutes that they then show.

export const DAY = 1440;

/** @type {[time: number, jump: number][]} */
let changes = [];

/** @param {Picture} picture */
export function setClocks(picture) {
  changes = picture.clockChanges;
}

/** @param {number} time */
export function wall(time) {
  return changes.reduce((shown, [at, jump]) => (time >= at ? shown + jump : shown), time);
}

/**
 * @param {number} minutes
 * @returns {string} such as "06:05"
 */
export function clock(minutes) {
  const ofDay = ((wall(minutes) % DAY) + DAY) % DAY;
  const parts = [Math.floor(ofDay / 60), ofDay % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/**
 * The time with this clock in the day that follows a moment: 00:20 after 23:50 is the next day.
 * In the hour that the clocks repeat, it is on the same side of the change as `expected`.
 * @param {string} text such as "0:20", "00.20" or "0020"
 * @param {number} expected
 * @param {number} lead how many minutes before `expected` it may be
 * @returns {number | null} null if the text is no time, or one that the clocks skip
 */
export function readTime(text, expected, lead) {
  const match = /^([01]?\d|2[0-3])[:.]?([0-5]\d)$/.exec(text.trim());
  if (!match) return null;
  const ofDay = Number(match[1]) * 60 + Number(match[2]);
  const shown = ofDay + Math.ceil((wall(expected) - lead - ofDay) / DAY) * DAY;
  const offsets = [wall(expected) - expected, 0, ...changes.map(([at]) => wall(at) - at)];
  return offsets.map((offset) => shown - offset).find((time) => wall(time) === shown) ?? null;
}

/**
 * @param {number} minutes
 * @returns {string} such as "1 h 20 min later", or nothing for no shift
 */
export function shiftInWords(minutes) {
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  const words = [hours && `${hours} h`, rest && `${rest} min`].filter(Boolean);
  return minutes ? [...words, minutes > 0 ? "later" : "earlier"].join(" ") : "";
}
