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

/** @type {[string, Record<string, string>][]} The palette: each group's name, and its kinds of symbol. */
export const SYMBOL_GROUPS = [
  [
    t("Signals and barriers"),
    {
      "obstruction-signal": t("Obstruction signal"),
      "obstruction-warning": t("Warning of an obstruction signal"),
      repeater: t("Repeating signal"),
      "crossing-signal": t("Crossing signal"),
      "automatic-barrier": t("Automatic barrier"),
      "semi-automatic-barrier": t("Semi-automatic barrier"),
    },
  ],
  [
    t("Lineside equipment"),
    {
      "relay-cabinet": t("Relay cabinet"),
      "battery-cabinet": t("Battery cabinet"),
      "shunting-column": t("Shunting column"),
      "trap-switch": t("Powered trap switch"),
      "hand-trap-switch": t("Hand trap switch"),
      "inductive-sensor": t("Inductive sensor"),
      "magnetic-sensor": t("Magnetic sensor"),
      "point-sensor": t("Point sensor"),
      "vehicle-monitor": t("Vehicle monitoring device"),
      "feed-point": t("Track fed by a generator"),
    },
  ],
  [
    t("Track and structures"),
    {
      "shunting-arrow": t("Shunting movements"),
      "no-track-circuit": t("Track with no track circuit"),
      electrified: t("Electrified track"),
      bridge: t("Bridge"),
      overpass: t("Overpass"),
    },
  ],
  [
    t("Cables and power lines"),
    {
      "cable-route": t("Route of signalling cables"),
      "power-line": t("Overhead high-voltage line"),
      "catenary-power-line": t("High-voltage line on catenary poles"),
      "power-cable": t("High-voltage cable"),
    },
  ],
];

/** @type {Record<string, string>} */
export const SYMBOL_KINDS = Object.assign({}, ...SYMBOL_GROUPS.map(([, kinds]) => kinds));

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
    symbols: SYMBOL_KINDS[entry.kind],
  };
  return [kinds[group], entry.name ?? entry.towards].filter(Boolean).join(" ");
}
