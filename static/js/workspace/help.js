/** The help that the course allows. The server enforces it; this only keeps the page from offering what is withheld. */

import { h } from "./elements.js";
import { setup } from "./setup.js";
import { t } from "./wording.js";

/** @typedef {"none" | "that" | "where" | "why" | "answer" | "automatic"} Level */

const LEVELS = ["none", "that", "where", "why", "answer", "automatic"];

let levels = setup.help;

/** @param {Record<string, Level>} told The course may change its mind while the page is open. */
export function learnHelp(told) {
  levels = told;
}

/** @type {(part: string) => Level} */
export const helpWith = (part) => levels[part] ?? "automatic";

/** @type {(part: string, least: Level) => boolean} */
export const allows = (part, least) => LEVELS.indexOf(helpWith(part)) >= LEVELS.indexOf(least);

/** @type {(words: string) => HTMLElement} It stands in the place of what the course withholds. */
export const withheld = (words) => h("p", { class: "withheld", "data-key": "withheld" }, words);

/** @type {Partial<Record<Level, string>>} */
const OF_FINDINGS = {
  none: t("Your course withholds the findings of this step."),
  that: t("Your course tells only whether this step has a mistake."),
  where: t("Your course shows only where the mistakes are."),
  why: t("Your course shows the place and the rule, but not the right answer."),
};

/** @param {string[]} parts Whose findings are listed. The note is on the strictest of them. */
export function findingsNote(parts) {
  const lowest = /** @type {Level} */ (LEVELS.find((level) => parts.some((part) => helpWith(part) === level)));
  const words = OF_FINDINGS[lowest];
  return !!words && withheld(words);
}
