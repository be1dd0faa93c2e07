/** The student's own sources, and how the citations stand. */

import { iconButton } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { card } from "../workspace/steps/page.js";
import { offerUndo } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { badge, idField, textArea } from "./fields.js";
import { citableIds, citation, citedIds, citedIn, editNote, noteOf } from "./manuscript.js";
import { sectionsOf } from "./sections.js";
import { sourceForm } from "./source-form.js";

/** @import { Desk, Note, Reference } from "./types.js" */

/** @param {Desk} desk */
export function referenceList({ store, focus }) {
  /** @type {(reference: Reference, index: number, cited: Set<string>) => HTMLElement} */
  const row = ({ id, text }, index, cited) => {
    const name = `reference-${index}`;
    const set = (/** @type {string} */ text) =>
      editNote(store, ({ references }) => Object.assign(references[index] ?? {}, { text }), name);
    const remove = () => {
      editNote(store, ({ references }) => references.splice(index, 1));
      offerUndo(store, t("The source “{id}” is removed.", { id }));
      focus("[name=source-kind]");
    };
    return h(
      "li",
      { class: "passage", "data-reference": id },
      h(
        "div",
        { class: "passage-bar" },
        idField(store, String(id)),
        cited.has(String(id)) ? badge(t("cited"), "good") : badge(t("not cited"), "warning"),
        iconButton("trash", t("Remove"), remove, { name: "remove" }),
      ),
      textArea(name, t("Whole description"), text, set, { class: "short" }),
    );
  };
  return () => {
    const note = noteOf(store.doc);
    const cited = citedIds(note);
    return [
      dangling(note),
      card(
        t("Your sources"),
        h(
          "p",
          { class: "muted" },
          t(
            "The note adds them to the sources that its own text cites, and numbers all in the order of first mention.",
          ),
        ),
        note.references.some(({ id }) => !cited.has(String(id))) &&
          h(
            "p",
            { class: "notice" },
            t("Cite each source where you use it. The rest are named together before the conclusions."),
          ),
        note.references.length > 0
          ? h(
              "ul",
              { class: "plain" },
              note.references.map((each, index) => row(each, index, cited)),
            )
          : h("p", {}, t("You have added none yet.")),
      ),
    ];
  };
}

/** @param {Desk} desk What stands under the list, and is made once. */
export const moreSources = ({ store }) =>
  h(
    "div",
    { class: "stack" },
    card(
      t("A new source"),
      h("p", { class: "muted" }, t("Fill in what you know, and it is put into the form of DSTU 8302:2015.")),
      sourceForm(store, t("Add the source"), (id) =>
        offerUndo(store, t("Cite it as {citation}.", { citation: citation(id) })),
      ),
    ),
    card(
      t("The course's sources"),
      h("p", { class: "muted" }, t("You may cite these too. Each is listed if the note cites it.")),
      setup.writing.sources.map(({ id, text }) =>
        h("p", { class: "course-source" }, h("code", {}, citation(id)), h("span", {}, text)),
      ),
    ),
  );

/** @param {Note} note */
function dangling(note) {
  const known = citableIds(note);
  const rows = sectionsOf(note).flatMap(({ key, title }) => {
    const lost = new Set(
      (note.sections[key] ?? []).flatMap((passage) => citedIn(passage, known)).filter((id) => !known.has(id)),
    );
    const link = h("a", { href: `#note/text/${encodeURIComponent(key)}` }, title);
    return lost.size ? [h("li", {}, link, ": ", [...lost].map(citation).join(", "))] : [];
  });
  return (
    rows.length > 0 &&
    h(
      "div",
      { class: "notice error dangling" },
      h("p", {}, t("These citations point at no source or figure:")),
      h("ul", {}, rows),
    )
  );
}
