/** The steps of signalling that Strilka does. A step that is on is done again after every edit. */

import { entriesAt, entriesOf, isGenerated, removeEntries, setField } from "./drawing/entries.js";
import { allows } from "./help.js";
import { setup } from "./setup.js";
import { t } from "./wording.js";

/** @import { Doc, Entry, View } from "./types.js" */

/** @type {Record<string, string>} */
export const STEP_NAMES = {
  "entry-signals": t("Entry signals"),
  "exit-signals": t("Exit and route signals"),
  "shunting-signals": t("Shunting signals"),
  "advised-signals": t("Shunting signals in the throats"),
  joints: t("Joints and counters"),
  switches: t("Switch numbers, frogs and positions"),
  "signal-names": t("Signal names and mounts"),
  "track-names": t("Track names"),
  ordinates: t("Ordinates"),
};

/** What a project that lists no steps does. */
const BY_DEFAULT = ["station", "tables", "blocks", "capacity"];

/** @param {Doc} doc */
export function stepsOn(doc) {
  const listed = doc.automatic ?? BY_DEFAULT;
  return allowedSteps().filter((step) => listed.includes("station") || listed.includes(step));
}

export const allowedSteps = () =>
  setup.stationSteps.filter((step) => allows(step === "ordinates" ? step : "signalling", "automatic"));

/**
 * @param {Doc} doc
 * @param {string[]} steps
 * @param {boolean} on
 */
export function setSteps(doc, steps, on) {
  const now = setup.stationSteps.filter((step) => (steps.includes(step) ? on : stepsOn(doc).includes(step)));
  const others = (doc.automatic ?? BY_DEFAULT).filter(
    (name) => name !== "station" && !setup.stationSteps.includes(name),
  );
  doc.automatic = [...(now.length === setup.stationSteps.length ? ["station"] : now), ...others];
}

/** @type {(doc: Doc, step: "tables" | "blocks" | "capacity") => boolean} */
export const doesStep = (doc, step) =>
  allows(step === "blocks" ? "line" : step, "automatic") && (doc.automatic ?? BY_DEFAULT).includes(step);

/** @type {(doc: Doc, step: "tables" | "blocks" | "capacity", on: boolean) => void} */
export function setDoesStep(doc, step, on) {
  const others = (doc.automatic ?? BY_DEFAULT).filter((each) => each !== step);
  doc.automatic = on ? [...others, step] : others;
}

/** @param {Doc} doc */
export const derivesTables = (doc) => doesStep(doc, "tables");

/** @type {(doc: Doc, on: boolean) => void} */
export const setDerivesTables = (doc, on) => setDoesStep(doc, "tables", on);

/**
 * @param {Entry} entry
 * @param {View | null} view
 * @returns {string[]} None for an object that a person placed.
 */
export const stepsPlacing = (entry, view) =>
  isGenerated(entry, "at") ? (view?.objects[entry.id]?.placed_by ?? []) : [];

/**
 * Takes away what these steps generated, but no object that a person has typed on.
 * @param {Doc} doc
 * @param {string[]} steps
 * @param {View | null} view
 */
export function clearGenerated(doc, steps, view) {
  const { station } = doc;
  if (!station) return;
  const made = (/** @type {Entry} */ entry) => {
    const placing = stepsPlacing(entry, view);
    const typed = Object.keys(entry).filter((field) => entry[field] !== null && !isGenerated(entry, field));
    const bare = typed.every((field) => ["id", "auto", "kind", "facing"].includes(field));
    return bare && placing.some((step) => steps.includes(step));
  };
  removeEntries(station, ({ group, entry }) => group === "signals" && made(entry));
  removeEntries(
    station,
    ({ group, entry }) => group === "joints" && made(entry) && !entriesAt(station, "signals", entry.at).length,
  );
  for (const { group, entry } of entriesOf(station)) {
    for (const field of entry.auto ?? [])
      if (steps.includes(setup.filledBy[group]?.[field] ?? "")) setField(entry, field, null);
  }
}
