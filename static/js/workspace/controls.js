/** The workspace's buttons and labelled fields. */

import { h } from "./elements.js";
import { icon } from "./icons.js";
import { toast } from "./toast.js";
import { formatNumber, t } from "./wording.js";

/** @import { IconName } from "./icons.js" */
/** @import { Attributes } from "./elements.js" */

const LONGEST_TEXT = 200;

/** @type {(label: string, onclick: () => unknown, attributes?: Attributes) => HTMLButtonElement} */
export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", class: "button", onclick, ...attributes }, label);

/**
 * @param {IconName} name
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Attributes} [attributes]
 */
export const iconButton = (name, label, onclick, attributes = {}) =>
  h(
    "button",
    { type: "button", class: "icon-button", title: label, "aria-label": label, onclick, ...attributes },
    icon(name),
  );

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
const field = (label, control) => h("label", { class: "field", "data-key": label }, h("span", {}, label), control);

/** @type {(label: string, value: string) => HTMLElement} */
export const fact = (label, value) =>
  h("p", { class: "field", "data-key": label }, h("span", {}, label), h("strong", {}, value));

/**
 * Text pasted from a document brings control characters, which no file may hold.
 * @param {string} text
 */
export const printable = (text) => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").trim();

/**
 * @param {string} label
 * @param {string | null | undefined} value
 * @param {(text: string | null) => void} set Null for an empty field.
 * @param {Attributes & {live?: boolean}} [options] A `live` field is set at each key, and others when they are left.
 */
export function textField(label, value, set, { live, ...attributes } = {}) {
  const read = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    set(printable(target.value) || null);
    if (!live) target.defaultValue = target.value;
  };
  const input = h("input", {
    type: "text",
    value: value ?? "",
    maxlength: LONGEST_TEXT,
    autocomplete: "off",
    spellcheck: "false",
    [live ? "oninput" : "onchange"]: read,
    ...attributes,
  });
  return field(label, input);
}

/**
 * It takes a decimal comma, and refuses what the file could not hold.
 * @param {string} label
 * @param {number | null | undefined} value
 * @param {(value: number | null) => void} set
 * @param {{min: number, max: number, whole?: boolean, required?: boolean, placeholder?: string, name?: string}} range
 */
export function numberField(label, value, set, { min, max, whole = true, required = false, ...attributes }) {
  const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    const text = target.value.replace(/\s/g, "").replace(",", ".").replace(/[−–—]/, "-");
    const number = /^-?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : Number.NaN;
    const fits = number >= min && number <= max && (!whole || Number.isInteger(number));
    if (fits || (!text && !required)) {
      target.defaultValue = target.value;
      return set(fits ? number : null);
    }
    const figures = { label, min, max, typed: target.value };
    toast(
      whole
        ? t("{label}: “{typed}” will not do. Enter a whole number from {min} to {max}.", figures)
        : t("{label}: “{typed}” will not do. Enter a number from {min} to {max}.", figures),
    );
    target.value = target.defaultValue;
  };
  const shown = value === null || value === undefined ? "" : formatNumber(value);
  const inputmode = whole ? "numeric" : "decimal";
  return field(
    label,
    h("input", { type: "text", inputmode, autocomplete: "off", value: shown, onchange, ...attributes }),
  );
}

/**
 * @template T
 * @param {string} label
 * @param {T} value
 * @param {[T, string][]} options
 * @param {(value: T) => void} set
 * @param {Attributes} [attributes]
 */
export function choiceField(label, value, options, set, attributes = {}) {
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    const option = options[target.selectedIndex];
    if (option) set(option[0]);
  };
  const listed = options.map(([each, words]) =>
    h("option", { value: String(each ?? ""), selected: each === value }, words),
  );
  return field(label, h("select", { onchange, ...attributes }, listed));
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} set
 * @param {Attributes} [attributes]
 */
export function checkField(label, checked, set, attributes = {}) {
  const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => set(target.checked);
  return h(
    "label",
    { class: "check", "data-key": label },
    h("input", { type: "checkbox", checked, onchange, ...attributes }),
    label,
  );
}

/**
 * @param {string} label
 * @param {number} value
 * @param {{min: number, max: number, step: number}} range
 * @param {(value: number) => void} set
 */
export function sliderField(label, value, range, set) {
  const oninput = (/** @type {{target: HTMLInputElement}} */ { target }) => set(target.valueAsNumber);
  return field(label, h("input", { type: "range", ...range, value, oninput }));
}
