/** What the title page and the assignment form say. */

import { button, fact, iconButton, textField } from "../workspace/controls.js";
import { fixedNote, isFixed } from "../workspace/course.js";
import { h } from "../workspace/elements.js";
import { card } from "../workspace/steps/page.js";
import { t } from "../workspace/wording.js";

/** @import { Desk } from "./types.js" */

/** @param {Desk} desk */
export function titleForm({ store, focus }) {
  /** @type {(name: string, value: string | string[], merge?: string) => void} */
  const set = (name, value, merge) =>
    store.edit((doc) => Object.assign(doc, { title: { ...doc.title, [name]: value } }), merge);
  /** @type {(name: string, label: string, placeholder?: string) => HTMLElement} */
  const field = (name, label, placeholder) =>
    isFixed("title", name)
      ? fact(label, store.doc.title?.[name])
      : textField(label, store.doc.title?.[name], (text) => set(name, text ?? "", name), {
          name,
          live: true,
          placeholder,
        });

  /** @type {() => string[]} */
  const members = () => store.doc.title?.committee ?? [];
  /** @type {(name: string, index: number) => HTMLElement} */
  const member = (name, index) => {
    const label = t("Committee member {number}", { number: index + 1 });
    if (isFixed("title", "committee")) return fact(label, name);
    const rename = (/** @type {string | null} */ text) =>
      set(
        "committee",
        members().map((each, at) => (at === index ? (text ?? "") : each)),
        `committee ${index}`,
      );
    const remove = () => {
      set(
        "committee",
        members().filter((_, at) => at !== index),
      );
      focus("[name=add-member]");
    };
    return h(
      "div",
      { class: "member" },
      textField(label, name, rename, { name: `committee-${index}`, live: true }),
      iconButton("trash", `${t("Remove")}: ${label}`, remove),
    );
  };
  const addMember = () => {
    focus(`[name=committee-${members().length}]`);
    set("committee", [...members(), ""]);
  };

  return () => [
    h("p", { class: "muted" }, t("A field that you leave empty is printed as a line to fill in by hand.")),
    fixedNote("title"),
    card(
      t("Author and supervisor"),
      field("author", t("Student")),
      field("group", t("Group")),
      field("supervisor", t("Supervisor"), t("Post, degree, name")),
      members().map(member),
      !isFixed("title", "committee") &&
        h("p", { class: "under-fields" }, button(t("Add a committee member"), addMember, { name: "add-member" })),
    ),
    card(
      t("Institution"),
      field("university", t("University")),
      field("faculty", t("Faculty")),
      field("department", t("Department")),
      field("city", t("City")),
      field("year", t("Year")),
    ),
    card(
      t("The work"),
      field("topic", t("Topic"), t("Left empty, it is worded from the project")),
      field("course", t("Academic course")),
      field("speciality", t("Speciality")),
      field("programme", t("Study programme")),
    ),
    card(
      t("Assignment form"),
      field("head_of_department", t("Head of department")),
      field("issued", t("Date of issue"), t("DD.MM.YYYY")),
      field("due", t("Date due"), t("DD.MM.YYYY")),
    ),
  ];
}
