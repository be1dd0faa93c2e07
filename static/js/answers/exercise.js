/** A grid with its hints, kept in step with the document and with what the server makes of it. */

import { playMistake } from "../simulator/requests.js";
import { ApiError } from "../workspace/api.js";
import { fill, h } from "../workspace/elements.js";
import { helpWith } from "../workspace/help.js";
import { messageOf } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";
import { fetchForms, keptForms } from "./forms.js";
import { Grid } from "./grid.js";
import { Hints, removesRow, titleOf } from "./hints.js";
import { freshId } from "./stored.js";

/** @import { Doc, Workspace } from "../workspace/types.js" */
/** @import { Forms, Mark, Marks, Place, Sheet } from "./types.js" */
/**
 * @typedef {object} Subject What differs between the ordinates and the other tables.
 * @property {(exercise: Exercise) => Sheet} sheet
 * @property {(place: Place | null, chosen: boolean) => void} point
 * @property {() => void} drawn
 */

const PAUSE_MS = 300;
const RETRY_MS = 3000;

export class Exercise {
  /** @type {Forms | null} */
  forms = keptForms();
  /** @type {{marks: Marks, doc: Doc} | null} */
  read = null;
  shown = false;
  /** @type {Doc | null} */
  #formsOf = null;
  #problem = "";
  /** @type {{row: string, column: string | null} | null} A cell to go to, once the server has sent the form. */
  #sought = null;
  #timer = 0;
  #asking = false;
  #again = false;
  #how = h("p", { class: "sheet-how" });

  /**
   * @param {Workspace} workspace
   * @param {string} table
   * @param {Subject} subject
   */
  constructor(workspace, table, subject) {
    this.workspace = workspace;
    this.table = table;
    this.subject = subject;
    this.hints = new Hints({
      ask: () => this.#refresh(),
      visit: (mark) => this.#visit(mark),
      apply: (mark) => this.#apply(mark),
      play: ({ row, column }) => playMistake({ table, row: row ?? null, column: column ?? null }),
    });
    this.grid = new Grid(subject.sheet(this), {
      point: (place) => subject.point(place, false),
      activate: (place) => this.#activate(place),
      paste: (grid) => this.#paste(grid),
    });
    this.side = h("aside", { class: "sheet-side", "aria-label": t("Hints") }, this.hints.element, this.#how);
    const { store } = workspace;
    store.on("change", () => {
      if (!this.shown || store.dragging) return;
      this.draw();
      this.#refreshAfter(PAUSE_MS);
    });
    store.on("view", () => this.shown && this.draw());
    // A cell that is still open would otherwise be lost with the page.
    addEventListener("pagehide", () => this.grid.commit(), true);
  }

  show() {
    this.shown = true;
    this.#refresh();
  }

  hide() {
    this.grid.commit();
    this.shown = false;
    clearTimeout(this.#timer);
  }

  /** @param {string} table */
  open(table) {
    this.grid.commit();
    this.table = table;
    this.read = null;
    this.hints.close();
    this.#refresh();
  }

  /**
   * @param {string} table
   * @param {string | null} row
   * @param {string | null} column
   */
  seek(table, row, column) {
    this.#sought = row ? { row, column } : null;
    this.open(table);
  }

  draw() {
    const { grid, hints } = this;
    grid.show(this.subject.sheet(this));
    const most = helpWith(this.table === "ordinates" ? "ordinates" : "tables");
    hints.show(this.read?.marks ?? null, most === "automatic" ? "answer" : most, grid.sheet, this.#problem);
    grid.view.mark(hints.marks);
    const column = grid.sheet.columns[grid.active.column];
    fill(this.#how, column?.how && [h("b", {}, titleOf(column)), column.how]);
    this.#how.hidden = hints.marks.length > 0;
    this.subject.drawn();
  }

  /**
   * @param {string} row
   * @param {string | null} [column]
   */
  goTo(row, column) {
    const { rows, columns } = this.grid.sheet;
    const at = columns.findIndex(({ key }) => key === column);
    this.grid.goTo({ row: rows.indexOf(row), column: Math.max(at, 0) });
  }

  /** @param {number} delay */
  #refreshAfter(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#refresh(), delay);
  }

  /** One request at a time, so that replies cannot pass one another. */
  async #refresh() {
    clearTimeout(this.#timer);
    if (!this.shown) return;
    this.draw();
    this.#again = this.#asking;
    if (this.#asking) return;
    this.#asking = true;
    const { workspace, table, hints } = this;
    const { doc } = workspace.store;
    const hadMarks = hints.marks.length > 0;
    try {
      const [marks, forms] = await Promise.all([
        workspace.derive(`answers/${table}/`, { hint: hints.asked, ...(hints.about && { mark: hints.about }) }),
        doc === this.#formsOf ? this.forms : fetchForms(workspace),
      ]);
      [this.forms, this.#formsOf, this.#problem] = [forms, doc, ""];
      if (table === this.table) this.read = { marks, doc };
    } catch (error) {
      const offline = error instanceof ApiError && error.status === 0;
      this.#problem = offline ? t("There is no connection, so no hints. What you type is kept.") : messageOf(error);
      if (offline) this.#refreshAfter(RETRY_MS);
    }
    this.#asking = false;
    if (this.#again) return void this.#refresh();
    if (!this.shown) return;
    this.draw();
    if (this.#sought && this.grid.sheet.rows.includes(this.#sought.row)) {
      this.goTo(this.#sought.row, this.#sought.column);
      this.grid.element.focus();
    }
    this.#sought = null;
    const [first] = hints.marks;
    if (first && !hadMarks && this.side.contains(document.activeElement)) this.#visit(first);
  }

  /** @param {Place} place */
  #activate(place) {
    const { rows, columns } = this.grid.sheet;
    const here = (/** @type {string} */ column) =>
      this.hints.marks.find(({ id }) => id === `${rows[place.row]}/${column}`);
    this.hints.turnTo(here(columns[place.column]?.key ?? "") ?? here(""));
    this.draw();
    this.subject.point(place, true);
  }

  /** @param {Mark} mark */
  #visit(mark) {
    if (mark.row) this.goTo(mark.row, mark.column);
    this.hints.turnTo(mark);
    this.draw();
  }

  /** @param {Mark} mark */
  #apply(mark) {
    const { sheet } = this.grid;
    const id = mark.row ?? freshId();
    const index = sheet.rows.indexOf(id);
    if (mark.row && index < 0) return;
    this.hints.asked = "where";
    if (removesRow(mark)) sheet.edits?.remove(index, index);
    else {
      sheet.merge([{ id, cells: mark.answer ?? {} }]);
      this.goTo(id, mark.column);
    }
    this.#refresh();
  }

  /**
   * A table with heads is matched to the columns by the server; anything else goes where the selection is.
   * @param {string[][]} grid
   */
  async #paste(grid) {
    const { workspace, table } = this;
    if (grid.length < 2 || grid.every((cells) => cells.length < 2)) return this.grid.pasteHere(grid);
    try {
      const { rows, left_out: leftOut } = await workspace.derive(`answers/${table}/paste/`, { grid });
      if (table !== this.table) return;
      if (!rows) return this.grid.pasteHere(grid);
      this.grid.sheet.merge(rows);
      const done = plural("Pasted {n} row.", "Pasted {n} rows.", rows.length);
      const names = leftOut.slice(0, 6).join(", ") + (leftOut.length > 6 ? "…" : "");
      workspace.toast(names ? `${done} ${t("Left out: {names}.", { names })}` : done);
    } catch (error) {
      if (!(error instanceof ApiError) || error.status) return workspace.toast(messageOf(error));
      if (table !== this.table) return;
      this.grid.pasteHere(grid);
      workspace.toast(t("With no connection, the cells were pasted as they stand, and not by their heads."));
    }
  }
}
