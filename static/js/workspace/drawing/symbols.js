/** The free-standing symbols of the palette. No rule knows of them. */

import { setup } from "../setup.js";
import { setField } from "./entries.js";

/** @import { Entry } from "../types.js" */

/** In rows: a symbol beside a track stands closer to it than a building does. */
export const SYMBOL_STEP = 0.25;
export const USUAL_LENGTH = 12;
/** A length is in steps along the track, even on a symbol that runs across it. */
export const STEPS_A_ROW = 3;
export const CAN_BE_DWARF = ["obstruction-signal", "obstruction-warning", "repeater"];

/** @type {Record<string, string>} */
const CLOCKWISE = { right: "down", down: "left", left: "up", up: "right" };

/** @type {(kind: string) => "track" | "beside" | "long"} */
export const standing = (kind) => setup.stock[`symbols:${kind}`]?.stands ?? "beside";

/** @type {(entry: Entry) => boolean} */
export const runsAcross = ({ facing }) => facing === "up" || facing === "down";

/** @param {Entry} entry A quarter turn; one that lies on the track turns end for end. */
export function turnSymbol(entry) {
  const facing = entry.facing ?? "right";
  if (standing(entry.kind) === "track") entry.facing = facing === "right" ? "left" : "right";
  else entry.facing = CLOCKWISE[facing];
}

/**
 * @param {Entry} entry
 * @param {0 | 1} axis
 */
export function reflectSymbol(entry, axis) {
  if (runsAcross(entry) === Boolean(axis)) entry.facing = CLOCKWISE[CLOCKWISE[entry.facing ?? "right"] ?? ""];
  else setField(entry, "flipped", entry.flipped ? null : true);
}
