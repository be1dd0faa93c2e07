/** The table of stations and running times. A row is a station, with the times from it to the next. */

import { readGrid } from "../answers/clipboard.js";
import { button, iconButton } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { card } from "../workspace/steps/page.js";
import { toast } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { Fields } from "./fields.js";
import { symbol } from "./formulas.js";
import { changeSections, rowsOf } from "./stored.js";
import { table } from "./tables.js";

/** @typedef {Record<string, unknown>} Section */
/** @typedef {(sections: Section[], stations: (string | null)[]) => void} Change */

const DASH = /\s*[-–—]\s*/;

/** @param {Fields} fields */
export function sectionsCard({ store, form, refresh }) {
  const change = (/** @type {Change} */ how) => store.edit((doc) => changeSections(doc, form.has_line, how));
  const cells = new Fields(store, form, refresh, (doc, path, value) =>
    changeSections(doc, form.has_line, (sections, stations) => {
      const [name, index, way = ""] = path.split(".");
      const section = sections[Number(index)] ?? {};
      if (name === "stations") stations[Number(index)] = value === null ? null : String(value);
      else if (value === null) delete section[way];
      else section[way] = value;
    }),
  );
  const count = Math.min(rowsOf(store.doc, "sections").length || 1, form.most_sections);
  const full = count >= form.most_sections;

  /** @param {number} index */
  const insert = (index) =>
    change((sections, stations) => {
      stations.splice(index + Number(index === sections.length), 0, null);
      sections.splice(index, 0, {});
    });
  /** @param {number} index */
  const remove = (index) =>
    change((sections, stations) => {
      stations.splice(index, 1);
      sections.splice(Math.min(index, sections.length - 1), 1);
    });
  /** @type {(row: number, column: number) => (event: ClipboardEvent) => void} */
  const paste = (row, column) => (event) => {
    const grid = event.clipboardData ? readGrid(event.clipboardData).filter((each) => each.some(Boolean)) : [];
    if (grid.flat().length < 2) return;
    event.preventDefault();
    const rows = asStations(grid, column);
    if (row + rows.length > form.most_sections + 1)
      return toast(t("Nothing was pasted: a line may have at most {count} sections.", { count: form.most_sections }));
    if (event.target instanceof HTMLInputElement) event.target.value = event.target.defaultValue;
    change((sections, stations) => lay(rows, row, sections, stations));
  };

  const rows = Array.from({ length: count + 1 }, (_, index) => {
    const number = index + 1;
    const time = (/** @type {string} */ way, /** @type {string} */ label, /** @type {number} */ column) =>
      index < count ? cells.cell(`sections.${index}.${way}`, label, { onpaste: paste(index, column) }) : h("td");
    return h(
      "tr",
      {},
      cells.cell(`stations.${index}`, t("Station {number}", { number }), {
        inputmode: "text",
        onpaste: paste(index, 0),
      }),
      time("odd", t("Section {number}: an odd train's time", { number }), 1),
      time("even", t("Section {number}: an even train's time", { number }), 2),
      h(
        "td",
        { class: "row-buttons" },
        index < count &&
          iconButton("plus", t("Add a station above"), () => insert(index), {
            name: `insert.${index}`,
            disabled: full,
          }),
        iconButton("trash", t("Remove this station"), () => remove(index), {
          name: `remove.${index}`,
          disabled: count < 2,
        }),
      ),
    );
  });
  const source = Object.entries(form.fields).find(([path, field]) => path.startsWith("sections") && field.source);
  const restore = () =>
    change((sections, stations) => {
      sections.splice(0, sections.length, { line: true });
      stations.length = 0;
    });
  return card(
    t("Sections and running times"),
    table(
      [t("Station"), [t("Odd train"), " ", symbol(["t′", ""])], [t("Even train"), " ", symbol(["t″", ""])], ""],
      rows,
      "sections",
    ),
    h(
      "div",
      { class: "actions" },
      button(t("Add a section"), () => insert(count), { name: "add-section", disabled: full }),
      form.has_line &&
        rowsOf(store.doc, "sections").length > 0 &&
        button(t("Only my line"), restore, { name: "own-line" }),
    ),
    source && h("p", { class: "aside" }, t("Prefilled times: {source}.", { source: source[1].source ?? "" })),
    h(
      "p",
      { class: "aside" },
      t(
        "List the stations as odd trains pass them, each with the minutes between it and the next. Rows can be pasted from a spreadsheet.",
      ),
    ),
  );
}

/**
 * A table may list sections ("А-Б", or two columns of names), or give each station the times that lead to it.
 * @param {string[][]} grid
 * @param {number} column Where it is pasted.
 * @returns {(string | undefined)[][]} Rows of a name and the two times from it.
 */
function asStations(grid, column) {
  const named = column === 0 && !grid.every((row) => row.length === 2 && row.every((cell) => /^[\d.,]+$/.test(cell)));
  const times = (/** @type {string[]} */ row) => (named ? row.slice(1) : row);
  const headed =
    grid.length > 1 &&
    times(grid[0] ?? []).some(Boolean) &&
    !times(grid[0] ?? []).some((cell) => /^[\d.,]+$/.test(cell));
  const body = grid.slice(Number(headed));
  if (!named) return body.map((row) => [...Array(column || 1), ...row]);
  const ends = body.map(([first = "", second = "", ...rest]) =>
    rest.length > 1 && !/^[\d.,]*$/.test(second)
      ? [first, second, ...rest]
      : first.split(DASH).length === 2
        ? [...first.split(DASH), second, ...rest]
        : [],
  );
  if (ends.every((row) => row[2])) return [...ends.map(([from, , odd, even]) => [from, odd, even]), [ends.at(-1)?.[1]]];
  if (body[0]?.[1] || !body.at(-1)?.[1]) return body;
  return body.map(([name], index) => [name, ...(body[index + 1] ?? []).slice(1)]);
}

/**
 * @param {(string | undefined)[][]} rows
 * @param {number} first
 * @param {Section[]} sections
 * @param {(string | null)[]} stations
 */
function lay(rows, first, sections, stations) {
  for (const [index, [name, odd, even]] of rows.entries()) {
    const at = first + index;
    while (sections.length < at + Number(!!(odd || even))) {
      sections.push({});
      stations.push(null);
    }
    if (name) stations[at] = name;
    if (odd && even) sections[at] = { odd, even };
    else if (odd || even) sections[at] = { ...sections[at], ...(odd ? { odd } : { even }) };
  }
}
