import { part } from "../workspace/steps/page.js";

/** @param {import("../workspace/types.js").Workspace} workspace */
export const packetPanel = (workspace) => part(workspace, "packet", () => ({ render: () => [] }));
