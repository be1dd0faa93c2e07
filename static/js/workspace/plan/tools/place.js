/** The tools that put an object on the plan. */

import { addEntry } from "../../drawing/entries.js";
import { distance, point, snapped, stepped } from "../../drawing/geometry.js";
import { markAt } from "../../drawing/marks.js";
import { networkOf } from "../../drawing/network.js";
import { keys } from "../../drawing/selection.js";
import { facingFor, placeJoint, placeNear, placeSignal } from "../../drawing/signalling.js";
import { s } from "../../elements.js";
import { setup } from "../../setup.js";
import { SIGNAL_KINDS } from "../../terms.js";
import { toast } from "../../toast.js";
import { t } from "../../wording.js";
import { inMm } from "../camera.js";
import { shapeElement } from "../figures.js";
import { pinned } from "../layers.js";

/** @import { Entry, Point, Station } from "../../types.js" */
/** @import { Editor, Tool } from "../editor.js" */
/** @import { Pointer } from "../hits.js" */
/** @typedef {{at: Point, stock: string[], put: (station: Station) => Entry}} Offer What a click would place. */

const USUAL_PLATFORM = 16;

/**
 * @param {Omit<Tool, "hover" | "press">} about
 * @param {(editor: Editor, pointer: Pointer) => Offer | null} offer
 * @returns {Tool}
 */
export function placing(about, offer) {
  /** @type {(editor: Editor, pointer: Pointer) => void} */
  const hover = (editor, pointer) => editor.canvas.set({ overlay: ghost(offer(editor, pointer)) });
  return {
    ...about,
    hover,
    press: (editor) => ({
      drag: (pointer) => hover(editor, pointer),
      release(pointer) {
        const offered = offer(editor, pointer);
        if (!offered) return toast(about.hint);
        let id = "";
        editor.edit((station) => {
          id = offered.put(station).id;
        });
        editor.store.select([keys.entry(id)]);
      },
    }),
  };
}

/** @param {Offer | null} offer */
function ghost(offer) {
  if (!offer) return [];
  const shapes = offer.stock.flatMap((name) => setup.stock[name]?.shapes ?? []).map(shapeElement);
  if (!shapes.length) return [pinned(offer.at, "nib joins", s("circle", { r: 7 }))];
  return [s("g", { class: "ghost", transform: `translate(${inMm(offer.at)})` }, shapes)];
}

/** @type {(editor: Editor, pointer: Pointer) => Point | null} Anywhere nearer to a track than to the next row. */
export function onTrack({ store: { doc }, canvas: { camera } }, { at, reach }) {
  return doc.station ? placeNear(doc.station, at, camera.unit, Math.max(reach, camera.unit[1] * 0.7)) : null;
}

export const signalTools = /** @type {const} */ (["entry", "extra-entry", "exit", "route", "shunt"]).map((kind, i) => {
  const hint = t("Click beside a track. The side that you click on sets the way that the signal faces.");
  const about = { name: `signal-${kind}`, icon: kind, code: `Digit${i + 1}`, label: SIGNAL_KINDS[kind] ?? kind, hint };
  return placing(about, (editor, pointer) => {
    const at = onTrack(editor, pointer);
    if (!at) return null;
    const facing = facingFor(kind, pointer.at[1] >= at[1]);
    return {
      at,
      stock: [`signals:${kind}:${facing}`, "joints:joint"],
      put: (station) => placeSignal(station, at, kind, facing),
    };
  });
});

export const jointTools = /** @type {const} */ ([
  ["joint", "Digit6", t("Joint"), t("Click on a track to put an insulated joint there.")],
  ["counter", "Digit7", t("Counter"), t("Click on a track to put an axle counter there.")],
]).map(([kind, code, label, hint]) =>
  placing({ name: kind, icon: kind, code, label, hint }, (editor, pointer) => {
    const at = onTrack(editor, pointer);
    return at && { at, stock: [`joints:${kind}`], put: (station) => placeJoint(station, at, kind) };
  }),
);

const markTool = placing(
  {
    name: "mark",
    icon: "mark",
    code: "Digit7",
    label: t("Mark"),
    hint: t("Click on a track or on its free end to say what it is."),
  },
  (editor, pointer) => {
    const { freeEnds } = networkOf(editor.store.doc.station?.lines ?? []);
    const end = freeEnds.find(({ at }) => distance(at, pointer.at, editor.canvas.camera.unit) <= 2 * pointer.reach);
    const at = end?.at ?? onTrack(editor, pointer);
    return at && { at, stock: [], put: (station) => markAt(station, at) };
  },
);

/** @type {Tool} */
const platformTool = {
  name: "platform",
  icon: "platform",
  code: "Digit8",
  label: t("Platform"),
  hint: t("Drag between two rows, along the length of the platform."),
  draws: true,
  press(editor, start) {
    const [from, y] = [Math.round(start.at[0]), stepped(start.at[1] - 0.5, 1) + 0.5];
    /** @type {(x: number, length: number) => void} */
    const lay = (x, length) => {
      let id = "";
      editor.preview((station) => {
        id = addEntry(station, "platforms", { at: point(x, y), length }).id;
      });
      editor.store.select([keys.entry(id)]);
    };
    return {
      drag: ({ at }) => lay((from + Math.round(at[0])) / 2, Math.max(Math.abs(Math.round(at[0]) - from), 1)),
      release: (_pointer, dragged) => dragged || lay(from, USUAL_PLATFORM),
    };
  },
};

const buildingTool = placing(
  {
    name: "building",
    icon: "building",
    code: "Digit9",
    label: t("Building"),
    hint: t("Click where the building stands."),
  },
  ({ store }, pointer) => {
    const at = snapped(pointer.at, 1, 0.5);
    const missing = (/** @type {string} */ kind) => !store.doc.station?.buildings?.some((each) => each.kind === kind);
    const kind = ["station", "signal-box"].find(missing) ?? "other";
    return { at, stock: [`buildings:${kind}`], put: (station) => addEntry(station, "buildings", { at, kind }) };
  },
);

const crossingTool = placing(
  {
    name: "crossing",
    icon: "crossing",
    code: "Digit0",
    label: t("Crossing"),
    hint: t("Click on a track where the road crosses it."),
  },
  (editor, pointer) => {
    const at = onTrack(editor, pointer);
    return at && { at, stock: [], put: (station) => addEntry(station, "crossings", { at }) };
  },
);

export const markingTools = [markTool, platformTool, buildingTool, crossingTool];
