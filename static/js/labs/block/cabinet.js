/** One signal's relay cabinet: the receiver, the lamps' circuit, the choice of the code, and the pulses in time. */

import { s } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";
import { changeover, coil, contact, junction, label, lamp, pole, wire } from "../circuit-symbols.js";
import { cross, isOn } from "./wayside.js";

/** @import { Post, Pulses } from "./types.js" */

const CABINET = { width: 392, height: 458, sketch: 380 };
/** @type {(post: Post | undefined) => number} A sketch has no traces. */
export const heightOf = (post) => (post?.heard ? CABINET.height : CABINET.sketch);
export const SCOPE = { left: 34, width: 346 };

/** @type {(x: number, y: number, width: number, height: number, name: string) => SVGElement[]} */
const unit = (x, y, width, height, name) => [
  s("rect", { class: "unit", x, y, width, height }),
  label(x + width / 2, y + height / 2 + 4, name, "small"),
];

/**
 * @param {Post} post
 * @param {{moment: number, window: number, distant: boolean}} view
 */
export function cabinet(post, { moment, window, distant }) {
  return [
    s("rect", { class: "cabinet", width: CABINET.width, height: heightOf(post), rx: 6 }),
    receiver(post, isOn(post.heard, moment)),
    lamps(post, distant),
    transmitter(post, isOn(post.sent, moment), distant),
    post.heard && trace(post.heard, 410, "И", window),
    post.sent && trace(post.sent, 442, "Т", window),
    post.heard && s("path", { class: "sweep", d: `M${SCOPE.left} 386v62` }),
  ];
}

/** @type {(post: Post, pulse: boolean | undefined) => SVGElement} */
const receiver = ({ location }, pulse) =>
  s(
    "g",
    {},
    wire("M24 0V54H130", pulse),
    wire("M190 54H250", location?.yellow_relay),
    wire("M190 54H212V84H330V54", location?.green_relay),
    wire("M190 54H212", location?.yellow_relay),
    unit(36, 41, 28, 26, t("F")),
    coil(94, 54, "И", { up: pulse }),
    unit(130, 36, 70, 36, t("decoder")),
    coil(250, 54, "Ж", { up: location?.yellow_relay }),
    coil(330, 54, "З", { up: location?.green_relay }),
  );

/** @type {(post: Post, distant: boolean) => SVGElement} */
function lamps({ location, faults }, distant) {
  const [green, yellow, red] = ["green", "yellow", "red"].map((colour) => !!location?.light.includes(colour));
  const [proceed, second] = [green || yellow, location?.green_relay];
  return s(
    "g",
    {},
    wire("M24 128H44", proceed || red),
    wire("M104 128H146", proceed),
    wire("M206 128H250", proceed && second),
    wire("M206 154H250", proceed && !second),
    wire("M250 128H364", green),
    wire("M250 154H334V128", yellow),
    wire("M104 154H116V208H334V154", red),
    (red || yellow) && wire("M334 154V128H364", true),
    junction(334, 128, proceed || red),
    junction(334, 154, yellow || red),
    pole(24, 128, "П"),
    pole(368, 128, "М"),
    changeover(44, 128, "Ж", { first: location?.yellow_relay, live: proceed || red }),
    changeover(146, 128, "З", { first: second, live: proceed }),
    distant && unit(218, 116, 46, 50, "ЗС, М"),
    (faults.includes("line-wire") || faults.includes("flasher")) && cross(241, 116),
    coil(176, 208, "О", { up: location?.lamp_relay, live: red }),
    lamp(296, 128, "green", green),
    lamp(296, 154, "yellow", yellow),
    lamp(296, 208, "red", red),
    Object.entries({ З: 128, Ж: 154, Ч: 208 }).map(([colour, y]) => label(276, y - 5, colour, "small")),
    Object.entries({ green: 128, yellow: 154, red: 208 }).map(
      ([colour, y]) => faults.includes(`${colour}-lamp`) && cross(296, y),
    ),
  );
}

/** @type {(post: Post, pulse: boolean | undefined, distant: boolean) => SVGElement} */
function transmitter({ location, transmitter: kind }, pulse, distant) {
  const [first, second] = [location?.yellow_relay, location?.green_relay];
  const outputs = Object.entries({ З: 278, Ж: 304, КЖ: 350 });
  return s(
    "g",
    {},
    wire("M24 278H100", pulse),
    wire("M160 278H178", pulse && first),
    wire("M238 278H270", pulse && second),
    wire("M238 304H270", pulse && first && !second),
    wire("M160 304H168V350H178", pulse && !first),
    wire("M238 350H270", pulse && !first),
    outputs.map(([code, y]) => wire(`M270 ${y}H304`, pulse && location?.code === code)),
    pole(24, 278, "П"),
    coil(62, 278, "Т", { up: pulse }),
    changeover(100, 278, "Ж", { first, live: pulse }),
    changeover(178, 278, "З", { first: second, live: pulse && first }),
    contact(178, 350, "О", { closed: location?.lamp_relay, live: pulse && !first }),
    distant && unit(252, 266, 34, 50, "М"),
    s("rect", { class: "unit", x: 304, y: 262, width: 76, height: 104 }),
    label(342, 254, kind ?? "КПТШ", "small"),
    outputs.map(([code, y]) => label(312, y + 5, code, location?.code === code ? "start chosen" : "start")),
  );
}

/** @type {(pulses: Pulses, y: number, relay: string, window: number) => SVGElement} */
function trace(pulses, y, relay, window) {
  const x = (/** @type {number} */ moment) => (SCOPE.left + (moment / window) * SCOPE.width).toFixed(1);
  const steps = pulses.map(([start, end]) => `H${x(start)}v-18H${x(end)}v18`).join("");
  return s(
    "g",
    { "data-trace": relay, "data-pulses": pulses.length },
    label(18, y - 2, relay),
    s("path", { class: "trace", d: `M${x(0)} ${y}${steps}H${x(window)}` }),
  );
}
