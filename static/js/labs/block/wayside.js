/** What stands along the line: rails, joints, trains and signals. */

import { s } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";
import { label } from "../circuit-symbols.js";

/** @import { Post, Pulses } from "./types.js" */

export const GAUGE = 14;
const LENS = 11;
export const BLOCK_LENSES = ["red", "green", "yellow"];

/** @type {(pulses: Pulses | undefined, moment: number) => boolean | undefined} */
export const isOn = (pulses, moment) => pulses?.some(([start, end]) => start <= moment && moment < end);

/** @type {(x: number, y: number) => SVGElement} */
export const cross = (x, y) => s("path", { class: "failed", d: `M${x - 9} ${y - 9}l18 18m0-18l-18 18` });

/** @type {(from: number, to: number, y: number, live?: boolean) => SVGElement} */
export const rails = (from, to, y, live) =>
  s("path", { class: live ? "rails live" : "rails", d: `M${from} ${y}H${to}M${from} ${y + GAUGE}H${to}` });

/** @type {(x: number, y: number, failed?: boolean) => SVGElement} */
export const joint = (x, y, failed) =>
  s("g", {}, s("path", { class: "joint", d: `M${x} ${y - 5}v10M${x} ${y + GAUGE - 5}v10` }), failed && cross(x, y + 7));

/**
 * The code reaches as far as the train or the break.
 * @param {Post} post
 * @param {[relayEnd: number, feedEnd: number]} ends
 * @param {number} y
 * @param {boolean | undefined} pulse Whether one is being fed in.
 */
export function section({ name, occupied, faults, fed }, [relayEnd, feedEnd], y, pulse) {
  const [way, broken] = [Math.sign(feedEnd - relayEnd), faults.includes("broken-rail")];
  const at = (/** @type {number} */ share) => relayEnd + (feedEnd - relayEnd) * share;
  const [middle, gap] = [at(0.55), at(0.39)];
  const reach = occupied ? middle + way * 34 : broken ? gap : relayEnd + way * 3;
  const code = fed === null ? t("no code") : way > 0 ? `← ${fed}` : `${fed} →`;
  return s(
    "g",
    { "data-section": name },
    rails(relayEnd + way * 3, reach, y, faults.includes("steady-current")),
    rails(reach, feedEnd - way * 3, y, pulse || faults.includes("steady-current")),
    label(at(0.22), y - 12, `${name}П`, "title"),
    fed !== undefined && label(at(0.85), y - 12, code, "title fed"),
    broken && [s("path", { class: "gap", d: `M${gap - 5} ${y}h10` }), cross(gap, y)],
    occupied &&
      s(
        "g",
        { class: "train", transform: `translate(${middle} ${y}) scale(${way} 1)` },
        s("path", { class: "body", d: "M-48-8v-24h80l16 14v10Z" }),
        s("path", { d: `M-34-8V${GAUGE}M34-8V${GAUGE}` }),
      ),
  );
}

/**
 * A mast signal as it is drawn on a plan, lying along the track the way that its trains go.
 * @param {[number, number]} foot
 * @param {{name: string, lenses?: string[], lit: (string | false)[], way?: number, failed?: string[], aspect?: string}} state
 *   `lit` has, for each lens, "steady", "flashing" or false.
 */
export function signal([x, y], { name, lenses = BLOCK_LENSES, lit, way = 1, failed = [], aspect }) {
  const lamps = lenses.map((colour, index) => {
    const cx = x + way * (14 + LENS * (2 * index + 1));
    const lens = s("circle", { class: `lens ${colour} ${lit[index] || "off"}`, cx, cy: y, r: LENS });
    return s("g", {}, lens, failed.includes(`${colour}-lamp`) && cross(cx, y));
  });
  return s(
    "g",
    { "data-signal": name, "data-aspect": aspect },
    s("path", { class: "mast", d: `M${x} ${y - 11}v22M${x} ${y}h${way * 14}` }),
    lamps,
    label(x - way * 6, y + 6, name, way > 0 ? "title end" : "title start"),
  );
}

/** @type {(light: string | undefined) => (string | false)[]} Of a block signal's lenses. */
export const litBy = (light) =>
  BLOCK_LENSES.map((colour) => !!light?.includes(colour) && (light.startsWith("flashing") ? "flashing" : "steady"));
