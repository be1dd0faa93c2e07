import { without } from "../../drawing/lines.js";
import { networkOf } from "../../drawing/network.js";
import { t } from "../../wording.js";
import { deleting, tellStopped } from "../commands.js";
import { hitAt } from "../hits.js";
import { strokes } from "../layers.js";

/** @import { Editor, Tool } from "../editor.js" */
/** @import { Pointer } from "../hits.js" */

/**
 * An object, or else the track from one switch to the next. Switches and marks go with their track.
 * @param {Editor} editor
 * @param {Pointer} pointer
 */
function target({ store, canvas }, pointer) {
  const hit = hitAt(canvas, pointer);
  const erasable = ["signals", "joints", "platforms", "buildings", "crossings", "symbols", "slips"];
  if (hit?.shown && erasable.includes(hit.shown.group)) return { key: hit.key, parts: [] };
  const network = networkOf(store.settled.station?.lines ?? []);
  const near = network.nearest(pointer.at, canvas.camera.unit);
  return { key: null, parts: near && near.away <= pointer.reach ? network.linkAt(near.edge, near.at).parts : [] };
}

/** @type {Tool} */
export const eraserTool = {
  name: "eraser",
  icon: "eraser",
  code: "KeyE",
  label: t("Eraser"),
  hint: t("Click on an object, or on a piece of track between two switches."),
  hover(editor, pointer) {
    const { key, parts } = target(editor, pointer);
    editor.canvas.set({
      hovered: key,
      overlay: [
        strokes(
          parts.map(({ a, b }) => [a, b]),
          "doomed",
        ),
      ],
    });
  },
  press(editor) {
    editor.store.select([]);
    return {
      drag: (pointer) => eraserTool.hover?.(editor, pointer),
      release(pointer) {
        const { key, parts } = target(editor, pointer);
        let stopped = /** @type {string[]} */ ([]);
        editor.edit((station, doc) => {
          if (key) stopped = deleting(station, doc, new Set([key]), editor.store.view);
          else if (parts.length) station.lines = without(station.lines, parts);
        });
        tellStopped(editor, stopped);
      },
    };
  },
};
