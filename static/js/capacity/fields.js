/** The form's fields. Each shows what was typed in it, or else what is prefilled and where that comes from. */

import { iconButton, printable } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { symbol } from "./formulas.js";
import { setField, typedAt } from "./stored.js";

/** @import { Attributes } from "../workspace/elements.js" */
/** @import { Store } from "../workspace/store.js" */
/** @import { Doc } from "../workspace/types.js" */
/** @import { Form } from "./types.js" */
/** @typedef {(doc: Doc, path: string, value: string | number | null) => void} Write */

const DECIMAL_MARK = formatNumber(0.5).charAt(1);

/** @param {string | number | null | undefined} value In full, where `formatNumber` would round. */
const spelled = (value) => (typeof value === "number" ? String(value).replace(".", DECIMAL_MARK) : (value ?? ""));

export class Fields {
  /**
   * @param {Store} store
   * @param {Form} form
   * @param {() => void} refresh
   * @param {Write} write
   */
  constructor(store, form, refresh, write = setField) {
    this.store = store;
    this.form = form;
    this.refresh = refresh;
    this.write = write;
  }

  /**
   * @param {string} path
   * @param {string | number | null} value
   */
  set(path, value) {
    if (value !== typedAt(this.store.doc, path)) this.store.edit((doc) => this.write(doc, path, value));
    this.refresh();
  }

  /**
   * A labelled line of the form; nothing if the case has no use for the field.
   * @param {string} path
   * @param {string} label
   * @param {[string | number, string][]} [options]
   */
  line(path, label, options) {
    const field = this.form.fields[path];
    if (!field) return null;
    const own = typedAt(this.store.doc, path) !== null;
    const offered = options?.find(([value]) => value === field.offer)?.[1] ?? spelled(field.offer);
    const source = own && field.source ? t("yours, in place of {offer}", { offer: offered }) : field.source;
    return h(
      "div",
      { class: options ? "input-line wide" : "input-line", "data-key": path },
      h(
        "label",
        { for: `capacity-${path}` },
        label,
        field.symbol && [" ", symbol(field.symbol)],
        h("small", {}, source),
      ),
      options ? this.choice(path, options) : this.input(path),
      this.wayBack(path, label),
      this.problem(path),
    );
  }

  /**
   * @param {string} path
   * @param {string} label
   * @param {Attributes} [attributes]
   * @param {[string, string][]} [options]
   */
  cell(path, label, attributes = {}, options = undefined) {
    const named = { "aria-label": label, title: this.form.fields[path]?.source, ...attributes };
    const control = options ? this.choice(path, options, named) : this.input(path, named);
    const back = !path.startsWith("stations") && this.wayBack(path, label);
    return h("td", {}, h("div", { class: "cell" }, control, back), this.problem(path));
  }

  /**
   * @param {string} path
   * @param {Attributes} [attributes]
   */
  input(path, attributes = {}) {
    const typed = typedAt(this.store.doc, path);
    const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      target.defaultValue = target.value;
      this.set(path, printable(target.value) || null);
    };
    return h("input", {
      ...this.#common(path),
      type: "text",
      inputmode: "decimal",
      autocomplete: "off",
      maxlength: 200,
      value: spelled(typed ?? this.form.fields[path]?.offer),
      onchange,
      ...attributes,
    });
  }

  /**
   * @param {string} path
   * @param {[string | number, string][]} options
   * @param {Attributes} [attributes]
   */
  choice(path, options, attributes = {}) {
    const now = spelled(typedAt(this.store.doc, path) ?? this.form.fields[path]?.offer);
    /** @type {[string | number, string][]} What a file holds is shown, even if it is none of the options. */
    const listed = options.some(([value]) => String(value) === now) ? options : [[now, now], ...options];
    const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => {
      const value = listed[target.selectedIndex]?.[0] ?? null;
      this.set(path, value === this.form.fields[path]?.offer ? null : value);
    };
    return h(
      "select",
      { ...this.#common(path), onchange, ...attributes },
      listed.map(([value, words]) => h("option", { value, selected: String(value) === now }, words)),
    );
  }

  /**
   * @param {string} path
   * @param {string} label
   */
  wayBack(path, label) {
    if (typedAt(this.store.doc, path) === null || !this.form.fields[path]?.source) return null;
    const back = () => {
      this.set(path, null);
      document.getElementById(`capacity-${path}`)?.focus();
    };
    return iconButton("undo", t("{label}: back to the prefilled value", { label }), back, { name: `back.${path}` });
  }

  /** @param {string} path */
  problem(path) {
    const problem = this.form.fields[path]?.problem;
    return problem ? h("small", { class: "field-problem", id: `capacity-${path}-problem` }, problem) : null;
  }

  /** @param {string} path */
  #common(path) {
    const field = this.form.fields[path];
    return {
      id: `capacity-${path}`,
      name: path,
      class: field?.source && typedAt(this.store.doc, path) === null ? "prefilled" : null,
      "aria-invalid": !!field?.problem,
      "aria-describedby": field?.problem && `capacity-${path}-problem`,
    };
  }
}
