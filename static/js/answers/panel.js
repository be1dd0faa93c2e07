/** @import { Panel, Workspace } from "../workspace/types.js" */

import { h } from "../workspace/elements.js";

/**
 * @param {Workspace} _workspace
 * @param {"ordinates" | "tables"} step
 * @returns {Panel}
 */
export function answersPanel(_workspace, step) {
  return { element: h("section", { class: `answers answers-${step}` }), show() {}, hide() {} };
}
