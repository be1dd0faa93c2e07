/** The form of a model's settings, from `railbase.settings.form_of`. */

import { checkField, choiceField } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";

/** @import { Field } from "./types.js" */

const numbers = new Intl.NumberFormat(setup.language, { maximumFractionDigits: 6, useGrouping: false });
const shown = (/** @type {unknown} */ value) => (typeof value === "number" ? numbers.format(value) : String(value));

/**
 * A number goes to `set` as it was typed, or as null if it was rubbed out: the server reads it and refuses it.
 * @param {Field[]} form
 * @param {(name: string, value: any) => void} set
 * @param {{values?: Record<string, any>, refusals?: Record<string, string>, disabled?: (name: string) => boolean}} [state]
 *   `values` are shown in place of the form's own.
 */
export function settingsForm(form, set, { values = {}, refusals = {}, disabled = () => false } = {}) {
  const fields = form.map((field) =>
    h(
      "div",
      { class: "lab-setting", "data-key": field.name },
      control(field, values[field.name] ?? field.value, (value) => set(field.name, value), {
        name: field.name,
        disabled: disabled(field.name),
        "aria-invalid": field.name in refusals,
      }),
      field.name in refusals && h("p", { class: "notice error", role: "alert" }, refusals[field.name]),
    ),
  );
  const others = Object.entries(refusals).filter(([name]) => !form.some((field) => field.name === name));
  return h(
    "div",
    { class: "stack", "data-key": "settings" },
    h("div", { class: "lab-settings" }, fields),
    others.map(([, refusal]) => h("p", { class: "notice error", role: "alert" }, refusal)),
    form.some(({ general }) => general) &&
      h("p", { class: "muted" }, t("* The default is general practice, not a figure from the teaching text.")),
  );
}

/**
 * @param {Field} field
 * @param {any} value
 * @param {(value: any) => void} set
 * @param {{name: string, disabled: boolean, "aria-invalid": boolean}} attributes
 */
function control({ kind, title, unit, general, options, min, max }, value, set, attributes) {
  const label = `${title}${unit ? `, ${unit}` : ""}${general ? "\u00a0*" : ""}`;
  if (kind === "flag") return checkField(label, value === true, set, attributes);
  if (kind === "choice") return choiceField(label, value, options, set, attributes);
  if (kind === "several") {
    const has = (/** @type {unknown} */ key) => Array.isArray(value) && value.includes(key);
    const toggled = (/** @type {unknown} */ key, /** @type {boolean} */ on) =>
      set(options.map(([each]) => each).filter((each) => (each === key ? on : has(each))));
    const boxes = options.map(([key, words]) => checkField(words, has(key), (on) => toggled(key, on), attributes));
    const group = { class: "field", role: "group", "aria-label": label };
    return h("div", group, h("span", {}, label), h("div", { class: "actions" }, boxes));
  }
  const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    target.defaultValue = target.value;
    set(target.value.trim() || null);
  };
  const input = { type: "text", inputmode: "decimal", autocomplete: "off", maxlength: 20, value: shown(value) };
  return h(
    "label",
    { class: "field" },
    h("span", {}, label, h("small", {}, ` (${shown(min)}\u00a0…\u00a0${shown(max)})`)),
    h("input", { ...input, onchange, ...attributes }),
  );
}
