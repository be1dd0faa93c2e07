/** The fields and buttons that passages and references share. */

import { textField } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { toast } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { asId, cleaned, editNote, inParagraphs, noteOf, rename, takenIds } from "./manuscript.js";

/** @import { Attributes } from "../workspace/elements.js" */
/** @import { Store } from "../workspace/store.js" */

const LETTERS_IN_ROW = 80;

/**
 * Its text is its `value` and never its content, so `patch` leaves the caret and the browser's undo alone.
 * @param {string} name Unique in the page.
 * @param {string} label
 * @param {string | null | undefined} text
 * @param {(text: string) => void} set
 * @param {Attributes} [attributes]
 */
export function textArea(name, label, text, set, attributes = {}) {
  const value = String(text ?? "");
  const focused = document.activeElement;
  // Each key is stored at once, so a difference can only have come from elsewhere: another tab, or the history.
  if (focused instanceof HTMLTextAreaElement && focused.name === name && cleaned(focused.value) !== cleaned(value))
    focused.value = value;
  const area = h("textarea", {
    name,
    "aria-label": label,
    "data-key": name,
    // For browsers that cannot fit a field to its text.
    rows: value.split("\n").reduce((rows, line) => rows + Math.ceil((line.length + 1) / LETTERS_IN_ROW), 1),
    oninput: ({ target }) => set(cleaned(target.value)),
    onpaste: pasteCleanly,
    ...attributes,
  });
  area.value = value;
  return area;
}

/** @param {ClipboardEvent} event */
function pasteCleanly(event) {
  const pasted = event.clipboardData?.getData("text/plain");
  if (!pasted) return;
  const fromDocument = /<p[\s>]/i.test(event.clipboardData?.getData("text/html") ?? "");
  const text = fromDocument ? inParagraphs(cleaned(pasted)) : cleaned(pasted);
  if (text === pasted.replaceAll("\r\n", "\n")) return;
  event.preventDefault();
  typeInto(/** @type {HTMLTextAreaElement} */ (event.target), text);
}

/**
 * At the caret. `execCommand` is the only way of writing that the browser's own undo knows of.
 * @param {HTMLTextAreaElement} area
 * @param {string} text
 */
export function typeInto(area, text) {
  area.focus();
  if (document.execCommand("insertText", false, text)) return;
  area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
  area.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * What a reference or a figure is cited by. The citations follow a change.
 * @param {Store} store
 * @param {string} id
 */
export function idField(store, id) {
  const set = (/** @type {string | null} */ typed) => {
    const wanted = asId(typed ?? "");
    if (wanted === id) return;
    if (!wanted) toast(t("A label needs at least one letter or digit."));
    else if (takenIds(noteOf(store.doc)).has(wanted)) toast(t("The label “{id}” is in use already.", { id: wanted }));
    else editNote(store, (note) => rename(note, id, wanted));
  };
  const onblur = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    if (!takenIds(noteOf(store.doc)).has(id)) return;
    target.value = id;
  };
  const field = textField(t("Cited as"), id, set, { name: "label", onblur, title: t("Its citations follow a change") });
  field.classList.add("label-field");
  return field;
}

/** @type {(text: string, kind?: string) => HTMLElement} */
export const badge = (text, kind = "") => h("span", { class: `tag ${kind}` }, text);
