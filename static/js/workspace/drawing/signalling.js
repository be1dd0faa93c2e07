/** Placing signals and joints by hand. */

import { addEntry, entriesAt, removeEntries, setField } from "./entries.js";
import { distance, isLevel, meet, pointWith, stepped } from "./geometry.js";
import { opposite } from "./moves.js";
import { networkOf } from "./network.js";

/** @import { Entry, Point, Station } from "../types.js" */
/** @import { Listed } from "./entries.js" */

const STEP = 0.5;
const JOINT_PULL = 0.45;

/**
 * The place on plain track where an object dropped here would stand.
 * @param {Station} station
 * @param {Point} pointer
 * @param {Point} scale Pixels in a unit.
 * @param {number} reach In pixels.
 * @returns {Point | null}
 */
export function placeNear(station, pointer, scale, reach) {
  const network = networkOf(station.lines);
  const nearest = network.nearest(pointer, scale);
  if (!nearest || nearest.away > reach) return null;
  const { edge, at } = nearest;
  const joint = station.joints?.find(
    (each) => Math.abs(each.at[0] - at[0]) < JOINT_PULL && meet(each.at, pointWith(edge, 0, each.at[0]) ?? pointer),
  );
  if (joint) return joint.at;
  const step = isLevel(edge) ? STEP : STEP / 2;
  const places = [0, -step, step].map((shift) => pointWith(edge, 0, stepped(at[0], step) + shift));
  const plain = places.filter((each) => each !== null).filter((each) => network.legsAt(each) === 2);
  return plain.sort((one, other) => distance(one, at) - distance(other, at))[0] ?? null;
}

/**
 * A signal stands to the right of the movement that it governs, and an extra entry signal to the left.
 * @param {string} kind
 * @param {boolean} below The track.
 */
export const facingFor = (kind, below) => (below === (kind !== "extra-entry") ? "right" : "left");

/**
 * With its joint. A signal that already faces this way here becomes one of this kind.
 * @param {Station} station
 * @param {Point} at
 * @param {string} kind
 * @param {string} facing
 */
export function placeSignal(station, at, kind, facing) {
  const there = entriesAt(station, "signals", at).find((signal) => signal.facing === facing);
  const signal = there ?? addEntry(station, "signals", { at, kind, facing });
  setField(signal, "kind", kind);
  adopt(station, signal);
  return signal;
}

/**
 * @param {Station} station
 * @param {Point} at
 * @param {"joint" | "counter"} kind
 */
export function placeJoint(station, at, kind) {
  const joint = entriesAt(station, "joints", at)[0] ?? addEntry(station, "joints", { at });
  setField(joint, "kind", joint.kind && joint.kind !== kind && station.detection === "both" ? "both" : kind);
  setField(joint, "at", at);
  return joint;
}

/**
 * Makes a signal, and the joint under it, a person's own, which no automatic step moves.
 * @param {Station} station
 * @param {Entry} signal
 */
export function adopt(station, signal) {
  const joint = entriesAt(station, "joints", signal.at)[0] ?? addEntry(station, "joints", { at: signal.at });
  for (const entry of [signal, joint]) setField(entry, "at", signal.at);
}

/**
 * @param {Station} station
 * @param {Entry} signal
 */
export function turn(station, signal) {
  setField(signal, "facing", opposite(signal.facing));
  adopt(station, signal);
}

/**
 * A joint takes its signals along. A signal takes its joint, unless another needs it or there is one waiting.
 * @param {Station} station
 * @param {Listed} listed
 * @param {Point} to
 */
export function slide(station, { group, entry }, to) {
  const from = entry.at;
  if (meet(from, to)) return;
  const [signals, waiting] = [entriesAt(station, "signals", from), entriesAt(station, "joints", to)];
  const moved = [entry];
  if (group === "joints") {
    moved.push(...signals);
    removeEntries(station, (other) => waiting.includes(other.entry));
  }
  if (group === "signals" && signals.length === 1 && !waiting.length) moved.push(...entriesAt(station, "joints", from));
  for (const each of moved) setField(each, "at", to);
  if (group === "signals") adopt(station, entry);
}
