/** A sheet's selection, keys, mouse and clipboard, as in a spreadsheet. Shortcuts go by `code`, so on any layout. */

import { printable } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { chordOf } from "../workspace/plan/keyboard.js";
import { readGrid, writeGrid } from "./clipboard.js";
import { GridView } from "./grid-view.js";

/** @import { Change, Column, Place, Sheet } from "./types.js" */
/**
 * @typedef {object} GridEvents
 * @property {(place: Place | null) => void} point The pointer is over this cell, or has left the grid.
 * @property {(place: Place) => void} activate The student has gone to this cell.
 * @property {(grid: string[][]) => void} paste
 */

const LONGEST_CELL = 4000;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class Grid {
  /** @type {Place} */
  active = { row: 0, column: 0 };
  /** @type {Place} The selection's other corner. */
  #corner = this.active;
  /** @type {{row: string, column: string, replacing: boolean} | null} By ids, as rows may come and go meanwhile. */
  #editing = null;
  /** @type {number | null} Where a run of Tabs began, which is where Enter goes back to. */
  #tabbedFrom = null;
  #released = false;
  #input = h("input", {
    class: "sheet-input",
    hidden: true,
    autocomplete: "off",
    spellcheck: "false",
    maxlength: LONGEST_CELL,
  });

  /**
   * @param {Sheet} sheet
   * @param {GridEvents} events
   */
  constructor(sheet, events) {
    this.events = events;
    this.view = new GridView(sheet);
    this.element = this.view.element;
    this.view.canvas.append(this.#input);
    this.element.addEventListener("keydown", (event) => {
      if (event.isComposing || !(this.#editing ? this.#keyInCell(event) : this.#key(event))) return;
      event.preventDefault();
      event.stopPropagation();
    });
    this.#input.addEventListener("blur", () => document.hasFocus() && this.commit());
    this.#input.addEventListener("input", (event) => {
      if (event instanceof InputEvent && event.inputType === "insertText") this.#complete();
    });
    this.#listenToPointer();
    this.#listenToClipboard();
  }

  get sheet() {
    return this.view.sheet;
  }

  get range() {
    const [one, other] = [this.active, this.#corner];
    const [top, bottom] = [Math.min(one.row, other.row), Math.max(one.row, other.row)];
    return { top, bottom, left: Math.min(one.column, other.column), right: Math.max(one.column, other.column) };
  }

  /** @param {Sheet} sheet The same table changed, or another. */
  show(sheet) {
    const before = this.sheet;
    this.view.sheet = sheet;
    // A new row brings a new column to the matrix, and the selection stays with its own.
    const kept = (/** @type {Place} */ { row, column }) => {
      const now = sheet.columns.findIndex(({ key }) => key === before.columns[column]?.key);
      return this.#within(sheet.key === before.key ? { row, column: now < 0 ? column : now } : { row: 0, column: 0 });
    };
    [this.active, this.#corner] = [kept(this.active), kept(this.#corner)];
    if (sheet.key !== before.key) this.element.scrollTo(0, 0);
    this.view.select(this.active, this.range);
    if (this.#editing) this.view.cover(this.#input, this.active);
  }

  /**
   * @param {Place} place
   * @param {boolean} [extending] The selection reaches to it, and the active cell stays.
   */
  goTo(place, extending = false) {
    this.#corner = this.#within(place);
    if (!extending) this.active = this.#corner;
    this.#tabbedFrom = null;
    this.view.reveal(this.#corner);
    this.view.select(this.active, this.range);
    this.events.activate(this.active);
  }

  /** @param {boolean} [everywhere] Into each cell of the selection. */
  commit(everywhere = false) {
    const editing = this.#editing;
    if (!editing) return;
    const text = printable(this.#input.value) || null;
    this.#close();
    const row = this.sheet.rows.indexOf(editing.row);
    if (everywhere) this.#fill(() => text);
    else this.#write([{ row: row < 0 ? this.sheet.rows.length - 1 : row, column: editing.column, text }]);
  }

  /**
   * From the selection's corner. One value fills the whole selection.
   * @param {string[][]} grid
   */
  pasteHere(grid) {
    if (grid.length === 1 && grid[0]?.length === 1) return this.#fill(() => grid[0]?.[0] || null);
    const { top, left } = this.range;
    const { columns } = this.sheet;
    const changes = grid.flatMap((cells, down) =>
      columns
        .slice(left, left + cells.length)
        .map(({ key }, at) => ({ row: top + down, column: key, text: cells[at] || null })),
    );
    this.#write(changes);
  }

  insertRow() {
    this.sheet.edits?.insert(this.range.top);
    this.goTo({ row: this.range.top, column: 0 });
  }

  removeRows() {
    this.sheet.edits?.remove(this.range.top, this.range.bottom);
    this.goTo({ row: this.range.top, column: this.active.column });
  }

  /** @param {-1 | 1} by */
  #moveRows(by) {
    const { top, bottom } = this.range;
    if (!this.sheet.edits || top + by < 0 || Math.max(bottom, bottom + by) > this.sheet.rows.length - 2) return;
    this.sheet.edits.move(top, bottom, by);
    const corner = this.#corner;
    this.goTo({ ...this.active, row: this.active.row + by });
    this.goTo({ ...corner, row: corner.row + by }, true);
  }

  /** @param {Place} place */
  #within({ row, column }) {
    const { rows, columns } = this.sheet;
    return {
      row: Math.max(0, Math.min(row, rows.length - 1)),
      column: Math.max(0, Math.min(column, columns.length - 1)),
    };
  }

  /**
   * @param {number} row
   * @param {string} column
   */
  #textAt(row, column) {
    return this.sheet.text(this.sheet.rows[row] ?? "", column);
  }

  /** @param {Change[]} changes */
  #write(changes) {
    const { sheet } = this;
    const open = changes.filter(({ row, column }) => sheet.nature(sheet.rows[row] ?? "", column) !== "fixed");
    if (open.length) sheet.write(open);
  }

  /**
   * @param {(column: string) => string | null} textFor
   * @param {(column: Column) => boolean} [wanted]
   */
  #fill(textFor, wanted = () => true) {
    const { top, bottom, left, right } = this.range;
    const columns = this.sheet.columns.slice(left, right + 1).filter(wanted);
    const rows = this.sheet.rows
      .slice(top, bottom + 1)
      .flatMap((id, down) => (id || top === bottom ? [top + down] : []));
    this.#write(rows.flatMap((row) => columns.map(({ key }) => ({ row, column: key, text: textFor(key) }))));
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key was the grid's.
   */
  #key(event) {
    const { key, shiftKey } = event;
    const control = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (key === "Shift") return false;
    // Tab walks through the cells, so Escape lets the next one leave the grid.
    const released = this.#released;
    this.#released = key === "Escape";
    if (key === "Tab") return !released && !control && this.#tab(shiftKey ? -1 : 1);
    const { top, bottom } = this.range;
    const from = shiftKey ? this.#corner : this.active;
    const far = Number.MAX_SAFE_INTEGER;
    const arrow = ARROWS[key];
    const chord = chordOf(event);
    if (arrow && event.altKey) {
      if (!arrow[0]) return false;
      this.#moveRows(arrow[0] < 0 ? -1 : 1);
    } else if (arrow) {
      const stride = control ? far : 1;
      this.goTo({ row: from.row + arrow[0] * stride, column: from.column + arrow[1] * stride }, shiftKey);
    } else if (key === "Home" || key === "End") {
      const edge = key === "Home" ? 0 : far;
      this.goTo({ row: control ? edge : from.row, column: edge }, shiftKey);
    } else if (key === "PageUp" || key === "PageDown") {
      this.goTo({ ...from, row: from.row + (key === "PageUp" ? -1 : 1) * this.view.page }, shiftKey);
    } else if (key === "Enter") this.#enter(shiftKey ? -1 : 1);
    else if (key === "F2") this.#edit(null);
    else if (key === "Insert" && !control && !shiftKey) this.insertRow();
    else if (key === "Delete" || key === "Backspace") control ? this.removeRows() : this.#fill(() => null);
    else if (chord === "Ctrl+KeyA") this.#selectRows(0, far);
    else if (chord === "Shift+Space") this.#selectRows(this.active.row, this.#corner.row);
    else if (chord === "Ctrl+KeyD")
      this.#fill((column) => this.#textAt(top === bottom ? Math.max(top - 1, 0) : top, column) || null);
    else if (chord === "Space") this.#open();
    // AltGr, which types ґ, is reported as Ctrl and Alt together.
    else if ([...key].length === 1 && !control && (!event.altKey || event.ctrlKey)) this.#edit(key);
    else return false;
    return true;
  }

  /** @param {KeyboardEvent} event */
  #keyInCell(event) {
    const { key } = event;
    if (key === "Escape") this.#close();
    else if (key === "Enter" && (event.ctrlKey || event.metaKey)) this.commit(true);
    else if (key === "F2" && this.#editing) this.#editing.replacing = !this.#editing.replacing;
    else if (key === "Enter" || key === "Tab" || (ARROWS[key] && (this.#editing?.replacing || ARROWS[key][0]))) {
      this.commit();
      return this.#key(event);
    } else return false;
    return true;
  }

  /** @param {number} step */
  #tab(step) {
    const { columns, rows } = this.sheet;
    const next = this.active.row * columns.length + this.active.column + step;
    if (next < 0 || next >= rows.length * columns.length) return false;
    const began = this.#tabbedFrom ?? this.active.column;
    const place = { row: Math.floor(next / columns.length), column: next % columns.length };
    const wrapped = place.row !== this.active.row;
    this.goTo(place);
    this.#tabbedFrom = wrapped ? null : began;
    return true;
  }

  /** @param {number} step */
  #enter(step) {
    this.goTo({ row: this.active.row + step, column: this.#tabbedFrom ?? this.active.column });
  }

  /**
   * @param {number} first
   * @param {number} last
   */
  #selectRows(first, last) {
    this.active = this.#within({ row: first, column: 0 });
    this.#corner = this.#within({ row: last, column: this.sheet.columns.length });
    this.view.select(this.active, this.range);
    this.events.activate(this.active);
  }

  /** Steps a sign on, or opens a text for editing. */
  #open() {
    const column = this.sheet.columns[this.active.column];
    if (!column?.steps) return this.#edit(null);
    const text = this.#textAt(this.active.row, column.key).replace(/[-–—]/, "−");
    const next = text && !column.steps.includes(text) ? null : (column.steps[column.steps.indexOf(text) + 1] ?? null);
    this.#fill(
      () => next,
      (other) => other.steps === column.steps,
    );
  }

  /** @param {string | null} first The letter that replaces the text; null to edit the text. */
  #edit(first) {
    const row = this.sheet.rows[this.active.row];
    const column = this.sheet.columns[this.active.column];
    if (row === undefined || !column || this.sheet.nature(row, column.key) === "fixed") return;
    this.#editing = { row, column: column.key, replacing: first !== null };
    this.view.reveal(this.active);
    this.view.cover(this.#input, this.active);
    Object.assign(this.#input, {
      hidden: false,
      value: first ?? this.sheet.text(row, column.key),
      ariaLabel: column.title,
    });
    this.#input.focus({ preventScroll: true });
    if (first) this.#complete();
  }

  #complete() {
    const input = this.#input;
    const typed = input.value;
    const choices = this.sheet.columns[this.active.column]?.choices ?? [];
    const choice = choices.find((each) => each.toLowerCase().startsWith(typed.toLowerCase()));
    if (!choice || input.selectionStart !== typed.length) return;
    input.value = choice;
    input.setSelectionRange(typed.length, choice.length);
  }

  #close() {
    this.#editing = null;
    if (document.activeElement === this.#input) this.element.focus({ preventScroll: true });
    this.#input.hidden = true;
  }

  #listenToPointer() {
    const { element, view } = this;
    let [dragging, touched] = [false, false];
    element.addEventListener("pointerdown", (event) => {
      touched = event.pointerType !== "mouse";
    });
    element.addEventListener("mousedown", (event) => {
      const place = view.placeOf(event.target);
      if (!place || event.button) return;
      event.preventDefault();
      this.commit();
      element.focus({ preventScroll: true });
      const again = place.row === this.active.row && place.column === this.active.column;
      if (place.column < 0) this.#selectRows(event.shiftKey ? this.active.row : place.row, place.row);
      else if (again && (touched || event.detail > 1)) this.#open();
      else this.goTo(place, event.shiftKey);
      dragging = !this.#editing;
    });
    element.addEventListener("mouseover", (event) => {
      const place = view.placeOf(event.target);
      dragging &&= event.buttons === 1;
      if (place && dragging && place.column < 0) this.#selectRows(this.active.row, place.row);
      else if (place && dragging) this.goTo(place, true);
      else this.events.point(place);
    });
    element.addEventListener("mouseleave", () => this.events.point(null));
  }

  /** Where nothing editable has the focus, browsers differ in what they send these to, but all reach the document. */
  #listenToClipboard() {
    /** @param {ClipboardEvent} event */
    const handle = (event) => {
      const data = event.clipboardData;
      if (!data || document.activeElement !== this.element) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.type === "paste") return this.events.paste(readGrid(data));
      const { top, bottom, left, right } = this.range;
      const columns = this.sheet.columns.slice(left, right + 1);
      const rows = this.sheet.rows.slice(top, bottom + 1).filter(Boolean);
      writeGrid(
        data,
        rows.map((row) => columns.map(({ key }) => this.sheet.text(row, key))),
      );
      if (event.type === "cut") this.#fill(() => null);
    };
    for (const type of /** @type {const} */ (["copy", "cut", "paste"])) document.addEventListener(type, handle, true);
  }
}
