/** The tools of each step that shows the plan. The first is the one at rest. */

import { t } from "../../wording.js";
import { drawingTools } from "./draw.js";
import { eraserTool } from "./erase.js";
import { jointTools, markingTools, signalTools } from "./place.js";
import { selectTool } from "./select.js";
import { stretchTool } from "./stretch.js";
import { symbolTool } from "./symbol.js";

/** @import { CourseStep } from "../../types.js" */
/** @import { Tool } from "../editor.js" */

/** @type {Tool} */
const handTool = {
  name: "hand",
  icon: "hand",
  code: "KeyH",
  label: t("Pan"),
  hint: t("Drag to move the view. With Ctrl, the wheel zooms."),
};

/** @type {Partial<Record<CourseStep, Tool[]>>} */
export const TOOLS = {
  plan: [selectTool, handTool, ...drawingTools, ...markingTools, symbolTool, stretchTool, eraserTool],
  signalling: [selectTool, handTool, ...signalTools, ...jointTools, symbolTool, stretchTool, eraserTool],
  ordinates: [selectTool, handTool],
  tables: [handTool],
};
