import { h } from "../elements.js";
import { t } from "../wording.js";
import { card, page } from "./page.js";

/** @param {import("../types.js").Workspace} workspace */
export const simulatorPage = (workspace) =>
  page(workspace, "simulator", () => ({
    render: () => [
      card(
        t("Not in this release"),
        h("p", {}, t("Strilka cannot run trains over your tables yet. The other steps do not depend on this one.")),
      ),
    ],
  }));
