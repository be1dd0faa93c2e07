/** The objects of a station. */

import { setup } from "../setup.js";
import { copy } from "../store.js";
import { meet } from "./geometry.js";

/** @import { Doc, Entry, Group, Point, Station } from "../types.js" */
/** @typedef {{group: Group, entry: Entry}} Listed */

/** @type {Group[]} */
export const ON_TRACK = ["tracks", "ends", "slips", "switches", "signals", "joints", "sections"];
/** @type {Group[]} */
export const BESIDE_TRACK = ["platforms", "buildings", "crossings", "symbols"];

/** The parameters that an assignment sets. */
export const PARAMETERS = ["traction", "detection", "spacing", "useful_length"];

/** Random, so that a new object never takes over the typed answers of a deleted one. */
export const freshId = () => [...crypto.getRandomValues(new Uint32Array(2))].map((n) => n.toString(36)).join("");

/**
 * @param {Station | null | undefined} station
 * @param {Group[]} [groups]
 * @returns {Listed[]}
 */
export function entriesOf(station, groups = [...ON_TRACK, ...BESIDE_TRACK]) {
  return groups.flatMap((group) => (station?.[group] ?? []).map((entry) => ({ group, entry })));
}

/** @type {(station: Station | null | undefined, id: string) => Listed | undefined} */
export const findEntry = (station, id) => entriesOf(station).find(({ entry }) => entry.id === id);

/** @type {(station: Station, group: Group, at: Point) => Entry[]} */
export const entriesAt = (station, group, at) => (station[group] ?? []).filter((entry) => meet(entry.at, at));

/**
 * @param {Station} station
 * @param {Group} group
 * @param {{at: Point, [field: string]: unknown}} fields
 */
export function addEntry(station, group, fields) {
  /** @type {Entry} */
  const entry = { id: freshId(), ...fields };
  station[group] = [...(station[group] ?? []), entry];
  return entry;
}

/**
 * @param {Station} station
 * @param {(listed: Listed) => boolean} unwanted
 */
export function removeEntries(station, unwanted) {
  for (const group of [...ON_TRACK, ...BESIDE_TRACK]) {
    const entries = station[group];
    if (entries) station[group] = entries.filter((entry) => !unwanted({ group, entry }));
  }
}

/**
 * Sets a field as a person's choice, which no automatic step changes. Null leaves it open again.
 * @param {Entry} entry
 * @param {string} field
 * @param {unknown} value
 */
export function setField(entry, field, value) {
  if (value === null) delete entry[field];
  else entry[field] = value;
  if (entry.auto) entry.auto = entry.auto.filter((name) => name !== field);
}

/** @type {(entry: Entry, field: string) => boolean} */
export const isGenerated = (entry, field) => entry.auto?.includes(field) ?? false;

/**
 * The station of a document that is being edited, which gets one if it has none yet.
 * @param {Doc} doc
 * @returns {Station}
 */
export function stationIn(doc) {
  if (doc.station) return doc.station;
  const assigned = PARAMETERS.flatMap((name) => (doc.assignment?.[name] ? [[name, doc.assignment[name]]] : []));
  const station = { ...copy(setup.blankStation), ...Object.fromEntries(assigned) };
  doc.station = station;
  return station;
}

/** @param {Doc} doc A file may leave ids out, but the editor knows objects by nothing else. */
export function identify(doc) {
  for (const { entry } of entriesOf(doc.station)) entry.id ||= freshId();
}
