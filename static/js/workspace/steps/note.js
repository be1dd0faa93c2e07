import { PROJECT } from "../api.js";
import { button, textField } from "../controls.js";
import { h } from "../elements.js";
import { download } from "../keeping/download.js";
import { findingText } from "../side/findings.js";
import { reporting } from "../toast.js";
import { plural, t } from "../wording.js";
import { STEPS } from "./list.js";
import { card, page } from "./page.js";

/** @import { Saving } from "../keeping/saving.js" */
/** @import { CourseStep, Workspace } from "../types.js" */

const TITLE = {
  author: t("Student"),
  group: t("Group"),
  supervisor: t("Supervisor"),
  university: t("University"),
  faculty: t("Faculty"),
  department: t("Department"),
  speciality: t("Speciality"),
  city: t("City"),
  year: t("Year"),
};

/**
 * @param {Workspace} workspace
 * @param {Saving} saving
 */
export const notePage = (workspace, saving) =>
  page(workspace, "note", (refresh) => {
    const { store } = workspace;
    let making = "";
    /** @type {(name: string, label: string, kind?: string) => HTMLElement} */
    const file = (name, label, kind = "button") => {
      const fetchIt = async () => {
        if (making) return;
        making = name;
        refresh();
        await reporting(() => download(saving, name))();
        making = "";
        refresh();
      };
      return button(making === name ? t("Preparing…") : label, fetchIt, {
        class: kind,
        name,
        "aria-busy": making === name,
      });
    };
    /** @param {[string, string]} field */
    const titleField = ([name, label]) => {
      const set = (/** @type {string | null} */ text) =>
        store.edit((doc) => Object.assign(doc, { title: { ...doc.title, [name]: text ?? "" } }), name);
      return textField(label, store.doc.title?.[name], set, { name, live: true });
    };
    const render = () => [
      card(
        t("Title page"),
        h("p", { class: "muted" }, t("A field that you leave empty is printed as a line to fill in by hand.")),
        Object.entries(TITLE).map(titleField),
      ),
      card(
        t("Files"),
        h("p", {}, t("The note has the signalled plan on its sheet, the derived tables, the line and the capacity.")),
        mistakes(workspace),
        h("p", { class: "actions" }, file("note.pdf", t("Download the note (PDF)"), "button primary")),
        h(
          "p",
          { class: "actions" },
          file("station.svg", t("Plan (SVG)")),
          file("design.json", t("Design (JSON)")),
          file("project.json", t("Project file")),
        ),
        h(
          "p",
          { class: "muted" },
          t("The project file holds all your work. Open it from the home page, here or on another server."),
        ),
      ),
    ];
    /** @type {HTMLImageElement} */
    const sheet = h("img", {
      class: "sheet-preview",
      alt: t("The station's sheet"),
      hidden: true,
      onload: () => sheet.removeAttribute("hidden"),
      onerror: () => sheet.setAttribute("hidden", ""),
    });
    const showSheet = () => {
      const address = `${PROJECT}files/station.svg?revision=${saving.revision}`;
      if (sheet.isConnected && !saving.unsaved && store.doc.station && sheet.getAttribute("src") !== address)
        sheet.src = address;
    };
    saving.addEventListener("change", showSheet);
    return { render, below: [sheet], inner: { show: showSheet, hide: () => sheet.removeAttribute("src") } };
  });

/** @param {Workspace} workspace */
function mistakes({ store }) {
  const errors = store.view?.findings.filter(({ severity }) => severity === "error") ?? [];
  const steps = /** @type {CourseStep[]} */ ([...new Set(errors.map(({ step }) => step))]);
  if (!errors[0]) return null;
  const message = plural(
    "The project still has {n} error. It can be exported as it is.",
    "The project still has {n} errors. It can be exported as it is.",
    errors.length,
  );
  return h(
    "div",
    { class: "notice error stack" },
    h("p", { class: "finding" }, findingText({ ...errors[0], rule: "project", message })),
    h(
      "p",
      { class: "actions" },
      steps.map((step) => h("a", { href: `#${step}` }, STEPS[step])),
    ),
  );
}
