/** Shows what an import recognised, and what would be wrong with it, before it changes the line. */

import { call } from "../workspace/api.js";
import { button, checkField } from "../workspace/controls.js";
import { openDialog } from "../workspace/dialog.js";
import { h, patch } from "../workspace/elements.js";
import { copy } from "../workspace/store.js";
import { plural, t } from "../workspace/wording.js";
import { draftOf } from "./checking.js";
import { problemLine } from "./problems.js";
import { replaceLine } from "./replacing.js";
import { blankLine, grows, isBlank, isMarks, rowsOf, setRows } from "./rows.js";
import { cellText, columnsOf } from "./sheet.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Imported, Line, Row, Survey, Table } from "./types.js" */

const ROWS_SHOWN = 40;
const PROBLEMS_SHOWN = 4;

/**
 * @param {Store} store
 * @param {Survey} survey
 * @param {Imported} imported
 * @param {(table: string) => void} done Is given the first table that was taken.
 */
export function preview(store, { tables, kinds }, { whole, notes, tables: found }, done) {
  const before = store.doc.line ?? blankLine();
  const offered = tables.filter((table) => (whole ? rowsOf(whole, table).length : found[table.key]));
  const taken = new Set(offered);
  const mayAppend = !whole && offered.some((table) => grows(table) && rowsOf(before, table).length);
  let appending = false;
  /** @type {Survey | null} The server's reading of `line`. */
  let checked = null;
  let line = before;
  const body = h("div", { class: "survey-preview stack" });

  const takes = (/** @type {string} */ table) => [...taken].some(({ key }) => key === table);

  function update() {
    const asked = whole ?? copy(before);
    if (!whole) for (const table of taken) merge(asked, table, copy(found[table.key] ?? []), appending);
    const named = takes("settings") && found.settings?.[0]?.name;
    if (!whole && !named && isAnother(before, asked)) delete asked.name;
    [line, checked] = [asked, null];
    render();
    // With no reply the rows can still be taken, and are judged afterwards.
    call("POST", "survey/", { document: draftOf(store, asked) }).then(
      (reply) => {
        if (line !== asked) return;
        [line, checked] = [reply.tidied ?? asked, reply];
        render();
      },
      () => {},
    );
  }

  function apply() {
    close();
    replaceLine(store, line, t("The line's data are imported."), !!whole || takes("signals"));
    done([...taken].find(({ key }) => key !== "settings")?.key ?? "stations");
  }

  /** @param {Table} table */
  function part(table) {
    const rows = taken.has(table) ? rowsOf(line, table) : [];
    const had = grows(table) ? rowsOf(before, table).length : 0;
    const first = appending ? had : 0;
    const count = grows(table) && (found[table.key]?.length ?? rows.length);
    const title = [table.title, count && plural("{n} row", "{n} rows", count)].filter(Boolean).join(": ");
    const toggle = (/** @type {boolean} */ on) => {
      on ? taken.add(table) : taken.delete(table);
      update();
    };
    const columns = columnsOf(table, kinds);
    const errors = checked?.problems.filter((each) => each.table === table.key && each.severity === "error");
    const wrong = new Set(errors?.map(({ row, column }) => `${row}/${column}`));
    const lines = rows.slice(first, first + ROWS_SHOWN).map((_row, down) => {
      const cells = columns.map(({ key }) =>
        h(
          "td",
          { class: wrong.has(`${first + down}/${key}`) && "wrong" },
          cellText(table, rows, first + down, key, kinds),
        ),
      );
      return h("tr", {}, h("th", {}, first + down + 1), cells);
    });
    const rest = rows.length - first - ROWS_SHOWN;
    if (rest > 0) lines.push(h("tr", {}, h("td", { colspan: columns.length + 1 }, t("and {n} more", { n: rest }))));
    const head = h(
      "tr",
      {},
      h("th"),
      columns.map((column) => h("th", {}, column.title)),
    );
    return h(
      "section",
      { "data-key": table.key, "data-table": table.key },
      h(
        "header",
        {},
        whole ? h("h3", {}, title) : checkField(title, taken.has(table), toggle),
        had > 0 && !appending && taken.has(table) && h("span", { class: "muted" }, t("in place of {n}", { n: had })),
      ),
      lines.length > 0 &&
        h("div", { class: "table-frame" }, h("table", {}, h("thead", {}, head), h("tbody", {}, lines))),
    );
  }

  function render() {
    const own = checked?.problems.filter(({ table }) => takes(table)) ?? [];
    const modes = [t("Replace the rows"), t("Add to the end")].map((words, at) => {
      const choose = () => {
        appending = at > 0;
        update();
      };
      const attributes = { type: "button", name: at ? "append" : "replace", "aria-pressed": appending === at > 0 };
      return h("button", { ...attributes, onclick: choose }, words);
    });
    body.ariaBusy = String(!checked);
    patch(
      body,
      whole && store.doc.line && h("p", { class: "notice" }, t("This takes the place of the whole line.")),
      notes.map((note) => h("p", { class: "notice" }, note)),
      h("div", { class: "survey-parts", "data-key": "parts" }, offered.map(part)),
      own.length > 0 &&
        h(
          "ul",
          { class: "survey-foreseen", "data-key": "problems" },
          own.slice(0, PROBLEMS_SHOWN).map((each) => h("li", { class: "finding" }, problemLine(each))),
          h("li", { class: "muted" }, t("All the problems will be listed by the tables, where you can correct them.")),
        ),
      h(
        "div",
        { class: "actions", "data-key": "actions" },
        mayAppend && h("div", { class: "segments", role: "group" }, modes),
        button(t("Cancel"), () => close(), { name: "cancel" }),
        button(t("Import"), apply, { class: "button primary", name: "apply", autofocus: true, disabled: !taken.size }),
      ),
    );
  }

  update();
  const close = openDialog(t("What was recognised"), [body]);
}

/** @type {(before: Line, after: Line) => boolean} A station has given way to another, so the old name is untrue. */
function isAnother(before, after) {
  const [old, now] = [before, after].map(({ stations }) =>
    (Array.isArray(stations) ? stations : []).map((each) => each?.name),
  );
  return !!old?.some((name) => name && !now?.includes(name));
}

/** @type {(line: Line, table: Table, rows: Row[], appending: boolean) => void} */
function merge(line, table, rows, appending) {
  const old = rowsOf(line, table);
  if (!grows(table)) {
    const kept = table.key === "stations" && rows.length > 1 ? [] : old;
    const merged = Array.from({ length: Math.max(kept.length, rows.length) }, (_, at) => ({
      ...kept[at],
      ...rows[at],
    }));
    return setRows(line, table, merged);
  }
  // Marks come in the rows of their minutes, so a table that goes on from minute 12 begins with blanks.
  const added =
    appending && isMarks(table)
      ? rows.filter((row, at) => at >= old.length || (!isBlank(row) && row.at !== old[at]?.at))
      : rows;
  setRows(line, table, appending ? [...old, ...added] : added);
}
