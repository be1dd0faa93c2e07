/** The running times, the minute marks, the braking distances and the working, as tables and formulas. */

import { h } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { wayName } from "./line-charts.js";

/** @import { Part, Way } from "./types.js" */
/**
 * @template Row
 * @typedef {[string, (row: Row) => string | number | null | undefined]} Column
 */

/**
 * @template Row
 * @param {string} title
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns Those with nothing in them are left out.
 */
function table(title, rows, columns) {
  const used = columns.filter(([, read]) => rows.some((row) => (read(row) ?? null) !== null));
  const shown = (/** @type {unknown} */ value) =>
    typeof value === "number" ? formatNumber(value) : String(value ?? "—");
  const head = used.map(([name]) => h("th", { scope: "col" }, name));
  const body = rows.map((row) =>
    h(
      "tr",
      {},
      used.map(([, read]) => h("td", {}, shown(read(row)))),
    ),
  );
  return h(
    "div",
    { class: "table-frame", tabindex: 0, role: "region", "aria-label": title },
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)),
  );
}

/** @type {(ways: Way[], make: (way: Way) => HTMLElement) => HTMLElement} */
const sideBySide = (ways, make) =>
  h(
    "div",
    { class: "both-ways" },
    ways.map((way) => h("div", { "data-way": way.way }, h("h3", {}, wayName(way)), make(way))),
  );

/** @param {Way[]} ways */
export function timesTable(ways) {
  const element = table(t("Running times"), ways, [
    [t("Running direction"), wayName],
    [t("Stop to stop, min"), (way) => (way.failure ? t("does not get through") : way.minutes)],
    [t("To the entry signal, min"), (way) => way.to_entry],
    [t("The same by the assignment, min"), (way) => way.given_to_entry],
    [t("Mean speed, km/h"), (way) => way.mean_speed],
  ]);
  element.classList.add("running-times");
  return element;
}

/** @param {Way[]} ways */
export const marksTables = (ways) =>
  sideBySide(ways, (way) =>
    table(`${t("Minute marks")}. ${way.title}`, way.marks, [
      [t("Time, min"), (mark) => mark.minute],
      [t("The train's centre"), (mark) => mark.place],
      [t("v, km/h"), (mark) => mark.speed],
      [t("By the assignment, min"), (mark) => mark.given_minute],
    ]),
  );

/** @param {Way[]} ways */
export const brakingTables = (ways) =>
  sideBySide(
    ways.filter((way) => way.braking_rows.length),
    (way) =>
      table(`${t("Braking distances")}. ${way.title}`, way.braking_rows, [
        [t("Braking begins at"), (row) => row.place],
        [t("v, km/h"), (row) => row.speed],
        [t("Distance, m"), (row) => row.distance],
        [t("Passenger v, km/h"), (row) => row.passenger_speed],
        [t("Passenger distance, m"), (row) => row.passenger_distance],
      ]),
  );

/** @type {(formula: string) => HTMLElement} `_(x)` is a subscript. */
const typeset = (formula) =>
  h(
    "p",
    { class: "formula" },
    formula.split(/_\(([^)]*)\)/).map((piece, n) => (n % 2 ? h("sub", {}, piece) : piece)),
  );

/** @param {Part[]} parts */
export const workingParts = (parts) =>
  h(
    "div",
    { class: "traction-working" },
    parts.map(({ title, steps }) =>
      h(
        "section",
        {},
        h("h3", {}, title),
        steps.map(({ title, formula }) =>
          formula ? h("div", {}, h("p", { class: "muted" }, title), typeset(formula)) : h("p", {}, title),
        ),
      ),
    ),
  );
