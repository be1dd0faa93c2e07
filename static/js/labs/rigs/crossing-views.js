/** The crossing from above with its approaches, and as a driver on the road sees it. */

import { s } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";

/**
 * @typedef {{length: number, needed: number, delay: number}} Approach
 * @typedef {{at: number, light: string, bell: boolean, booms: string, lowered: number, obstruction: boolean,
 *   power: string, approaching: string[], direction: string, lamps: Record<string, string>, pressed: string[],
 *   unsealed: string[], faults: string[], trains: Record<string, {head: number, kmh: number}>}} Frame
 * @typedef {{settings: Record<string, any>, equipment: string, approaches?: Record<string, Approach>, frame?: Frame}} Scene
 */

const [WIDTH, MIDDLE, MARGIN, HEIGHT, TRACK_GAP] = [1300, 650, 50, 210, 22];
/** The metres next to the road are drawn large, in so many pixels. */
const [HALF_ROAD_M, NEAR_M, HALF_ROAD, NEAR] = [4, 19, 22, 74];
/** Even trains run to the right. */
const SIGNS = /** @type {const} */ ([
  ["even", 1],
  ["odd", -1],
]);

/** @type {(x: number, y: number, words: string, name?: string) => SVGElement} */
const label = (x, y, words, name = "") => s("text", { x, y, class: name }, words);
/** @type {(name: string, d: string, state?: string | false) => SVGElement} */
const path = (name, d, state = false) => s("path", { class: name, d, "data-state": state });

/** @param {Scene} scene */
export function plan({ settings, equipment, approaches, frame }) {
  const gap = Math.min(TRACK_GAP, 44 / Math.max(settings.tracks - 1, 1));
  const levels = Array.from({ length: settings.tracks }, (_, n) => HEIGHT / 2 + (n - (settings.tracks - 1) / 2) * gap);
  const lengths = SIGNS.map(([way]) => approaches?.[way]?.length ?? settings[`${way}_m`] + settings.circuit_m);
  const scale = (MIDDLE - MARGIN - NEAR) / Math.max(...lengths);
  const x = (/** @type {number} */ metres) => {
    const far = Math.abs(metres);
    const near = HALF_ROAD + ((far - HALF_ROAD_M) / (NEAR_M - HALF_ROAD_M)) * (NEAR - HALF_ROAD);
    const pixels = far < HALF_ROAD_M ? (far / HALF_ROAD_M) * HALF_ROAD : Math.min(near, NEAR + (far - NEAR_M) * scale);
    return MIDDLE + Math.sign(metres) * pixels;
  };
  const sides = SIGNS.map(([way, sign]) => {
    const y = (sign > 0 ? levels.at(-1) : levels[0]) ?? 0;
    const before = (/** @type {number} */ metres) => x(-sign * (metres + HALF_ROAD_M));
    const joints = [];
    for (let at = settings[`${way}_m`]; at <= Math.max(...lengths); at += settings.circuit_m) joints.push(at);
    const [approach, train] = [approaches?.[way], frame?.trains[way]];
    const named = joints.filter((_, n) => n % Math.ceil(64 / (settings.circuit_m * scale)) === 0);
    const occupied = frame?.approaching.includes(way) && "occupied";
    return {
      occupied,
      ground: [
        approach && path("section", `M${before(approach.length)} ${y}H${MIDDLE + sign * HALF_ROAD}`, occupied),
        ...joints.map((at) => path("joint", `M${before(at)} ${y - 7}v14m-4 0h8m-8 -14h8`)),
        ...named.map((at) => label(before(at), y + sign * 24 + 5, t("{metres} m away", { metres: at }), "small")),
        ...(approach ? dimension(way, approach, before, HEIGHT / 2 + sign * 66, sign) : []),
        equipment !== "lights" && obstructionSignal(before(NEAR_M - HALF_ROAD_M), y + sign * 18, sign, frame),
        roadside(sign, equipment, frame),
      ],
      train: train && trainShape(way, x(sign * train.head), x(sign * (train.head - settings.train_m)), y, train.kmh),
    };
  });
  const direction =
    frame?.direction === "even" ? t("Traffic is set for even trains →") : t("← Traffic is set for odd trains");
  return s(
    "svg",
    {
      class: "rig-diagram crossing-plan",
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": t("The crossing from above"),
    },
    s("rect", { class: "road", x: MIDDLE - HALF_ROAD, y: 0, width: 2 * HALF_ROAD, height: HEIGHT }),
    path("lane", `M${MIDDLE} 0V${HEIGHT}`),
    levels.map((y) => path("rail", `M0 ${y}H${WIDTH}`)),
    // On a single line the two sections share the road, where an occupied one must show.
    (sides[0]?.occupied ? sides.toReversed() : sides).flatMap(({ ground }) => ground),
    !approaches && [label(320, 190, t("Even trains →")), label(980, 30, t("← Odd trains"))],
    frame && settings.tracks === 1 && label(200, 30, direction),
    sides.map(({ train }) => train),
  );
}

/** @type {(way: string, approach: Approach, before: (metres: number) => number, y: number, sign: number) => SVGElement[]} */
function dimension(way, { length, needed, delay }, before, y, sign) {
  const [start, warned, end] = [before(length), before(needed), MIDDLE - sign * (NEAR + 10)];
  const figures = { length: Math.round(length), needed: Math.round(needed), delay };
  const words =
    way === "even"
      ? t("Even approach: {length} m, of which {needed} m are needed; delay {delay} s", figures)
      : t("Odd approach: {length} m, of which {needed} m are needed; delay {delay} s", figures);
  return [
    path("measure excess", `M${start} ${y}H${warned}`),
    path("measure", `M${start} ${y - 7}v14M${warned} ${y - 4}v8m0 -4H${end}l${-sign * 9} -4m0 8l${sign * 9} -4`),
    label(MIDDLE - sign * 350, y + sign * 20 + 5, words),
  ];
}

/** @type {(x: number, y: number, sign: number, frame?: Frame) => SVGElement} */
function obstructionSignal(x, y, sign, frame) {
  return s(
    "g",
    { class: "obstruction", "data-lit": String(frame?.obstruction ?? false) },
    s("title", {}, t("Obstruction signal")),
    path("mast", `M${x} ${y - 6}v12m0 -6h${sign * 8}`),
    path("head", `M${x + sign * 8} ${y}l${sign * 9} -9l${sign * 9} 9l${-sign * 9} 9z`),
  );
}

/** A road signal and its half-barrier, which leaves the exit lane open.
 * @type {(sign: number, equipment: string, frame?: Frame) => SVGElement} */
function roadside(sign, equipment, frame) {
  const [x, y] = [MIDDLE + sign * (HALF_ROAD + 5), HEIGHT / 2 + sign * 52];
  const reach = 4 + (HALF_ROAD + 1) * Math.sin(((frame?.lowered ?? 0) * Math.PI) / 2);
  const lamp = (/** @type {string} */ name, /** @type {number} */ dx, /** @type {number} */ dy) =>
    s("circle", { class: `lamp ${name}`, cx: x + sign * dx, cy: y + sign * dy, r: 6 });
  return s(
    "g",
    { "data-light": frame?.light ?? "dark" },
    equipment !== "lights" && path("boom-above", `M${x} ${y}h${-sign * reach}`),
    [lamp("first", 6, 16), lamp("second", 20, 16), equipment === "lights" && lamp("lunar", 13, 4)],
  );
}

/** @type {(way: string, head: number, tail: number, y: number, kmh: number) => SVGElement} */
function trainShape(way, head, tail, y, kmh) {
  const sign = way === "even" ? 1 : -1;
  const nose = sign * Math.min(9, Math.abs(head - tail));
  return s(
    "g",
    { class: "train", "data-train": way },
    path("body", `M${tail} ${y - 8}H${head - nose}L${head} ${y}L${head - nose} ${y + 8}H${tail}z`),
    Math.abs(head - tail) > 76 && label(head - sign * 42, y + 4.5, t("{speed} km/h", { speed: kmh })),
  );
}

/** @param {Scene} scene */
export function fromTheRoad({ equipment, frame }) {
  const lamp = (/** @type {string} */ name, /** @type {number} */ cx, /** @type {number} */ cy) => [
    s("circle", { class: "hood", cx, cy, r: 19 }),
    s("circle", { class: `lamp ${name}`, cx, cy, r: 12 }),
  ];
  const angle = 86 * (1 - (frame?.lowered ?? 0));
  return s(
    "svg",
    { class: "crossing-road", viewBox: "0 0 360 220", role: "img", "aria-label": t("The crossing from the road") },
    s("rect", { class: "sky", width: 360, height: 150 }),
    s("rect", { class: "verge", y: 150, width: 360, height: 70 }),
    path("road", "M70 150H190L250 220H0V212z"),
    path("lane", "M130 150L122 220"),
    path("rail far", "M0 156H360M0 163H360"),
    equipment !== "lights" && [
      s(
        "g",
        { transform: `rotate(${angle} 252 172)` },
        path("boom", "M264 172H126"),
        path("boom bands", "M246 172H126"),
      ),
      s("rect", { class: "hood", x: 243, y: 163, width: 18, height: 44, rx: 3 }),
    ],
    path("pole", "M306 210V24"),
    path("cross edge", "M280 14l52 30M332 14l-52 30"),
    path("cross", "M282 15l48 28M330 15l-48 28"),
    s(
      "g",
      { "data-light": frame?.light ?? "dark" },
      lamp("first", 285, 112),
      lamp("second", 327, 112),
      equipment === "lights" && lamp("lunar", 306, 76),
    ),
    s(
      "g",
      { class: "bell", "data-ringing": String(frame?.bell ?? false) },
      path("dome", "M296 156a10 12 0 0 1 20 0z"),
      path("sound", "M290 141q-6 8 0 16M284 137q-9 12 0 24M322 141q6 8 0 16M328 137q9 12 0 24"),
    ),
  );
}
