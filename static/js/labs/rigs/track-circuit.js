/** The track circuit's rig: the feed, the ballast, a shunt and a break, with the relay's answer to them. */

import { button, checkField, sliderField } from "../../workspace/controls.js";
import { h, patch } from "../../workspace/elements.js";
import { formatNumber, t } from "../../workspace/wording.js";
import { diagram, fixed } from "./track-circuit/diagram.js";
import { plots } from "./track-circuit/plots.js";

/** @import { Bench, Situation } from "../types.js" */

export const styles = ["labs/circuit.css", "labs/track-circuit.css"];

const BALLASTS = [0.25, 0.5, 0.7, 1, 2, 5, 20, "dry"];
const FIRST_OHMS = 10;

/** @param {Situation} situation */
export const sketch = ({ settings }) => h("div", { class: "rig track-circuit" }, diagram(settings));

/** @param {any} state */
function remark(state) {
  if (state.false_clear) return t("Dangerous: the relay is up in spite of the shunt or the break.");
  if (state.overloaded) return t("The relay is overloaded.");
  if (state.holding) return t("Between drop-away and pick-up the relay stays as it was.");
  return "";
}

/**
 * @param {Bench} bench
 * @returns {import("../../workspace/types.js").Panel}
 */
export function rig(bench) {
  const element = h("div", { class: "rig track-circuit" });
  const km = bench.settings.length_km;
  /** @type {{resistor: number | string, ballast: number | string, shunt: number | null, broken: number | null}} */
  let knobs = { resistor: FIRST_OHMS, ballast: 1, shunt: null, broken: null };
  let wanted = knobs;
  /** @type {any} */
  let state = null;
  /** @type {"shunt" | "broken"} What a click on the rails moves. */
  let moving = "shunt";
  let asking = false;

  /** One request at a time, since each needs what the relay did at the one before. */
  async function turn(/** @type {Partial<typeof knobs>} */ change = {}) {
    wanted = { ...wanted, ...change };
    if (asking) return;
    asking = true;
    do {
      const asked = wanted;
      const { resistor, ballast, shunt, broken } = asked;
      const values = { resistor, ballast, shunt, break: broken, "was-up": !!state?.up };
      try {
        state = await bench.run({ commands: Object.entries(values).map(([name, value]) => ({ do: name, value })) });
        knobs = asked;
      } catch (error) {
        wanted = knobs;
        bench.fail(error);
      }
      if (state) render();
    } while (wanted !== knobs);
    asking = false;
  }

  /** @type {(what: "shunt" | "broken", at: number | null) => void} */
  const place = (what, at) => {
    moving = at === null ? "shunt" : what;
    turn({ [what]: at === null ? null : Math.min(Math.round(at * 100) / 100, km) });
  };

  /** @type {(what: "shunt" | "broken", title: string) => HTMLElement} */
  function placing(what, title) {
    const at = wanted[what];
    const where = t("{metres} m from the relay", { metres: Math.round((at ?? 0) * 1000) });
    return h(
      "div",
      { class: "knob", "data-key": what },
      checkField(title, at !== null, (on) => place(what, on ? km / 2 : null), { name: what }),
      at !== null &&
        h("input", {
          type: "range",
          min: 0,
          max: km,
          step: 0.01,
          value: at,
          "aria-label": title,
          "aria-valuetext": where,
          oninput: ({ target }) => place(what, target.valueAsNumber),
        }),
      at !== null && h("span", { class: "muted" }, where),
    );
  }

  function controls() {
    const ohms = typeof wanted.resistor === "number" ? wanted.resistor : state.resistor;
    const most = Math.min(Math.max(FIRST_OHMS, Math.ceil(state.right_resistor * 1.5)), state.most_ohms);
    const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      target.defaultValue = target.value;
      turn({ resistor: target.value });
    };
    const typed = { type: "text", name: "resistor", inputmode: "decimal", maxlength: 12, onchange };
    const ballasts = BALLASTS.map((ballast) =>
      h(
        "button",
        {
          type: "button",
          "data-ballast": ballast,
          "aria-pressed": ballast === wanted.ballast,
          onclick: () => turn({ ballast }),
        },
        typeof ballast === "number" ? formatNumber(ballast) : "∞",
      ),
    );
    const title = t("Ballast resistance, Ω·km");
    return h(
      "div",
      { class: "knobs" },
      h(
        "div",
        { class: "knob" },
        sliderField(t("R₀, Ω"), ohms, { min: 0, max: most, step: 0.01 }, (resistor) => turn({ resistor })),
        h("input", { ...typed, value: fixed(ohms, 3), "aria-label": t("R₀, Ω") }),
      ),
      button(t("Adjust for pick-up at 1 Ω·km"), () => turn({ resistor: state.right_resistor }), { name: "adjust" }),
      h("span", {}, title),
      h("div", { class: "segments", role: "group", "aria-label": title }, ballasts),
      placing("shunt", t("Shunt")),
      placing("broken", t("Broken rail")),
    );
  }

  function render() {
    const readings = [
      state.up ? t("The relay is up.") : t("The relay is down."),
      state.phase !== null && t("Phase: {degrees}°.", { degrees: Math.round(state.phase) }),
      state.margin !== null && t("Drop-away over relay voltage: {margin}.", { margin: fixed(state.margin, 2) }),
      remark(state),
    ];
    const alarming = state.false_clear || state.overloaded;
    patch(
      element,
      diagram(bench.settings, state, knobs, (at) => place(moving, at)),
      h(
        "p",
        { class: alarming ? "readings alarming" : "readings", role: "status", "data-up": String(state.up) },
        readings.filter(Boolean).join(" "),
      ),
      h("div", { class: "desk" }, controls(), plots(bench.settings, state, knobs)),
    );
  }

  return { element, show: () => void (state || turn()), hide() {} };
}
