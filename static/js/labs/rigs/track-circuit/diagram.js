/** The circuit as it is customarily drawn: the relay end on the left, and the feed end on the right. */

import { s } from "../../../workspace/elements.js";
import { setup } from "../../../workspace/setup.js";
import { formatNumber, t } from "../../../workspace/wording.js";
import { coil, junction, label, lamp, wire } from "../../circuit-symbols.js";

/** @typedef {{shunt: number | null, broken: number | null}} Placed Kilometres from the relay end. */

const [WIDTH, HEIGHT] = [1200, 250];
const [LEFT, RIGHT, UPPER, LOWER, BELOW] = [170, 1030, 62, 132, 205];

/** @type {(value: number, decimals: number) => string} */
export const fixed = (value, decimals) =>
  value.toLocaleString(setup.language, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

/** @type {(x: number, y: number, width: number, height: number) => SVGElement} */
const resistor = (x, y, width, height) =>
  s("rect", { class: "resistor", x: x - width / 2, y: y - height / 2, width, height });

/**
 * @param {Record<string, any>} settings
 * @param {any} [state] The rig's reply. Without it the diagram shows no state.
 * @param {Placed} [placed]
 * @param {(km: number) => void} [pick] A place on the rails was clicked.
 */
export function diagram(settings, state, { shunt, broken } = { shunt: null, broken: null }, pick) {
  const km = settings.length_km;
  const x = (/** @type {number} */ at) => LEFT + 14 + ((RIGHT - LEFT - 28) * at) / km;
  const onclick = (/** @type {MouseEvent} */ event) => {
    const box = /** @type {Element} */ (event.currentTarget).getBoundingClientRect();
    pick?.(Math.min(Math.max((event.clientX - box.left) / box.width, 0), 1) * km);
  };
  // The current is drawn as far as it flows in strength: up to a shunt or a break, or on to the relay.
  const stops = [shunt, broken].filter((at) => at !== null);
  const reach = stops.length && !state?.up ? x(Math.max(...stops)) : LEFT;
  return s(
    "svg",
    { class: "rig-diagram circuit", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": t("Track circuit") },
    scale(km, x),
    leakage(settings, x, state),
    [UPPER, LOWER].flatMap((y) => [
      s("path", { class: "rail", d: `M30 ${y}H${LEFT - 20}M${LEFT - 10} ${y}H${RIGHT + 10}M${RIGHT + 20} ${y}H1170` }),
      s("path", { d: [LEFT - 15, RIGHT + 15].map((at) => `M${at} ${y - 9}v18m-5 0h10m-10-18h10`).join("") }),
      state && s("path", { class: "live", d: `M${reach} ${y}H${RIGHT}` }),
    ]),
    relayEnd(state, !!state && reach === LEFT),
    feedEnd(settings, state),
    broken !== null && s("path", { class: "gap", d: `M${x(broken)} ${LOWER - 6}v12` }),
    broken !== null && s("path", { class: "break", d: `M${x(broken) + 4} ${LOWER - 15}l-8 12l8 5l-8 13` }),
    shunt !== null && s("path", { class: "wheelset", d: `M${x(shunt)} ${UPPER}V${LOWER}m-15 0h30m-30-70h30` }),
    pick && s("rect", { class: "rails", x: x(0), y: UPPER - 14, width: x(km) - x(0), height: 98, onclick }),
  );
}

/** @type {(km: number, x: (at: number) => number) => SVGElement[]} */
function scale(km, x) {
  const places = Array.from({ length: Math.ceil(km / 0.5 - 0.2) }, (_, n) => n / 2);
  return [...places, km].flatMap((at) => [
    s("path", { class: "tick", d: `M${x(at)} 32v12` }),
    label(x(at), 24, t("{metres} m", { metres: Math.round(at * 1000) }), "small"),
  ]);
}

/** @type {(settings: Record<string, any>, x: (at: number) => number, state: any) => SVGElement} */
function leakage({ length_km: km, line }, x, state) {
  const count = line === "sections" ? Math.ceil(km / 0.5 - 1e-9) : 16;
  const middle = (UPPER + LOWER) / 2;
  const parts = Array.from({ length: count }, (_, n) => x(((n + 0.5) * km) / count)).flatMap((at) => [
    s("path", { d: `M${at} ${UPPER}V${LOWER}` }),
    resistor(at, middle, 12, 32),
  ]);
  const ballast = !state ? "" : state.ballast === null ? "∞" : formatNumber(state.ballast);
  const words = state ? t("Ballast: {ballast} Ω·km", { ballast }) : t("Ballast");
  return s(
    "g",
    {},
    s("g", { class: state?.ballast === null ? "leakage dry" : "leakage" }, parts),
    label((LEFT + RIGHT) / 2, LOWER + 36, words, "title"),
  );
}

/** @type {(state: any, live: boolean) => SVGElement} */
function relayEnd(state, live) {
  const [near, far, middle] = [LEFT, LEFT + 110, LEFT + 55];
  return s(
    "g",
    {},
    wire(`M${near} ${UPPER}V${BELOW}H${middle - 16}M${middle + 16} ${BELOW}H${far}V160H${near + 8}V${LOWER}`, live),
    junction(near, UPPER, live),
    junction(near + 8, LOWER, live),
    coil(middle, BELOW, t("TR"), { up: state?.up, live: !!state?.up }),
    label(middle + 30, 245, t("Relay end"), "small"),
    wire(`M${far} ${BELOW}h34M${middle - 30} ${BELOW}v22H${far + 50}v-6`),
    junction(far, BELOW),
    junction(middle - 30, BELOW),
    s("circle", { class: "resistor", cx: far + 50, cy: BELOW, r: 16 }),
    label(far + 50, BELOW + 5, "V"),
    state && label(far + 76, BELOW + 7, t("{volts} V", { volts: fixed(state.volts, 3) }), "start reading"),
    state && lamp(70, BELOW, state.up ? "green" : "red", true, state.up ? t("Track clear") : t("Track occupied")),
  );
}

/** @type {(settings: Record<string, any>, state: any) => SVGElement} */
function feedEnd({ hertz, supply_v: volts }, state) {
  const [source, limiter, far, live] = [RIGHT - 70, RIGHT - 190, RIGHT - 270, !!state];
  const gap = hertz ? 16 : 5;
  const supply = hertz ? t("{volts} V, {hertz} Hz", { volts, hertz }) : t("{volts} V", { volts });
  return s(
    "g",
    {},
    wire(`M${RIGHT} ${UPPER}V${BELOW}H${source + gap}M${source - gap} ${BELOW}H${far}V160H${RIGHT - 8}V${LOWER}`, live),
    junction(RIGHT, UPPER, live),
    junction(RIGHT - 8, LOWER, live),
    hertz > 0 && s("circle", { cx: source, cy: BELOW, r: 16 }),
    s("path", {
      d: hertz ? `M${source - 9} ${BELOW}q4.5-10 9 0t9 0` : `M${source + 5} ${BELOW - 18}v36m-10-27v18`,
    }),
    label(source, 242, supply),
    resistor(limiter, BELOW, 56, 20),
    s("path", { d: `M${limiter - 20} ${BELOW + 18}l40-36m-9 2l9-2l-3 9` }),
    label(limiter, 242, state ? t("R₀ = {ohms} Ω", { ohms: fixed(state.resistor, 3) }) : "R₀"),
    label(RIGHT + 14, BELOW + 4, t("Feed end"), "small start"),
  );
}
