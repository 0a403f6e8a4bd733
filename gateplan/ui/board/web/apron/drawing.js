// Stands, aircraft and tows from above. Units are metres, with north up.

import { svg } from "../dom.js";

// An airliner whose span and length are 1, with its nose up.
const AIRLINER =
  "M0-.5C.05-.46.055-.4.055-.34V-.12L.5.12V.19L.055.08V.33L.19.44V.5L0 .45-.19.5V.44" +
  "L-.055.33V.08L-.5.19V.12L-.055-.12V-.34C-.055-.4-.05-.46 0-.5Z";
const TOW_IN_SIGHT = 30; // minutes before a tow from which its way is shown

/**
 * @param {Picture} picture
 * @param {Bar[]} bars
 * @param {number} time
 * @param {number} colouring
 */
export function apronAt({ places, palette }, bars, time, colouring) {
  const plots = new Map(places.flatMap(({ name, plot }) => (plot ? [[name, plot]] : [])));
  const there = bars.filter((bar) => bar.place && bar.start <= time && time < bar.end);
  const taken = new Set(there.map(({ place }) => place));
  /** @param {string} place */
  const placed = (place) => {
    const [x, y, heading] = plots.get(place) ?? [0, 0, 0];
    return { x, y: -y, transform: `translate(${x} ${-y}) rotate(${heading})` };
  };

  const stands = places.map(({ name, about, bridge, closures, blockers, plot }) => {
    const size = plot?.[3] ?? 0;
    const isClosed = closures.some(({ start, end }) => start <= time && time < end);
    const state = isClosed ? "closed" : blockers.some((own) => taken.has(own)) ? "blocked" : "";
    const corner = -size / 2;
    return svg(
      "g",
      {
        class: `plot ${state && `is-${state}`}`,
        "data-plot": name,
        transform: placed(name).transform,
      },
      svg("title", {}, [about, state].filter(Boolean).join(", ")),
      svg("rect", { x: corner, y: corner, width: size, height: size, rx: 3 }),
      bridge && svg("path", { class: "jetty", d: `M${corner} ${corner}h${size}` }),
      isClosed &&
        svg("path", { d: `M${corner} ${corner}l${size} ${size}m0 ${-size}l${-size} ${size}` }),
    );
  });
  const aircraft = there.map((bar) => {
    const marks = bar.marks.includes("breach") ? ", in conflict" : "";
    const label = `${bar.words.join("")} on stand ${bar.place}${marks}`;
    return svg(
      "g",
      {
        class: marks ? "aircraft breach" : "aircraft",
        role: "img",
        "aria-label": label,
        "data-key": bar.key,
        style: `--colour:${palette.at(bar.colours[colouring])}`,
        transform: `${placed(bar.place).transform} scale(${bar.wingspan})`,
      },
      svg("title", {}, label),
      svg("circle", { r: 0.5 }),
      svg("path", { d: AIRLINER }),
    );
  });
  const tows = there
    .filter((bar) => bar.towedTo && bar.end - time <= TOW_IN_SIGHT)
    .map((bar) => {
      const [from, to] = [placed(bar.place), placed(bar.towedTo)];
      const title = svg("title", {}, `${bar.label} is towed to ${bar.towedTo}`);
      return svg("path", { class: "way", d: `M${from.x} ${from.y}L${to.x} ${to.y}` }, title);
    });
  const flights = new Map(there.map((bar) => [bar.place, bar.words[0]]));
  const names = places.map(({ name, plot }) => {
    const { x, y } = placed(name);
    const flight = flights.get(name);
    // The words go above and below an aircraft, so that it can be seen.
    const clear = flight ? 0.4 * (plot?.[3] ?? 0) : 0;
    return svg(
      "text",
      { x, y, "aria-hidden": "true" },
      svg("tspan", { class: "stand", x, y: y - clear, dy: flight ? 0 : "0.35em" }, name),
      flight && svg("tspan", { x, y: y + clear, dy: "0.7em" }, flight),
    );
  });
  return [...stands, ...tows, ...aircraft, ...names];
}

/**
 * The box that holds every stand, as left, top, width and height.
 * @param {Place[]} places
 * @returns {[number, number, number, number]}
 */
export function extent(places) {
  const plots = places.flatMap(({ plot }) => (plot ? [plot] : []));
  const xs = plots.flatMap(([x, , , size]) => [x - size, x + size]);
  const ys = plots.flatMap(([, y, , size]) => [-y - size, -y + size]);
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return [left, top, Math.max(...xs) - left, Math.max(...ys) - top];
}
