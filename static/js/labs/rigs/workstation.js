/** The processor workstation, with the variant's commands, which are ticked off as the student gives them. */

import { h, patch } from "../../workspace/elements.js";
import { icon } from "../../workspace/icons.js";
import { t } from "../../workspace/wording.js";
import { RigDesk, stationSketch } from "../panels/desk.js";

export const styles = ["labs/panels.css"];
export const sketch = () => stationSketch("workstation");

/** @type {import("../types.js").RigScript["rig"]} */
export function rig(bench) {
  const list = h("section", { class: "shift" });
  /** @type {RigDesk} */
  const desk = new RigDesk(bench, "workstation", () => {
    patch(list, checklist(desk.reply?.steps ?? [], desk.player.state?.reached ?? 0));
    return [];
  });
  desk.lower.append(list);
  desk.player.speed = 1;
  desk.start();
  return desk;
}

/** @type {(steps: {text: string, refused: boolean}[], reached: number) => HTMLElement[]} */
function checklist(steps, reached) {
  const items = steps.map(({ text, refused }, index) =>
    h(
      "li",
      { "data-done": index < reached, "aria-current": index === reached ? "step" : null },
      index < reached ? icon("done") : h("span", {}, index + 1),
      refused ? t("{command} (it is to be refused)", { command: text }) : text,
    ),
  );
  const count = steps.length;
  return [
    h("h2", {}, t("Give these commands")),
    h("ol", { class: "goals" }, items),
    h(
      "p",
      { class: "score", role: "status", "data-finished": count > 0 && reached === count },
      t("Commands given: {reached} of {count}.", { reached, count }),
    ),
  ];
}
