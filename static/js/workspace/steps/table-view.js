/** A page of a derived table as HTML. */

import { iconButton } from "../controls.js";
import { h } from "../elements.js";
import { t } from "../wording.js";

/** @import { Line } from "../types.js" */
/**
 * @typedef {{text: string, column: number, columns?: number, rows?: number, turned?: boolean, refs?: string[]}} Cell
 * @typedef {{key: string, title: string, page: number, pages: number, head: Cell[][], body: Cell[][], if_empty: string,
 *   columns: {align: string, wraps: boolean}[], notes: string[],
 *   movements: Record<string, {name: string, paths: Line[]}>}} TablePage
 */

/** @type {(page: TablePage) => boolean} A matrix has movements across the top as well as down the side. */
export const isMatrix = ({ head, movements }) => head.flat().some(({ refs }) => refs?.some((ref) => ref in movements));

/** @param {TablePage} page */
export function tableView(page) {
  if (!page.body.length) return h("p", { class: "muted" }, page.if_empty);
  /** @type {(tag: "th" | "td") => (cells: Cell[]) => HTMLElement} */
  const row = (tag) => (cells) =>
    h(
      "tr",
      {},
      cells.map(({ text, column, columns, rows, turned, refs }) => {
        const { align, wraps } = page.columns[column] ?? {};
        const heading = columns === page.columns.length;
        const kind = [
          (align === "left" || heading) && "left",
          wraps && "wraps",
          tag === "td" && refs?.length === 2 && "hostile",
        ];
        const content = turned ? h("span", { class: "turned" }, text) : text;
        return h(
          heading ? "th" : tag,
          { class: kind.filter(Boolean).join(" ") || null, colspan: columns, rowspan: rows },
          content,
        );
      }),
    );
  return h(
    "div",
    { class: "table-frame" },
    h(
      "table",
      { class: isMatrix(page) ? "matrix" : null, "aria-label": page.title },
      h("thead", {}, page.head.map(row("th"))),
      h("tbody", {}, page.body.map(row("td"))),
    ),
    page.notes.length > 0 && h("p", { class: "table-notes muted" }, page.notes.join(" ")),
  );
}

/**
 * @param {TablePage | null} page
 * @param {(page: number) => void} go
 */
export function pager(page, go) {
  if (!page || page.pages < 2) return null;
  return h(
    "span",
    { class: "pager" },
    iconButton("back", t("Previous"), () => go(page.page - 1), { disabled: page.page === 1 }),
    t("{number} of {count}", { number: page.page, count: page.pages }),
    iconButton("forward", t("Next"), () => go(page.page + 1), { disabled: page.page === page.pages }),
  );
}
