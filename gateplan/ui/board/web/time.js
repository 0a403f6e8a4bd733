// Times are minutes on the airport's own clock. No Date is ever made, so neither the browser's
// time zone nor a change of its clocks can shift a bar.

export const DAY = 1440;

/**
 * @param {number} minutes
 * @returns {string} such as "06:05"
 */
export function clock(minutes) {
  const ofDay = ((minutes % DAY) + DAY) % DAY;
  const parts = [Math.floor(ofDay / 60), ofDay % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/**
 * The first time with this clock from a moment on: 00:20 after 23:50 is the next day.
 * @param {string} text such as "0:20", "00.20" or "0020"
 * @param {number} earliest
 * @returns {number | null} null if the text is no time
 */
export function readTime(text, earliest) {
  const match = /^([01]?\d|2[0-3])[:.]?([0-5]\d)$/.exec(text.trim());
  if (!match) return null;
  const ofDay = Number(match[1]) * 60 + Number(match[2]);
  return ofDay + Math.ceil((earliest - ofDay) / DAY) * DAY;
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
