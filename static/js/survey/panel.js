import { part } from "../workspace/steps/page.js";

/** @param {import("../workspace/types.js").Workspace} workspace */
export const surveyPanel = (workspace) => part(workspace, "survey", () => ({ render: () => [] }));
