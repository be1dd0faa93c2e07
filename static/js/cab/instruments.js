/** The cab signal and the speedometer; and a wayside signal in the customary symbols. */

import { s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @import { CabAspect, Indications } from "./types.js" */

/** @type {Record<CabAspect, string>} From the top down. */
export const ASPECTS = {
  green: t("green"),
  yellow: t("yellow"),
  "yellow-red": t("yellow-red"),
  red: t("red"),
  white: t("white"),
};

const DIAL = { x: 205, y: 112, radius: 102, sweep: 250 };
const LAMP = 7;
const SQUARE = { width: 2 * LAMP, height: 2 * LAMP };

/** @param {CabAspect} shown */
export function cabSignal(shown) {
  const lamps = Object.keys(ASPECTS).map((aspect, index) => {
    const cy = 30 + index * 41;
    const lower = s("path", { class: "light red", d: `M23 ${cy}a17 17 0 0 0 34 0z` });
    const disc = s("circle", { class: `light ${aspect.split("-")[0]}`, cx: 40, cy, r: 17 });
    return s("g", { class: aspect === shown ? "lit" : "unlit" }, disc, aspect === "yellow-red" && lower);
  });
  return s("g", {}, s("rect", { class: "case", x: 12, y: 4, width: 56, height: 216, rx: 26 }), lamps);
}

/**
 * @param {number} speed
 * @param {number} top The most that the train is meant to do.
 * @param {number | null} limit
 */
export function speedometer(speed, top, limit) {
  const step = top > 150 ? 40 : 20;
  const full = Math.ceil((top + 15) / step) * step;
  /** @type {(kmh: number, radius: number) => [number, number]} */
  const at = (kmh, radius) => {
    const angle = ((Math.min(kmh, full) / full - 0.5) * DIAL.sweep * Math.PI) / 180;
    return [DIAL.x + radius * Math.sin(angle), DIAL.y - radius * Math.cos(angle)];
  };
  const speeds = Array.from({ length: (full / step) * 4 + 1 }, (_, index) => (index * step) / 4);
  const ticks = speeds.map((kmh) => `M${at(kmh, 94)}L${at(kmh, kmh % step ? 88 : 82)}`);
  const figures = speeds
    .filter((kmh) => kmh % step === 0)
    .map((kmh) => s("text", { class: "figure", x: at(kmh, 67)[0], y: at(kmh, 67)[1] + 5 }, kmh));
  const large = limit !== null && ((full - limit) / full) * DIAL.sweep > 180;
  return s(
    "g",
    {},
    s("circle", { class: "case", cx: DIAL.x, cy: DIAL.y, r: DIAL.radius + 4 }),
    s("path", {
      class: "barred",
      d: limit !== null && limit < full ? `M${at(limit, 98)}A98 98 0 ${Number(large)} 1 ${at(full, 98)}` : "",
    }),
    s("path", { class: "ticks", d: ticks.join("") }),
    figures,
    s("path", { class: "needle", d: `M${at(speed, -10)}L${at(speed, 84)}` }),
    s("circle", { class: "hub", cx: DIAL.x, cy: DIAL.y, r: 6 }),
    s("text", { class: "reading", x: DIAL.x, y: 182 }, Math.round(speed)),
    s("text", { class: "figure", x: DIAL.x, y: 201 }, t("km/h")),
  );
}

/**
 * It governs movements to the right. A stop light is square, as on the station's panel.
 * @param {number} x Of its foot.
 * @param {number} y
 * @param {string[]} lights The lit lamps, from the top down. With none it has one unlit lamp.
 */
export function waysideSignal(x, y, lights) {
  const lamps = lights.filter((light) => light !== "stripe").reverse();
  const discs = (lamps.length ? lamps : ["dark"]).map((light, index) => {
    const [colour, cx] = [light.replace("flashing-", ""), x + 10 + LAMP * (2 * index + 1)];
    return s(
      "g",
      { class: light === colour ? "lit" : "lit flashing" },
      s("rect", { class: `light ${colour}`, x: cx - LAMP, y: y - LAMP, ...SQUARE, rx: colour === "red" ? 2 : LAMP }),
    );
  });
  return s(
    "g",
    { "data-lights": lights.join(" ") },
    s("path", { class: "mast", d: `M${x} ${y - LAMP}v${2 * LAMP}M${x} ${y}h10` }),
    lights.includes("stripe") && s("rect", { class: "light green", x: x + 4, y: y - LAMP, width: 3, height: 2 * LAMP }),
    discs,
  );
}

/**
 * What the equipment asks of the driver now.
 * @param {Indications} cab
 * @param {number} speed
 * @param {number} now
 */
export function demand({ emergency, whistle, lamp, limit, brakes_at, held }, speed, now) {
  if (emergency && speed > 0) return t("Emergency braking. It cannot be stopped before the train stands.");
  if (emergency) return t("The train stands. Turn the valve key to go on.");
  const seconds = Math.max(Math.ceil((brakes_at ?? now) - now), 0);
  if (whistle === "overspeed")
    return t("Slow to {limit} km/h! Braking in {seconds} s.", { limit: limit ?? 0, seconds });
  if (whistle && held) return t("Let go of the handle and press it again! Braking in {seconds} s.", { seconds });
  if (whistle) return t("Press the handle! Braking in {seconds} s.", { seconds });
  return lamp ? t("Press the handle before the whistle sounds.") : "";
}
