/** The scripts' messages, in the page's language. Each must be a literal, so that the catalogue tool finds it. */

import { setup } from "./setup.js";

const numbers = new Intl.NumberFormat(setup.language, { maximumFractionDigits: 2, useGrouping: false });
const plurals = new Intl.PluralRules(setup.language);

/** @typedef {Record<string, string | number>} Figures */

/** @param {number} value */
export const formatNumber = (value) => numbers.format(value);

/**
 * @param {string} english
 * @param {Figures} [figures] For the names in braces.
 */
export function t(english, figures = {}) {
  return filled(setup.messages[english]?.[0] ?? english, figures);
}

/**
 * @param {string} one
 * @param {string} many
 * @param {number} n It is also the figure `{n}`.
 * @param {Figures} [figures]
 */
export function plural(one, many, n, figures = {}) {
  const form = Math.max(["one", "few", "many"].indexOf(plurals.select(n)), 0);
  return filled(setup.messages[one]?.[form] ?? (n === 1 ? one : many), { n, ...figures });
}

/**
 * @param {string} message
 * @param {Figures} figures
 */
function filled(message, figures) {
  return message.replace(/\{(\w+)\}/g, (whole, name) => {
    const value = figures[name] ?? whole;
    return typeof value === "number" ? formatNumber(value) : value;
  });
}
