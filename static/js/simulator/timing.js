/** A route's relay timing diagram. Its steps are evenly spaced, since most of them share an instant. */

import { h, s } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";

/** @import { Timing } from "./types.js" */

const [NAMES, ABOUT, HEAD, ROW, HIGH, PITCH, LEAST_STEPS] = [232, 68, 30, 15, 9, 17, 34];

/** @param {Timing | null | undefined} timing */
export function timingDiagram(timing) {
  if (!timing) return [h("p", { class: "muted" }, t("Set a route, and its relays will be drawn here as they work."))];
  const { route, relays, steps } = timing;
  const [width, height] = [NAMES + PITCH * (Math.max(steps.length, LEAST_STEPS) + 2), HEAD + ROW * relays.length + 4];
  const end = NAMES + PITCH * (steps.length + 1);
  const instants = steps.flatMap(({ at }, index) => (at === steps[index - 1]?.at ? [] : [{ at, index }]));
  const times = instants.flatMap(({ at, index }, turn) => {
    const [x, y] = [NAMES + PITCH * (index + 1), turn % 2 ? 10 : 22];
    return [
      s("path", { class: "instant", d: `M${x} ${y + 3}V${height}` }),
      s("text", { class: "time", x, y }, formatNumber(at)),
    ];
  });
  const rows = relays.map(({ key, name, about, up }, row) => {
    const base = HEAD + ROW * (row + 1);
    const changes = steps.flatMap(({ changes }, index) => (key in changes ? [{ index, up: changes[key] }] : []));
    const edges = changes.map(({ index, up }) => `H${NAMES + PITCH * (index + 1)}V${up ? base - HIGH : base}`);
    const trace = `M${NAMES} ${up ? base - HIGH : base}${edges.join("")}H${end}`;
    const energised = changes.at(-1)?.up ?? up;
    return s(
      "g",
      { "data-relay": key, "data-up": String(energised) },
      s("title", {}, `${name}: ${energised ? t("energised") : t("de-energised")}`),
      s("text", { class: "name", x: 0, y: base - 1, textLength: name.length > 9 && ABOUT - 4 }, name),
      s("text", { class: "about", x: ABOUT, y: base - 1 }, about),
      s("path", { class: "energised", d: `${trace}V${base}H${NAMES}Z` }),
      s("path", { class: "trace", d: trace }),
    );
  });
  const key = t("A raised line is an energised relay. Times are in seconds, and not to scale.");
  return [
    h("h2", {}, t("Relays of the route {route}", { route }), " ", h("span", { class: "muted" }, key)),
    s("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": t("Timing diagram") }, times, rows),
  ];
}
