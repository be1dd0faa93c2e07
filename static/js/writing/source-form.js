/** Adds a reference from its parts. */

import { choiceField, textField } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { KINDS, PARTS, shortName } from "./bibliography.js";
import { asId, editNote, freeId } from "./manuscript.js";

const LONGEST_PART = 2000;

/**
 * @param {import("../workspace/store.js").Store} store
 * @param {string} action What its button says.
 * @param {(id: string) => void} added
 */
export function sourceForm(store, action, added) {
  let kind = "book";
  /** @type {Record<string, string>} Kept when the kind changes. */
  let parts = {};
  const description = () => KINDS[kind]?.describe(parts) ?? "";
  const form = h("form", {
    class: "source-form stack",
    onsubmit: (event) => {
      event.preventDefault();
      const text = description();
      if (!text) return;
      let id = "";
      editNote(store, (note) => {
        const name = asId(shortName(text)) || t("source");
        id = freeId(note, (count) => (count > 1 ? `${name}-${count}` : name));
        note.references.push({ id, text });
      });
      parts = {};
      for (const input of form.querySelectorAll("input")) input.value = input.defaultValue = "";
      render();
      added(id);
    },
  });

  function render() {
    const example = KINDS[kind]?.example ?? {};
    /** @param {[string, string]} part */
    const field = ([name, placeholder]) => {
      const set = (/** @type {string | null} */ text) => {
        parts[name] = text ?? "";
        render();
      };
      const options = { name: `source-${name}`, live: true, placeholder, maxlength: LONGEST_PART };
      return textField(PARTS[name] ?? name, parts[name], set, options);
    };
    const choose = (/** @type {string} */ chosen) => {
      kind = chosen;
      render();
    };
    /** @type {[string, string][]} */
    const kinds = Object.entries(KINDS).map(([key, { title }]) => [key, title]);
    const text = description();
    patch(
      form,
      choiceField(t("Kind of source"), kind, kinds, choose, { name: "source-kind" }),
      Object.entries(example).map(field),
      h(
        "output",
        { class: text ? "described" : "described muted", "aria-live": "off" },
        text || t("For example: {text}", { text: KINDS[kind]?.describe(example) ?? "" }),
      ),
      h("p", {}, h("button", { type: "submit", class: "button", name: "add-source", disabled: !text }, action)),
    );
  }

  render();
  return form;
}
