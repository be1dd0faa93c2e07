/** The tables of predictions: fields before the run, and marks after it. */

import { printable } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { predictionAt } from "./stored.js";

/** @import { Mark, Question, Quiz, Task, Work } from "./types.js" */
/** @typedef {(quiz: string, row: string, column: string, text: string) => void} Predict */

/**
 * @param {Task} task
 * @param {Work} work
 */
export function blanks({ quizzes }, work) {
  const typed = quizzes.flatMap(({ key, rows }) =>
    rows.flatMap((row) => Object.keys(row.cells).map((column) => predictionAt(work, key, row.key, column))),
  );
  return typed.filter((text) => !text).length;
}

/**
 * @param {Quiz} quiz
 * @param {Work} work
 * @param {Mark[] | null} marks
 * @param {Predict} predict
 */
export function quizTable(quiz, work, marks, predict) {
  const own = marks?.filter((mark) => mark.quiz === quiz.key) ?? [];
  const allowances = [...new Set(quiz.rows.flatMap(({ cells }) => Object.values(cells).map(allowance)))].filter(
    Boolean,
  );
  const body = quiz.rows.map((row) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, row.title),
      quiz.columns.map(([column, title]) => {
        const question = row.cells[column];
        const mark = own.find((each) => each.row === row.key && each.column === column);
        const place = `${quiz.key}/${row.key}/${column}`;
        if (!question) return h("td", { class: "unasked" });
        if (mark) return markedCell(mark, place);
        const set = (/** @type {string} */ text) => predict(quiz.key, row.key, column, text);
        const attributes = { "data-cell": place, "aria-label": `${row.title}: ${title}` };
        const allowed = allowances.length > 1 && allowance(question);
        return h(
          "td",
          {},
          field(question, predictionAt(work, quiz.key, row.key, column), set, attributes),
          allowed && h("small", { class: "muted" }, t("allowed error {allowed}", { allowed })),
        );
      }),
    ),
  );
  const head = [quiz.corner, ...quiz.columns.map(([, title]) => title)].map((each) => h("th", { scope: "col" }, each));
  const reasons = own.filter(({ right }) => !right).map(({ reason }) => h("li", {}, reason));
  return h(
    "section",
    { class: "lab-quiz", "data-key": quiz.key },
    h("h3", {}, quiz.title),
    h("div", { class: "lab-table" }, h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body))),
    !marks &&
      allowances.length === 1 &&
      h("p", { class: "muted" }, t("Allowed error in numbers: {listed}.", { listed: allowances.join() })),
    reasons.length > 0 && h("ul", { class: "lab-reasons" }, reasons),
  );
}

/** @param {Question} question */
function allowance({ options, tolerance = 0, margin = 0, never_more: neverMore }) {
  if (options) return "";
  return (neverMore ? "−" : "±") + (tolerance ? `${formatNumber(tolerance * 100)}\u00a0%` : formatNumber(margin));
}

/**
 * @param {Question} question
 * @param {string} typed
 * @param {(text: string) => void} set
 * @param {Record<string, string>} attributes
 */
function field({ options }, typed, set, attributes) {
  const read = (/** @type {{target: HTMLInputElement}} */ { target }) => set(printable(target.value));
  if (!options) {
    const input = { type: "text", inputmode: "decimal", autocomplete: "off", maxlength: 20, value: typed };
    return h("input", { ...input, oninput: read, ...attributes });
  }
  // A file may hold an option's words in place of its key.
  const foreign = typed && !options.some(([key]) => key === typed) ? [[typed, typed]] : [];
  const listed = [["", "—"], ...options, ...foreign].map(([value, words]) =>
    h("option", { value, selected: value === typed }, words),
  );
  return h("select", { onchange: read, ...attributes }, listed);
}

/**
 * @param {Mark} mark
 * @param {string} place
 */
function markedCell({ right, predicted, result }, place) {
  return h(
    "td",
    { class: right ? "right" : "wrong", "data-cell": place },
    h("span", { class: "unseen" }, `${right ? t("Right prediction") : t("Wrong prediction")}: `),
    h("span", { "aria-hidden": true }, right ? "✓ " : "✗ "),
    right ? predicted : predicted && h("s", {}, predicted),
    predicted !== result && h("b", {}, right ? ` (${result})` : ` ${result}`),
  );
}
