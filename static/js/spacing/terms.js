import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";

/** @import { Way } from "./types.js" */

/** @type {Way[]} */
export const WAYS = ["even", "odd"];

export const WAY_TITLES = { even: t("Even direction"), odd: t("Odd direction") };

/** @type {Record<string, string>} */
export const METHODS = {
  "time-marks": t("By time marks"),
  "two-curves": t("By two time curves"),
  braking: t("By braking distances"),
  equal: t("At equal distances"),
  optimal: t("Optimal"),
};

const hundredths = new Intl.NumberFormat(setup.language, { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @param {number} value */
export const minutes = (value) => hundredths.format(value);
