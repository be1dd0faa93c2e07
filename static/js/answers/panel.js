/** The panels in which a student fills in tables by hand. */

import { ordinatesPanel } from "./ordinates-panel.js";
import { tablesPanel } from "./tables-panel.js";

/** @import { Panel, Workspace } from "../workspace/types.js" */

/**
 * @param {Workspace} workspace
 * @param {"ordinates" | "tables"} step
 * @returns {Panel}
 */
export const answersPanel = (workspace, step) => (step === "ordinates" ? ordinatesPanel : tablesPanel)(workspace);
