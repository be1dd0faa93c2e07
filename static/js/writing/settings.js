/** How the note's pages are set, and whether it lists the findings. */

import { button, checkField, fact, numberField } from "../workspace/controls.js";
import { fixedNote, isFixed } from "../workspace/course.js";
import { h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { card } from "../workspace/steps/page.js";
import { offerUndo } from "../workspace/toast.js";
import { formatNumber, t } from "../workspace/wording.js";
import { editNote, noteOf } from "./manuscript.js";

/** @import { Desk, Outline } from "./types.js" */

/** @param {Desk} desk */
export function settingsForm({ store }) {
  const { settings } = setup.writing;
  /** @param {Outline["settings"][number]} setting */
  const field = ({ key, title, least, most, usual }) => {
    const typed = Number.parseFloat(String(noteOf(store.doc).style[key]).replace(",", "."));
    if (isFixed("note", "style", key)) return fact(title, formatNumber(typed));
    const set = (/** @type {number | null} */ value) =>
      editNote(store, ({ style }) => (value === null ? delete style[key] : Object.assign(style, { [key]: value })));
    const range = { min: least, max: most, whole: false, name: key, placeholder: formatNumber(usual) };
    const made = numberField(title, Number.isNaN(typed) ? null : typed, set, range);
    made.append(h("small", { class: "muted" }, t("from {least} to {most}", { least, most })));
    return made;
  };
  const own = settings.filter(({ key }) => !isFixed("note", "style", key));
  const reset = () => {
    editNote(store, ({ style }) => {
      for (const { key } of own) delete style[key];
    });
    offerUndo(store, t("The usual page settings are back."));
  };
  const printFindings = (/** @type {boolean} */ findings) =>
    editNote(store, (note) => Object.assign(note, { findings }));
  return () => {
    const { style, findings } = noteOf(store.doc);
    const changed = own.some(({ key }) => key in style);
    return [
      card(
        t("Type and margins"),
        h("p", { class: "muted" }, t("The paper is A4. Change these only if your department asks for others.")),
        fixedNote("note"),
        h("div", { class: "settings" }, settings.map(field)),
        changed && h("p", {}, button(t("Use the usual settings"), reset, { name: "usual" })),
      ),
      card(
        t("Findings"),
        checkField(t("Print the findings in the note"), findings !== false, printFindings, { name: "findings" }),
        h("p", { class: "muted" }, t("They help at a consultation. Switch them off in the copy that you hand in.")),
      ),
    ];
  };
}
