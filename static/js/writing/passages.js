/** A passage of the student's own: a text, or a figure with its caption. */

import { button, iconButton } from "../workspace/controls.js";
import { openDialog } from "../workspace/dialog.js";
import { h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { offerUndo } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";
import { cite } from "./citing.js";
import { badge, idField, textArea } from "./fields.js";
import { citableIds, citation, citedIds, citedIn, editNote, noteOf } from "./manuscript.js";

/** @import { Desk, Note, Passage } from "./types.js" */

/** @type {(index: number, control?: string) => string} In the section that is open. */
export const passageControl = (index, control = "textarea") => `[data-passage="${index}"] ${control}`;

/**
 * Passages go by their places, since a file's ids may repeat.
 * @param {Desk} desk
 * @param {string} section
 */
export function passageRows(desk, section) {
  const { store, saving, focus } = desk;
  const note = noteOf(store.doc);
  const [passages, cited, known] = [note.sections[section] ?? [], citedIds(note), citableIds(note)];
  /** @type {(change: (passages: Passage[], note: Note) => unknown, merge?: string) => void} */
  const edit = (change, merge) => editNote(store, (own) => change(own.sections[section] ?? [], own), merge);

  return passages.map((passage, index) => {
    const { id, text, picture } = passage;
    const name = `passage-${section}-${index}`;
    const set = (/** @type {string} */ text) => edit((all) => Object.assign(all[index] ?? {}, { text }), name);
    /** @type {(to: number, control: string) => void} */
    const move = (to, control) => {
      edit((all) => all.splice(to, 0, ...all.splice(index, 1)));
      focus(`${passageControl(to, `[name=${control}]:enabled`)}, ${passageControl(to)}`);
    };
    const transfer = () =>
      chooseSection(section, (key) => {
        edit((all, { sections }) =>
          Object.assign(sections, { [key]: [...(sections[key] ?? []), ...all.splice(index, 1)] }),
        );
        offerUndo(store, t("The passage is moved to the end of that section."));
        focus("[name=add-text]");
      });
    const remove = () => {
      edit((all) => all.splice(index, 1));
      offerUndo(store, picture ? t("The figure is removed.") : t("The text is removed."));
      focus("[name=add-text]");
    };
    const citeHere = () => {
      const area = document.querySelector(passageControl(index));
      if (area instanceof HTMLTextAreaElement) cite(desk, area);
    };
    const lost = [...new Set(citedIn(passage, known))].filter((each) => !known.has(each));
    const words = String(text ?? "").match(/\S*[\p{L}\p{N}]\S*/gu)?.length ?? 0;
    return h(
      "li",
      {
        class: "passage",
        "data-passage": index,
        onfocusin: () => desk.turnTo(section, index),
        "data-key": `${section} ${index} ${picture ?? ""}`,
      },
      h(
        "div",
        { class: "passage-bar" },
        picture ? idField(store, String(id)) : h("span", { class: "muted" }, plural("{n} word", "{n} words", words)),
        picture && !cited.has(String(id)) && badge(t("not cited"), "warning"),
        button(t("Cite…"), citeHere, { name: "cite" }),
        iconButton("back", t("Move up"), () => move(index - 1, "up"), { name: "up", disabled: index === 0 }),
        iconButton("forward", t("Move down"), () => move(index + 1, "down"), {
          name: "down",
          disabled: index === passages.length - 1,
        }),
        iconButton("turn", t("Move to another section"), transfer, { name: "transfer" }),
        iconButton("trash", t("Remove"), remove, { name: "remove" }),
      ),
      picture && h("img", { src: saving.pictures.address(picture), alt: t("The picture cannot be shown") }),
      picture
        ? textArea(name, t("Caption"), text, set, { class: "short", placeholder: t("Caption, without “Figure 1.1”") })
        : textArea(name, t("Your text"), text, set),
      !picture &&
        h(
          "small",
          { class: "muted paragraphs" },
          t("Press Enter twice for a new paragraph: a single line break runs on."),
        ),
      lost.length > 0 &&
        h(
          "p",
          { class: "notice error dangling" },
          `${t("These citations point at no source or figure:")} ${lost.map(citation).join(", ")}`,
        ),
    );
  });
}

/**
 * @param {string} present
 * @param {(key: string) => void} chosen
 */
function chooseSection(present, chosen) {
  const choose = (/** @type {string} */ key) => {
    close();
    chosen(key);
  };
  const choices = setup.writing.sections
    .filter(({ key }) => key !== present)
    .map(({ key, title }) => button(title, () => choose(key), { class: "citable", name: key }));
  const close = openDialog(t("Move to another section"), [h("div", { class: "citables" }, choices)]);
}
