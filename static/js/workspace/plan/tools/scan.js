import { distance, minus, plus, point } from "../../drawing/geometry.js";
import { t } from "../../wording.js";
import { inMm } from "../camera.js";
import { cornersOf, frame, strokes } from "../layers.js";

/** @import { Point } from "../../types.js" */
/** @import { Editor, Tool } from "../editor.js" */

const LEAST_SIZE = 1;

/** @param {Editor} editor */
export function outlineScan({ store, canvas }) {
  const { scan } = store.doc;
  if (!scan) return;
  const [near, far] = cornersOf(scan);
  const handle = [[far, far]];
  canvas.set({ overlay: [frame([...inMm(near), ...inMm(far)], "marquee"), strokes(handle, "handle large")] });
}

/** @type {Tool} Only this moves the picture, so that drawing over it never does. */
export const scanTool = {
  name: "scan",
  icon: "picture",
  label: "",
  hint: t("Drag the picture to move it, and its lower right corner to size it, until its tracks lie on the rows."),
  draws: true,
  hover: outlineScan,
  press(editor, start) {
    const { scan } = editor.store.doc;
    if (!scan) return null;
    const [near, far] = cornersOf(scan);
    const sizing = distance(start.at, far, editor.canvas.camera.unit) <= 2 * start.reach;
    return {
      drag({ at }) {
        const [width, height] = minus(at, near);
        const size = point(Math.max(width, LEAST_SIZE), Math.max(height, LEAST_SIZE));
        editor.store.preview((doc) => {
          doc.scan = sizing ? { ...scan, size } : { ...scan, at: plus(near, minus(at, start.at)) };
        });
        outlineScan(editor);
      },
      release: () => outlineScan(editor),
    };
  },
};
