import { t } from "../workspace/wording.js";

/** @import { Signal, State } from "./types.js" */

/** @type {Record<string, string>} */
export const LIGHTS = {
  red: t("red"),
  yellow: t("yellow"),
  green: t("green"),
  white: t("lunar white"),
  blue: t("blue"),
  open: t("open"),
  stripe: t("green stripe"),
  "flashing-yellow": t("flashing yellow"),
  "flashing-green": t("flashing green"),
  "flashing-white": t("flashing white"),
};

/** @type {Record<string, string>} */
export const PHASES = {
  setting: t("being set"),
  preliminary: t("preliminary locking"),
  full: t("full locking"),
  cancelling: t("being cancelled"),
  "in-use": t("in use"),
};

/** @type {Record<string, string>} */
export const LIES = { "+": t("plus"), "-": t("minus"), moving: t("being thrown"), lost: t("no detection") };

/** @type {(signal: Signal, state: State) => string[]} None when it is dark. */
export const lightsOf = (signal, state) => state.signals[signal.id] ?? [signal.stop];

/** @param {string[]} lights */
export const aspectInWords = (lights) => lights.map((light) => LIGHTS[light]).join(" + ") || t("dark");
