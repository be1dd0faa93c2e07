/** The line under the display: what to do next, or what has just gone wrong. */

import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { allows } from "../workspace/help.js";
import { icon } from "../workspace/icons.js";
import { t } from "../workspace/wording.js";
import { LOGGED_AS } from "./lists.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Player } from "./player.js" */
/** @import { Selection } from "./selection.js" */
/** @import { Layout } from "./types.js" */

/** In real seconds. */
const WARNING_LASTS = 8;

/** @type {(tone: string, ...content: Child[]) => HTMLElement} */
const line = (tone, ...content) =>
  h("p", { "data-tone": tone, role: "status" }, tone === "bad" && icon("error"), content);

/** @type {(problem: string, retry: () => void) => HTMLElement} */
export const problemLine = (problem, retry) => line("bad", problem, button(t("Try again"), retry));

/** @type {(player: Player, layout: Layout | null, selection: Selection) => HTMLElement} */
export function statusLine(player, layout, selection) {
  if (!layout) return line("plain", t("Working it out…"));
  if (!layout.stretches.length)
    return line("warning", t("There is no track yet."), h("a", { href: "#plan" }, t("Draw the station")));
  if (!layout.routes.length && !allows("tables", "automatic"))
    return line("warning", t("There are no routes to set yet."), h("a", { href: "#tables" }, t("Fill in the tables")));
  if (!layout.routes.length)
    return line(
      "warning",
      t("There are no routes to set yet."),
      h("a", { href: "#signalling" }, t("Signal the station")),
    );
  if (player.accident) return line("bad", player.accident.message);
  if (player.now >= player.limits.seconds) return line("warning", t("The run has used all its time. Start it again."));
  if (selection.buttons.length || selection.cancelling) return line("plain", selection.prompt(layout));
  const last = player.log.findLast(({ kind }) => kind !== "event");
  const said = last && [LOGGED_AS[last.kind], last.text].filter(Boolean).join(" ");
  if (player.replaying)
    return line("plain", t("Playing a recording. Give any command to take over."), said && h("b", {}, said));
  if (last && ["refused", "alarm"].includes(last.kind) && player.now - last.time < WARNING_LASTS * player.speed)
    return line("warning", icon("warning"), said);
  const { store } = player.workspace;
  const unfinished = !!store && store.view?.steps.signalling !== "done" && allows("signalling", "that");
  return line(
    "plain",
    !player.playing && h("b", {}, t("Paused.")),
    selection.prompt(layout),
    unfinished && h("a", { href: "#signalling" }, t("The plan still has errors")),
  );
}
