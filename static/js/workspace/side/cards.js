/** What the side panel offers in each step while nothing is selected. */

import { allowedSteps, clearGenerated, STEP_NAMES, setSteps, stepsOn } from "../automatic.js";
import { button, checkField, choiceField, textField } from "../controls.js";
import { setOddDirection } from "../drawing/marks.js";
import { h } from "../elements.js";
import { allows, withheld } from "../help.js";
import { WAYS } from "../terms.js";
import { t } from "../wording.js";
import { mirrorButtons } from "./inspector.js";
import { scanControls } from "./scan.js";

/** @import { Child } from "../elements.js" */
/** @import { Editor } from "../plan/editor.js" */
/** @import { CourseStep } from "../types.js" */

/** @type {(title: string, actions: Child[], ...content: (Child | Child[])[]) => HTMLElement} */
const card = (title, actions, ...content) =>
  h(
    "section",
    { class: "side-card", "data-key": title },
    h("header", {}, h("h2", {}, title), actions),
    h("div", { class: "fields" }, ...content),
  );

/** @param {Editor} editor */
function stationCard(editor) {
  const { station } = editor.store.doc;
  const rename = (/** @type {string | null} */ name) =>
    editor.edit((edited) => Object.assign(edited, { name: name ?? "" }));
  const ways = /** @type {["left" | "right", string][]} */ (Object.entries(WAYS));
  return card(
    t("Station"),
    station ? mirrorButtons(editor) : [],
    station?.practice &&
      h(
        "p",
        { class: "notice" },
        t("This is practice layout {number}. It stands in for your assignment's real layout.", {
          number: station.practice,
        }),
      ),
    station && textField(t("Name"), station.name, rename, { name: "station" }),
    station &&
      choiceField(t("Odd trains go"), station.odd_direction, ways, (way) =>
        editor.edit((edited) => setOddDirection(edited, way)),
      ),
    scanControls(editor),
  );
}

/**
 * @param {Editor} editor
 * @param {string[]} steps
 * @param {boolean} on
 * @param {boolean} [clear]
 */
export function switchSteps({ store }, steps, on, clear = true) {
  store.edit((doc) => {
    setSteps(doc, steps, on);
    if (!on && clear) clearGenerated(doc, steps, store.view);
  });
}

/** @param {Editor} editor */
function automaticCard(editor) {
  const [on, allowed] = [stepsOn(editor.store.doc), allowedSteps()];
  const byHand = !allows("signalling", "automatic")
    ? t("Your course withholds automatic placement: place and name the signals and joints yourself.")
    : !allows("ordinates", "automatic") && t("Your course withholds automatic ordinates.");
  if (byHand && !allowed.length) return card(t("Do automatically"), [], withheld(byHand));
  const all = allowed.every((step) => on.includes(step));
  const toggle = (/** @type {string} */ step) =>
    checkField(STEP_NAMES[step] ?? step, on.includes(step), (now) => switchSteps(editor, [step], now), { name: step });
  return card(
    t("Do automatically"),
    [
      button(all ? t("None") : t("All steps"), () => switchSteps(editor, allowed, !all), {
        class: all ? "button" : "button primary",
        name: "all-steps",
      }),
    ],
    h("div", { class: "checks" }, allowed.map(toggle)),
    byHand && withheld(byHand),
    h("p", { class: "muted" }, t("Whatever you place or type yourself is kept.")),
  );
}

const ordinatesCard = () =>
  card(
    t("Ordinates"),
    [],
    h(
      "p",
      { class: "muted" },
      t("Click a switch, a signal or a joint to see or type its ordinate, or fill in the table under the plan."),
    ),
    !allows("ordinates", "automatic") && withheld(t("Your course withholds automatic ordinates.")),
  );

/** @type {Partial<Record<CourseStep, (editor: Editor) => HTMLElement>>} */
export const CARDS = { plan: stationCard, signalling: automaticCard, ordinates: ordinatesCard };
