/** The signals and their figures, drawn into the rows that the server's drawing leaves empty. Units are millimetres. */

import { s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { minutes, WAY_TITLES, WAYS } from "./terms.js";

/** @import { Layout } from "./layout.js" */
/** @import { Drawing, Post, Rows, Severity, Shape, Way } from "./types.js" */

const [TEXT, NAME] = [2.6, 3.1];
const EM = 0.56; // a figure's width, as a share of its size
const HEAD = 9; // a signal's length

/** @type {(drawing: Drawing, at: number) => number} */
const xOf = ({ margin, extent, scale }, at) => margin + (at - extent[0]) / scale;

/**
 * @param {Layout} layout
 * @param {Drawing} drawing
 * @param {[number, number]} window The chainages between which anything needs drawing.
 */
export function overlay(layout, drawing, [low, high]) {
  /** @type {(id: string, shapes: Shape[]) => SVGElement} */
  const symbol = (id, shapes) =>
    s(
      "g",
      { id },
      shapes.map(([tag, attributes]) => s(tag, attributes)),
    );
  const symbols = WAYS.flatMap((way) => [
    symbol(`block-signal-${way}`, drawing[way].signal),
    symbol(`block-signal-${way}-t`, drawing[way].signal_with_t),
  ]);
  const layers = WAYS.flatMap((way) => {
    const [rows, posts] = [drawing[way], layout.posts(way)];
    const near = posts.flatMap((post, k) => {
      const [before, next] = [posts[k - 1] ?? post, posts[k + 1] ?? post];
      const seen = Math.max(before.at, next.at) >= low && Math.min(before.at, next.at) <= high;
      const gaps = [before, next].map((each) => (each === post ? Infinity : Math.abs(each.at - post.at)));
      const place = { x: xOf(drawing, post.at), end: xOf(drawing, next.at), room: Math.min(...gaps) / drawing.scale };
      return seen || post.id === layout.selected ? [{ post, ...place }] : [];
    });
    /** @type {(name: string, drawn: (SVGElement | false)[]) => SVGElement} */
    const layer = (name, drawn) =>
      s("g", { "data-key": `${way}-${name}`, "data-layer": name, "data-object": way }, drawn);
    const barred = rows.barred.filter((each) => each.high >= low && each.low <= high);
    return [
      layer(
        "barred",
        barred.map((each) => barredStretch(drawing, rows, each)),
      ),
      layer(
        "lengths",
        near.map(({ post, x, end }) => lengthCell(rows, post, x, end)),
      ),
      layer(
        "chainages",
        near.map(({ post, x, room }) => chainageFigure(rows, post, x, post.id === layout.selected ? Infinity : room)),
      ),
      layer(
        "headways",
        near.map(({ post, x }) => headwayFigure(rows, post, x, layout.spacing?.[way].headway)),
      ),
      layer(
        "signals",
        near.map(({ post, x }) => signal(layout, way, rows, post, x)),
      ),
    ];
  });
  return [s("defs", {}, symbol("block-joint", drawing.joint), symbols), pointer(layout, drawing), ...layers];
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

/** @type {(rows: Rows, post: Post, x: number, end: number) => SVGElement} */
function lengthCell({ lengths }, { id, length, special, marks }, x, end) {
  const text = flagged(`${length}${special ? "*" : ""}`, marks.length);
  const fits = length !== null && Math.abs(end - x) > text.length * TEXT * EM;
  return s(
    "g",
    { "data-key": id, "data-block": id, class: marks.length },
    marks.length && box(x, end, lengths, "tint"),
    s("path", { d: `M${x} ${lengths[0]}V${lengths[1]}`, "stroke-width": 0.35 }),
    fits && figure(text, (x + end) / 2, middle(lengths)),
  );
}

/** @type {(rows: Rows, post: Post, x: number, room: number) => SVGElement | false} */
function chainageFigure({ chainages }, post, x, room) {
  const text = [post.chainage, String(post.at)].find((each) => each.length * TEXT * EM < room);
  return !!text && figure(text, x, middle(chainages), TEXT, room === Infinity ? "raised" : undefined);
}

/** @type {(rows: Rows, post: Post, x: number, greatest: number | undefined) => SVGElement | false} */
function headwayFigure({ headways }, { id, headway, marks }, x, greatest) {
  if (headway === null) return false;
  const text = flagged(minutes(headway), marks.headway);
  const bold = minutes(headway) === minutes(greatest ?? 0) ? "greatest" : undefined;
  return s(
    "g",
    { "data-key": id, "data-headway": id, class: marks.headway },
    marks.headway && box(x - 5, x + 5, headways, "tint"),
    figure(text, x, middle(headways), TEXT, bold),
  );
}

/** @type {(layout: Layout, way: Way, rows: Rows, post: Post, x: number) => SVGElement} */
function signal(layout, way, rows, post, x) {
  const { side, track, foot } = rows;
  const ends = [layout.spacing?.[way].posts[0]?.at ?? 0, layout.spacing?.[way].posts.at(-1)?.at ?? 0];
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
  const classes = ["block-signal", post.id === layout.selected && "selected", post.marks.place];
  const name = post.name.length > 10 ? `${post.name.slice(0, 9)}…` : post.name;
  return s(
    "g",
    { "data-key": post.id, class: classes.filter(Boolean).join(" "), transform: `translate(${x} 0)`, ...movable },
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
  const shade = box(left, right, [0.3, drawing.signals.height - 0.3], "pointed");
  return s("g", { "data-key": "pointed" }, shade);
}
