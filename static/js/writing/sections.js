/** The note's outline. One section at a time is open for the student's passages. */

import { button } from "../workspace/controls.js";
import { freshId } from "../workspace/drawing/entries.js";
import { h } from "../workspace/elements.js";
import { icon } from "../workspace/icons.js";
import { setup } from "../workspace/setup.js";
import { messageOf, offerUndo } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";
import { badge } from "./fields.js";
import { addFigure } from "./figures.js";
import { editNote, noteOf } from "./manuscript.js";
import { passageControl, passageRows } from "./passages.js";

/** @import { Desk, Note, Passage, Section } from "./types.js" */

/** @type {(key: string) => boolean} */
const isKnown = (key) => setup.writing.sections.some((section) => section.key === key);

/** @type {(note: Note) => Section[]} The note's own, then any that a file brought from another release. */
export const sectionsOf = (note) => [
  ...setup.writing.sections,
  ...Object.entries(note.sections)
    .filter(([key, passages]) => passages.length && !isKnown(key))
    .map(([key]) => ({ key, title: t("Unknown section “{key}”", { key }), replaces: false })),
];

/** @type {(passage: Passage) => boolean} */
const isWritten = ({ text, picture }) => !picture && !!String(text ?? "").trim();

export class Sections {
  /** The key of the one that is open. */
  open = "introduction";
  #problems = /** @type {string[]} */ ([]);
  /** @type {Promise<unknown>} Figures are taken one at a time, since each needs to know the room that is left. */
  #queue = Promise.resolve();
  #waiting = 0;

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
  }

  render() {
    const note = noteOf(this.desk.store.doc);
    return [
      h(
        "ol",
        { class: "outline card" },
        sectionsOf(note).map((section) => this.#section(section, note.sections[section.key] ?? [])),
      ),
    ];
  }

  /**
   * Into the section that is open.
   * @param {File[]} files
   * @param {EventTarget | null} [near] They follow the passage that holds it.
   */
  takeFigures(files, near) {
    const key = this.open || "appendix";
    const before = near instanceof Element ? near.closest("[data-passage]")?.getAttribute("data-passage") : null;
    let place = before ? Number(before) + 1 : undefined;
    this.open = key;
    this.#work(
      files.map((file) => async () => {
        place = (await addFigure(this.desk, key, file, place)) + 1;
        if (this.open === key) this.desk.focus(passageControl(place - 1));
      }),
    );
  }

  /** @param {(() => Promise<unknown>)[]} jobs */
  #work(jobs) {
    this.#problems = [];
    this.#waiting += jobs.length;
    this.desk.refresh();
    for (const job of jobs) {
      this.#queue = this.#queue
        .then(job)
        .catch((error) => this.#problems.push(messageOf(error)))
        .then(() => {
          this.#waiting -= 1;
          this.desk.refresh();
        });
    }
  }

  /**
   * @param {Section} section
   * @param {Passage[]} passages
   */
  #section(section, passages) {
    const { key, title, replaces } = section;
    const { typesetting, turnTo, focus } = this.desk;
    const open = key === this.open;
    const place = typesetting.edition?.sections[key];
    const [texts, figures] = [passages.filter(isWritten).length, passages.filter(({ picture }) => picture).length];
    const toggle = () => {
      this.open = open ? "" : key;
      this.#problems = [];
      if (!open) turnTo(key);
      focus(`[data-section="${CSS.escape(key)}"] .section-head`);
    };
    const overlong = replaces && !!place && place.pages > 1;
    const outdated = passages.some((passage) => this.#isOutdated(passage));
    return h(
      "li",
      { "data-key": key, "data-section": key },
      h(
        "h2",
        {},
        h(
          "button",
          { type: "button", class: "section-head", "aria-expanded": open, onclick: toggle },
          icon("forward"),
          h("span", { class: "section-title" }, title),
          texts > 0 ? badge(t("your text"), "good") : replaces && badge(t("generated text")),
          figures > 0 && badge(plural("{n} figure", "{n} figures", figures), "good"),
          overlong && badge(t("over a page"), "warning"),
          outdated && badge(t("out of date"), "warning"),
          !isKnown(key) && badge(t("in an appendix"), "warning"),
          h("span", { class: "section-page" }, place && t("p. {page}", { page: place.page })),
        ),
      ),
      open &&
        h(
          "div",
          { class: "section-body stack", "aria-busy": this.#waiting > 0 },
          h("p", { class: "muted" }, advice(section, !!typesetting.edition && !place)),
          overlong &&
            h(
              "p",
              { class: "notice overlong", "data-key": "overlong" },
              plural(
                "This section takes {n} page, and the course allows one. Shorten it.",
                "This section takes {n} pages, and the course allows one. Shorten it.",
                place.pages,
              ),
            ),
          outdated && this.#outdatedNotice(key),
          passages.length > 0 && h("ul", { class: "plain" }, passageRows(this.desk, key)),
          this.#problems.map((words) => h("p", { class: "notice error", role: "alert", "data-key": "problem" }, words)),
          this.#actions(section, texts),
        ),
    );
  }

  /** @param {Passage} passage */
  #isOutdated(passage) {
    return isWritten(passage) && !!this.desk.typesetting.edition?.outdated.includes(passage.generated ?? "");
  }

  /** @param {string} key */
  #outdatedNotice(key) {
    const { store, workspace, focus } = this.desk;
    const renew = (/** @type {boolean} */ replacing) => async () => {
      const { text, stamp } = await workspace.derive(`note/generated/${key}/`, {});
      editNote(store, ({ sections }) => {
        const old = (sections[key] ?? []).filter((passage) => this.#isOutdated(passage));
        for (const passage of old) passage.generated = stamp;
        if (replacing && old[0]) old[0].text = text;
      });
      if (replacing) offerUndo(store, t("The text is replaced."));
      focus(passageControl(0));
    };
    return h(
      "div",
      { class: "notice outdated stack", "data-key": "outdated" },
      h("p", {}, t("The project has changed since you took the generated text. Check its figures and statements.")),
      h(
        "p",
        { class: "actions" },
        button(t("Replace with the new generated text"), () => this.#work([renew(true)]), { name: "renew" }),
        button(t("I have checked it"), () => this.#work([renew(false)]), { name: "checked" }),
      ),
    );
  }

  /**
   * @param {Section} section
   * @param {number} texts
   */
  #actions({ key, replaces }, texts) {
    const { store, workspace, focus } = this.desk;
    const addText = (/** @type {Omit<Passage, "id">} */ content) =>
      editNote(store, ({ sections }) => {
        const passages = sections[key] ?? [];
        const last = passages.at(-1);
        if (last && !last.picture && !isWritten(last)) passages.splice(-1, 1, { id: last.id, ...content });
        else passages.push({ id: freshId(), ...content });
        sections[key] = passages;
        focus(passageControl(passages.length - 1));
      });
    const addGenerated = async () => {
      const { text, stamp } = await workspace.derive(`note/generated/${key}/`, {});
      addText({ text, generated: stamp });
    };
    const startFromGenerated = () => this.#waiting || this.#work([addGenerated]);
    const choose = () => {
      /** @type {HTMLInputElement} */
      const input = h("input", {
        type: "file",
        accept: "image/*",
        multiple: true,
        onchange: () => this.takeFigures([...(input.files ?? [])]),
      });
      input.click();
    };
    return h(
      "p",
      { class: "actions", "data-key": "actions" },
      replaces && !texts && button(t("Start from the generated text"), startFromGenerated, { name: "generated" }),
      button(t("Add text"), () => addText({ text: "" }), { name: "add-text" }),
      button(t("Add a figure…"), choose, { name: "add-figure" }),
      h("span", { class: "muted", role: "status" }, this.#waiting ? t("Preparing…") : t("or drop or paste a picture")),
    );
  }
}

/**
 * @param {Section} section
 * @param {boolean} absent From the note as it was last set.
 */
function advice({ key, replaces }, absent) {
  if (!isKnown(key)) return t("The note has no such section. Its passages go into an appendix, unless you move them.");
  if (key === "appendix") return t("What you add here becomes an appendix of its own.");
  if (absent)
    return t("The project has nothing for this section yet. Until it has, what you add goes into an appendix.");
  return replaces
    ? t("Your text takes the place of the generated one. Keep it within one page.")
    : t("What you add here is printed at the end of the section.");
}
