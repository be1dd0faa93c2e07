/** What the line is spaced for, and by which method. */

import { button, checkField, choiceField, iconButton, numberField } from "../workspace/controls.js";
import { asFixed, isFixed } from "../workspace/course.js";
import { h } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { assign } from "./layout.js";
import { stepped } from "./moving.js";
import { METHODS, WAYS } from "./terms.js";

/** @import { Doc } from "../workspace/types.js" */
/** @import { Board } from "./board.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Spacing, Way } from "./types.js" */

const OWN = "own";

/** @type {(doc: Doc, aspects: number) => void} The blocks between trains go back to green-to-green. */
export function setAspects(doc, aspects) {
  if ((doc.assignment?.aspects ?? 3) === aspects) return;
  doc.assignment = { ...doc.assignment, aspects };
  delete doc.blocks?.blocks_apart;
}

/** @param {Layout} layout */
export function settings(layout) {
  const { store, signals } = layout;
  const { assignment, blocks } = store.doc;
  const aspects = Number(assignment?.aspects ?? 3);
  /** @type {(part: string, field: string) => (value: unknown) => void} */
  const set = (part, field) => (value) =>
    store.edit((doc) => {
      doc[part] ??= {};
      assign(doc[part], { [field]: value });
    });
  /** @type {[number | null, string][]} */
  const tracks = [
    [1, t("Single")],
    [2, t("Double")],
  ];
  /** @type {[number | null, string][]} */
  const apart = [2, 3, 4]
    .filter((n) => n <= aspects || n === blocks?.blocks_apart)
    .map((n) => (n === aspects ? [null, t("{n}, green to green", { n })] : [n, String(n)]));
  /** @type {[string | null, string][]} */
  const methods = [[null, t("Chosen by Strilka")], ...Object.entries(METHODS)];
  const own = !!layout.spacing && !layout.spacing.method;
  if (own) methods.unshift([OWN, t("Your own layout")]);
  const traffic = [
    numberField(t("Headway, min"), assignment?.headway, set("assignment", "headway"), {
      min: 0.1,
      max: 1440,
      whole: false,
      name: "headway",
    }),
    choiceField(
      t("Line's tracks"),
      assignment?.line_tracks ?? null,
      assignment?.line_tracks ? tracks : [[null, "–"], ...tracks],
      set("assignment", "line_tracks"),
      { name: "line_tracks" },
    ),
    choiceField(
      t("Signalling system"),
      aspects,
      [
        [3, t("Three-aspect")],
        [4, t("Four-aspect")],
      ],
      (value) => store.edit((doc) => setAspects(doc, value)),
      { name: "aspects" },
    ),
    choiceField(
      t("Blocks between trains"),
      blocks?.blocks_apart === aspects ? null : (blocks?.blocks_apart ?? null),
      apart,
      set("blocks", "blocks_apart"),
      { name: "blocks_apart" },
    ),
    numberField(t("Train length, m"), blocks?.train_length, set("blocks", "train_length"), {
      min: 1,
      max: 10000,
      whole: false,
      name: "train_length",
      placeholder: signals.reply ? formatNumber(signals.reply.train_length) : "",
    }),
  ];
  return [
    ...(isFixed("assignment") ? traffic.map(asFixed) : traffic),
    layout.givesAnswers &&
      choiceField(t("Method"), own ? OWN : layout.method, methods, (method) => method !== OWN && layout.take(method), {
        name: "method",
      }),
  ];
}

/**
 * @param {Layout} layout
 * @param {Board} board
 * @param {Spacing} spacing
 */
export function toolbar(layout, board, spacing) {
  const { method, places } = spacing;
  const strays = spacing.even.strays.length + spacing.odd.strays.length;
  const selected = layout.find(layout.selected)?.post;
  const adding = { even: t("+ Even signal"), odd: t("+ Odd signal") };
  const together = (/** @type {boolean} */ on) => Object.assign(layout, { together: on }).refresh();
  return [
    h(
      "strong",
      { class: "whose", "data-own": String(!method) },
      method ? (METHODS[method] ?? method) : t("Your own layout"),
    ),
    !method &&
      layout.givesAnswers &&
      button(t("Back to the method's"), () => layout.take(layout.method), { name: "by-method", "data-key": "back" }),
    strays > 0 &&
      button(t("Delete those off the line: {n}", { n: strays }), () => layout.dropStrays(), {
        name: "drop-strays",
        "data-key": "strays",
      }),
    WAYS.some((way) => places[way].length) &&
      button(t("Start from nothing"), () => layout.startEmpty(), { name: "by-hand", "data-key": "empty" }),
    h(
      "div",
      { class: "actions" },
      WAYS.map((way) => button(adding[way], () => addInView(layout, board, way), { name: `add-${way}` })),
      iconButton("trash", t("Delete the signal"), () => selected && layout.remove(selected.id), {
        name: "delete",
        disabled: selected?.kind !== "block",
      }),
      checkField(t("Pairs move together"), layout.together, together, { name: "together" }),
      iconButton("undo", t("Undo"), () => layout.store.undo(), { name: "undo", disabled: !layout.store.canUndo }),
      iconButton("minus", t("Zoom out"), () => board.zoom(-1), { name: "zoom-out" }),
      iconButton("plus", t("Zoom in"), () => board.zoom(1), { name: "zoom-in" }),
      iconButton("fit", t("Show as much of the line as fits"), () => board.zoom(0), { name: "zoom-fit" }),
    ),
  ];
}

/** @type {(layout: Layout, board: Board, way: Way) => void} In the middle of the longest block in view. */
function addInView(layout, board, way) {
  const [low, high] = board.inView;
  const places = layout.posts(way).map(({ at }) => at);
  const blocks = places.slice(1).map((end, k) => {
    const [near, far] = [Math.min(end, places[k] ?? end), Math.max(end, places[k] ?? end)];
    const [from, to] = [Math.max(near, low), Math.min(far, high)];
    return { seen: to - from, middle: to > from ? (from + to) / 2 : (near + far) / 2 };
  });
  const [longest] = blocks.sort((one, other) => other.seen - one.seen);
  if (!longest) return;
  layout.add(way, stepped(longest.middle));
  board.reveal(longest.middle);
}
