/** The lamps of a signal's repeater on the display. */

import { s } from "../workspace/elements.js";

/** @import { Point } from "./types.js" */

/** A lamp's radius, in pixels. */
export const LAMP = 5;

/**
 * A stop light is square, so that it is told from a proceed one by more than its colour.
 * @param {string[]} lights From the top down.
 * @param {number} count
 * @param {Point} first The middle of the lowest lamp.
 * @param {number} way
 */
export function lampsOf(lights, count, [x, y], way) {
  const shown = lights.filter((light) => light !== "stripe").reverse();
  const lamps = Array.from({ length: count }, (_, index) => {
    const [light = "off", cx] = [shown[index], x + way * index * 2 * LAMP];
    const [colour, flashing] = [light.replace("flashing-", ""), light.startsWith("flashing-")];
    const rx = ["red", "blue"].includes(colour) ? 1 : LAMP;
    const side = 2 * LAMP - 1;
    return s("rect", {
      class: `lamp ${colour}${flashing ? " flashing" : ""}`,
      x: cx - side / 2,
      y: y - side / 2,
      width: side,
      height: side,
      rx,
    });
  });
  const stripe = s("path", { class: "stripe", d: `M${x - way * (LAMP + 1)} ${y - LAMP}v${2 * LAMP}` });
  return lights.includes("stripe") ? [...lamps, stripe] : lamps;
}
