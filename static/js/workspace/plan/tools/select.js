/** Selects, and drags what is selected. */

import { findEntry } from "../../drawing/entries.js";
import { boxAround, meet, minus, plus, point, snapped } from "../../drawing/geometry.js";
import { move } from "../../drawing/moves.js";
import { networkOf } from "../../drawing/network.js";
import { keys, keysWithin, selected } from "../../drawing/selection.js";
import { placeNear, slide } from "../../drawing/signalling.js";
import { SYMBOL_STEP } from "../../drawing/symbols.js";
import { setup } from "../../setup.js";
import { t } from "../../wording.js";
import { inMm } from "../camera.js";
import { movedKeys, onlyLooseSymbols } from "../commands.js";
import { findingAt, hitAt } from "../hits.js";
import { frame } from "../layers.js";

/** @import { Editor, Stroke, Tool } from "../editor.js" */
/** @import { Shown } from "../figures.js" */
/** @import { Hit, Pointer } from "../hits.js" */

/** @type {Tool} */
export const selectTool = {
  name: "select",
  icon: "select",
  label: t("Select"),
  hint: t("Click or draw a box to select, and drag to move. The wheel pans, and with Ctrl it zooms."),
  code: "KeyV",
  hover: ({ canvas }, pointer) => canvas.set({ hovered: hitAt(canvas, pointer)?.key ?? null, overlay: [] }),
  press(editor, pointer) {
    const { store, canvas } = editor;
    const hit = hitAt(canvas, pointer);
    const finding = hit?.part !== "object" && findingAt(canvas, pointer);
    if (finding) return { release: () => editor.openFinding(finding) };
    if (!hit) return boxing(editor, pointer);
    if (pointer.shift) {
      const others = [...store.selection].filter((key) => key !== hit.key);
      store.select(store.selection.has(hit.key) ? others : [...others, hit.key]);
      return {};
    }
    const onChosenLine = hit.part === "handle" && store.selection.size > 1;
    if (hit.part === "handle" && !onChosenLine) return reshaping(editor, hit);
    if (!onChosenLine && !store.selection.has(hit.key)) store.select([hit.key]);
    const { shown } = hit;
    const alone = store.selection.size === 1;
    if (shown && alone && hit.part === "label") return draggingLabel(editor, shown, pointer);
    if (shown && alone && shown.group === "tracks") return draggingTrack(editor, shown, pointer);
    if (shown && alone && ["signals", "joints"].includes(shown.group)) return sliding(editor, shown, pointer);
    return moving(editor, pointer, hit);
  },
};

/** @type {(editor: Editor, start: Pointer) => Stroke} */
function boxing({ store, canvas }, start) {
  const kept = start.shift ? [...store.selection] : [];
  store.select(kept);
  return {
    drag({ at }) {
      const [box, drawn] = [boxAround([start.at, at]), boxAround([start.at, at].map(inMm))];
      if (!box || !drawn) return;
      canvas.set({ overlay: [frame(drawn, "marquee")] });
      if (store.doc.station) store.select([...kept, ...keysWithin(store.doc.station, box)]);
    },
  };
}

/** @type {(editor: Editor, start: Pointer, hit: Hit) => Stroke} */
function moving(editor, start, hit) {
  const { store } = editor;
  const { selection, doc } = store;
  const chosen = selected(doc.station, selection);
  const betweenRows =
    !chosen.points.length && chosen.entries.every(({ group }) => ["platforms", "buildings", "symbols"].includes(group));
  const step = onlyLooseSymbols(doc.station, selection) ? SYMBOL_STEP : betweenRows ? 0.5 : 1;
  let last = point(0, 0);
  return {
    drag({ at }) {
      const by = snapped(minus(at, start.at), 1, step);
      // Most moves of the pointer stay within one step of the grid.
      if (store.dragging && meet(by, last)) return;
      last = by;
      editor.preview((station) => move(station, selection, by));
      store.select(movedKeys(doc.station, selection, by));
    },
    release(_pointer, dragged) {
      if (!dragged && hit.part !== "handle") store.select([hit.key]);
    },
  };
}

/** @type {(editor: Editor, hit: Hit) => Stroke} One point of a line goes to the grid, wherever it was. */
function reshaping(editor, hit) {
  const { store } = editor;
  return {
    drag({ at }) {
      editor.preview((station) => move(station, new Set([hit.key]), minus(snapped(at), hit.at)));
      if ([...store.selection].some((key) => key.startsWith("point:"))) store.select([keys.point(snapped(at))]);
    },
    release(_pointer, dragged) {
      if (!dragged) store.select([hit.key]);
    },
  };
}

/** @type {(editor: Editor, shown: Shown, start: Pointer) => Stroke} Along the track, or over to another. */
function sliding(editor, shown, start) {
  return {
    drag({ at }) {
      editor.preview((station) => {
        const listed = findEntry(station, shown.id);
        const to = placeNear(station, plus(shown.at, minus(at, start.at)), editor.canvas.camera.unit, Infinity);
        if (listed && to) slide(station, listed, to);
      });
    },
  };
}

/**
 * A track's mark has no symbol, so who takes it by the middle to another row means the track.
 * @type {(editor: Editor, shown: Shown, start: Pointer) => Stroke}
 */
function draggingTrack(editor, shown, start) {
  const [edge] = networkOf(editor.store.doc.station?.lines ?? []).under(shown.at);
  const along = sliding(editor, shown, start);
  return {
    drag(pointer) {
      const rows = Math.round(pointer.at[1] - start.at[1]);
      if (edge && rows) editor.preview((station) => move(station, new Set([keys.line(edge.line)]), [0, rows]));
      else along.drag?.(pointer);
    },
  };
}

/** @type {(editor: Editor, shown: Shown, start: Pointer) => Stroke} */
function draggingLabel({ store }, { id, figure, labelShift }, start) {
  const [left, top, right, bottom] = figure.label?.box ?? [0, 0, 0, 0];
  const from = point(
    ((left + right) / 2 + labelShift[0]) / setup.unit[0],
    ((top + bottom) / 2 + labelShift[1]) / setup.unit[1],
  );
  return {
    drag({ at }) {
      store.preview((doc) => {
        doc.labels = { ...doc.labels, [id]: { offset: plus(from, minus(at, start.at)) } };
      });
    },
  };
}
