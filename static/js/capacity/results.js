/** The cards of a worked-out capacity. */

import { drawing, h } from "../workspace/elements.js";
import { card } from "../workspace/steps/page.js";
import { formatNumber, t } from "../workspace/wording.js";
import { symbol, worked } from "./formulas.js";
import { row, table } from "./tables.js";

/** @import { Capacity } from "./types.js" */

/** @type {(value: number, most: number) => HTMLElement} */
const bar = (value, most) =>
  h(
    "span",
    { class: "bar" },
    h("b", {}, formatNumber(value)),
    h("progress", { value, max: most || 1, "aria-hidden": true }),
  );

/** @param {Capacity} found */
export const headline = (found) => [
  h("p", { class: "headline" }, h("strong", {}, found.capacity), ` ${found.unit}`),
  found.summary.length > 1 && h("p", { class: "summary" }, found.summary.slice(1).join(" ")),
  found.misprint && h("p", { class: "notice misprint" }, found.misprint),
];

/** @param {Capacity} found */
export const resultCards = (found) => [
  sectionsCard(found),
  schemesCard(found),
  workingCard(found),
  comparisonCard(found),
];

/** @param {Capacity} found */
function sectionsCard({ sections }) {
  const most = Math.max(...sections.map(({ period }) => period));
  const rows = sections.map(({ name, odd, even, period, limiting }) =>
    row(name, [formatNumber(odd), formatNumber(even), bar(period, most)], limiting && t("limiting")),
  );
  const head = [t("Section of the line"), symbol(["t′", ""]), symbol(["t″", ""]), t("Period without packets, min")];
  return rows.length > 1 && card(t("The limiting section"), table(head, rows, "periods"));
}

/** @param {Capacity} found */
const schemesCard = ({ schemes }) =>
  schemes.length > 0 &&
  card(
    t("The four crossing schemes"),
    h(
      "div",
      { class: "schemes" },
      schemes.map((markup) => h("div", {}, drawing(markup))),
    ),
    h(
      "p",
      { class: "aside" },
      t(
        "Time runs to the right, in minutes and to one scale. Odd trains run down. A dot marks a start or a stop, and yellow a station interval.",
      ),
    ),
  );

/** @param {Capacity} found */
function workingCard({ working, symbols, scheme, assumptions }) {
  const meanings = symbols.map((each) => h("div", {}, h("dt", {}, symbol(each.symbol)), h("dd", {}, each.meaning)));
  return card(
    t("The working"),
    h(
      "ol",
      { class: "working" },
      working.map((step, index) => worked(step, index + 1 === scheme)),
    ),
    h("dl", { class: "symbols" }, meanings),
    assumptions.length > 0 &&
      h(
        "details",
        {},
        h("summary", {}, t("What the assignment does not give, and is assumed")),
        h(
          "ul",
          {},
          assumptions.map((each) => h("li", {}, each)),
        ),
      ),
  );
}

/** @param {Capacity} found */
function comparisonCard({ comparison }) {
  const most = Math.max(...comparison.map(({ capacity }) => capacity));
  const base = comparison[0]?.capacity;
  const rows = comparison.map(({ name, reliability, period, capacity, own }, index) => {
    const gain = index && base ? Math.round((capacity / base - 1) * 100) : null;
    const gained = gain === null ? "—" : `${gain < 0 ? "−" : "+"}${Math.abs(gain)} %`;
    return row(
      name,
      [formatNumber(reliability), formatNumber(period), bar(capacity, most), gained],
      own && t("your case"),
    );
  });
  const head = [
    t("Technical equipment"),
    symbol(["α", ""]),
    t("Period, min"),
    t("Pairs a day"),
    t("Against the first"),
  ];
  return (
    rows.length > 1 &&
    card(
      t("Block systems compared"),
      table(head, rows, "comparison"),
      h(
        "p",
        { class: "aside" },
        t(
          "A parallel graph on your sections, on a single line unless a row says otherwise. Each system takes its own row of the table of intervals, and α within its own range.",
        ),
      ),
    )
  );
}
