/** The ways in which a line or its tables arrive: a start, a file, a drop or a paste. */

import { readGrid } from "../answers/clipboard.js";
import { ApiError } from "../workspace/api.js";
import { h } from "../workspace/elements.js";
import { comesFrom, TYPING } from "../workspace/plan/keyboard.js";
import { messageOf, toast } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { preview } from "./preview.js";
import { replaceLine } from "./replacing.js";
import { blankLine } from "./rows.js";
import { DERIVED } from "./sheet.js";
import { recognise, recogniseFile } from "./transfer.js";

/** @import { Grid } from "../answers/grid.js" */
/** @import { Checking } from "./checking.js" */
/** @import { Grids } from "./grids.js" */
/** @import { Imported } from "./types.js" */

export class Intake {
  /** Why the last import failed. It stays in view, as it may take a while to act on. */
  refusal = "";
  chooser = h("input", {
    type: "file",
    name: "line-file",
    hidden: true,
    accept: ".csv,.tsv,.txt,.xlsx,.xls,.ods,.json",
  });

  /**
   * @param {Checking} checking
   * @param {Grids} grids
   * @param {HTMLElement} element The tab, which takes drops and pastes while it is shown.
   */
  constructor(checking, grids, element) {
    this.checking = checking;
    this.store = checking.store;
    this.grids = grids;
    this.chooser.addEventListener("change", async () => {
      await this.#readFile(this.chooser.files?.[0]);
      this.chooser.value = "";
    });
    element.addEventListener(
      "dragover",
      (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
    );
    element.addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (file) event.preventDefault();
      this.#readFile(file);
    });
    document.addEventListener("paste", (event) => {
      const data = event.clipboardData;
      if (!data || !element.isConnected || comesFrom(event, "dialog")) return;
      const rows = readGrid(data);
      // A field takes a line of text, but never a table.
      if (comesFrom(event, TYPING) && (rows.length < 2 || !comesFrom(event, ".survey"))) return;
      event.preventDefault();
      if (rows.length) this.#offer(recognise(this.store, { rows, table: grids.table }));
      else this.#readFile(data.files[0]);
    });
  }

  /** @param {string | null} course Null for a blank line. */
  async start(course) {
    const { store } = this;
    const line = course ? await recognise(store, { course }).then(({ whole }) => whole) : blankLine();
    if (line) replaceLine(store, line, store.doc.line ? t("The line is replaced.") : null);
    this.#arrived("stations");
  }

  /** @type {(rows: string[][], grid: Grid) => Promise<void>} */
  async pasteInto(rows, grid) {
    const texts = rows.flat();
    const whole = texts.some((text) => /[;{]/.test(text)) && rows.every((cells) => cells.length < 2);
    const mayBeHeaded = rows.length > 1 && texts.some((text) => /\p{L}{2}/u.test(text) && !/\d/.test(text));
    if (whole || mayBeHeaded) {
      const asked = recognise(this.store, { rows, table: grid.sheet.key });
      const forCells = await asked.then(
        (found) => !isFound(found) || (found.by_position && !whole),
        (error) => error instanceof ApiError && !error.status,
      );
      if (!forCells) return this.#offer(asked);
    }
    const { columns } = grid.sheet;
    const fits = align(rows, grid);
    // Minutes that skip some, or begin late, need the marks between them worked out.
    if (!fits && rows.every(([minute]) => /^\d{1,3}$/.test(minute ?? "")))
      return this.#offer(recognise(this.store, { rows, table: grid.sheet.key }));
    const { top, left } = grid.range;
    const room = grid.sheet.rows.at(-1) === "" ? Infinity : grid.sheet.rows.length - top;
    if (
      !fits ||
      rows.slice(room).flat().some(Boolean) ||
      rows.some((cells) => cells.slice(columns.length - left).some(Boolean))
    ) {
      return this.#refuse(
        t("The copied cells do not fit here. Paste them further up or left, or with their headings."),
      );
    }
    this.#refuse("");
    grid.pasteHere(rows.slice(0, room));
  }

  /** @param {File | undefined} file */
  async #readFile(file) {
    if (file) await this.#offer(recogniseFile(this.store, file, this.grids.table));
  }

  /** @param {Promise<Imported>} asked */
  async #offer(asked) {
    try {
      const [found, survey] = [await asked, this.checking.reply];
      if (!survey) return toast(this.checking.problem || t("Working it out…"));
      if (isFound(found)) {
        this.#refuse("");
        return preview(this.store, survey, found, (table) => this.#arrived(table));
      }
      const advice = t(
        "No table was recognised. Give the columns headings, such as “Start”, “End” and “Gradient”; the XLSX download has them all.",
      );
      this.#refuse([advice, ...found.notes].join(" "));
    } catch (error) {
      this.#refuse(messageOf(error));
    }
  }

  /** @param {string} table */
  #arrived(table) {
    this.#refuse("");
    this.grids.table = table;
    // The tables are shown in the next frame. If that is late, another may have been opened meanwhile.
    requestAnimationFrame(() => this.grids.table === table && this.grids.goTo({ table, row: 0 }));
  }

  /** @param {string} message */
  #refuse(message) {
    this.refusal = message;
    this.checking.refresh();
  }
}

/** @param {Imported} found */
const isFound = ({ whole, tables }) => Boolean(whole) || Object.keys(tables).length > 0;

/**
 * Moves the selection so that no copied place falls on a column that is worked out.
 * @type {(rows: string[][], grid: Grid) => boolean} False if some must.
 */
function align(rows, grid) {
  const { top, left } = grid.range;
  const { columns } = grid.sheet;
  const firsts = rows.map((cells) => cells[0] ?? "");
  if (columns[0]?.key === "minute" && rows.some((cells) => cells.slice(1).some(Boolean))) {
    const row = Number(firsts[0]);
    const numbered = firsts.every((text, down) => text === String(row + down)) && row < grid.sheet.rows.length;
    if (numbered) grid.goTo({ row, column: 0 });
    return numbered;
  }
  if (DERIVED.includes(columns[left]?.key ?? "") && firsts.some((text) => /\d/.test(text))) {
    grid.goTo({ row: top, column: 1 });
  }
  return true;
}
