/** The rig of the switch machine: the live four-wire circuit with its controls, and the bench of relays. */

import { button } from "../../workspace/controls.js";
import { h, patch, s } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";
import { Player } from "../player.js";
import { relayBench } from "./switch-machine/bench.js";
import { blades } from "./switch-machine/blades.js";
import { circuit } from "./switch-machine/circuit.js";

/** @import { Child } from "../../workspace/elements.js" */
/** @import { Bench, Command, Situation } from "../types.js" */
/** @import { Frame } from "./switch-machine/frame.js" */
/** @typedef {(command: Command) => unknown} Give */

export const styles = ["labs/circuit.css", "labs/switch-machine.css"];

/** @type {(height: number, name: string, ...parts: (Child | Child[])[]) => SVGElement} */
const diagram = (height, name, ...parts) =>
  s("svg", { class: "rig-diagram circuit", viewBox: `0 0 1300 ${height}`, role: "img", "aria-label": name }, ...parts);

/** @param {Situation} situation */
export const sketch = ({ settings }) =>
  h(
    "div",
    { class: "rig switching" },
    diagram(410, t("The four-wire circuit"), circuit(), blades(settings.opening_mm)),
  );

/** @param {Bench} bench */
export function rig(bench) {
  const [wiring, points] = [s("g"), s("g")];
  const relays = diagram(170, t("The relay bench"));
  const [desk, feeds] = [h("div", { class: "switching-desk" }), h("div", { class: "rig-controls" })];
  const notice = h("p", { class: "switching-notice", role: "status" });
  /** @type {Frame | null} */
  let shown = null;
  /** @type {Give} */
  const give = (command) => player.command(command);
  /** @type {(frame: Frame, now: number) => void} */
  const draw = (frame, now) => {
    if (frame !== shown || frame.speed) patch(points, blades(bench.settings.opening_mm, frame, now));
    if (frame === shown) return;
    shown = frame;
    patch(wiring, circuit(frame));
    patch(relays, relayBench(frame.bench));
    patch(desk, controls(frame, give));
    patch(feeds, supply(frame, give));
    patch(notice, frame.notice);
  };
  const player = new Player(bench, draw, { smooth: true, speeds: [0.25, 1, 5] });
  const element = h(
    "div",
    { class: "rig switching" },
    diagram(410, t("The four-wire circuit"), wiring, points),
    desk,
    h(
      "div",
      { class: "rig-controls" },
      player.controls,
      notice,
      h("p", { class: "muted" }, t("The variant plays by itself until you touch a control.")),
    ),
    h("div", { class: "rig switching-bench" }, feeds, relays),
  );
  return { element, show: player.show, hide: player.hide };
}

/** @type {(title: string, ...buttons: Child[]) => HTMLElement} */
const group = (title, ...buttons) =>
  h("div", { class: "rig-controls", role: "group", "aria-label": title }, h("strong", {}, title), buttons);

/** @type {(frame: Frame, give: Give) => HTMLElement[]} */
function controls(frame, give) {
  /** @type {(label: string, name: string) => HTMLElement} */
  const toggle = (label, name) =>
    button(label, () => give({ do: name, value: !frame.on[name] }), { name, "aria-pressed": frame.on[name] });
  /** @type {(label: string, name: string, target: string, held: string | null) => HTMLElement} */
  const sided = (label, name, target, held) =>
    button(label, () => give({ do: name, target }), { name: name + target, "aria-pressed": held === target });
  return [
    group(
      t("Control panel"),
      sided(t("To plus"), "press", "+", frame.button),
      sided(t("To minus"), "press", "-", frame.button),
      toggle(t("Hold ВК"), "emergency"),
      button(t("Unseal ВК and log it"), () => give({ do: "unseal" }), { name: "unseal", disabled: !frame.sealed }),
    ),
    group(t("On the track"), toggle(t("Route locked"), "lock"), toggle(t("Vehicle in the section"), "vehicle")),
    group(
      t("At the machine"),
      toggle(t("Shutter lowered"), "shutter"),
      sided(t("Crank to plus"), "crank", "+", frame.crank),
      sided(t("Crank to minus"), "crank", "-", frame.crank),
      button(t("Close БК"), () => give({ do: "reclose" }), {
        name: "reclose",
        disabled: frame.contacts.includes("БК"),
      }),
    ),
    group(
      t("Faults"),
      toggle(t("False occupancy"), "false-occupancy"),
      toggle(t("An obstruction"), "obstruct"),
      toggle(t("Trailed"), "trail"),
      toggle(t("An open motor circuit"), "break-motor"),
      toggle(t("An open detection circuit"), "break-detection"),
    ),
  ];
}

/** @type {(frame: Frame, give: Give) => HTMLElement[]} */
function supply(frame, give) {
  const feeds = { normal: t("Normal polarity"), off: t("No current"), reverse: t("Reverse polarity") };
  return [
    h("strong", {}, t("The relay bench")),
    ...Object.entries(feeds).map(([target, label]) =>
      button(label, () => give({ do: "feed", target }), {
        name: `feed-${target}`,
        "aria-pressed": frame.bench.feed === target,
      }),
    ),
  ];
}
