/** Tables on the clipboard, as Excel, Word and their like write and read them. */

import { printable } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";

const WIDEST_SPAN = 1000;

/**
 * HTML is preferred, as only it tells a merged cell from a blank one.
 * @param {DataTransfer} data
 * @returns {string[][]} A merged cell's text stands in every place that it covers.
 */
export function readGrid(data) {
  const grid = fromHtml(data.getData("text/html")) ?? fromText(data.getData("text/plain"));
  return grid.map((cells) => Array.from(cells, (text) => printable(text ?? "").replace(/\s+/g, " ")));
}

/**
 * @param {DataTransfer} data
 * @param {string[][]} grid
 */
export function writeGrid(data, grid) {
  const quoted = (/** @type {string} */ text) => (/["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  data.setData("text/plain", grid.map((cells) => cells.map(quoted).join("\t")).join("\n"));
  const rows = grid.map((cells) => h("tr", {}, ...cells.map((text) => h("td", {}, text))));
  // Without this format, Excel takes 1/3 for a date and +2/4 for a sum.
  const asText = '<style>td{mso-number-format:"\\@"}</style>';
  data.setData("text/html", `<meta charset="utf-8">${asText}${h("table", { border: 1 }, rows).outerHTML}`);
}

/** @param {string} markup */
function fromHtml(markup) {
  // Only the tables' own tags and spans are kept: even in a parsed copy, a style is a breach of the security policy.
  const bare = markup
    .replace(/<!--.*?-->|<(style|script|head)\b.*?<\/\1\s*>/gis, "")
    .replace(/<(\/?)([a-z!][^\s>/]*)((?:"[^"]*"|'[^']*'|[^'">])*)>/gi, (_tag, closing, name, attributes) => {
      if (!/^(table|tr|td|th)$/i.test(name)) return /^(br|p|div|li)$/i.test(name) ? " " : "";
      return `<${closing}${name} ${(attributes.match(/\b(?:col|row)span\s*=\s*(?:"\d+"|'\d+'|\d+)/gi) ?? []).join(" ")}>`;
    });
  const tables = new DOMParser().parseFromString(bare, "text/html").querySelectorAll("table");
  const grid = [...tables].filter((table) => !table.parentElement?.closest("table")).flatMap(spread);
  return grid.length ? grid : null;
}

/** @param {HTMLTableElement} table */
function spread(table) {
  /** @type {string[][]} */
  const grid = Array.from(table.rows, () => []);
  for (const [top, row] of [...table.rows].entries()) {
    let left = 0;
    for (const cell of row.cells) {
      while (grid[top]?.[left] !== undefined) left += 1;
      const right = Math.min(left + cell.colSpan, Math.max(left + 1, WIDEST_SPAN));
      for (const cells of grid.slice(top, top + Math.max(cell.rowSpan, 1))) {
        for (let at = left; at < right; at += 1) cells[at] = cell.textContent ?? "";
      }
      left = right;
    }
  }
  return grid;
}

/** @param {string} text Separated by tabs. A cell that holds a tab, a line break or a quote is in quotes. */
function fromText(text) {
  /** @type {string[][]} */
  const grid = [[]];
  const cells = text.replace(/\r?\n$/, "").matchAll(/(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g);
  for (const [, quoted, plain, end] of cells) {
    grid.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain ?? "");
    if (!end) break;
    if (end !== "\t") grid.push([]);
  }
  return text ? grid : [];
}
