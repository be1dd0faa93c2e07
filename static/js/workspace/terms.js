/** What the file's keywords are called. */

import { t } from "./wording.js";

/** @import { About, Entry, Group } from "./types.js" */

/** @type {Record<string, string>} */
export const SIGNAL_KINDS = {
  entry: t("Entry"),
  "extra-entry": t("Extra entry"),
  exit: t("Exit"),
  route: t("Route"),
  shunt: t("Shunting"),
};

/** @type {Record<string, string>} */
export const JOINT_KINDS = { joint: t("Insulated joint"), counter: t("Axle counter"), both: t("Joint with a counter") };

/** @type {Record<string, string>} */
export const END_KINDS = {
  line: t("Line to a neighbour"),
  headshunt: t("Headshunt"),
  siding: t("Siding"),
  safety: t("Safety dead end"),
};

/** @type {Record<string, string>} */
export const BUILDING_KINDS = {
  station: t("Station building"),
  "signal-box": t("Signal box"),
  goods: t("Goods shed"),
  other: t("Building"),
};

/** @type {Record<string, string>} */
export const WAYS = { left: t("← to the left"), right: t("to the right →") };

export const SEVERITIES = { error: t("Error"), warning: t("Warning"), advice: t("Advice") };

/**
 * @param {Group} group
 * @param {Entry} entry
 * @param {About | undefined} about
 */
export function titleOf(group, entry, about) {
  const kinds = {
    tracks: t("Track"),
    ends: END_KINDS[entry.kind],
    slips: t("Double slip"),
    switches: t("Switch"),
    signals: t("Signal"),
    joints: JOINT_KINDS[entry.kind ?? about?.assumed?.kind ?? "joint"],
    sections: t("Section"),
    platforms: t("Platform"),
    buildings: BUILDING_KINDS[entry.kind ?? "other"],
    crossings: t("Level crossing"),
  };
  return [kinds[group], entry.name ?? entry.towards].filter(Boolean).join(" ");
}
