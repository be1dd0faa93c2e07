/** The tools that draw track. */

import { entriesAt } from "../../drawing/entries.js";
import { snapped } from "../../drawing/geometry.js";
import { crossover, deadEnd, ladder, loop, scissors, track } from "../../drawing/gestures.js";
import { addLine } from "../../drawing/lines.js";
import { networkOf } from "../../drawing/network.js";
import { keys } from "../../drawing/selection.js";
import { s } from "../../elements.js";
import { toast } from "../../toast.js";
import { t } from "../../wording.js";
import { pinned, strokes } from "../layers.js";

/** @import { Line, Point } from "../../types.js" */
/** @import { Editor, Tool } from "../editor.js" */

const gestures = { track, loop, crossover, scissors, ladder, deadEnd };

/**
 * Where the track will start or end: a ring on a track that it will join, and a dot on bare paper.
 * @param {Editor} editor
 * @param {Point} at
 */
function nib({ store }, at) {
  const joins = networkOf(store.settled.station?.lines ?? []).legsAt(at) > 0;
  return pinned(at, joins ? "nib joins" : "nib", s("circle", { r: joins ? 7 : 4 }));
}

/**
 * @param {keyof typeof gestures} name
 * @param {string} code
 * @param {string} label
 * @param {string} hint
 * @returns {Tool}
 */
const drawing = (name, code, label, hint) => ({
  name,
  icon: name,
  code,
  label,
  hint,
  draws: true,
  hover: (editor, { at }) => editor.canvas.set({ overlay: [nib(editor, snapped(at))] }),
  press(editor, start) {
    /** @type {Line[]} */
    let lines = [];
    editor.store.select([]);
    editor.canvas.camera.fitted = false;
    return {
      drag({ at }) {
        editor.preview((station) => {
          lines = gestures[name](station, start.at, at);
          for (const line of lines) addLine(station, line);
        });
        const tips = lines.flatMap((line) => [line[0], line.at(-1)]).flatMap((tip) => (tip ? [nib(editor, tip)] : []));
        editor.canvas.set({ overlay: [strokes(lines, "chosen glow"), ...tips] });
      },
      release(_pointer, dragged) {
        if (!dragged) return toast(hint);
        const [{ station }, tip] = [editor.store.doc, lines[0]?.at(-1)];
        // Its kind is only a guess, so it is put before the person at once.
        const ends = name === "deadEnd" && station && tip ? entriesAt(station, "ends", tip) : [];
        editor.store.select(ends.map((end) => keys.entry(end.id)));
      },
    };
  },
});

export const trackTool = drawing(
  "track",
  "Digit1",
  t("Track"),
  t("Drag to draw a track. A switch appears where it meets another."),
);

export const drawingTools = [
  trackTool,
  drawing(
    "loop",
    "Digit2",
    t("Loop"),
    t("Drag from a point of a track to the far corner of the loop, on another row."),
  ),
  drawing(
    "crossover",
    "Digit3",
    t("Crossover"),
    t("Drag from one track to the next, the way that the crossover slants."),
  ),
  drawing("scissors", "Digit4", t("Scissors"), t("Drag from one track to the next for two crossovers that cross.")),
  drawing(
    "ladder",
    "Digit5",
    t("Ladder"),
    t(
      "Drag from a track to the far end of the outermost new one. Past the axis they join again; else they are sidings.",
    ),
  ),
  drawing("deadEnd", "Digit6", t("Dead end"), t("Drag from a point of a track to the buffer stop.")),
];
