/** Draws a sheet. Only the cells in view exist, since a large station's matrix has a hundred thousand. */

import { fill, h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @import { Column, Mark, Place, Sheet, Verdict } from "./types.js" */
/** @typedef {{top: number, bottom: number, left: number, right: number}} Range Each end is included. */

const ROW = 24;
const GUTTER = 28;
const SPARE = 3;

/** @type {Record<Verdict, string>} */
export const VERDICTS = {
  wrong: t("A mistake"),
  blank: t("Not filled in"),
  missing: t("A row is missing"),
  extra: t("This row does not belong here"),
  duplicate: t("This row repeats another"),
};
/** @type {Partial<Record<Verdict, string>>} */
const ROW_SIGNS = { wrong: "!", blank: "?", extra: "✕", duplicate: "=" };

let grids = 0;

/**
 * @param {Column[]} columns
 * @param {number} room
 */
function fitted(columns, room) {
  const plays = columns.map(({ width, least = width }) => width - least);
  const play = plays.reduce((sum, each) => sum + each, 0);
  const spare = columns.reduce((rest, { width }) => rest - width, room);
  const share = play && Math.max(spare / play, -1);
  return columns.map(({ width }, at) => width + Math.floor((plays[at] ?? 0) * share));
}

export class GridView {
  /** @type {Map<string, Mark>} By `row/column`, and by `row/` for a whole row. */
  #marks = new Map();
  /** @type {Map<string, Verdict>} */
  #rowVerdicts = new Map();
  /** @type {number[]} Of each column, and last of the sheet's end. */
  #lefts = [GUTTER];
  #pinned = 0;
  #headHeight = ROW;
  #built = "";
  /** @type {WeakMap<HTMLElement, string>} */
  #painted = new WeakMap();
  #id = `sheet-${++grids}`;
  #head = h("div", { class: "sheet-head", role: "rowgroup" });
  #body = h("div", { class: "sheet-body", role: "rowgroup" });
  /** @type {{element: HTMLElement, row: number, column: number}[]} */
  #cells = [];
  /** @type {Place} */
  #active = { row: 0, column: 0 };
  /** @type {Range} */
  #range = { top: 0, bottom: 0, left: 0, right: 0 };

  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    this.canvas = h("div", { class: "sheet-canvas" }, this.#head, this.#body);
    this.element = h("div", { class: "sheet", role: "grid", tabindex: 0, "aria-multiselectable": true }, this.canvas);
    this.element.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  /** @param {Mark[]} marks */
  mark(marks) {
    this.#marks = new Map(marks.map((mark) => [mark.id, mark]));
    this.#rowVerdicts = new Map();
    for (const { row, verdict } of marks) {
      if (row && (verdict !== "blank" || !this.#rowVerdicts.has(row))) this.#rowVerdicts.set(row, verdict);
    }
    this.draw();
  }

  /**
   * @param {Place} active
   * @param {Range} range
   */
  select(active, range) {
    this.#active = active;
    this.#range = range;
    this.draw();
  }

  /** @param {Place} place */
  reveal({ row, column }) {
    const { element } = this;
    this.#measure();
    const top = row * ROW;
    const lowest = top + ROW + this.#headHeight - element.clientHeight;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, lowest));
    if (column < this.#pinned) return;
    const furthest = this.#left(column) - this.#left(this.#pinned);
    element.scrollLeft = Math.min(furthest, Math.max(element.scrollLeft, this.#left(column + 1) - element.clientWidth));
  }

  /** How many rows a page is. */
  get page() {
    return Math.max(1, Math.floor((this.element.clientHeight - this.#headHeight) / ROW) - 1);
  }

  /**
   * Lays something over a cell.
   * @param {HTMLElement} overlay
   * @param {Place} place
   */
  cover(overlay, { row, column }) {
    const left = this.#left(column) + (column < this.#pinned ? this.element.scrollLeft : 0);
    overlay.style.left = `${left}px`;
    overlay.style.top = `${this.#headHeight + row * ROW}px`;
    overlay.style.width = `${this.#left(column + 1) - this.#left(column)}px`;
  }

  /**
   * @param {EventTarget | null} target
   * @returns {Place | null} The gutter is column −1.
   */
  placeOf(target) {
    const found = this.#cells.find(({ element }) => element === target);
    return found ? { row: found.row, column: found.column } : null;
  }

  draw() {
    const { element, sheet } = this;
    this.#measure();
    const first = Math.max(0, Math.floor(element.scrollTop / ROW) - SPARE);
    const last = Math.min(sheet.rows.length, Math.ceil((element.scrollTop + element.clientHeight) / ROW) + SPARE);
    const from = element.scrollLeft + this.#left(this.#pinned) - SPARE * ROW;
    const to = element.scrollLeft + element.clientWidth + SPARE * ROW;
    const inView = (/** @type {number} */ at) =>
      at < this.#pinned || (this.#left(at + 1) > from && this.#left(at) < to);
    const columns = [...sheet.columns.keys()].filter(inView);
    const heads = columns.map((at) => [sheet.columns[at]?.key, sheet.columns[at]?.title, this.#left(at + 1)]);
    const shape = JSON.stringify([sheet.key, first, last, this.#pinned, this.#lefts.at(-1), heads]);
    if (shape !== this.#built) this.#build(first, last, columns);
    this.#built = shape;
    for (const cell of this.#cells) this.#paint(cell.element, cell.row, cell.column);
    for (const head of this.#head.querySelectorAll("[aria-colindex]")) {
      head.classList.toggle("current", head.ariaColIndex === String(this.#active.column + 2));
    }
    element.ariaLabel = sheet.title;
    element.ariaRowCount = String(sheet.rows.length + 1);
    element.ariaColCount = String(sheet.columns.length + 1);
    element.setAttribute("aria-activedescendant", `${this.#id}-${this.#active.row}-${this.#active.column}`);
  }

  /** @param {number} column */
  #left(column) {
    return this.#lefts[column] ?? GUTTER;
  }

  #measure() {
    const { columns, rows } = this.sheet;
    this.#lefts = [GUTTER];
    const widths = fitted(columns, this.element.clientWidth - GUTTER);
    for (const [at, width] of widths.entries()) this.#lefts.push(this.#left(at) + width);
    const pinned = columns.filter((column) => column.pinned).length;
    this.#pinned = this.#left(pinned) < this.element.clientWidth * 0.6 ? pinned : 0;
    this.#headHeight = columns.some((column) => column.group) ? 2 * ROW - 4 : ROW;
    this.canvas.style.width = `${this.#left(columns.length)}px`;
    this.#head.style.height = `${this.#headHeight}px`;
    this.#body.style.height = `${rows.length * ROW}px`;
  }

  /**
   * @param {number} first
   * @param {number} last Not included.
   * @param {number[]} columns
   */
  #build(first, last, columns) {
    const titles = [-1, ...columns].map((at) => {
      const column = this.sheet.columns[at];
      const attributes = {
        role: "columnheader",
        class: column?.group ? "under" : this.#headHeight > ROW && "tall",
        title: column?.title,
      };
      return this.#placed(h("div", attributes, column?.title), at);
    });
    fill(this.#head, h("div", { class: "sheet-row", role: "row", "aria-rowindex": 1 }, titles, this.#groups()));
    this.#cells = [];
    const rows = Array.from({ length: Math.max(last - first, 0) }, (_none, index) => {
      const row = first + index;
      const cells = [-1, ...columns].map((column) => {
        const attributes = { role: column < 0 ? "rowheader" : "gridcell", id: `${this.#id}-${row}-${column}` };
        const element = this.#placed(h("div", attributes), column);
        this.#cells.push({ element, row, column });
        return element;
      });
      const line = h("div", { class: "sheet-row", role: "row", "aria-rowindex": row + 2 }, cells);
      line.style.top = `${row * ROW}px`;
      return line;
    });
    fill(this.#body, rows);
  }

  #groups() {
    const { columns } = this.sheet;
    return columns.flatMap(({ group }, at) => {
      if (!group || columns[at - 1]?.group === group) return [];
      const after = columns.findIndex((other, index) => index > at && other.group !== group);
      const words = h("span", {}, group);
      const title = h("div", { class: "sheet-group", "aria-hidden": true, title: group }, words);
      words.style.left = `${this.#left(this.#pinned)}px`;
      title.style.left = `${this.#left(at)}px`;
      title.style.width = `${this.#left(after < 0 ? columns.length : after) - this.#left(at)}px`;
      return [title];
    });
  }

  /**
   * @param {HTMLElement} element
   * @param {number} column
   */
  #placed(element, column) {
    element.ariaColIndex = String(column + 2);
    element.toggleAttribute("data-pinned", column < this.#pinned);
    element.style.left = `${column < 0 ? 0 : this.#left(column)}px`;
    element.style.width = `${column < 0 ? GUTTER : this.#left(column + 1) - this.#left(column)}px`;
    return element;
  }

  /**
   * @param {HTMLElement} element
   * @param {number} row
   * @param {number} at
   */
  #paint(element, row, at) {
    const { sheet } = this;
    const id = sheet.rows[row] ?? "";
    const column = sheet.columns[at];
    const { top, bottom, left, right } = this.#range;
    const inRows = top <= row && row <= bottom;
    const whole = this.#marks.get(`${id}/`)?.verdict;
    const verdict = column ? this.#marks.get(`${id}/${column.key}`)?.verdict : this.#rowVerdicts.get(id);
    const nature = column && sheet.nature(id, column.key);
    const count = id ? (sheet.counted ? String(row + 1) : "") : "+";
    const text = column ? sheet.text(id, column.key) : ((verdict && ROW_SIGNS[verdict]) ?? count);
    const active = row === this.#active.row && at === this.#active.column;
    const struck = column && whole && whole !== "blank";
    const classes = [
      column?.look,
      nature,
      verdict,
      struck && "struck",
      active && "active",
      !column && inRows && "current",
    ];
    const selected = column ? inRows && left <= at && at <= right : null;
    const painted = JSON.stringify([id, text, classes, selected]);
    if (this.#painted.get(element) === painted) return;
    this.#painted.set(element, painted);
    Object.assign(element.dataset, { row: id, column: column?.key ?? "" });
    element.textContent = text;
    element.className = classes.filter(Boolean).join(" ");
    element.title = [column && text.length * 7 > (column.least ?? column.width) && text, verdict && VERDICTS[verdict]]
      .filter(Boolean)
      .join("\n");
    element.ariaSelected = selected === null ? null : String(selected);
    element.ariaReadOnly = nature === "fixed" ? "true" : null;
    element.ariaInvalid = column && verdict ? "true" : null;
  }
}
