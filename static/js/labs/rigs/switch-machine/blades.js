/** The switch from above, with its blades as they lie. The gaps are drawn wider than to scale. */

import { s } from "../../../workspace/elements.js";
import { formatNumber, t } from "../../../workspace/wording.js";
import { label } from "../../circuit-symbols.js";

/** @import { Frame } from "./frame.js" */

const [TOE, HEEL, END] = [930, 1200, 1285];
const [UPPER, LOWER] = [48, 122];
const STROKE = 20;
const RAIL = 4;

/**
 * The turnout diverges downwards, so for plus the lower blade closes on its stock rail.
 * @param {number} opening In millimetres.
 * @param {Frame} [frame]
 * @param {number} [now]
 */
export function blades(opening, frame, now = 0) {
  const travel = frame ? Math.min(Math.max(frame.travel + frame.speed * (now - frame.at), 0), 1) : 0.5;
  const stone = frame?.obstruction;
  const gap = (/** @type {string} */ side) =>
    Math.max((side === "+" ? travel : 1 - travel) * opening, stone?.side === side ? stone.mm : 0);
  const drawn = (/** @type {number} */ mm) => (mm / opening) * STROKE;
  const [upper, lower] = [UPPER + RAIL + drawn(gap("-")), LOWER - RAIL - drawn(gap("+"))];
  const figure = (/** @type {string} */ side) => t("{gap} mm", { gap: formatNumber(Math.round(gap(side))) });
  const sleepers = Array.from(
    { length: 12 },
    (_each, index) => `M${880 + index * 36} 40V${130 + Math.max(index - 2, 0) * 3.4}`,
  );
  const state = frame?.on.trail ? "trailed" : frame?.locked ? "locked" : "loose";
  return [
    s("path", { class: "sleepers", d: sleepers.join("") }),
    s("path", { class: "rail", d: `M862 ${UPPER}H${END}M862 ${LOWER}H${TOE}Q1100 ${LOWER} ${END} ${LOWER + 34}` }),
    s("path", { class: "rod", d: `M${TOE + 14} ${upper}V146` }),
    s("path", {
      class: `tongue ${frame ? state : "unknown"}`,
      "data-travel": frame && travel.toFixed(2),
      d: `M${TOE} ${upper}Q1100 ${upper + 2} ${HEEL} ${UPPER + 27}L${END} ${UPPER + 40}M${TOE} ${lower}L${HEEL} ${LOWER - 4}H${END}`,
    }),
    s("rect", { class: "case", x: TOE - 12, y: 142, width: 52, height: 22, rx: 4 }),
    frame?.on.shutter && s("path", { class: "crank", d: `M${TOE - 12} 153h-12v10h-10` }),
    stone && s("circle", { class: "stone", cx: TOE + 4, cy: stone.side === "-" ? UPPER + 4 : LOWER - 4, r: 5 }),
    frame && label(854, UPPER + 12, figure("-"), "end"),
    frame && label(854, LOWER - 2, figure("+"), "end"),
    frame && label(TOE + 50, 158, mechanism(frame), "small start"),
    frame?.on.vehicle && s("path", { class: "wheels", d: `M888 ${UPPER}V${LOWER}m-13 0h26M875 ${UPPER}h26` }),
  ];
}

/** @param {Frame} frame */
function mechanism(frame) {
  if (frame.on.trail) return t("trailed");
  if (frame.crank) return t("being cranked");
  return frame.locked ? t("blades locked") : t("blades not locked");
}
