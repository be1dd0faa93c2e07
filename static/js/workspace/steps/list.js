/** The steps of the course project, and how far each has come. */

import { h } from "../elements.js";
import { icon } from "../icons.js";
import { t } from "../wording.js";

/** @import { CourseStep, View } from "../types.js" */

/** @type {Record<CourseStep, string>} */
export const STEPS = {
  assignment: t("Assignment"),
  plan: t("Plan"),
  signalling: t("Signalling"),
  ordinates: t("Ordinates"),
  tables: t("Tables"),
  simulator: t("Simulator"),
  line: t("Line"),
  capacity: t("Capacity"),
  equipment: t("Equipment"),
  note: t("Note"),
  labs: t("Labs"),
};

const ORDER = /** @type {CourseStep[]} */ (Object.keys(STEPS));

/** @type {Record<string, string>} */
const STATES = {
  done: t("done"),
  started: t("started"),
  "not-started": t("not started"),
};

/**
 * @param {CourseStep} open
 * @param {View | null} view
 */
export function stepList(open, view) {
  return ORDER.map((step, index) => {
    // The labs are no part of the design, so the server gives them no state.
    const state = view ? view.steps[step] : "not-started";
    return h(
      "a",
      {
        href: `#${step}`,
        "data-step": step,
        "data-state": state,
        "aria-current": step === open && "step",
        title: state && STATES[state],
      },
      h("span", { class: "step-mark", "aria-hidden": true }, state === "done" ? icon("done") : index + 1),
      h("span", { class: "step-name" }, STEPS[step]),
      state && h("span", { class: "unseen" }, `, ${STATES[state]}`),
    );
  });
}

/**
 * @param {CourseStep} step
 * @param {View | null} view
 */
export function nextStepLink(step, view) {
  const next = ORDER[ORDER.indexOf(step) + 1];
  const ready = view?.steps[step] === "done";
  return (
    next &&
    h(
      "a",
      { class: `button next${ready ? " primary" : ""}`, href: `#${next}`, "data-key": "next" },
      `${t("Next: {step}", { step: STEPS[next] })} →`,
    )
  );
}

/** @returns {CourseStep | undefined} */
export const stepInAddress = () => ORDER.find((step) => location.hash.split("/")[0] === `#${step}`);
