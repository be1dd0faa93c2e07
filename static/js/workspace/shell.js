/** The bars at the top, and the step that is open under them. */

import { answersPanel } from "../answers/panel.js";
import { capacityPage } from "../capacity/panel.js";
import { find } from "../dom.js";
import { lazyPanel } from "../labs/loading.js";
import { simulatorPanel } from "../simulator/panel.js";
import { notePage } from "../writing/panel.js";
import { iconButton, textField } from "./controls.js";
import { handInLink } from "./course.js";
import { eachFrame, fill, h, patch } from "./elements.js";
import { download } from "./keeping/download.js";
import { showHistory } from "./keeping/history.js";
import { saveProblem, saveStatus } from "./keeping/status.js";
import { chordOf, comesFrom, TYPING } from "./plan/keyboard.js";
import { TOOLS } from "./plan/tools/sets.js";
import { setup } from "./setup.js";
import { showShortcuts } from "./shortcuts.js";
import { assignmentPage } from "./steps/assignment.js";
import { linePage } from "./steps/line.js";
import { STEPS, stepInAddress, stepList } from "./steps/list.js";
import { placeInAddress } from "./steps/place.js";
import { tablesPanel } from "./steps/tables.js";
import { reporting } from "./toast.js";
import { t } from "./wording.js";

/** @import { Bench } from "./bench.js" */
/** @import { Saving } from "./keeping/saving.js" */
/** @import { CourseStep, Panel, Workspace } from "./types.js" */

/**
 * @param {Workspace} workspace
 * @param {Bench} bench
 * @param {Saving} saving
 */
export function runShell(workspace, bench, saving) {
  const { store } = workspace;
  const part = (/** @type {string} */ selector) => find(document, selector, HTMLElement);
  /** @type {Partial<Record<CourseStep, () => Panel>>} */
  const makers = {
    assignment: () => assignmentPage(workspace),
    ordinates: () => answersPanel(workspace, "ordinates"),
    tables: () => tablesPanel(workspace),
    simulator: () => simulatorPanel(workspace, saving),
    line: () => linePage(workspace),
    capacity: () => capacityPage(workspace),
    equipment: () => lazyPanel(() => import("../labs/equipment.js"), workspace),
    note: () => notePage(workspace, saving),
    labs: () => lazyPanel(() => import("../labs/panel.js"), saving),
  };
  /** @type {Map<CourseStep, Panel | undefined>} */
  const panels = new Map();
  /** @type {CourseStep} */
  let step = "plan";

  const refresh = eachFrame(() => {
    const rename = (/** @type {string | null} */ name) =>
      store.edit((doc) => Object.assign(doc, { name: name ?? "" }), "name");
    document.title = [STEPS[step], store.doc.name, "Strilka"].filter(Boolean).join(" · ");
    patch(
      part(".project-name"),
      textField(t("The project's name"), store.doc.name, rename, {
        live: true,
        name: "project",
        placeholder: t("Untitled project"),
      }),
    );
    patch(
      part(".project-actions"),
      saveStatus(saving),
      handInLink(saving),
      iconButton(
        "history",
        t("History"),
        reporting(() => showHistory(saving)),
        { name: "history" },
      ),
      iconButton(
        "download",
        t("Download the project file"),
        reporting(() => download(saving, "project.json")),
        { name: "download" },
      ),
      iconButton("help", `${t("Keys")} (?)`, showShortcuts),
    );
    patch(part(".step-list"), h("nav", { "aria-label": t("Steps") }, stepList(step, store.view)));
    patch(part(".alerts"), saveProblem(saving));
  });

  function openStep() {
    // The link that skips to the content changes the address too.
    const wanted = stepInAddress() ?? (panels.size ? null : "plan");
    if (!wanted) return;
    panels.get(step)?.hide();
    step = wanted;
    if (!panels.has(step)) panels.set(step, makers[step]?.());
    const panel = panels.get(step);
    const shown = step in TOOLS ? bench.element : panel?.element;
    if (!shown?.isConnected) fill(part("#main"), shown);
    if (step in TOOLS) bench.open(step, panel);
    panel?.show();
    const place = placeInAddress();
    if (place && step in TOOLS) bench.visit(place);
    if (place) panel?.visit?.(place);
    document.body.dataset.step = step;
    refresh();
  }

  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented) return;
    const chord = chordOf(event);
    if (chord === "Ctrl+KeyS") reporting(() => saving.flush())();
    else if (comesFrom(event, TYPING)) return;
    else if (chord === "Ctrl+KeyZ") store.undo();
    else if (chord === "Ctrl+KeyY" || chord === "Ctrl+Shift+KeyZ") store.redo();
    else if ((event.key === "?" || chord === "Shift+Slash") && !comesFrom(event, ".dock")) showShortcuts();
    else return;
    event.preventDefault();
  });
  store.on("view", refresh);
  saving.addEventListener("change", refresh);
  addEventListener("hashchange", openStep);
  const onlyLabs = store.doc.labs?.length && !store.doc.station?.lines.length && !store.doc.scan;
  const labs = setup.task?.lab ? `#labs/${setup.task.lab}` : onlyLabs && "#labs";
  if (labs && !stepInAddress()) history.replaceState(null, "", labs);
  openStep();
}
