/** The picture to trace over. */

import { button, sliderField } from "../controls.js";
import { boxAround, clamp, point } from "../drawing/geometry.js";
import { h } from "../elements.js";
import { scanAsShown } from "../plan/layers.js";
import { trackTool } from "../plan/tools/draw.js";
import { outlineScan, scanTool } from "../plan/tools/scan.js";
import { setup } from "../setup.js";
import { messageOf, toast } from "../toast.js";
import { t } from "../wording.js";

/** @import { Editor } from "../plan/editor.js" */
/** @import { Scan } from "../types.js" */

const USUAL_WIDTH = 100;

/**
 * @param {Editor} editor
 * @param {File} file
 */
export async function layScan(editor, file) {
  const { store, canvas } = editor;
  try {
    const { key, width, height } = await canvas.pictures.add(file);
    const [left, top, right, bottom] = boxAround(store.doc.station?.lines.flat() ?? []) ?? [0, 0, USUAL_WIDTH, 0];
    const wide = Math.max(right - left, USUAL_WIDTH / 2);
    const tall = clamp((wide * setup.unit[0] * height) / width / setup.unit[1], 1, 1000);
    store.edit((doc) => {
      doc.scan = { picture: key, at: point(left, (top + bottom - tall) / 2), size: point(wide, tall), opacity: 0.4 };
    });
    canvas.fit();
    adjust(editor);
  } catch (error) {
    toast(messageOf(error));
  }
}

/** @param {Editor} editor */
export function chooseScan(editor) {
  /** @type {HTMLInputElement} */
  const input = h("input", {
    type: "file",
    accept: "image/png,image/jpeg",
    onchange: () => input.files?.[0] && layScan(editor, input.files[0]),
  });
  input.click();
}

/** @param {Editor} editor */
function adjust(editor) {
  editor.store.select([]);
  editor.use(scanTool);
  outlineScan(editor);
}

/** @param {Editor} editor */
export function scanControls(editor) {
  const { store } = editor;
  const { scan } = store.doc;
  if (!scan) return [button(t("Trace over a picture…"), () => chooseScan(editor), { name: "scan" })];
  const shown = scanAsShown(scan);
  const [[left, top], [width, height]] = [shown.at, shown.size];
  /** @type {(change: Partial<Scan>, what: string) => void} */
  const set = (change, what) => {
    store.edit((doc) => Object.assign(doc, { scan: { ...scan, ...change } }), what);
    if (adjusting) outlineScan(editor);
  };
  /** @type {(wide: number, tall: number) => void} About its middle. */
  const resize = (wide, tall) =>
    set({ size: point(wide, tall), at: point(left + (width - wide) / 2, top + (height - tall) / 2) }, "scan size");
  const adjusting = editor.tool === scanTool;
  const remove = () => {
    store.edit((doc) => delete doc.scan);
    editor.use();
  };
  return [
    h("h3", {}, t("Picture under the plan")),
    sliderField(t("Strength"), shown.opacity, { min: 0, max: 1, step: 0.05 }, (opacity) =>
      set({ opacity }, "scan opacity"),
    ),
    adjusting &&
      sliderField(t("Width"), width, { min: 20, max: Math.max(250, width), step: 0.5 }, (wide) => resize(wide, height)),
    adjusting &&
      sliderField(t("Height"), height, { min: 2, max: Math.max(60, height), step: 0.1 }, (tall) => resize(width, tall)),
    h(
      "p",
      { class: "actions", "data-key": "scan" },
      adjusting
        ? button(t("Done, start tracing"), () => editor.use(trackTool), { class: "button primary", name: "trace" })
        : button(t("Move and size"), () => adjust(editor)),
      button(t("Remove"), remove),
    ),
  ];
}
