/** Chooses a reference or a figure, and cites it at the caret. */

import { openDialog } from "../workspace/dialog.js";
import { h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";
import { typeInto } from "./fields.js";
import { citation, figuresOf, noteOf } from "./manuscript.js";
import { sourceForm } from "./source-form.js";

/** @import { Desk, Passage } from "./types.js" */

/**
 * @param {Desk} desk
 * @param {HTMLTextAreaElement} area
 */
export function cite({ store, saving }, area) {
  const note = noteOf(store.doc);
  const end = area.selectionEnd;
  const insert = (/** @type {string} */ id) => {
    close();
    area.setSelectionRange(end, end);
    typeInto(area, (/[^\s(]/.test(area.value[end - 1] ?? " ") ? " " : "") + citation(id));
  };
  /** @param {Passage} cited */
  const choice = ({ id, text, picture }) =>
    h(
      "button",
      { type: "button", class: "citable", "data-cite": id, onclick: () => insert(id) },
      picture && h("img", { src: saving.pictures.address(picture), alt: "" }),
      h("code", {}, id),
      h("span", { title: text }, text),
    );
  /** @type {(title: string, hint: string, listed: Passage[]) => HTMLElement | false} */
  const group = (title, hint, listed) =>
    listed.length > 0 &&
    h("section", { class: "citables" }, h("h3", {}, title), h("p", { class: "muted" }, hint), listed.map(choice));
  const close = openDialog(t("Cite"), [
    group(
      t("References"),
      t("A citation is printed as the source's number. Pages go after a comma: [@label, p. 15]."),
      [...note.references, ...setup.writing.sources],
    ),
    group(
      t("Figures"),
      t("After the word “figure” a citation is printed as the number, and elsewhere as “(figure 1.2)”."),
      figuresOf(note),
    ),
    h(
      "details",
      { class: "new-source" },
      h("summary", {}, t("A new source")),
      sourceForm(store, t("Add and cite"), insert),
    ),
  ]);
}
