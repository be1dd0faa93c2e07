/** The steps of a hint: that something is wrong, where, why, and the answer. The student asks for each. */

import { button, iconButton } from "../workspace/controls.js";
import { fill, h } from "../workspace/elements.js";
import { withheld } from "../workspace/help.js";
import { icon } from "../workspace/icons.js";
import { plural, t } from "../workspace/wording.js";
import { VERDICTS } from "./grid-view.js";
import { HOSTILE } from "./keys.js";

/** @import { Column, Hint, Mark, Marks, Sheet, Verdict } from "./types.js" */
/**
 * @typedef {object} HintEvents
 * @property {() => void} ask The step or the mark asked about has changed.
 * @property {(mark: Mark) => void} visit
 * @property {(mark: Mark) => void} apply Its answer.
 * @property {(mark: Mark) => void} play What it leads to, in the simulator.
 */

/** @type {Hint[]} */
const STEPS = ["none", "that", "where", "why", "answer"];
/** @type {Record<Hint, string>} What asks for it. */
const ASKS = { none: "", that: t("Check"), where: t("Show where"), why: t("Why?"), answer: t("Show the answer") };
/** @type {Record<Verdict, (n: number) => string>} */
const COUNTS = {
  wrong: (n) => plural("{n} wrong cell", "{n} wrong cells", n),
  extra: (n) => plural("{n} extra row", "{n} extra rows", n),
  duplicate: (n) => plural("{n} repeated row", "{n} repeated rows", n),
  missing: (n) => plural("{n} missing row", "{n} missing rows", n),
  blank: (n) => t("not filled in: {n}", { n }),
};

/** @type {(one: Hint, other: Hint) => boolean} */
const reaches = (one, other) => STEPS.indexOf(one) >= STEPS.indexOf(other);

export class Hints {
  /** @type {Hint} */
  asked = "none";
  /** @type {string | null} The id of the mark in hand. */
  about = null;
  /** @type {Mark[]} */
  marks = [];
  #told = h("div", { class: "hint-told", role: "status" });
  #buttons = h("div", { class: "hint-buttons" });
  #shown = "";
  element = h("div", { class: "hints" }, this.#told, this.#buttons);

  /** @param {HintEvents} events */
  constructor(events) {
    this.events = events;
  }

  close() {
    this.asked = "none";
    this.about = null;
  }

  /**
   * A reason or an answer is asked for one mark at a time.
   * @param {Mark | undefined} mark
   */
  turnTo(mark) {
    if (!mark || mark.id === this.about) return;
    this.about = mark.id;
    if (reaches(this.asked, "why")) this.asked = "where";
  }

  /**
   * @param {Marks | null} reply
   * @param {Hint} most
   * @param {Sheet} sheet
   * @param {string} problem Why there is no reply about the present table.
   */
  show(reply, most, sheet, problem) {
    const given = !reply || problem ? "none" : reaches(reply.hint, this.asked) ? this.asked : reply.hint;
    this.marks = reaches(given, "where") ? (reply?.marks ?? []) : [];
    if (!this.marks.some(({ id }) => id === this.about)) this.turnTo(this.marks[0]);
    const mark = this.marks.find(({ id }) => id === this.about);
    const faulty = given !== "none" && (reply?.wrong || reply?.unfinished);
    const next = given === "none" || faulty ? STEPS[STEPS.indexOf(given) + 1] : undefined;
    const state = JSON.stringify([
      given,
      most,
      problem,
      mark,
      reply?.counts,
      reply?.wrong,
      reply?.unfinished,
      this.asked,
    ]);
    if (state === this.#shown) return;
    this.#shown = state;
    const focused = this.#buttons.contains(document.activeElement) && document.activeElement?.getAttribute("name");
    fill(
      this.#told,
      problem && h("p", { class: "notice" }, problem),
      reply && given !== "none" && summary(reply, given),
      mark && h("p", { class: "hint-place" }, placeOf(mark, sheet)),
      mark?.why && reaches(given, "why") && h("p", { class: "hint-why" }, mark.why),
      mark?.answer && given === "answer" && h("p", { class: "hint-answer" }, answerOf(mark, sheet)),
      mark?.playable &&
        button(t("Show me"), () => this.events.play(mark), {
          name: "play",
          title: t("See in the simulator what this mistake leads to"),
        }),
      next &&
        !reaches(most, next) &&
        withheld(
          most === "none" ? t("Your course gives no hints here.") : t("Your course gives no further hints here."),
        ),
    );
    const primary = { class: "button primary", name: "next" };
    fill(
      this.#buttons,
      next && reaches(most, next) && button(ASKS[next], () => this.#ask(next), primary),
      mark?.answer &&
        given === "answer" &&
        canApply(mark) &&
        button(t("Put it right"), () => this.events.apply(mark), primary),
      this.marks.length > 1 && [
        iconButton("back", t("The previous mark"), () => this.#step(-1), { name: "back" }),
        iconButton("forward", t("The next mark"), () => this.#step(1), { name: "forward" }),
      ],
      this.asked !== "none" && iconButton("close", t("Hide the hints"), () => this.#ask("none"), { name: "close" }),
    );
    const same = focused && (this.#buttons.querySelector(`[name=${focused}]`) ?? this.#buttons.firstElementChild);
    if (same instanceof HTMLElement) same.focus();
  }

  /** @param {Hint} step */
  #ask(step) {
    this.asked = step;
    this.events.ask();
  }

  /** @param {number} by */
  #step(by) {
    const mark = this.marks.at((this.marks.findIndex(({ id }) => id === this.about) + by) % this.marks.length);
    if (mark) this.events.visit(mark);
  }
}

/** @param {Mark} mark */
export const removesRow = ({ verdict }) => verdict === "extra" || verdict === "duplicate";

/** @param {Mark} mark */
const canApply = (mark) => removesRow(mark) || Object.keys(mark.answer ?? {}).length > 0;

/**
 * @param {Marks} reply
 * @param {Hint} given
 */
function summary({ wrong, unfinished, counts }, given) {
  if (!wrong && !unfinished) return h("p", { class: "hint-summary right" }, icon("done"), t("Everything is right."));
  const verdicts = /** @type {Verdict[]} */ (Object.keys(COUNTS));
  const counted = verdicts.flatMap((verdict) => (counts?.[verdict] ? [COUNTS[verdict](counts[verdict])] : []));
  const vague = wrong ? t("Something is wrong.") : t("No mistakes so far, but the table is not finished.");
  const words = given === "that" ? vague : counted.join(", ");
  return h("p", { class: `hint-summary ${wrong ? "wrong" : "unfinished"}` }, icon(wrong ? "error" : "warning"), words);
}

/** @param {Column | undefined} column */
export const titleOf = (column) => (column?.group ? `${column.group}: ${column.title}` : (column?.title ?? ""));

/**
 * @param {Mark} mark
 * @param {Sheet} sheet
 */
function placeOf({ row, column, verdict }, sheet) {
  if (!row) return VERDICTS[verdict];
  const number = sheet.text(row, "number");
  const index = sheet.rows.indexOf(row) + 1;
  if (!sheet.edits) return sheet.text(row, "name");
  const where = sheet.counted || !number ? t("Row {index}", { index }) : t("No. {number}", { number });
  return `${where} · ${column ? titleOf(sheet.columns.find(({ key }) => key === column)) : VERDICTS[verdict]}`;
}

/**
 * @param {Mark} mark
 * @param {Sheet} sheet
 */
function answerOf(mark, sheet) {
  const cells = Object.entries(mark.answer ?? {});
  if (removesRow(mark)) return t("Remove this row.");
  if (!cells.length) return t("No value of this one cell puts it right. Look at its neighbours.");
  if (mark.column && !cells[0]?.[1]) return t("This cell should be blank.");
  if (mark.column)
    return sheet.edits
      ? t("The answer: {text}", { text: cells[0]?.[1] ?? "" })
      : t("A value that fits: {text}", { text: cells[0]?.[1] ?? "" });
  const given = sheet.columns.filter(({ key }) => mark.answer?.[key]);
  const words = given.filter(({ look }) => look !== "sign").map(({ key }) => mark.answer?.[key]);
  // Routes and switches both go by numbers, so each list is named.
  const signs = given.filter(({ look }) => look === "sign");
  const lists = [...new Set(signs.map(({ group }) => group))].map((group) => {
    const items = signs
      .filter((column) => column.group === group)
      .map(({ key, title }) => (key.startsWith(HOSTILE) ? title : `${mark.answer?.[key]}${title}`));
    return `${group?.toLowerCase()} ${items.join(", ")}`;
  });
  return t("The answer: {text}", { text: [...words, ...lists].join("; ") });
}
