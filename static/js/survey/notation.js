/** How stored values are shown. Reading them back is the server's job. */

import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";

/** @import { Field } from "./types.js" */

const numbers = new Intl.NumberFormat(setup.language, { maximumFractionDigits: 6, useGrouping: false });

/** @param {number} value */
export const figure = (value) => numbers.format(value || 0).replace("-", "−");

/** @param {number} at Metres. */
export function chainage(at) {
  if (at < 0) return t("{metres} m", { metres: figure(at) });
  const plus = (at % 100 < 10 ? "0" : "") + figure(at % 100);
  return t("{km} km PK {picket}+{plus}", { km: Math.floor(at / 1000), picket: Math.floor(at / 100) % 10, plus });
}

/**
 * @param {unknown} value
 * @param {Field["holds"]} holds
 * @param {Record<string, string>} kinds The obstacles' names.
 */
export function shown(value, holds, kinds) {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return holds === "place" ? chainage(value) : figure(value);
  if (typeof value === "boolean") return value ? t("yes") : t("no");
  if (typeof value !== "string") return JSON.stringify(value);
  return holds === "kind" && Object.hasOwn(kinds, value) ? (kinds[value] ?? value) : value;
}
