/** A direction's signals as a table to type in. A drag redraws only the rows that it has changed. */

import { iconButton, printable } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { messageOf } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { Keyed } from "./keyed.js";
import { readPlace } from "./layout.js";
import { minutes, WAY_TITLES } from "./terms.js";

/** @import { Attributes } from "../workspace/elements.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Post, Severity, Spacing, Stray, Way } from "./types.js" */

const NEW = "";

/**
 * @param {Layout} layout
 * @param {Way} way
 * @param {(at: number) => void} reveal
 */
export function signalTable(layout, way, reveal) {
  /** @type {Map<string, {text: string, reason: string}>} Places that could not be read, kept as they were typed. */
  const refused = new Map();
  const [body, foot] = [h("tbody"), h("div", { class: "stack" })];
  const rows = new Keyed(body);
  // What was typed is shown as a chainage once it has been read, even if the signal stays where it was.
  let [readings, shownReadings] = [0, 0];
  const headings = [t("Signal"), t("Chainage"), t("Block beyond, m"), t("Headway, min"), t("Opposing signal")];
  const head = h(
    "tr",
    {},
    headings.map((words) => h("th", { scope: "col" }, words)),
    h("th", { scope: "col", title: t("The block beyond it is short, and specially signalled") }, t("Short block")),
    h("th", { scope: "col" }, t("«Т» sign")),
    h("th", { scope: "col" }, h("span", { class: "unseen" }, t("Delete the signal"))),
  );

  /** @type {(id: string, input: HTMLInputElement) => Promise<void>} */
  async function place(id, input) {
    const text = printable(input.value);
    input.defaultValue = input.value;
    refused.delete(id);
    try {
      const at = text ? await readPlace(text) : null;
      if (at !== null && id === NEW) layout.add(way, at);
      else if (at !== null) layout.set(id, { at });
      if (at !== null) reveal(at);
    } catch (error) {
      refused.set(id, { text, reason: messageOf(error) });
    }
    readings++;
    layout.refresh();
  }

  /** @type {(attributes: Attributes) => HTMLElement} */
  const textBox = (attributes) =>
    h("input", { type: "text", maxlength: 60, autocomplete: "off", spellcheck: "false", ...attributes });

  /** @type {(id: string, value: string, attributes: Attributes) => HTMLElement} */
  const placeBox = (id, value, attributes) =>
    textBox({
      value: refused.get(id)?.text ?? value,
      "aria-invalid": refused.has(id),
      onchange: ({ target }) => place(id, target),
      ...attributes,
    });

  /** @type {(post: Stray & Partial<Post>, typed: string) => HTMLElement[]} */
  function cells({ id, kind, name = "", chainage, length, headway, pair, special, t_sign, marks }, typed) {
    const fixed = kind === "exit" || kind === "entry";
    const about = (/** @type {string} */ what) => t("{what}, signal {name}", { what, name: name || chainage });
    /** @type {(mark: Severity | undefined, ...content: (Node | string | false)[]) => HTMLElement} */
    const cell = (mark, ...content) => h("td", { "data-mark": mark }, content);
    /** @type {(field: string, label: string, checked: unknown, set: (on: boolean) => void) => HTMLElement} */
    const tick = (field, label, checked, set) =>
      h("input", {
        type: "checkbox",
        name: field,
        checked: !!checked,
        "aria-label": about(label),
        onchange: ({ target }) => set(target.checked),
      });
    const rename = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      target.defaultValue = target.value;
      layout.set(id, { name: printable(target.value) });
    };
    const naming = { name: "name", value: typed, placeholder: name, "aria-label": about(t("Number")) };
    return [
      cell(marks?.name, fixed ? name : textBox({ ...naming, onchange: rename })),
      cell(
        kind ? marks?.place : "error",
        fixed ? chainage : placeBox(id, chainage, { name: "at", "aria-label": about(t("Chainage")) }),
      ),
      cell(marks?.length, String(length ?? "")),
      cell(marks?.headway, typeof headway === "number" && minutes(headway)),
      cell(undefined, pair ?? ""),
      cell(
        undefined,
        typeof length === "number" &&
          tick("special", t("Short block"), special, (on) =>
            fixed ? layout.setSpecialExit(way, on) : layout.set(id, { special: on }),
          ),
      ),
      cell(
        undefined,
        kind === "block" && tick("t_sign", t("«Т» sign"), t_sign, (on) => layout.set(id, { t_sign: on })),
      ),
      cell(
        undefined,
        !fixed && iconButton("trash", about(t("Delete the signal")), () => layout.remove(id), { name: "remove" }),
      ),
    ];
  }

  /** @param {Spacing} spacing */
  function render(spacing) {
    const { posts, strays, placed } = spacing[way];
    const names = new Map(placed.map(({ id, name }) => [id, name ?? ""]));
    // Until the reply has come, a row that was typed in would go back to what it held before.
    if (layout.signals.current) shownReadings = readings;
    rows.show(
      [...posts, ...strays].map((post) => ({
        key: post.id,
        data: [post, names.get(post.id), shownReadings],
        wrap: () => h("tr", { "data-row": post.id, onfocusin: () => layout.select(post.id) }),
        content: () => cells(post, names.get(post.id) ?? ""),
      })),
    );
    for (const row of body.rows) row.classList.toggle("selected", row.dataset.row === layout.selected);
    const example = t("10 km PK 2+80, or 10280");
    patch(
      foot,
      h(
        "label",
        { class: "field" },
        h("span", {}, t("Add a signal at")),
        placeBox(NEW, "", { name: "new", placeholder: example }),
      ),
      [...refused]
        .filter(([id]) => id === NEW || rows.has(id))
        .map(([, { reason }]) => h("p", { class: "notice error", role: "alert" }, reason)),
    );
  }

  const table = h("table", { "aria-label": WAY_TITLES[way] }, h("thead", {}, head), body);
  const element = h(
    "section",
    { class: "card stack signal-table", "data-way": way },
    h("h2", {}, WAY_TITLES[way]),
    h("div", { class: "table-frame" }, table),
    foot,
  );
  return { element, render };
}
