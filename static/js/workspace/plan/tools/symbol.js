/** The tool that places a symbol, and the palette from which the symbol is chosen. */

import { addEntry } from "../../drawing/entries.js";
import { plus, point, snapped } from "../../drawing/geometry.js";
import { networkOf } from "../../drawing/network.js";
import { keys } from "../../drawing/selection.js";
import { STEPS_A_ROW, SYMBOL_STEP, standing, USUAL_LENGTH } from "../../drawing/symbols.js";
import { h, s } from "../../elements.js";
import { setup } from "../../setup.js";
import { SYMBOL_GROUPS } from "../../terms.js";
import { t } from "../../wording.js";
import { shapeElement } from "../figures.js";
import { onTrack, placing } from "./place.js";

/** @import { Point } from "../../types.js" */
/** @import { Editor, Stroke, Tool } from "../editor.js" */
/** @import { Pointer } from "../hits.js" */

const LONGEST = 1000;
const PALETTE_KEYS = /** @type {Record<string, number>} */ ({
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
});

let kind = "relay-cabinet";

const clicking = placing(
  {
    name: "symbol",
    icon: "symbol",
    code: "KeyY",
    label: t("Symbol"),
    hint: t("Choose a symbol and click where it stands; drag to lay a line. R turns it."),
  },
  (editor, pointer) => {
    const at = standing(kind) === "track" ? onTrack(editor, pointer) : besideTrack(editor, pointer);
    return at && { at, stock: [`symbols:${kind}`], put: (station) => addEntry(station, "symbols", { at, kind }) };
  },
);

/** @type {Tool} */
export const symbolTool = {
  ...clicking,
  get draws() {
    return standing(kind) === "long";
  },
  press: (editor, start) => (symbolTool.draws ? laying(editor, start) : (clicking.press?.(editor, start) ?? null)),
};

/** @type {(editor: Editor, pointer: Pointer) => Point} One that would stand on a track steps off it. */
function besideTrack({ store }, pointer) {
  const at = snapped(pointer.at, 1, SYMBOL_STEP);
  const onRails = networkOf(store.settled.station?.lines ?? []).legsAt(at) > 0;
  return onRails ? plus(at, [0, pointer.at[1] < at[1] ? -SYMBOL_STEP : SYMBOL_STEP]) : at;
}

/** @type {(editor: Editor, start: Pointer) => Stroke} Along the tracks or across them, whichever the drag is more. */
function laying(editor, start) {
  const from = besideTrack(editor, start);
  /** @type {(at: Point, length: number, across: boolean) => void} */
  const lay = (at, length, across) => {
    let id = "";
    const fields = { at, kind, length: Math.min(Math.max(length, 1), LONGEST), ...(across && { facing: "down" }) };
    editor.preview((station) => {
      id = addEntry(station, "symbols", fields).id;
    });
    editor.store.select([keys.entry(id)]);
  };
  return {
    drag({ at }) {
      const to = snapped(at, 1, SYMBOL_STEP);
      const [along, across] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]) * STEPS_A_ROW];
      if (across > along) lay(point(from[0], (from[1] + to[1]) / 2), across, true);
      else lay(point((from[0] + to[0]) / 2, from[1]), along, false);
    },
    release: (_pointer, dragged) => dragged || lay(from, USUAL_LENGTH, kind === "overpass"),
  };
}

/**
 * One stop for the Tab key: the arrows choose within it, and Enter goes on to the plan.
 * @param {Editor} editor
 */
export function palette(editor) {
  const kinds = SYMBOL_GROUPS.flatMap(([, group]) => Object.keys(group));
  const choose = (/** @type {string} */ chosen) => {
    kind = chosen;
    editor.use(symbolTool);
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const step = PALETTE_KEYS[event.code];
    const next = step && kinds.at((kinds.indexOf(kind) + step) % kinds.length);
    if (!next) return;
    event.preventDefault();
    choose(next);
    /** @type {HTMLElement | null} */ (document.querySelector(`.palette [data-symbol="${next}"]`))?.focus();
  };
  /** @type {(entry: [string, string]) => HTMLElement} */
  const choice = ([each, name]) =>
    h(
      "button",
      {
        type: "button",
        role: "radio",
        "data-key": each,
        "data-symbol": each,
        "aria-checked": each === kind,
        "aria-label": name,
        title: name,
        tabindex: each === kind ? 0 : -1,
        onclick: () => {
          choose(each);
          editor.canvas.element.focus();
        },
      },
      picture(each),
    );
  return h(
    "div",
    { class: "floating palette", role: "radiogroup", "aria-label": t("Symbols"), "data-key": "palette", onkeydown },
    h(
      "div",
      {},
      SYMBOL_GROUPS.map(([name, group]) => h("div", { title: name }, Object.entries(group).map(choice))),
    ),
    h(
      "p",
      {},
      SYMBOL_GROUPS.map(([name, group]) => group[kind] && `${name}: ${group[kind]}`),
    ),
  );
}

/** @param {string} each */
function picture(each) {
  const { shapes = [], box } = setup.stock[`symbols:${each}`] ?? {};
  const middle = box && standing(each) !== "track" ? (box[1] + box[3]) / 2 : -0.4;
  return s(
    "svg",
    { viewBox: `-5 ${middle - 4.2} 10 8.4`, "aria-hidden": true },
    standing(each) === "track" && s("path", { d: "M-5 0H5", "stroke-width": 0.4 }),
    shapes.map(shapeElement),
  );
}
