/** The tab in which a line is entered: its tables, the live drawing and what is wrong. */

import { button, iconButton } from "../workspace/controls.js";
import { fixedNote, isFixed } from "../workspace/course.js";
import { eachFrame, h, patch } from "../workspace/elements.js";
import { reporting } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { Checking } from "./checking.js";
import { Drawing } from "./drawing.js";
import { Grids } from "./grids.js";
import { Intake } from "./intake.js";
import { problemList } from "./problems.js";
import { sceneOf } from "./scene.js";
import { download } from "./transfer.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Panel, Workspace } from "../workspace/types.js" */
/** @import { Survey } from "./types.js" */

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function surveyPanel({ store }) {
  let open = false;
  const refresh = eachFrame(() => open && render());
  const checking = new Checking(store, refresh);
  /** @type {Grids} */
  const grids = new Grids(store, {
    activate: () => drawing.select(grids.selected),
    paste: (cells, grid) => intake.pasteInto(cells, grid),
  });
  const drawing = new Drawing((spot) => grids.goTo(spot));
  const [top, problems] = [h("div", { class: "survey-top" }), h("section", { class: "survey-problems" })];
  const bench = h("div", { class: "survey-bench", hidden: true }, grids.element, drawing.element, problems);
  const element = h("div", { class: "step-part survey" }, top, bench);
  const intake = new Intake(checking, grids, element);
  element.append(intake.chooser);

  function render() {
    const [{ line }, survey] = [store.doc, checking.reply];
    const trouble = intake.refusal || checking.problem;
    element.ariaBusy = String(checking.busy);
    bench.hidden = !line || !survey;
    patch(
      top,
      survey && (line ? toolbar(store, survey, intake) : starts(store, survey, intake)),
      !survey && !trouble && h("p", { class: "muted" }, t("Working it out…")),
      trouble && h("p", { class: "notice error", role: "alert", "data-key": "trouble" }, trouble),
    );
    if (!line || !survey) return;
    grids.show(survey);
    drawing.show(sceneOf(line, survey.tables), survey);
    patch(
      problems,
      problemList(survey, (spot) => grids.goTo(spot)),
      !isFixed("line") &&
        survey.caveat &&
        h("p", { class: "notice survey-caveat", "data-key": "caveat" }, survey.caveat),
    );
  }

  store.on("change", () => {
    if (open && checking.reply && store.doc.line) grids.show(checking.reply);
    // Even under another tab, where an undo may bring back cells that have not been read yet.
    checking.check();
    element.ariaBusy = "true";
    refresh();
  });
  addEventListener("online", () => open && checking.retry());
  return {
    element,
    show() {
      open = true;
      checking.problem ? checking.retry() : checking.check();
      render();
    },
    hide() {
      grids.commit();
      open = false;
    },
  };
}

/** @type {(survey: Survey, intake: Intake) => [string, string, () => unknown][]} Name, label and action. */
const startsOf = ({ courses }, intake) => [
  ["blank", t("A blank line"), reporting(() => intake.start(null))],
  ...courses.map(
    (name) =>
      /** @type {[string, string, () => unknown]} */ ([
        `course-${name}`,
        t("The course's line {name}", { name }),
        reporting(() => intake.start(name)),
      ]),
  ),
];

/** @type {(store: Store, survey: Survey, intake: Intake) => HTMLElement} */
function starts(store, survey, intake) {
  const template = reporting(() => download(store, "xlsx"));
  return h(
    "div",
    { class: "cards survey-starts", "data-key": "starts" },
    h(
      "section",
      { class: "card stack" },
      h("h2", {}, t("Enter a line")),
      h("p", {}, t("Fill in the tables yourself, or take one of the course's lines and correct it.")),
      h(
        "div",
        { class: "actions" },
        startsOf(survey, intake).map(([name, words, run], at) =>
          button(words, run, { name, class: at ? "button" : "button primary" }),
        ),
      ),
    ),
    h(
      "section",
      { class: "card stack" },
      h("h2", {}, t("Bring it from a spreadsheet")),
      h("p", {}, t("Copy tables with their headings and press Ctrl+V here, or open a CSV, XLSX or line file.")),
      h(
        "div",
        { class: "actions" },
        button(t("Import a file…"), () => intake.chooser.click(), { name: "import" }),
        button(t("Download a template (XLSX)"), template, { name: "template" }),
      ),
    ),
  );
}

/** @type {(store: Store, survey: Survey, intake: Intake) => HTMLElement} */
function toolbar(store, survey, intake) {
  /** @type {(extension: string, words: string) => [string, string, () => unknown]} */
  const file = (extension, words) => [`download-${extension}`, words, reporting(() => download(store, extension))];
  const own = !isFixed("line");
  return h(
    "div",
    { class: "actions", "data-key": "toolbar" },
    own && button(t("Import a file…"), () => intake.chooser.click(), { name: "import" }),
    menu("download", t("Save as a file"), [
      file("xlsx", t("Tables for Excel (XLSX)")),
      file("csv", t("Tables as text (CSV)")),
      file("json", t("The line file (JSON)")),
    ]),
    own && menu("start", t("Another line"), startsOf(survey, intake)),
    iconButton("undo", `${t("Undo")} (Ctrl+Z)`, () => store.undo(), { name: "undo", disabled: !store.canUndo }),
    iconButton("redo", `${t("Redo")} (Ctrl+Y)`, () => store.redo(), { name: "redo", disabled: !store.canRedo }),
    own
      ? h("span", { class: "muted" }, t("Tables copied from Excel can be pasted anywhere here: Ctrl+V."))
      : fixedNote("line"),
  );
}

/** @type {(key: string, title: string, items: [string, string, () => unknown][]) => HTMLElement} */
function menu(key, title, items) {
  const buttons = items.map(([name, words, run]) => button(words, run, { name, class: "dropdown-item" }));
  const onclick = (/** @type {{currentTarget: HTMLElement}} */ { currentTarget }) =>
    currentTarget.closest("details")?.removeAttribute("open");
  return h(
    "details",
    { class: "dropdown", "data-menu": key },
    h("summary", { class: "button" }, `${title} ▾`),
    h("div", { class: "dropdown-panel", onclick }, buttons),
  );
}
