/** The signals and their figures, drawn into the rows that the server's drawing leaves empty. Units are millimetres. */

import { fill, patch, s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { Keyed } from "./keyed.js";
import { minutes, WAY_TITLES, WAYS } from "./terms.js";

/** @import { Layout } from "./layout.js" */
/** @import { Drawing, Post, Rows, Severity, Shape, Way } from "./types.js" */

/**
 * @typedef {{way: Way, post: Post, x: number, end: number, room: number, selected: boolean, greatest: boolean,
 *   ends: number[], inMetres: boolean}} Spot `end` is the next signal's x, and `room` the distance to the nearer
 *   neighbour.
 * @typedef {(rows: Rows, spot: Spot) => SVGElement | false} Draw
 */

const LAYERS = { lengths: lengthCell, chainages: chainageFigure, headways: headwayFigure, signals: signal };
const [TEXT, NAME] = [2.6, 3.1];
const EM = 0.56; // a figure's width, as a share of its size
const BOLD = 1.1; // how much wider a bold figure is
const HEAD = 9; // a signal's length

/** @type {(drawing: Drawing, at: number) => number} */
const xOf = ({ margin, extent, scale }, at) => margin + (at - extent[0]) / scale;

/**
 * @param {SVGElement} svg It is emptied.
 * @param {Layout} layout
 * @param {Drawing} drawing
 * @returns {(low: number, high: number) => void} Draws what lies between two chainages.
 */
export function overlay(svg, layout, drawing) {
  /** @type {(id: string, shapes: Shape[]) => SVGElement} */
  const symbol = (id, shapes) =>
    s(
      "g",
      { id },
      shapes.map(([tag, attributes]) => s(tag, attributes)),
    );
  const pointed = s("g");
  fill(svg, s("defs", {}, symbol("block-joint", drawing.joint)), pointed);
  const ways = WAYS.map((way) => {
    const rows = drawing[way];
    const symbols = [symbol(`block-signal-${way}`, rows.signal), symbol(`block-signal-${way}-t`, rows.signal_with_t)];
    const shades = rows.barred.map((each) => barredStretch(drawing, rows, each));
    svg.prepend(s("defs", {}, symbols), s("g", { "data-layer": "barred", "data-object": way }, shades));
    const layers = Object.entries(LAYERS).map(([name, draw]) => ({
      list: new Keyed(svg.appendChild(s("g", { "data-layer": name, "data-object": way }))),
      draw,
    }));
    return { way, rows, layers };
  });
  let inMetres = false;
  return (low, high) => {
    // One form serves both rows, and holds through a drag.
    if (!layout.store.dragging) inMetres = WAYS.some((way) => isCrowded(layout.posts(way), drawing.scale));
    patch(pointed, pointer(layout, drawing));
    for (const { way, rows, layers } of ways) {
      const posts = layout.posts(way);
      const ends = [posts[0]?.at ?? 0, posts.at(-1)?.at ?? 0];
      const near = posts.flatMap((post, k) => {
        const [before, next, selected] = [posts[k - 1] ?? post, posts[k + 1] ?? post, post.id === layout.selected];
        if (!selected && (Math.max(before.at, next.at) < low || Math.min(before.at, next.at) > high)) return [];
        const gaps = [before, next].map((each) => (each === post ? Infinity : Math.abs(each.at - post.at)));
        const [x, end, room] = [xOf(drawing, post.at), xOf(drawing, next.at), Math.min(...gaps) / drawing.scale];
        const greatest = post.headway !== null && minutes(post.headway) === minutes(layout.spacing?.[way].headway ?? 0);
        return [{ way, post, x, end, room, selected, greatest, ends, inMetres }];
      });
      for (const { list, draw } of layers)
        list.show(
          near.map((spot) => ({
            key: spot.post.id,
            data: spot,
            wrap: () => s("g"),
            content: () => [draw(rows, spot)],
          })),
        );
    }
  };
}

/** @type {(text: string, x: number, y: number, size?: number, name?: string) => SVGElement} Centred on the point. */
const figure = (text, x, y, size = TEXT, name) =>
  s("text", { x, y: y + size * 0.36, "font-size": size, class: name }, text);

/** @type {(row: [number, number]) => number} */
const middle = ([top, bottom]) => (top + bottom) / 2;

/** @type {(text: string, mark: Severity | undefined) => string} A breach is told by more than its colour. */
const flagged = (text, mark) => (mark && mark !== "advice" ? `${text} !` : text);

/** @type {(one: number, other: number, row: [number, number], name?: string) => SVGElement} */
const box = (one, other, [near, far], name) =>
  s("rect", {
    x: Math.min(one, other),
    y: Math.min(near, far),
    width: Math.abs(other - one),
    height: Math.abs(far - near),
    class: name,
  });

/** @type {(drawing: Drawing, rows: Rows, stretch: Rows["barred"][number]) => SVGElement} */
function barredStretch(drawing, rows, { low, high, reason }) {
  const shade = box(xOf(drawing, low), xOf(drawing, high), [rows.track + rows.side * 0.6, rows.edge], "barred");
  shade.append(s("title", {}, t("A signal should not stand here: {reason}.", { reason })));
  return shade;
}

/** @type {Draw} */
function lengthCell({ lengths }, { post: { id, length, special, marks }, x, end }) {
  const text = flagged(`${length}${special ? "*" : ""}`, marks.length);
  const fits = length !== null && Math.abs(end - x) > text.length * TEXT * EM;
  return s(
    "g",
    { "data-block": id, class: marks.length },
    marks.length && box(x, end, lengths, "tint"),
    s("path", { d: `M${x} ${lengths[0]}V${lengths[1]}`, "stroke-width": 0.35 }),
    fits && figure(text, (x + end) / 2, middle(lengths)),
  );
}

/** @type {Draw} */
function chainageFigure({ chainages }, { post, x, room, selected, inMetres }) {
  const text = inMetres ? String(post.at) : post.chainage;
  return (selected || hasRoom(text, room)) && figure(text, x, middle(chainages), TEXT, selected ? "raised" : undefined);
}

/** @type {(text: string, room: number) => boolean} Even beside a neighbour in bold. */
const hasRoom = (text, room) => text.length * TEXT * EM * BOLD < room;

/** @type {(posts: Post[], scale: number) => boolean} Some chainage has no room to be written in full. */
const isCrowded = (posts, scale) =>
  posts.some(({ at, chainage }, k) => k > 0 && !hasRoom(chainage, Math.abs(at - (posts[k - 1]?.at ?? at)) / scale));

/** @type {Draw} */
function headwayFigure({ headways }, { post: { id, headway, marks }, x, greatest }) {
  if (headway === null) return false;
  const text = flagged(minutes(headway), marks.headway);
  return s(
    "g",
    { "data-headway": id, class: marks.headway },
    marks.headway && box(x - 5, x + 5, headways, "tint"),
    figure(text, x, middle(headways), TEXT, greatest ? "greatest" : undefined),
  );
}

/** @type {Draw} */
function signal(rows, { way, post, x, selected, ends }) {
  const { side, track, foot } = rows;
  const movable = post.kind === "block" && {
    "data-signal": post.id,
    tabindex: 0,
    role: "slider",
    "aria-label": t("{way}: signal {name}", { way: WAY_TITLES[way], name: post.name }),
    "aria-valuemin": Math.min(...ends),
    "aria-valuemax": Math.max(...ends),
    "aria-valuenow": post.at,
    "aria-valuetext": post.chainage,
  };
  const classes = ["block-signal", selected && "selected", post.marks.place];
  const name = post.name.length > 10 ? `${post.name.slice(0, 9)}…` : post.name;
  return s(
    "g",
    { class: classes.filter(Boolean).join(" "), transform: `translate(${x} 0)`, ...movable },
    box(-side * 1.5, side * (HEAD + (post.t_sign ? 1.6 : 0)), [track + side * 0.8, rows.name + side * 1.9], "grip"),
    s("path", { d: `M0 ${foot}V${rows.edge}`, class: "drop" }),
    s("use", { href: "#block-joint", y: track }),
    s("use", { href: `#block-signal-${way}${post.t_sign ? "-t" : ""}`, y: foot }),
    figure(
      flagged(name, post.marks.name),
      side * (post.kind === "block" ? 4.6 : 6),
      rows.name,
      NAME,
      `name ${post.marks.name ?? ""}`,
    ),
  );
}

/** @type {(layout: Layout, drawing: Drawing) => SVGElement | false} Where the open finding is. */
function pointer(layout, drawing) {
  const { finding } = layout;
  const found = finding?.objects.flatMap((id) => layout.find(id)?.post.at ?? []) ?? [];
  const places = found.length || typeof finding?.at !== "number" ? found : [finding.at];
  if (!places.length) return false;
  const [left, right] = [xOf(drawing, Math.min(...places)) - 1.5, xOf(drawing, Math.max(...places)) + 1.5];
  return box(left, right, [0.3, drawing.signals.height - 0.3], "pointed");
}
