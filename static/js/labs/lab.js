/** One lab's page: the task, the predictions, and then the rig and the marks. */

import { button, choiceField } from "../workspace/controls.js";
import { handInLink } from "../workspace/course.js";
import { eachFrame, h, patch } from "../workspace/elements.js";
import { fetchFile, saveFile } from "../workspace/keeping/download.js";
import { chordOf, comesFrom, TYPING } from "../workspace/plan/keyboard.js";
import { STEPS } from "../workspace/steps/list.js";
import { card } from "../workspace/steps/page.js";
import { same } from "../workspace/store.js";
import { messageOf, reporting, toast } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";
import { blanks, quizTable } from "./predictions.js";
import { settingsForm } from "./settings.js";
import { Stand } from "./stand.js";
import { askAbout, draftOf, editable, predict, workIn } from "./stored.js";

/** @import { Saving } from "../workspace/keeping/saving.js" */
/** @import { Panel } from "../workspace/types.js" */
/** @import { Task, Work } from "./types.js" */

/**
 * @param {Saving} saving
 * @param {string} kind
 * @returns {Panel}
 */
export function labPage(saving, kind) {
  const { store } = saving;
  const [head, above, below] = [h("header"), h("div", { class: "stack" }), h("div", { class: "stack" })];
  /** @type {Task | null} */
  let task = null;
  /** @type {unknown} What the last request was about. */
  let asked = null;
  let [open, problem] = [false, ""];
  const refresh = eachFrame(render);
  const stand = new Stand(kind, refresh);
  const element = h("div", { class: "step-page line lab", "data-lab": kind }, head, above, stand.element, below);
  const work = () => workIn(store.doc, kind);
  /** @type {(change: (work: Work) => void, merge?: string) => void} */
  const edit = (change, merge) => store.edit((doc) => change(editable(doc, kind)), merge);

  async function load() {
    const { variant, inputs, ran, answers } = work();
    const about = [variant ?? null, inputs ?? null, ran ? (answers ?? {}) : null];
    if (!open || same(about, asked)) return;
    asked = about;
    element.setAttribute("aria-busy", "true");
    try {
      /** @type {Task} */
      const reply = await askAbout(`${kind}/`, store.doc);
      if (asked !== about) return;
      if (task && !task.marks !== !reply.marks) element.scrollTo(0, 0);
      [task, problem] = [reply, ""];
      stand.follow(reply);
    } catch (error) {
      if (asked !== about) return;
      [asked, problem] = [null, messageOf(error)];
    }
    render();
    element.setAttribute("aria-busy", "false");
  }

  /** @param {Task} task */
  function variants({ variant, variants, course }) {
    const choose = (/** @type {number} */ variant) =>
      edit((work) => Object.assign(work, { variant, answers: {}, ran: false }));
    const deal = () => choose(((variant + Math.floor(Math.random() * (variants.length - 1))) % variants.length) + 1);
    /** @type {[number, string][]} */
    const options = variants.map((title, index) => [index + 1, `${index + 1}${title && `. ${title}`}`]);
    return [
      choiceField(t("Lab variant"), variant, options, choose, { name: "variant", disabled: !!course?.own }),
      !course?.own && variants.length > 1 && button(t("Deal me one"), deal, { name: "deal" }),
    ];
  }

  /** @param {Task} task */
  function summary({ marks, points, course }) {
    if (!marks) return null;
    const right = marks.filter((mark) => mark.right).length;
    const again = () => edit((work) => Object.assign(work, { answers: {}, ran: false }));
    const report = async () => saveFile(await fetchFile("report.pdf", `labs/${kind}/report/`, draftOf(store.doc)));
    const review = () => below.querySelector(".lab-quizzes")?.closest(".card")?.scrollIntoView();
    return h(
      "section",
      { class: "card lab-mark", role: "status", "data-key": "mark", "data-points": points },
      h("strong", {}, t("{points} out of 100", { points: points ?? 0 })),
      h("p", {}, t("Right predictions: {right} of {count}.", { right, count: marks.length })),
      right < marks.length && button(t("See why"), review, { class: "link" }),
      !course?.handedIn && button(t("Predict again"), again, { name: "again" }),
      button(t("Download the report (PDF)"), reporting(report), { class: "button primary", name: "report" }),
    );
  }

  /** @param {Task} task */
  const taskCard = ({ aim, task }) =>
    card(
      t("The lab's task"),
      h("p", { class: "muted" }, aim),
      task.map((paragraph) => h("p", {}, paragraph)),
    );

  /** @param {Task} task */
  function taskSettings({ form, fixed, refusals, course }) {
    const set = (/** @type {string} */ name, /** @type {unknown} */ value) =>
      edit((work) => Object.assign(work, { inputs: { ...work.inputs, [name]: value }, ran: false }));
    const { inputs = {} } = work();
    const values = Object.fromEntries(Object.keys(refusals).map((name) => [name, inputs?.[name]]));
    const disabled = (/** @type {string} */ name) => !!course?.own || fixed.includes(name);
    return (
      (form.length > 0 || Object.keys(refusals).length > 0) &&
      card(t("The rig's settings"), settingsForm(form, set, { values, refusals, disabled }))
    );
  }

  /** @param {Task} task */
  function rigSettings({ form, settings }) {
    const state = { values: { ...stand.settings, ...stand.typed }, refusals: stand.refusals };
    const changed = !same(state.values, settings);
    return (
      form.length > 0 &&
      card(
        t("The rig's settings"),
        h("p", { class: "muted" }, t("Change anything and watch the rig. Your mark stays as it is.")),
        settingsForm(form, (name, value) => stand.change(name, value), state),
        changed &&
          h(
            "p",
            {},
            button(t("Back to the variant's settings"), () => stand.reset()),
          ),
      )
    );
  }

  /** @param {Task} task */
  function predictions(task) {
    const { marks, course, refusals, variant } = task;
    /** @type {import("./predictions.js").Predict} */
    const set = (quiz, row, column, text) =>
      edit(
        (work) => predict(Object.assign(work, { variant, ran: false }), quiz, row, column, text),
        quiz + row + column,
      );
    const run = () => {
      const locked = { inputs: {}, answers: {}, ...work(), variant, ran: true };
      store.seal((doc) => Object.assign(editable(doc, kind), locked));
    };
    const disabled = !!course?.held || Object.keys(refusals).length > 0;
    const left = blanks(task, work());
    return card(
      marks ? t("Predictions and results") : t("Your predictions"),
      h(
        "div",
        { class: "lab-quizzes" },
        task.quizzes.map((quiz) => quizTable(quiz, work(), marks, set)),
      ),
      !marks &&
        h(
          "div",
          { class: "actions" },
          course?.own && course.held && !course.handedIn
            ? handInLink(saving)
            : button(t("Run the rig"), run, { class: "button primary", name: "run", disabled }),
          h(
            "p",
            { class: "muted" },
            left > 0 && `${plural("{n} cell is still blank.", "{n} cells are still blank.", left)} `,
            course?.held
              ? t("The rig opens when the assigned predictions are handed in.")
              : t("Running locks the predictions and marks them."),
          ),
        ),
    );
  }

  function render() {
    const title = task?.title ?? STEPS.labs;
    const back = h("a", { class: "button", href: "#labs" }, `← ${t("All labs")}`);
    patch(head, back, h("h1", {}, title), task && h("div", { class: "actions" }, variants(task)));
    const course = task?.course;
    patch(
      above,
      problem &&
        h(
          "p",
          { class: "notice error actions", role: "alert" },
          problem,
          button(t("Try again"), load, { class: "link" }),
        ),
      course && h("p", { class: "notice" }, `${course.notice} `, h("a", { href: course.page }, t("Your tasks"))),
      task && (summary(task) ?? taskCard(task)),
    );
    if (task?.marks) patch(below, rigSettings(task), predictions(task), taskCard(task));
    else if (task) patch(below, taskSettings(task), predictions(task));
  }

  /** @param {KeyboardEvent} event Undo would pass over the locked predictions, and take back an edit out of sight. */
  function refuseUndo(event) {
    if (!open || !task?.marks || chordOf(event) !== "Ctrl+KeyZ" || comesFrom(event, TYPING)) return;
    event.preventDefault();
    toast(t("The rig has been run, so the predictions are locked."));
  }

  document.addEventListener("keydown", refuseUndo, { capture: true });
  store.on("change", () => {
    load();
    if (open) refresh();
  });
  return {
    element,
    show() {
      [open, asked] = [true, null];
      render();
      load();
      stand.show();
    },
    hide() {
      open = false;
      stand.hide();
    },
  };
}
