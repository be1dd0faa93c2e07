import { minus, snapped } from "../../drawing/geometry.js";
import { stretch } from "../../drawing/moves.js";
import { t } from "../../wording.js";
import { strokes } from "../layers.js";

/** @import { Editor, Tool } from "../editor.js" */

/**
 * @param {Editor} editor
 * @param {0 | 1} axis
 * @param {number[]} places
 */
function showCuts({ canvas }, axis, places) {
  const [left, top, right, bottom] = canvas.camera.seen;
  /** @type {import("../../types.js").Line[]} */
  const cuts = places.map((at) =>
    axis
      ? [
          [left, at],
          [right, at],
        ]
      : [
          [at, top],
          [at, bottom],
        ],
  );
  canvas.set({ overlay: [strokes(cuts, "cut")] });
}

/** @type {Tool} */
export const stretchTool = {
  name: "stretch",
  icon: "stretch",
  code: "KeyS",
  label: t("Stretch"),
  hint: t("Drag to the right or down to make room at that place, and back to close it up."),
  draws: true,
  hover: (editor, { at }) => showCuts(editor, 0, [at[0]]),
  press(editor, start) {
    const { unit } = editor.canvas.camera;
    editor.store.select([]);
    return {
      drag({ at }) {
        const by = minus(at, start.at);
        const axis = Math.abs(by[0] * unit[0]) >= Math.abs(by[1] * unit[1]) ? 0 : 1;
        const [cut, room] = [start.at[axis], snapped(by)[axis]];
        editor.preview((station) => stretch(station, axis, cut, room));
        showCuts(editor, axis, [cut, cut + room]);
      },
    };
  },
};
