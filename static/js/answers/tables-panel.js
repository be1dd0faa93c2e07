/** The route, foul-section and aspect tables, filled in by hand. */

import { button, iconButton } from "../workspace/controls.js";
import { fill, h, patch } from "../workspace/elements.js";
import { allows } from "../workspace/help.js";
import { icon } from "../workspace/icons.js";
import { t } from "../workspace/wording.js";
import { ClickOut } from "./click-out.js";
import { Exercise } from "./exercise.js";
import { HOSTILE, MATRIX } from "./keys.js";
import { routeSheet } from "./route-sheet.js";

/** @import { Highlight, Panel, Workspace } from "../workspace/types.js" */
/** @import { Form, Place, Sheet } from "./types.js" */

/** @type {Form} Until the server has sent the real ones. */
const NO_FORM = { key: "", title: "", tab: "", state: "", columns: [] };
/** @type {Record<string, string>} */
const STATES = {
  started: t("begun"),
  right: t("all right"),
  "not-needed": t("this station needs no such table"),
};

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function tablesPanel(workspace) {
  /** @type {Place | null} */
  let hovered = null;
  let lit = "";
  const tabs = h("div", { class: "sheet-tabs", role: "tablist", "aria-label": t("Tables"), onkeydown: stepTabs });
  const empty = h("p", { class: "sheet-empty" });
  const exercise = new Exercise(workspace, MATRIX, {
    sheet: ({ forms, table, read }) =>
      routeSheet(workspace.store, forms?.tables.find(({ key }) => key === table) ?? NO_FORM, read),
    point(place, chosen) {
      hovered = chosen ? null : place;
      light();
    },
    drawn,
  });
  const { grid } = exercise;
  const clickOut = new ClickOut(exercise);
  const clicking = button(t("Click a route out"), () => (clickOut.on ? clickOut.stop() : clickOut.start()), {
    name: "click-out",
    title: t("Click the start signal, the switches and the end on the plan. Escape stops."),
  });
  const inGrid = (/** @type {() => void} */ action) => () => {
    action();
    grid.element.focus();
  };
  const mirroring = iconButton(
    "turn",
    t("Copy the marks across the diagonal"),
    inGrid(() => mirror(grid.sheet)),
    { name: "mirror" },
  );
  const tools = [
    clicking,
    iconButton(
      "plus",
      t("Insert a row (Insert)"),
      inGrid(() => grid.insertRow()),
    ),
    iconButton(
      "trash",
      t("Remove the selected rows (Ctrl+Delete)"),
      inGrid(() => grid.removeRows()),
    ),
    mirroring,
  ];
  exercise.side.prepend(clickOut.prompt);
  grid.element.addEventListener("focusin", light);
  const element = h(
    "section",
    { class: "answers", "aria-label": t("Tables by hand") },
    h("div", { class: "sheet-bar" }, tabs, h("div", { class: "sheet-tools" }, tools)),
    grid.element,
    empty,
    exercise.side,
  );

  function drawn() {
    const forms = exercise.forms?.tables ?? [];
    patch(tabs, forms.map(tab));
    const form = forms.find(({ key }) => key === exercise.table);
    clicking.hidden = grid.sheet.counted || !allows("tables", "answer");
    empty.hidden = !form || grid.sheet.rows.length > 1;
    if (form) fill(empty, h("b", {}, form.title), h("br"), waysToFill(form, !clicking.hidden));
    clicking.ariaPressed = String(clickOut.on);
    mirroring.hidden = exercise.table !== MATRIX;
    light();
  }

  /** @param {Form} form */
  function tab({ key, tab: label, title, state }) {
    const selected = key === exercise.table;
    const onclick = (/** @type {{currentTarget: HTMLElement}} */ { currentTarget }) => {
      currentTarget.focus();
      clickOut.stop();
      exercise.open(key);
    };
    const attributes = { type: "button", role: "tab", name: key, class: state, tabindex: selected ? 0 : -1, onclick };
    const words = STATES[state] ? `${title}: ${STATES[state]}` : title;
    return h(
      "button",
      { ...attributes, "aria-selected": selected, title: words },
      label,
      state === "right" && icon("done"),
    );
  }

  /** @param {KeyboardEvent} event */
  function stepTabs({ key, target }) {
    if (!(target instanceof Element)) return;
    const next =
      key === "ArrowRight" ? target.nextElementSibling : key === "ArrowLeft" && target.previousElementSibling;
    if (next instanceof HTMLElement) next.click();
  }

  /** The row under the pointer, or else the active one; in the matrix, the column's route too. */
  function light() {
    if (clickOut.on || !exercise.shown) return;
    const { sheet } = grid;
    const { row, column } = hovered ?? grid.active;
    const key = sheet.columns[column]?.key ?? "";
    const ids = [...new Set([sheet.rows[row] ?? "", ...(key.startsWith(HOSTILE) ? [key.slice(HOSTILE.length)] : [])])];
    /** @type {Highlight[]} */
    const highlights = ids.map((id, index) => ({
      paths: exercise.read?.marks.paths[id] ?? [],
      tone: index ? "second" : "first",
      label: ["number", "signal", "name"]
        .map((part) => sheet.text(id, part))
        .filter(Boolean)
        .join(" · "),
    }));
    const now = JSON.stringify(highlights);
    if (now !== lit) workspace.plan.highlight(highlights.filter(({ paths }) => paths.length));
    lit = now;
  }

  return {
    element,
    show() {
      lit = "";
      exercise.show();
    },
    hide() {
      clickOut.stop();
      exercise.hide();
      workspace.plan.highlight([]);
    },
    visit: ({ table, row, column }) => table && exercise.seek(table, row, column),
  };
}

/**
 * @param {Form} form
 * @param {boolean} ofRoutes
 */
function waysToFill({ state }, ofRoutes) {
  if (state === "not-needed") return t("The plan, as it now stands, gives this table no rows.");
  return ofRoutes
    ? t("Type in the row above, click a route out on the plan, or paste a table from Excel or Word.")
    : t("Type in the row above, or paste a table from Excel or Word.");
}

/**
 * Hostility goes both ways, so half of the matrix says it all. Only blank cells are filled.
 * @param {Sheet} sheet
 */
function mirror(sheet) {
  const ids = sheet.rows.filter(Boolean);
  const changes = ids.flatMap((own, row) =>
    ids.flatMap((other) => {
      const text = sheet.text(other, HOSTILE + own);
      return text && !sheet.text(own, HOSTILE + other) ? [{ row, column: HOSTILE + other, text }] : [];
    }),
  );
  sheet.write(changes);
}
