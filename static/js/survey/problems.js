/** The list of what is wrong in the tables. */

import { h } from "../workspace/elements.js";
import { icon } from "../workspace/icons.js";
import { findingText } from "../workspace/side/findings.js";
import { plural, t } from "../workspace/wording.js";

/** @import { Problem, Severity, Spot, Survey } from "./types.js" */

const LISTED = 200;

/** @param {Problem} problem */
export const problemLine = ({ severity, message }) =>
  findingText({ rule: "project", key: "", severity, message, at: null, objects: [], step: "line", fix: null });

/**
 * @param {Survey} survey
 * @param {(spot: Spot) => void} goTo
 */
export function problemList({ problems, counts }, goTo) {
  /** @param {Severity} severity */
  const total = (severity) => Object.values(counts).reduce((sum, each) => sum + (each[severity] ?? 0), 0);
  const [errors, notes] = [total("error"), total("warning") + total("advice")];
  const tally = [
    errors > 0 && plural("{n} error", "{n} errors", errors),
    notes > 0 && plural("{n} remark", "{n} remarks", notes),
  ];
  const items = problems.slice(0, LISTED).map((problem) => {
    const attributes = { type: "button", class: "finding", "data-severity": problem.severity };
    return h("li", {}, h("button", { ...attributes, onclick: () => goTo(problem) }, problemLine(problem)));
  });
  const rest = errors + notes - items.length;
  const traction = h("a", { href: "#line/traction" }, t("Work the speeds out by a traction calculation instead"));
  return [
    h("h2", { role: "status", class: !errors && !notes && "unseen" }, tally.filter(Boolean).join(", ")),
    !errors && h("p", { class: "all-clear" }, icon("done"), t("The line's data are complete, with no errors.")),
    h(
      "ul",
      { class: "plain", "data-key": "list" },
      items,
      rest > 0 && h("li", { class: "muted" }, t("and {n} more", { n: rest })),
      problems.some(({ key }) => key === "no-marks") && h("li", { class: "muted" }, traction),
    ),
  ];
}
