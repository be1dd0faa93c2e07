/** What can be done with the selection, by a key or by a button. */

import { STEP_NAMES, setSteps, stepsOn, stepsPlacing } from "../automatic.js";
import { clipOf, paste } from "../drawing/clips.js";
import { entriesOf } from "../drawing/entries.js";
import { boxAround, centre, minus, plus, snapped } from "../drawing/geometry.js";
import { mirror, move, reflected } from "../drawing/moves.js";
import { remove } from "../drawing/removal.js";
import { keys, keysWithin, selected } from "../drawing/selection.js";
import { turn } from "../drawing/signalling.js";
import { SYMBOL_STEP, standing, turnSymbol } from "../drawing/symbols.js";
import { offerUndo, toast } from "../toast.js";
import { t } from "../wording.js";

/** @import { Doc, Point, Station, View } from "../types.js" */
/** @import { Editor } from "./editor.js" */

/** @type {import("../drawing/clips.js").Clip | null} */
let clip = null;

/** @param {Editor} editor */
export function deleteSelection(editor) {
  const { selection, view, doc: before } = editor.store;
  let stopped = /** @type {string[]} */ ([]);
  editor.edit((station, doc) => {
    stopped = deleting(station, doc, selection, view);
  });
  editor.store.select([]);
  // A click on the middle of a track selects its mark, and little on the plan shows that this has gone.
  if (selection.size === 1 && selected(before.station, selection).entries[0]?.group === "tracks") {
    offerUndo(editor.store, t("The line is no longer marked as a track. To remove the line itself, use the eraser."));
  }
  tellStopped(editor, stopped);
}

/**
 * A step that is on would put its object straight back, so it is turned off, and leaves the rest as it is.
 * @param {Station} station
 * @param {Doc} doc
 * @param {ReadonlySet<string>} selection
 * @param {View | null} view
 * @returns {string[]} The steps turned off.
 */
export function deleting(station, doc, selection, view) {
  const { lines } = station;
  const before = entriesOf(station).map(({ entry }) => entry);
  remove(station, selection);
  if (station.lines !== lines) return [];
  const left = new Set(entriesOf(station).map(({ entry }) => entry));
  const placing = before.flatMap((entry) => (left.has(entry) ? [] : stepsPlacing(entry, view)));
  const steps = stepsOn(doc).filter((step) => placing.includes(step));
  if (steps.length) setSteps(doc, steps, false);
  return steps;
}

/**
 * @param {Editor} editor
 * @param {string[]} steps
 */
export function tellStopped(editor, steps) {
  if (!steps.length) return;
  const names = steps.map((step) => `“${STEP_NAMES[step]}”`).join(", ");
  const message = t("So that it stays deleted, this is no longer done automatically: {steps}.", { steps: names });
  offerUndo(editor.store, message);
}

/** @param {Editor} editor */
export function selectAll({ store }) {
  if (store.doc.station) store.select(keysWithin(store.doc.station));
}

/** @param {Editor} editor */
export function copySelection({ store }) {
  clip = (store.doc.station && clipOf(store.doc.station, store.selection)) || clip;
}

/**
 * At the pointer, or else on free rows below the station.
 * @param {Editor} editor
 * @param {Point | undefined} at
 */
export function pasteClip(editor, at) {
  if (!clip) return;
  const bottom = boxAround(editor.store.doc.station?.lines.flat() ?? [])?.[3] ?? 0;
  const beside = /** @type {Point} */ (clip.lines.length ? [0, bottom + 2 - clip.box[1]] : [2, 0]);
  const by = snapped(at ? minus(at, centre(clip.box)) : beside);
  place(editor, clip, (each) => plus(each, by), false);
}

/** @param {Editor} editor */
export function duplicate(editor) {
  copySelection(editor);
  pasteClip(editor, undefined);
}

/** @param {Editor} editor The other throat is often the mirror image of the first. */
export function copyAcrossAxis(editor) {
  const { station } = editor.store.doc;
  const own = station && clipOf(station, editor.store.selection);
  if (own) place(editor, own, (at) => reflected(at, 0, station.axis), true);
}

/**
 * @param {Editor} editor
 * @param {import("../drawing/clips.js").Clip} copied
 * @param {(at: Point) => Point} to
 * @param {boolean} mirrored
 */
function place(editor, copied, to, mirrored) {
  const before = editor.store.doc;
  let pasted = /** @type {string[]} */ ([]);
  editor.edit((station) => {
    pasted = paste(station, copied, to, mirrored);
  });
  if (editor.store.doc === before)
    return toast(t("Nothing was added: the copy would lie on its twin, or off the track."));
  editor.use();
  editor.store.select(pasted);
  editor.canvas.camera.reveal(copied.lines.flat().map(to));
}

/**
 * With nothing selected, the whole station.
 * @param {Editor} editor
 * @param {0 | 1} axis
 */
export function mirrorSelection(editor, axis) {
  const { selection, doc } = editor.store;
  if (!doc.station) return;
  const whole = !selection.size || selected(doc.station, selection).lines.length === doc.station.lines.length;
  editor.edit((station, edited) => {
    mirror(station, whole ? new Set(keysWithin(station)) : selection, axis);
    if (whole) delete edited.labels;
  });
  editor.store.select([...selection].filter((key) => !key.startsWith("point:")));
  if (whole) editor.canvas.fit();
  if (whole && doc.station.ends?.some((end) => end.traffic === "in")) {
    toast(t("A mirror image changes the side that trains keep to. Mirror it the other way too to change it back."));
  }
}

/** @param {Editor} editor */
export function turnSelection(editor) {
  editor.edit((station) => {
    for (const { group, entry } of selected(station, editor.store.selection).entries) {
      if (group === "signals") turn(station, entry);
      if (group === "symbols") turnSymbol(entry);
    }
  });
}

/**
 * @param {Editor} editor
 * @param {Point} steps
 */
export function nudge(editor, steps) {
  const { selection, doc } = editor.store;
  const by = /** @type {Point} */ ([steps[0], steps[1] * (onlyLooseSymbols(doc.station, selection) ? SYMBOL_STEP : 1)]);
  editor.edit((station) => move(station, selection, by), "nudge");
  editor.store.select(movedKeys(doc.station, selection, by));
}

/**
 * These move in finer steps than anything else.
 * @param {Station | null | undefined} station
 * @param {ReadonlySet<string>} selection
 */
export function onlyLooseSymbols(station, selection) {
  const { entries } = selected(station, selection);
  const loose = entries.filter(({ group, entry }) => group === "symbols" && standing(entry.kind) !== "track");
  return loose.length === selection.size;
}

/**
 * A point is known by its place, so its key changes as it moves.
 * @param {Station | null | undefined} station As it was.
 * @param {ReadonlySet<string>} selection
 * @param {Point} by
 */
export function movedKeys(station, selection, by) {
  const points = new Map(station?.lines.flat().map((at) => [keys.point(at), keys.point(plus(at, by))]));
  return [...selection].map((key) => points.get(key) ?? key);
}
