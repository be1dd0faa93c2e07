import { part } from "../workspace/steps/page.js";

/** @param {import("../workspace/types.js").Workspace} workspace */
export const tractionPanel = (workspace) => part(workspace, "traction", () => ({ render: () => [] }));
