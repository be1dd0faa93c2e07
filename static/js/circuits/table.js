/** The table of sections and blocks, where each one's type and cuts are chosen. */

import { h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";

/** @import { Reply, Row } from "./types.js" */
/** @typedef {(id: string, field: "kind" | "parts", value: string | number | null) => void} Choose */

const COLUMNS = 10;
const hundredths = new Intl.NumberFormat(setup.language, { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @type {(reply: Reply, choose: Choose) => HTMLElement} */
export function circuitTable(reply, choose) {
  const tall = (/** @type {string} */ title) => h("th", { rowspan: 2, scope: "col" }, title);
  const under = [t("through"), t("branches"), t("normal mode"), t("shunt mode"), t("broken rail")];
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      tall(t("Section or block")),
      tall(t("Type of circuit")),
      h("th", { colspan: 2 }, t("Length, m")),
      tall(t("Circuits")),
      tall(t("Feed, V")),
      h("th", { colspan: 3 }, t("Margin in the mode")),
      tall(t("Critical ballast, Ω·km")),
    ),
    h(
      "tr",
      {},
      under.map((title) => h("th", { scope: "col" }, title)),
    ),
  );
  const rows = reply.rows.flatMap((row, index) => [
    row.group !== reply.rows[index - 1]?.group &&
      h("tr", { class: "group", "data-key": row.group }, h("th", { colspan: COLUMNS }, row.group)),
    line(row, reply, choose),
  ]);
  return h("div", { class: "circuit-table" }, h("table", {}, head, h("tbody", {}, rows)));
}

/** @type {(row: Row, reply: Reply, choose: Choose) => HTMLElement} */
function line(row, reply, choose) {
  /** @type {<T extends string | number>(field: "kind" | "parts", title: string, options: [T, string][], usual: T) => HTMLElement} */
  const select = (field, title, options, usual) =>
    h(
      "select",
      {
        name: field,
        class: row[field] !== usual && "chosen",
        "aria-label": `${row.name}: ${title}`,
        onchange: ({ target }) => {
          const value = options[target.selectedIndex]?.[0] ?? usual;
          choose(row.id, field, value === usual ? null : value);
        },
      },
      options.map(([value, words]) => h("option", { value, selected: value === row[field] }, words)),
    );
  const kinds = reply.kinds.filter(({ key }) => row.offered.includes(key));
  /** @type {[string, string][]} */
  const types = kinds.map(({ key, title }) => [key, title]);
  /** @type {[number, string][]} */
  const counts = Array.from({ length: reply.most_parts }, (_, n) => [n + 1, String(n + 1)]);
  const figure = (/** @type {number | null} */ value) => h("td", {}, value === null ? "–" : hundredths.format(value));
  const faulty = reply.findings.some(({ objects, severity }) => severity === "error" && objects.includes(row.id));
  return h(
    "tr",
    { "data-key": row.id, "data-section": row.name, class: faulty && "faulty", tabindex: -1 },
    h("th", { scope: "row" }, row.name),
    h(
      "td",
      { class: row.tones.length > 0 && "tones" },
      row.tones.length
        ? t("tone: {tones} Hz", { tones: row.tones.join(", ") })
        : select("kind", t("Type of circuit"), types, row.usual),
    ),
    h("td", {}, row.metres ?? "–"),
    h("td", {}, row.branches || "–"),
    h("td", {}, row.may_be_cut ? select("parts", t("Circuits"), counts, row.usual_parts) : row.parts),
    figure(row.supply),
    row.margins
      ? row.margins.map(({ shown, fails }) => h("td", { class: fails && "fails" }, fails ? `${shown} < 1` : shown))
      : h("td", { colspan: 3, class: "muted" }, t("needs the ordinates")),
    figure(row.critical_ballast),
  );
}
