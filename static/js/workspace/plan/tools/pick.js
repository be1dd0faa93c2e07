import { networkOf } from "../../drawing/network.js";
import { keys } from "../../drawing/selection.js";
import { s } from "../../elements.js";
import { t } from "../../wording.js";
import { hitAt } from "../hits.js";
import { pinned } from "../layers.js";

/** @import { Picked } from "../../types.js" */
/** @import { Editor, Tool } from "../editor.js" */
/** @import { Pointer } from "../hits.js" */

/** @type {(editor: Editor, pointer: Pointer) => Picked | null} */
function picked({ canvas, store }, pointer) {
  const shown = hitAt(canvas, pointer)?.shown;
  const group = shown?.group;
  if (shown && (group === "signals" || group === "switches" || group === "tracks" || group === "ends")) {
    return { id: shown.id, kind: group, at: shown.at };
  }
  const near = networkOf(store.doc.station?.lines ?? []).nearest(pointer.at, canvas.camera.unit);
  return near && near.away <= 1.5 * pointer.reach ? { id: null, kind: "track", at: near.at } : null;
}

/**
 * Hands clicks to a panel.
 * @param {(picked: Picked) => void} handler
 * @param {(() => void) | undefined} end
 * @returns {Tool}
 */
export const pickTool = (handler, end) => ({
  name: "pick",
  icon: "select",
  label: "",
  hint: t("Click on the plan. Esc stops."),
  end,
  hover(editor, pointer) {
    const under = picked(editor, pointer);
    const overlay = under && !under.id ? [pinned(under.at, "nib", s("circle", { r: 4 }))] : [];
    editor.canvas.set({ overlay, hovered: under?.id ? keys.entry(under.id) : null });
  },
  press(editor, start) {
    return {
      drag({ at }) {
        const { camera } = editor.canvas;
        camera.pan((at[0] - start.at[0]) * camera.unit[0], (at[1] - start.at[1]) * camera.unit[1]);
      },
      release(pointer, dragged) {
        const under = !dragged && picked(editor, pointer);
        if (under) handler(under);
      },
    };
  },
});
