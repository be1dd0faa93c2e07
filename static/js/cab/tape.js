/** The speedometer's tape: speed against distance, with the limits, the cab's aspects and the violations. */

import { s } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { limitsOf, short } from "./ahead.js";

/** @import { Entry, Mark, Path, Scene } from "./types.js" */

export const TAPE_BOX = { width: 1280, height: 196 };

const [LEFT, RIGHT, TOP, FOOT] = [92, 1262, 24, 150];
const PITCHES_M = [500, 1000, 2000, 5000, 10_000, 20_000];

/**
 * @param {Scene} scene
 * @param {Path} path
 * @param {Mark[]} marks Up to the present one.
 * @param {Entry[]} violations
 */
export function tape(scene, path, marks, violations) {
  const step = scene.top > 100 ? 40 : 20;
  const full = Math.ceil(Math.max(scene.top + 5, ...marks.map((mark) => mark[2])) / step) * step;
  const span = path.end - scene.start;
  const x = (/** @type {number} */ place) =>
    LEFT + ((Math.min(Math.max(place, scene.start), path.end) - scene.start) / span) * (RIGHT - LEFT);
  const y = (/** @type {number} */ speed) => FOOT - (speed / full) * (FOOT - TOP);
  /** @type {(kind: string, x: number, y: number, words: string | number) => SVGElement} */
  const text = (kind, x, y, words) => s("text", { class: kind, x, y }, words);

  const speeds = Array.from({ length: full / step + 1 }, (_, index) => index * step);
  const pitch = PITCHES_M.find((each) => span / each < 22) ?? 50_000;
  const { exit, sign } = scene.chainage;
  const firstPost = Math.ceil((scene.start + exit * sign) / pitch) * pitch - exit * sign;
  const posts = Array.from({ length: Math.floor((path.end - firstPost) / pitch) + 1 }, (_, n) => firstPost + n * pitch);
  const signals = scene.signals.filter(({ at }) => at >= scene.start);
  const limits = limitsOf(scene, path).map(([from, to, speed]) => `${x(from)} ${y(speed)}H${x(to)}`);
  const changes = marks.filter((mark, index) => mark[3] !== marks[index - 1]?.[3]);
  const aspects = changes.flatMap(([, place, , aspect], index) => {
    const width = x((changes[index + 1] ?? marks.at(-1))?.[1] ?? place) - x(place);
    const bar = { x: x(place), y: FOOT + 8, width, height: 12 };
    const lower = s("rect", { ...bar, class: "light red", y: FOOT + 14, height: 6 });
    return [s("rect", { ...bar, class: `light ${aspect.split("-")[0]}` }), aspect === "yellow-red" && lower];
  });
  const crosses = violations.map(({ at, text: words }) => {
    const [, place = 0, speed = 0] = marks.find((mark) => mark[0] >= at) ?? marks.at(-1) ?? [];
    return s(
      "path",
      { class: "violation", d: `M${x(place) - 5} ${y(speed) - 5}l10 10m0 -10l-10 10` },
      s("title", {}, words),
    );
  });
  const grid = [
    ...speeds.map((each) => `M${LEFT} ${y(each)}H${RIGHT}`),
    ...signals.map(({ at }) => `M${x(at)} ${TOP - 5}V${FOOT}`),
  ];
  return [
    s("path", { class: "grid", d: grid.join("") }),
    s(
      "g",
      {},
      speeds.map((each) => text("small end", LEFT - 6, y(each) + 4, each)),
      posts.map((place) => text("small middle", x(place), FOOT + 38, formatNumber((exit + sign * place) / 1000))),
      signals.length <= 30 ? signals.map(({ name, at }) => text("small middle", x(at), 14, short(name))) : [],
      text("small", 6, TOP + 4, t("km/h")),
      text("small", 6, FOOT + 18, t("Cab signal")),
      text("small", 6, FOOT + 38, t("Kilometre")),
    ),
    s("path", { class: "limits", d: `M${limits.join("L")}` }),
    s("g", {}, aspects),
    s("path", { class: "trace", d: `M${marks.map(([, place, speed]) => `${x(place)} ${y(speed)}`).join("L")}` }),
    s("g", {}, crosses),
  ];
}
