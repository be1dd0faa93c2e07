/** Pointing at a derived table, with the mouse or the arrow keys, lights its routes up on the plan. */

import { clamp } from "../drawing/geometry.js";
import { fill, h } from "../elements.js";
import { messageOf } from "../toast.js";
import { t } from "../wording.js";
import { isMatrix } from "./table-view.js";

/** @import { Workspace } from "../types.js" */
/** @import { TablePage } from "./table-view.js" */

/** The reason is asked for only when the pointer rests, not for every cell that it passes over. */
const REST_MS = 90;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * @param {Workspace} workspace
 * @param {TablePage} page
 * @param {HTMLTableElement} table
 * @param {HTMLElement} caption Where the reason goes.
 */
export function followPointing(workspace, page, table, caption) {
  const { movements, body } = page;
  const heads = isMatrix(page) ? page.head.flat() : [];
  const rows = [...(table.tBodies[0]?.rows ?? [])];
  let [timer, turn] = [0, 0];
  /** @type {[number, number]} */
  let at = [-1, -1];
  const movementIn = (/** @type {{refs?: string[]}[]} */ cells) =>
    cells.flatMap(({ refs }) => refs ?? []).find((ref) => ref in movements);

  /**
   * @param {number} row
   * @param {number} column
   */
  function pointAt(row, column) {
    if (at[0] === row && at[1] === column) return;
    at = [row, column];
    const cells = body[row] ?? [];
    const first = movementIn(cells);
    const across = movementIn(heads.filter((head) => head.column === column));
    const second = across === first ? undefined : across;
    for (const lit of table.querySelectorAll(".pointed")) lit.classList.remove("pointed");
    rows[row]?.classList.add("pointed");
    rows[row]?.cells[cells.findIndex((cell) => cell.column === column)]?.classList.add("pointed");
    const lit = /** @type {const} */ ([
      [first, "first"],
      [first && second, "second"],
    ]).flatMap(([id, tone]) => {
      const movement = id && movements[id];
      return movement ? [{ paths: movement.paths, tone, label: movement.name }] : [];
    });
    workspace.plan.highlight(lit);
    if (!first) workspace.plan.select(cells.flatMap(({ refs }) => refs ?? []));
    fill(caption);
    clearTimeout(timer);
    const mine = ++turn;
    if (first && second)
      timer = setTimeout(() => explain(first, second).then((why) => mine === turn && caption.append(why)), REST_MS);
  }

  /** @type {(first: string, second: string) => Promise<HTMLElement>} */
  const explain = (first, second) =>
    workspace.derive("hostility/", { first, second }).then(
      ({ hostile, reasons }) =>
        h("span", { class: "reason" }, h("b", {}, hostile ? t("Hostile.") : t("Compatible.")), ` ${reasons.join(" ")}`),
      (error) => h("span", { class: "muted" }, messageOf(error)),
    );

  table.tabIndex = 0;
  /** @param {PointerEvent} event */
  const onPointer = ({ target }) => {
    const cell = target instanceof Element ? target.closest("td") : null;
    const row = cell?.parentElement instanceof HTMLTableRowElement ? cell.parentElement.sectionRowIndex : -1;
    if (cell) pointAt(row, body[row]?.[cell.cellIndex]?.column ?? 0);
  };
  table.addEventListener("pointermove", onPointer);
  table.addEventListener("pointerdown", onPointer);
  table.addEventListener("keydown", (event) => {
    const step = ARROWS[event.code];
    if (!step) return;
    event.preventDefault();
    const row = clamp(at[0] + step[0], 0, body.length - 1);
    const columns = (body[row] ?? []).map(({ column }) => column);
    const beyond =
      step[1] < 0
        ? [...columns].reverse().find((each) => each < at[1])
        : columns.find((each) => each >= at[1] + step[1]);
    pointAt(row, beyond ?? Math.max(at[1], 0));
    table.querySelector("td.pointed")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}
