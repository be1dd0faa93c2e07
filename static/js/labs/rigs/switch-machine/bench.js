/** The neutral, polarised and combined relays, side by side on one supply. */

import { s } from "../../../workspace/elements.js";
import { t } from "../../../workspace/wording.js";
import { changeover, coil, DROP, label, lamp, pole, wire } from "../../circuit-symbols.js";

/** @import { Frame } from "./frame.js" */

const Y = 78;
const NEUTRAL = [11, 12, 13];
const POLAR = [111, 112, 113];

/** @param {Frame["bench"]} bench */
export function relayBench(bench) {
  const fed = bench.feed !== "off";
  const [left, right] = fed ? (bench.feed === "normal" ? ["+", "−"] : ["−", "+"]) : ["", ""];
  /** @type {(x: number, width: number, title: string, name: string, up?: boolean) => SVGElement[]} */
  const winding = (x, width, title, name, up) => [
    s("rect", { class: "place", x: x + 1, y: 1, width, height: 168, rx: 8 }),
    label(x + 14, 22, title, "title start"),
    wire(`M${x + 24} ${Y}h100`, fed),
    pole(x + 24, Y, left),
    pole(x + 124, Y, right),
    coil(x + 70, Y, name, { up, live: fed, polarised: name !== "НМШ" }),
  ];
  /** @type {(x: number, numbers: number[], first: boolean) => SVGElement[]} */
  const withLamps = (x, numbers, first) => [
    wire(`M${x} ${Y}h20`, true),
    wire(`M${x + 80} ${Y}h110`, first),
    wire(`M${x + 80} ${Y + DROP}h20v26h90`, !first),
    pole(x, Y, "С"),
    changeover(x + 20, Y, "", { first, live: true, numbers }),
    ...outlet(x + 140, Y, "green", first),
    ...outlet(x + 140, Y + 2 * DROP, "red", !first),
  ];
  const up = bench.combined.includes("11-12");
  return [
    ...winding(0, 390, t("Neutral relay"), "НМШ", bench.neutral.includes("11-12")),
    ...withLamps(175, NEUTRAL, bench.neutral.includes("11-12")),
    ...winding(400, 390, t("Polarised relay"), "ПМШ"),
    ...withLamps(575, POLAR, bench.polarised.includes("111-112")),
    ...winding(800, 498, t("Combined relay, working a signal"), "КМШ", up),
    wire(`M970 ${Y}h20`, true),
    wire(`M1050 ${Y}h40`, up),
    wire(`M1150 ${Y}h20v-34h100`, bench.lamp === "green"),
    wire(`M1150 ${Y + DROP}h20v-10h100`, bench.lamp === "yellow"),
    wire(`M1050 ${Y + DROP}h20v40h200`, bench.lamp === "red"),
    pole(970, Y, "С"),
    changeover(990, Y, "", { first: up, live: true, numbers: NEUTRAL }),
    changeover(1090, Y, "", { first: bench.combined.includes("111-112"), live: up, numbers: POLAR }),
    ...outlet(1220, 44, "green", bench.lamp === "green"),
    ...outlet(1220, 94, "yellow", bench.lamp === "yellow"),
    ...outlet(1220, 144, "red", bench.lamp === "red"),
  ];
}

/** @type {(x: number, y: number, colour: "red" | "yellow" | "green", lit: boolean) => SVGElement[]} */
const outlet = (x, y, colour, lit) => [lamp(x, y, colour, lit), pole(x + 50, y, "МС")];
