/** The calculated and simulated headways side by side, and the restrictions that the trains met. */

import { clockTime } from "../simulator/player.js";
import { aspectInWords } from "../simulator/terms.js";
import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Restriction, Run } from "./types.js" */

const hundredths = new Intl.NumberFormat(setup.language, { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @param {number | null} value */
export const minutes = (value) => (value === null ? "—" : hundredths.format(value));

/** @type {(name: string, label: string, heads: string[], rows: HTMLElement[]) => HTMLElement} */
const table = (name, label, heads, rows) =>
  h(
    "div",
    { class: `table-frame ${name}`, "data-key": name, tabindex: 0, role: "group", "aria-label": label },
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          heads.map((head) => h("th", { scope: "col" }, head)),
        ),
      ),
      h("tbody", {}, rows),
    ),
  );

/** @type {(...contents: (Child | Child[])[]) => HTMLElement[]} */
const cells = (...contents) => contents.map((content) => h("td", {}, content));

const figureHeads = () => [t("Calculated, min"), t("Simulated, min"), t("Difference, min")];

/** @param {{calculated: number | null, simulated: number | null}} pair */
const figures = ({ calculated, simulated }) =>
  cells(
    minutes(calculated),
    minutes(simulated),
    minutes(calculated === null || simulated === null ? null : Math.abs(simulated - calculated)),
  );

/** @param {Run} run */
export const waysTable = (run) =>
  table(
    "ways",
    t("Least headway"),
    [t("Least headway"), ...figureHeads()],
    run.ways.map((each) =>
      h(
        "tr",
        { "data-way": each.way, "data-agrees": String(each.agrees) },
        h("th", { scope: "row" }, each.title),
        figures(each),
      ),
    ),
  );

/**
 * @param {Run} run
 * @param {((signal: number) => void) | null} show Brings a signal into the diagram, where it cannot hold them all.
 */
export const signalsTable = (run, show) =>
  table(
    "headways",
    t("Headway at each signal"),
    [t("Signal"), t("Place"), ...figureHeads()],
    run.signals.slice(0, -1).map((post, index) => {
      const title = t("Show it in the diagram");
      const name = show ? button(post.called, () => show(index), { class: "jump", title }) : post.called;
      return h("tr", { class: post.critical && "critical" }, cells(name, post.place), figures(post));
    }),
  );

/** @param {string[]} lights */
const aspect = (lights) => [
  ...lights.map((light) => h("span", { class: `light ${light}` })),
  ` ${aspectInWords(lights)}`,
];

/** @param {Restriction} restriction */
function remark({ kind, signal, stopped }) {
  const remarks = [
    kind === "held" && t("waits for the exit signal"),
    kind === "aspect" && signal === 0 && t("at its start"),
    kind === "braked" && t("brakes for short blocks"),
    stopped && t("stops at the next signal"),
  ];
  return remarks.filter(Boolean).join("; ");
}

/**
 * @param {Run} run
 * @param {(restriction: Restriction) => void} show
 */
export const restrictionsTable = (run, show) =>
  table(
    "restrictions",
    t("Restrictive aspects met"),
    [
      t("Time, min:s"),
      t("Train No."),
      t("Signal"),
      t("Place"),
      t("Its aspect"),
      t("The next signal's aspect"),
      t("Clear blocks ahead"),
      t("Delay at the next signal, min"),
      t("Remark"),
    ],
    run.restrictions.map((each) => {
      const post = run.signals[each.signal];
      return h(
        "tr",
        {},
        cells(
          button(clockTime(each.time), () => show(each), { class: "jump", title: t("Show this moment") }),
          each.train,
          post?.called,
          post?.place,
          aspect(each.lights),
          aspect(each.lights_ahead),
          each.clear,
          minutes(each.delay === null ? null : Math.max(each.delay, 0) / 60),
          remark(each),
        ),
      );
    }),
  );
