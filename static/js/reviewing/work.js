/** The student's work: its tabs, its markers, and showing the place that a line of a list is about. */

import { findAll } from "../dom.js";
import { Viewer } from "./viewer.js";

/** @import { Camera, Point } from "./viewer.js" */
/**
 * @typedef {object} Spot
 * @property {string} part
 * @property {Point[]} [points]
 * @property {number} [chainage]
 * @property {string} [table]
 * @property {string | null} [row]
 * @property {string | null} [column]
 */

/** @type {(element: HTMLElement, name?: string) => Spot} */
export const spotOf = (element, name = "spot") => JSON.parse(element.dataset[name] ?? "");

export class Work {
  /** @type {Map<string, Viewer>} */
  viewers = new Map();
  /** @type {(spot: Spot) => void} Is told of a click on a drawing or a cell. */
  picked = () => {};
  /** Is told when another tab is opened by hand. */
  turned = () => {};
  tab = "plan";

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.panes = new Map(findAll(root, "[data-pane]", HTMLElement).map((pane) => [pane.dataset.pane ?? "", pane]));
    this.tabs = findAll(root, "[data-tab]", HTMLButtonElement);
    for (const tab of this.tabs) tab.addEventListener("click", () => this.turnTo(tab.dataset.tab ?? ""));
    for (const [name, pane] of this.panes) {
      if (pane.dataset.mapping) this.viewers.set(name, new Viewer(pane, (point) => this.pickPoint(name, point)));
      pane.addEventListener("click", ({ target }) =>
        this.pickCell(name, target instanceof Element ? target.closest("td") : null),
      );
    }
    for (const item of findAll(document, "[data-spot]", HTMLElement)) {
      item.addEventListener("click", () => this.choose(item));
      if (item.dataset.mark) this.markItem(item, item.dataset.mark);
    }
    this.open(this.tabs[0]?.dataset.tab ?? this.tab);
  }

  /** @param {string} name */
  open(name) {
    if (!this.panes.has(name)) return;
    this.tab = name;
    for (const [key, pane] of this.panes) pane.hidden = key !== name;
    for (const tab of this.tabs) tab.setAttribute("aria-pressed", String(tab.dataset.tab === name));
    this.viewers.get(name)?.draw();
  }

  /** @param {string} name */
  turnTo(name) {
    this.open(name);
    this.turned();
  }

  /** @param {Spot} spot */
  tabOf(spot) {
    const { name, points } = this.drawn(spot);
    if (spot.table || points.length) return spot.table ?? name;
    return spot.part === "tables" ? "main-routes" : this.panes.has(spot.part) ? spot.part : "plan";
  }

  /** @param {number} by */
  turn(by) {
    const names = this.tabs.map((tab) => tab.dataset.tab ?? "");
    this.turnTo(names.at((names.indexOf(this.tab) + by) % names.length) ?? "");
  }

  /** @type {(name: string, point: Point) => void} */
  pickPoint(name, [x, y]) {
    /** @type {Point} */
    const at = [Math.round(x * 100) / 100, Math.round(y * 100) / 100];
    const spot = name === "line" ? { part: "line", chainage: Math.round(x) } : { part: "plan", points: [at] };
    this.picked(spot);
  }

  /** @type {(table: string, cell: HTMLTableCellElement | null) => void} */
  pickCell(table, cell) {
    const [pane, row] = [this.panes.get(table), cell?.parentElement];
    // Selecting a cell's text, to copy it, is not picking the cell.
    if (!pane || !cell || !row || !getSelection()?.isCollapsed) return;
    const column = row.dataset.column || this.columnsOf(pane)[cell.cellIndex];
    this.picked({ part: pane.dataset.part ?? "tables", table, row: row.dataset.row, column });
  }

  /** @type {(name: string) => string} */
  labelOf = (name) => this.tabs.find((tab) => tab.dataset.tab === name)?.textContent?.trim() ?? "";

  /** @type {(pane: HTMLElement) => string[]} */
  columnsOf = (pane) => JSON.parse(pane.dataset.columns ?? "[]");

  /** @param {Spot} spot Gives its cell, or else all the cells of its row. */
  cellsOf({ table = "", row, column }) {
    const pane = this.panes.get(table);
    const rows = pane && row ? findAll(pane, `tr[data-row="${CSS.escape(row)}"]`, HTMLTableRowElement) : [];
    const found = rows.find((each) => !each.dataset.column || each.dataset.column === column);
    if (!pane || !found) return [];
    const cell =
      found.cells[found.dataset.column ? found.cells.length - 1 : this.columnsOf(pane).indexOf(column ?? "")];
    return cell ? [cell] : [...found.cells];
  }

  /** @param {Spot} spot Gives its drawing, and its points on the paper. */
  drawn({ chainage, points = [] }) {
    const name = chainage === undefined ? "plan" : "line";
    const viewer = this.viewers.get(name);
    /** @type {Point[]} */
    const all = chainage === undefined ? points : [[chainage, 0]];
    return { name, viewer, points: viewer ? all.map(viewer.onPaper) : [] };
  }

  /** @type {(item: HTMLElement, kind: string) => void} */
  markItem(item, kind) {
    const [spot, number = ""] = [spotOf(item), item.dataset.number];
    const cells = this.cellsOf(spot);
    for (const cell of cells) cell.classList.add(...kind.split(" "));
    if (number && cells[0]) cells[0].dataset.pins = [cells[0].dataset.pins ?? [], number].flat().join(",");
    if (spot.table) this.tabs.find((tab) => tab.dataset.tab === spot.table)?.classList.add(...kind.split(" "));
    const { viewer, points } = this.drawn(spot);
    if (!viewer || !points[0] || spot.table) return;
    const marker = viewer.mark(points[0], kind, number);
    const [from] = item.dataset.was ? this.drawn(spotOf(item, "was")).points : [];
    if (from) viewer.join(from, points[0], kind);
    if (number) marker.addEventListener("click", () => item.click());
  }

  /** @type {(spot: Spot | null, kind: string) => void} Only one place at a time is marked so. */
  highlight(spot, kind) {
    for (const viewer of this.viewers.values()) viewer.unmark(kind);
    for (const cell of findAll(this.root, `td.${kind}`, HTMLElement)) cell.classList.remove(kind);
    if (!spot) return;
    for (const cell of this.cellsOf(spot)) cell.classList.add(kind);
    const { viewer, points } = this.drawn(spot);
    for (const point of points) viewer?.mark(point, kind);
  }

  /** @param {HTMLElement} item */
  choose(item) {
    for (const other of findAll(document, "[data-spot][aria-current]", HTMLElement))
      other.removeAttribute("aria-current");
    item.setAttribute("aria-current", "true");
    const spot = spotOf(item);
    const { name, viewer, points } = this.drawn(spot);
    this.open(this.tabOf(spot));
    this.highlight(spot, "chosen");
    if (points.length && this.tab === name) viewer?.reveal(points);
    const cells = this.cellsOf(spot);
    cells[0]?.scrollIntoView({ block: "center", inline: cells.length > 1 ? "nearest" : "center" });
    item.scrollIntoView({ block: "nearest" });
  }

  get outlook() {
    return { tab: this.tab, cameras: [...this.viewers].map(([name, { camera }]) => ({ name, camera })) };
  }

  /** @param {{tab: string, cameras: {name: string, camera: Camera | null}[]}} outlook */
  set outlook({ tab, cameras }) {
    this.open(tab);
    for (const { name, camera } of cameras) this.viewers.get(name)?.look(camera);
  }
}
