/** The rig of the cab signal: signals 3, 1 and Н with their occupancy buttons, and the cab with a speed knob. */

import { Desk, speedAt } from "../../cab/desk.js";
import { waysideSignal } from "../../cab/instruments.js";
import { choiceField } from "../../workspace/controls.js";
import { h, patch, s } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";
import { Player } from "../player.js";

/** @import { CabFrame } from "../../cab/types.js" */
/** @import { Bench, Situation } from "../types.js" */

/**
 * @typedef {{place: string, occupied: string[], reception: string,
 *   wayside?: {lights: string[], fed: (string | null)[]}}} Track
 */

export const styles = ["labs/cab.css"];

const PLACES = ["5П", "3П", "1П", "track"];
const SIGNALS = ["3", "1", "Н"];
const [LEFT, SECTION, RAIL] = [10, 225, 44];
const TOP_KMH = 120;

/** @type {Record<string, string[]>} */
const LAMPS = { dark: [], "two-yellows": ["yellow", "yellow"] };
/** @type {[string, string][]} */
const RECEPTIONS = [
  ["none", t("no route")],
  ["main", t("main track, to stop")],
  ["through", t("main track, through")],
  ["side", t("side track, not coded")],
];

const nameOf = (/** @type {string} */ place) => (place === "track" ? t("Station track") : place);

/**
 * @param {Track} track
 * @param {Record<string, any>} settings
 */
function plan({ place, occupied, wayside }, { broken_rail, red_lamp_out }) {
  return PLACES.map((each, index) => {
    const [from, to, signal] = [LEFT + index * SECTION, LEFT + (index + 1) * SECTION, SIGNALS[index]];
    const [light, code] = [wayside?.lights[index] ?? "unknown", wayside?.fed[index]];
    /** @type {(x: number, kind: string) => SVGElement} */
    const train = (x, kind) => s("path", { class: kind, d: `M${x} ${RAIL - 4}v-13h42l7 7v6z` });
    /** @type {(kind: string, x: number, y: number, words: string) => SVGElement} */
    const text = (kind, x, y, words) => s("text", { class: kind, x, y }, words);
    const busy = each === place || occupied.includes(each);
    return s(
      "g",
      { "data-section": each },
      s("path", { class: busy ? "rail busy" : "rail", d: `M${from + 2} ${RAIL}H${to - 2}` }),
      s("path", { class: "mast", d: `M${to} ${RAIL - 6}v12` }),
      text("name middle", from + SECTION / 2, 16, nameOf(each)),
      each === place && train(from + 14, "train own"),
      occupied.includes(each) && train(from + 150, "train"),
      broken_rail.includes(each) &&
        s("path", { class: "violation", d: `M${from + 104} ${RAIL - 7}l14 14m0 -14l-14 14` }),
      wayside && text("small end", to - 26, RAIL + 24, code ? `← ${code}` : t("no code")),
      signal && s("g", { "data-signal": signal }, waysideSignal(to, RAIL + 20, LAMPS[light] ?? [light])),
      signal && text("name", to - 5, RAIL + 25, signal),
      red_lamp_out.includes(signal) && text("small middle fault", to + 8, RAIL + 43, t("red lamp out")),
    );
  });
}

const diagram = () =>
  s("svg", {
    class: "rig-diagram cab-drawing",
    viewBox: "0 0 920 92",
    role: "img",
    "aria-label": t("The rig's track"),
  });

/** @param {Situation} situation */
export function sketch({ settings }) {
  const element = diagram();
  patch(element, plan({ place: "5П", occupied: settings.occupied, reception: settings.reception }, settings));
  return element;
}

/** @param {Bench} bench */
export function rig(bench) {
  const [track, buttons, route] = [diagram(), h("div", { class: "cab-sections" }), h("div", { class: "cab-route" })];
  /** @type {(event: {target: HTMLInputElement}) => unknown} */
  const onchange = ({ target }) => player.command({ do: "speed", value: target.valueAsNumber }).then(turning(false));
  let turned = false;
  const turning = (/** @type {boolean} */ now) => () => {
    turned = now;
  };
  const reading = h("output");
  const knob = h("input", { type: "range", name: "knob", min: 0, max: TOP_KMH, oninput: turning(true), onchange });
  /** @type {Track | null} */
  let drawn = null;

  /** @param {CabFrame & Track} frame */
  function draw(frame) {
    desk.draw(frame, TOP_KMH);
    if (!turned) knob.valueAsNumber = speedAt(frame, player.now);
    patch(reading, knob.value);
    if (frame === drawn) return;
    drawn = frame;
    patch(track, plan(frame, bench.settings));
    /** @type {(label: string, action: string, target: string, pressed: boolean) => HTMLElement} */
    const toggle = (label, action, target, pressed) => {
      const [name, onclick] = [`${action}-${target}`, () => player.command({ do: action, target })];
      const state = { "aria-pressed": pressed, "aria-label": `${nameOf(target)}: ${label}` };
      return h("button", { type: "button", class: "button", name, onclick, ...state }, label);
    };
    const pair = (/** @type {string} */ place) =>
      h(
        "div",
        { class: "rig-controls" },
        toggle(t("Locomotive"), "place", place, place === frame.place),
        toggle(t("Another train"), "occupy", place, frame.occupied.includes(place)),
      );
    patch(buttons, PLACES.map(pair));
    const set = (/** @type {string} */ target) => player.command({ do: "reception", target });
    patch(route, choiceField(t("Route from signal Н"), frame.reception, RECEPTIONS, set, { name: "route" }));
  }

  /** @type {Player} */
  const player = new Player(bench, (frame) => draw(desk.catchCheck(frame)), { smooth: true });
  const desk = new Desk(player, h("label", { class: "cab-knob" }, t("Speed knob, km/h"), knob, reading));
  const bar = h("div", { class: "cab-bar" }, player.controls, route);
  const element = h("div", { class: "rig cab" }, bar, track, buttons, desk.element);
  return { element, show: () => desk.show(element), hide: () => desk.hide() };
}
