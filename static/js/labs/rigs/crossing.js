/** The attendant's panel beside a live view of the crossing. */

import { button, checkField } from "../../workspace/controls.js";
import { h, patch } from "../../workspace/elements.js";
import { formatNumber, t } from "../../workspace/wording.js";
import { Player } from "../player.js";
import { fromTheRoad, plan } from "./crossing-views.js";

/** @import { Bench, Situation } from "../types.js" */
/** @import { Frame } from "./crossing-views.js" */

export const styles = ["labs/crossing.css"];

/** @type {Record<string, string>} */
const LAMPS = {
  "even-approach": t("Approach, even"),
  "odd-approach": t("Approach, odd"),
  "road-lamps": t("Road lamps"),
  flasher: t("Flasher"),
  obstruction: t("Obstruction"),
  "main-power": t("Main power"),
  "reserve-power": t("Reserve power"),
};
/** @type {Record<string, string>} */
const BUTTONS = {
  close: t("Close the road"),
  open: t("Open the road"),
  hold: t("Hold the booms"),
  obstruction: t("Obstruction"),
  "bell-off": t("Bell off"),
};
const SEALED = ["obstruction", "bell-off"];

/** @param {Situation} situation */
export const sketch = ({ settings }) => plan({ settings, equipment: settings.equipment });

/**
 * @param {Bench} bench
 * @returns {import("../../workspace/types.js").Panel}
 */
export function rig(bench) {
  const [above, road] = [h("div"), h("figure", { class: "crossing-view" })];
  const [desk, log] = [h("div", { class: "crossing-desk" }), h("ol", { class: "crossing-log", tabindex: 0 })];
  const [trains, faults] = [h("div", { class: "rig-controls" }), h("div", { class: "rig-controls crossing-faults" })];
  log.setAttribute("aria-label", t("What happened at the crossing"));
  let slow = false;
  /** @type {Frame | null} */
  let drawn = null;

  /** @type {(frame: Frame, now: number, next?: Frame) => void} */
  function draw(frame, now, next) {
    const { equipment, approaches, words } = player.reply;
    const scene = { settings: bench.settings, equipment, approaches, frame: between(frame, next, now) };
    const states = [words.light[frame.light], frame.bell && t("the bell rings")];
    if (equipment !== "lights") states.push(t("booms: {state}", { state: words.booms[frame.booms] }));
    patch(above, plan(scene));
    patch(road, fromTheRoad(scene), h("figcaption", {}, states.filter(Boolean).join("; ")));
    if (frame === drawn) return;
    drawn = frame;
    patch(desk, deskOf(frame, player));
    patch(trains, trainControls(frame));
    patch(faults, h("strong", {}, t("Faults of the crossing")), faultBoxes(frame, player));
    /** @type {[number, string][]} */
    const past = player.reply.log.filter((/** @type {[number]} */ [at]) => at <= frame.at);
    const entries = past.map(([at, text]) => h("li", {}, h("time", {}, formatNumber(Math.round(at * 10) / 10)), text));
    patch(log, entries.length ? entries.reverse() : h("li", { class: "muted" }, t("Send a train to begin.")));
  }

  /** @param {Frame} frame */
  function trainControls(frame) {
    const taken = (/** @type {string} */ way) =>
      way in frame.trains || (bench.settings.tracks === 1 && Object.keys(frame.trains).length > 0);
    const send = (/** @type {string} */ way, /** @type {string} */ label) =>
      button(label, () => player.command({ do: "send", target: way, value: slow ? "slow" : null }), {
        name: `send-${way}`,
        class: "button primary",
        disabled: taken(way),
      });
    return [
      send("even", t("Send an even train")),
      send("odd", t("Send an odd train")),
      checkField(t("at half speed"), slow, (checked) => (slow = checked)),
    ];
  }

  const player = new Player(bench, draw, { smooth: true, speed: 2 });
  const controls = h("div", { class: "crossing-controls" }, trains, player.controls);
  const below = h("div", { class: "crossing-below" }, road, desk, log);
  const element = h("div", { class: "rig crossing-rig" }, controls, above, below, faults);
  return { element, show: player.show, hide: player.hide };
}

/** @type {(frame: Frame, next: Frame | undefined, now: number) => Frame} What moves is drawn between two frames. */
function between(frame, next, now) {
  if (!next || next.at <= frame.at) return frame;
  const mixed = (/** @type {number} */ from, to = from) =>
    from + ((to - from) * (now - frame.at)) / (next.at - frame.at);
  const trains = Object.entries(frame.trains).map(([way, train]) => [
    way,
    { ...train, head: mixed(train.head, next.trains[way]?.head) },
  ]);
  return { ...frame, lowered: mixed(frame.lowered, next.lowered), trains: Object.fromEntries(trains) };
}

/** @type {(frame: Frame, player: Player) => HTMLElement[]} */
function deskOf(frame, player) {
  /** @type {{buttons: string[], title: string}} */
  const { buttons, title } = player.reply;
  const attended = buttons.length > 0;
  const inWords = { white: t("white lamp lit"), red: t("red lamp lit"), dark: t("both lamps dark") };
  const lamps = Object.entries(LAMPS)
    .filter(([name]) => attended || name !== "obstruction")
    .map(([name, words]) => {
      const lit = /** @type {keyof typeof inWords} */ (frame.lamps[name]);
      const pair = { class: "pair", "data-lamp": name, "data-lit": lit, role: "img", "aria-label": inWords[lit] };
      return h("li", {}, h("span", pair, h("i", { class: "white" }), h("i", { class: "red" })), words);
    });
  const knobs = Object.entries(BUTTONS)
    .filter(([name]) => buttons.includes(name === "open" ? "close" : name))
    .map(([name, words]) => {
      const down = frame.pressed.includes(name);
      const onclick = () =>
        player.command(
          name === "open" ? { do: "open" } : { do: "press", target: name, value: name === "close" || !down },
        );
      const broken = frame.unsealed.includes(name);
      const seal =
        SEALED.includes(name) &&
        h("small", { "data-broken": String(broken) }, broken ? t("seal broken") : t("under seal"));
      const attributes = {
        type: "button",
        class: "knob",
        name,
        "aria-pressed": name === "open" ? null : down,
        onclick,
      };
      return h("button", attributes, h("i"), words, seal);
    });
  return [
    h("h3", {}, attended ? t("The attendant's panel") : t("No attendant: the monitoring lamps")),
    h("ul", { class: "lamps" }, lamps),
    h("div", { class: "knobs" }, knobs),
    h("p", {}, title),
  ];
}

/** @type {(frame: Frame, player: Player) => (HTMLElement | false)[]} */
function faultBoxes(frame, player) {
  const boxes = Object.entries(player.reply.faults).map(([name, words]) =>
    checkField(words, frame.faults.includes(name), (value) => player.command({ do: "fail", target: name, value }), {
      name,
    }),
  );
  const byHand = frame.power === "none" && frame.booms !== "none";
  return [
    ...boxes,
    byHand && button(t("Turn the booms by hand"), () => player.command({ do: "crank" }), { name: "crank" }),
  ];
}
