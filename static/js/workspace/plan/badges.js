/** The marks of findings on the plan. Each stands clear of the names near it, as its finding refers to them. */

import { keyOf } from "../drawing/geometry.js";
import { s } from "../elements.js";
import { inMm } from "./camera.js";
import { gripOf, labelBoxOf, pinned, placeOf } from "./layers.js";

/** @import { Box, Finding, Point } from "../types.js" */
/** @import { Shown } from "./figures.js" */
/** @typedef {{finding: Finding, at: Point, offset: Point}} Badge `offset` is of its middle from `at`, in pixels. */

export const BADGE_RADIUS = 8;
const SHAPES = {
  error: ["M0-7a7 7 0 1 0 .01 0Z", "M-2.6-2.6l5.2 5.2m0-5.2-5.2 5.2"],
  warning: ["M0-8l8 14H-8Z", "M0-3v4m0 2.2v.4"],
  advice: ["M-6-6h12v12H-6Z", "M0-.5v4m0-6.4v-.4"],
};
/** @type {Point} */
const ABOVE = [0, -14];
/** @type {Point[]} The most usual first. */
// biome-ignore format: a table of offsets
const OFFSETS = [
  ABOVE, [0, 14], [-14, -12], [14, -12], [-14, 12], [14, 12], [-24, -10], [24, -10], [-24, 10], [24, 10],
  [0, -24], [0, 24], [-32, 0], [32, 0],
];
const FARTHEST = 32 + BADGE_RADIUS;

/** @type {(one: Box, other: Box) => number} */
const overlap = (one, other) =>
  Math.max(Math.min(one[2], other[2]) - Math.max(one[0], other[0]), 0) *
  Math.max(Math.min(one[3], other[3]) - Math.max(one[1], other[1]), 0);

/**
 * One for each place.
 * @param {Finding[]} findings The gravest first.
 * @param {Shown[]} shown
 * @param {number} scale Pixels in a millimetre.
 * @returns {Badge[]}
 */
export function badgesOf(findings, shown, scale) {
  if (!findings.length) return [];
  const inked = shown.flatMap((each) =>
    [labelBoxOf(each), each.group === "signals" && gripOf(each)].flatMap((box) => (box ? [box] : [])),
  );
  const taken = new Set();
  return findings.flatMap((finding) => {
    const at = placeOf(finding);
    if (!at || taken.has(keyOf(at))) return [];
    taken.add(keyOf(at));
    const [x, y] = inMm(at);
    /** @type {(offset: Point, reach: number) => Box} */
    const square = ([dx, dy], reach) => [
      x + (dx - reach) / scale,
      y + (dy - reach) / scale,
      x + (dx + reach) / scale,
      y + (dy + reach) / scale,
    ];
    const around = square([0, 0], FARTHEST);
    const near = inked.filter((box) => overlap(box, around) > 0);
    const hidden = OFFSETS.map((offset) => square(offset, BADGE_RADIUS)).map((own) =>
      near.reduce((sum, box) => sum + overlap(box, own), 0),
    );
    const offset = OFFSETS[hidden.indexOf(Math.min(...hidden))] ?? ABOVE;
    inked.push(square(offset, BADGE_RADIUS));
    return [{ finding, at, offset }];
  });
}

/** @param {Badge[]} badges */
export const badgeLayer = (badges) =>
  badges.map(({ finding: { severity }, at, offset }) => {
    const [outline, sign] = SHAPES[severity];
    const head = [s("path", { d: outline }), s("path", { class: "sign", d: sign })];
    const stem = s("path", { class: "stem", d: `M0 0L${offset}` });
    return pinned(at, `badge ${severity}`, stem, s("g", { class: "head", transform: `translate(${offset})` }, head));
  });

/** @param {Finding | null} open */
export function spotlight(open) {
  const at = open && placeOf(open);
  return at && pinned(at, `spotlight ${open.severity}`, s("circle", { r: 30 }));
}
