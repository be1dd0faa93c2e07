/** The crossings in the trial run's playback: their marks on the line's display, and a table of what they did. */

import { button } from "../workspace/controls.js";
import { h, s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { table, tenths } from "./table.js";

/** @import { Passage, Worked } from "./types.js" */

/** @type {(crossing: Worked, now: number) => import("./types.js").State | undefined} */
const stateAt = ({ states }, now) => states.findLast(({ time }) => time <= now) ?? states[0];

/**
 * @param {Worked} crossing
 * @param {[number, number]} point Where the road meets the track.
 * @param {string} approach The path of its approach section.
 * @returns {{element: SVGElement, paint: (now: number) => void}}
 */
export function crossingMark(crossing, [x, y], approach) {
  const title = s("title");
  const element = s(
    "g",
    { class: "level-crossing" },
    title,
    s("path", { class: "approach", d: approach, transform: "translate(0 -7)" }),
    s("path", { class: "road", d: `M${x} ${y - 15}v27` }),
    s("path", { class: "booms", d: `M${x - 7} ${y - 11}h14M${x - 7} ${y + 10}h14` }),
    [-4.5, 4.5].map((side) => s("circle", { cx: x + side, cy: y - 20, r: 3.5 })),
  );
  const paint = (/** @type {number} */ now) => {
    const { light = "", booms = "", words = "" } = stateAt(crossing, now) ?? {};
    Object.assign(element.dataset, { light, booms });
    title.textContent = `${crossing.called}: ${words}`;
  };
  return { element, paint };
}

/**
 * @param {Worked[]} crossings
 * @param {number} now
 * @param {(time: number) => void} showAt
 */
export function crossingsTable(crossings, now, showAt) {
  /** @param {Passage} passage */
  const cell = ({ arrived, warning, closed, short, shared }) => {
    if (arrived === null || warning === null) return h("td", {}, t("did not get there"));
    const figures = `${tenths(warning)} / ${closed === null ? "–" : Math.round(closed)}${shared ? "*" : ""}`;
    const shown = button(short ? `${figures}: ${t("warned too late")}` : figures, () => showAt(arrived));
    return h("td", { "data-short": String(short) }, shown);
  };
  const rows = crossings.map((each) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, each.called),
      h("td", { class: "now" }, stateAt(each, now)?.words),
      h("td", {}, tenths(each.required)),
      each.trains.map(cell),
    ),
  );
  const trains = crossings[0]?.trains.map(({ number }) => t("Train No. {number}", { number })) ?? [];
  const some = (/** @type {(passage: Passage) => boolean} */ test) => crossings.some((each) => each.trains.some(test));
  const notes = [
    t("For each train: the warning that it gave, and the time for which the road was closed, in seconds."),
    some(({ shared }) => shared) && t("* The road did not open between trains, and this is the whole closure."),
    some(({ short }) => short) && t("A train that starts near a crossing needs its exit signal held back."),
  ];
  return [
    table(
      t("Crossings on the line"),
      [t("Level crossing"), t("At this moment"), t("Warning required, s"), ...trains],
      rows,
    ),
    h("p", { class: "muted" }, notes.filter(Boolean).join(" ")),
  ];
}
