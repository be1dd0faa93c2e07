/** A whole layout at a glance: a tick for each signal, on its own side of the track. */

import { s } from "../workspace/elements.js";
import { WAYS } from "./terms.js";

/** @import { Attributes, Child } from "../workspace/elements.js" */
/** @import { Spacing, Summary } from "./types.js" */

export const OUTLINE_HEIGHT = 20;

/**
 * Its x is chainage.
 * @param {Summary} layout
 * @param {Spacing} spacing Any of the same line, for the way that its trains run.
 * @param {Attributes} [attributes]
 * @param {Child[]} [under]
 */
export function outline({ extent: [low, high], places }, spacing, attributes = {}, under = []) {
  const y = OUTLINE_HEIGHT / 2;
  const opposing = new Set(places.odd);
  const pairs = places.even.filter((at) => opposing.has(at));
  const ticks = WAYS.flatMap((way) => places[way].map((at) => `M${at - low} ${y}v${spacing[way].sign * 7}`));
  return s(
    "svg",
    { class: "outline", viewBox: `0 0 ${high - low} ${OUTLINE_HEIGHT}`, preserveAspectRatio: "none", ...attributes },
    under,
    s("path", { d: `M0 ${y}H${high - low}`, class: "way" }),
    s("path", { d: ticks.join(""), class: "alone" }),
    s("path", { d: pairs.map((at) => `M${at - low} ${y - 7}v14`).join(""), class: "paired" }),
  );
}
