/** The tables: a row of tabs, and under each one or two grids. */

import { Grid } from "../answers/grid.js";
import { checkField, iconButton, textField } from "../workspace/controls.js";
import { fill, h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { shown } from "./notation.js";
import { DERIVED, sheetOf } from "./sheet.js";

/** @import { Mark } from "../answers/types.js" */
/** @import { Store } from "../workspace/store.js" */
/** @import { Spot, Survey } from "./types.js" */

const GROUPS = [
  {
    key: "stations",
    title: t("Stations"),
    tables: ["stations", "signals"],
    how: t("Write a place as “10 km PK 2+80” or in metres. A direction starts at its exit signal."),
  },
  {
    key: "profile",
    title: t("Profile"),
    tables: ["profile"],
    how: t("Give each element's end or its length. A positive gradient is uphill towards greater chainage."),
  },
  {
    key: "curves",
    title: t("Curves"),
    tables: ["curves"],
    how: t("Give each curve's start, its end or length, and its radius."),
  },
  {
    key: "speed_limits",
    title: t("Limits"),
    tables: ["speed_limits"],
    how: t("Speed limits hold in both directions, and are used by the traction calculation."),
  },
  {
    key: "obstacles",
    title: t("Obstacles"),
    tables: ["obstacles"],
    how: t("Type a kind's first letters, or press the space bar. A crossing needs no end."),
  },
  {
    key: "marks",
    title: t("Minute marks"),
    tables: ["even_marks", "odd_marks"],
    how: t("Where the train's centre is at each minute. They are not needed with a traction calculation."),
  },
  {
    key: "braking",
    title: t("Braking"),
    tables: ["even_braking", "odd_braking"],
    how: t("Optional. The distance changes evenly between rows, so one row serves the whole line."),
  },
];

export class Grids {
  #tabs = h("div", { class: "sheet-tabs", role: "tablist", "aria-label": t("The line's tables") });
  #body = h("div", { class: "survey-grids", role: "tabpanel" });
  #settings = h("div", { class: "survey-settings" });
  #foot = h("footer");
  element = h("section", { class: "survey-tables" }, this.#tabs, this.#body, this.#foot);
  /** @type {Map<string, {grid: Grid, frame: HTMLElement}>} */
  #made = new Map();
  #group = "";
  /** The table that was last worked in. */
  table = "stations";
  /** @type {Survey | null} */
  #survey = null;

  /**
   * @param {Store} store
   * @param {{activate: () => void, paste: (cells: string[][], grid: Grid) => void}} events
   */
  constructor(store, events) {
    this.store = store;
    this.events = events;
    this.#tabs.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      const next = step && GROUPS.at((GROUPS.findIndex(({ key }) => key === this.#group) + step) % GROUPS.length);
      if (!next) return;
      this.#open(next.tables[0] ?? "");
      this.#tabs.querySelector("[aria-selected=true]")?.closest("button")?.focus();
    });
  }

  /** @returns {{table: string, top: number, bottom: number} | null} The rows in focus. */
  get selected() {
    const grid = this.#made.get(this.table)?.grid;
    return grid ? { table: this.table, ...grid.range } : null;
  }

  /**
   * It is called at once after an edit, since the next key may already be meant for the row that the edit made.
   * @param {Survey} survey
   */
  show(survey) {
    this.#survey = survey;
    const group = GROUPS.find(({ tables }) => tables.includes(this.table));
    if (!group) return;
    const frames = group.tables.map((key) => this.#shown(key, survey));
    if (group.key !== this.#group) fill(this.#body, frames, group.key === "stations" && this.#settings);
    this.#group = this.#body.dataset.group = group.key;
    patch(this.#tabs, this.#tabButtons(survey));
    patch(this.#settings, this.#settingFields(survey));
    const grid = this.#made.get(this.table)?.grid;
    /** @type {(act: () => void) => () => void} */
    const inGrid = (act) => () => {
      act();
      grid?.element.focus();
    };
    const [insert, remove] = [inGrid(() => grid?.insertRow()), inGrid(() => grid?.removeRows())];
    patch(
      this.#foot,
      h("p", { class: "muted" }, group.how),
      grid?.sheet.edits && [
        iconButton("plus", `${t("Insert a row above")} (Insert)`, insert, { name: "insert-row" }),
        iconButton("trash", `${t("Delete the selected rows")} (Ctrl+Delete)`, remove, { name: "remove-rows" }),
      ],
    );
  }

  /** @param {Spot} spot */
  goTo({ table, row, column }) {
    this.#open(table === "settings" ? "stations" : table);
    if (table === "settings") return this.#settings.querySelector(`[name="${column}"]`)?.closest("input")?.focus();
    const grid = this.#made.get(table)?.grid;
    if (!grid) return;
    const at = grid.sheet.columns.findIndex(({ key }) => (column ? key === column : !DERIVED.includes(key)));
    grid.goTo({ row: row ?? grid.sheet.rows.length - 1, column: at });
    grid.element.focus();
  }

  /** Keeps what is being typed. */
  commit() {
    this.#made.get(this.table)?.grid.commit();
  }

  /** @param {string} table */
  #open(table) {
    this.table = table;
    if (this.#survey) this.show(this.#survey);
    this.events.activate();
  }

  /** @type {(key: string, survey: Survey) => HTMLElement | null} */
  #shown(key, survey) {
    const table = survey.tables.find((each) => each.key === key);
    if (!table) return null;
    const sheet = sheetOf(this.store, table, survey);
    let made = this.#made.get(key);
    if (!made) {
      const activate = () => (this.table === key ? this.events.activate() : this.#open(key));
      const grid = new Grid(sheet, { point() {}, activate() {}, paste() {} });
      grid.goTo({ row: 0, column: sheet.columns.findIndex((column) => !DERIVED.includes(column.key)) });
      Object.assign(grid.events, {
        activate,
        paste: (/** @type {string[][]} */ cells) => this.events.paste(cells, grid),
      });
      grid.element.addEventListener("focus", activate);
      made = { grid, frame: h("div", { "data-table": key }, h("h3", {}, table.title), grid.element) };
      this.#made.set(key, made);
    }
    made.grid.show(sheet);
    // Marks have no row, or the gutter would show a sign in place of the number by which problems name the row.
    /** @type {Mark[]} */
    const marks = survey.problems
      .filter((each) => each.table === key && each.severity === "error" && each.column)
      .map(({ key, row, column }) => ({
        id: `${row}/${column}`,
        verdict: key === "blank" ? key : "wrong",
        row: null,
        column,
      }));
    made.grid.view.mark(marks);
    return made.frame;
  }

  /** @param {Survey} survey */
  #tabButtons({ counts }) {
    return GROUPS.map(({ key, title, tables }) => {
      const counted = key === "stations" ? [...tables, "settings"] : tables;
      const errors = counted.reduce((sum, table) => sum + (counts[table]?.error ?? 0), 0);
      const open = key === this.#group;
      const onclick = () => this.#open(tables[0] ?? "");
      return h(
        "button",
        { type: "button", role: "tab", "data-group": key, "aria-selected": open, tabindex: open ? 0 : -1, onclick },
        title,
        errors > 0 && h("span", { class: "survey-count", title: t("Errors") }, errors > 99 ? "99+" : errors),
      );
    });
  }

  /** @param {Survey} survey */
  #settingFields({ tables, problems, kinds }) {
    const line = this.store.doc.line ?? {};
    return (tables.find(({ key }) => key === "settings")?.columns ?? []).map(({ key, title, holds }) => {
      const set = (/** @type {string | boolean | null} */ value) =>
        this.store.edit((doc) => {
          if (value) doc.line[key] = value;
          else delete doc.line[key];
        });
      const wrong = problems.some(({ table, column }) => table === "settings" && column === key);
      const attributes = { name: key, "aria-invalid": wrong };
      if (holds === "flag") {
        return checkField(t("Broken country: signals may be seen from less far"), line[key] === true, set, attributes);
      }
      const placeholder = holds === "text" ? t("By the stations' names") : t("The steepest on which a train can start");
      return textField(title, shown(line[key], holds, kinds), set, { ...attributes, placeholder });
    });
  }
}
