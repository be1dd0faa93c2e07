/** The student's own answers, step by step, with the hints of the hand tables. */

import { Hints } from "../answers/hints.js";
import { CAPACITY } from "../answers/keys.js";
import { printable } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { symbol } from "./formulas.js";
import { inputsOf } from "./stored.js";

/** @import { Mark, Sheet } from "../answers/types.js" */
/** @import { Store } from "../workspace/store.js" */
/** @import { Doc } from "../workspace/types.js" */
/** @import { Form, Question, Verdict } from "./types.js" */

/** @type {Record<Verdict, string>} */
const VERDICTS = {
  right: t("✓ right"),
  wrong: t("✗ wrong"),
  follows: t("follows from an earlier mistake"),
  blank: "",
};

/** @type {(doc: Doc) => Record<string, string | null>} */
const cellsOf = (doc) => doc.answers?.[CAPACITY]?.[0]?.cells ?? {};

export class Exercise {
  #lines = h("div", { class: "stack" });
  #hints;
  element;

  /**
   * @param {Store} store
   * @param {() => void} refresh
   */
  constructor(store, refresh) {
    this.store = store;
    /** @param {Mark} mark */
    const visit = (mark) => {
      this.#hints.turnTo(mark);
      refresh();
    };
    const apply = (/** @type {Mark & {cell?: string}} */ mark) => this.#set(mark.id, mark.cell ?? "");
    this.#hints = new Hints({ ask: refresh, visit, apply, play: visit });
    this.refresh = refresh;
    this.element = h(
      "section",
      { class: "card stack own-answers" },
      h("h2", {}, t("Your calculation")),
      h("div", { class: "own-steps" }, this.#lines, this.#hints.element),
    );
  }

  /** What the form is asked for with. The answers are here only so that a change in them asks again. */
  get request() {
    const { asked, about } = this.#hints;
    if (asked === "none") return {};
    return { hint: asked, mark: about ?? undefined, typed: cellsOf(this.store.doc) };
  }

  /** @param {Form} form */
  show({ questions = [], sections = [], marking, most_hint }) {
    const titles = new Map(questions.map(({ key, title }) => [key, title]));
    const sheet = { rows: [...titles.keys()], columns: [], text: (/** @type {string} */ key) => titles.get(key) ?? "" };
    this.#hints.show(marking ?? null, most_hint, /** @type {Sheet} */ (/** @type {unknown} */ (sheet)), "");
    const marked = this.#hints.asked !== "none" && this.#hints.asked !== "that";
    const verdicts = (marked && marking?.verdicts) || {};
    patch(
      this.#lines,
      questions.map((question) => this.#line(question, sections, verdicts[question.key] ?? "blank")),
    );
  }

  /**
   * @param {Question} question
   * @param {string[]} sections
   * @param {Verdict} verdict
   */
  #line({ key, title, symbol: sign, kind }, sections, verdict) {
    const value = cellsOf(this.store.doc)[key] ?? "";
    const common = {
      id: `answer-${key}`,
      name: `answer.${key}`,
      "aria-invalid": verdict === "wrong",
      onchange: (/** @type {{target: HTMLInputElement | HTMLSelectElement}} */ { target }) => {
        if (target instanceof HTMLInputElement) target.defaultValue = target.value;
        this.#set(key, printable(target.value));
      },
      onfocus: () => {
        this.#hints.turnTo(this.#hints.marks.find(({ id }) => id === key));
        this.refresh();
      },
    };
    const options = ["", ...sections].map((name, index) =>
      h("option", { value: index || "", selected: String(index || "") === value }, name),
    );
    return h(
      "div",
      { class: "input-line answer", "data-key": key, "data-verdict": verdict },
      h("label", { for: common.id }, title, kind === "minutes" && `, ${t("min")}`),
      h("span", {}, sign && [symbol(sign), " ="]),
      kind === "section"
        ? h("select", common, options)
        : h("input", { ...common, type: "text", inputmode: "decimal", autocomplete: "off", maxlength: 40, value }),
      h("small", {}, VERDICTS[verdict]),
    );
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  #set(key, text) {
    this.store.edit((doc) => {
      const { [key]: _old, ...cells } = cellsOf(doc);
      if (text) cells[key] = text;
      doc.answers = { ...doc.answers, [CAPACITY]: [{ id: "steps", ...doc.answers?.[CAPACITY]?.[0], cells }] };
      if (!Object.keys(cells).length) delete doc.answers[CAPACITY];
      // With inputs of its own, the project has a capacity for its note although the step is not automatic.
      if (!doc.capacity) inputsOf(doc);
    });
  }
}
