/** The state of a switch's four-wire circuit, on its card. */

import { h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @import { State } from "./types.js" */

const RELAYS = ["СП", "З", "ПС", "ПК", "МК"];
/** Frames leave out a switch that is in this state. */
const RESTING = { up: ["СП", "З", "ПК"], closed: ["11-12", "31-32", "БК"], motor: "off" };

/** @type {Record<string, string>} */
const MOTOR = {
  off: t("at rest"),
  "to-plus": t("runs to plus"),
  "to-minus": t("runs to minus"),
  slipping: t("runs on the friction clutch"),
};

/** @type {(state: State, unit: string) => boolean} */
export const isShutterDown = (state, unit) =>
  state.faults.some(({ mend }) => mend.fault === "shutter" && mend.switch === unit);

/**
 * @param {State} state
 * @param {string} unit
 */
export function switchCircuit(state, unit) {
  const { up, closed, motor } = state.circuits[unit] ?? RESTING;
  const relay = (/** @type {string} */ name) => {
    const picked = up.includes(name);
    const title = picked ? t("Relay {name} is energised", { name }) : t("Relay {name} is de-energised", { name });
    return h("span", { class: picked ? "relay up" : "relay", title }, name, picked ? "↑" : "↓");
  };
  return h(
    "p",
    { class: "switch-circuit" },
    h("span", {}, RELAYS.map(relay)),
    h("span", {}, t("Closed contacts: {contacts}", { contacts: closed.join(", ") || "–" })),
    h("span", { "data-motor": motor }, t("Motor: {state}", { state: MOTOR[motor] ?? motor })),
  );
}
