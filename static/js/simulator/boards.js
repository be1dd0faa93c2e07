/** The row of group controls under the display: the relay console's buttons and lamps, or the workstation's toolbar. */

import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { segments } from "./segments.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Desk } from "./object-card.js" */

/** @type {(label: string, name: string, onclick: () => void, pressed?: boolean) => HTMLElement} */
const knob = (label, name, onclick, pressed) =>
  button(label, onclick, { class: "knob", name, "aria-pressed": pressed });

/** @type {(name: string, label: string, state: string | false, colour?: string) => HTMLElement} */
const lamp = (name, label, state, colour = "red") =>
  h(
    "span",
    { class: "board-lamp", "data-lamp": name, "data-state": state || "off", "data-colour": colour },
    h("i", { role: "img", "aria-label": state === "on" ? t("lit") : state ? t("flashing") : t("dark") }),
    label,
  );

/** @type {(title: string, ...parts: (Child | Child[])[]) => HTMLElement} */
const group = (title, ...parts) =>
  h("div", { class: "board-group", role: "group", "aria-label": title }, h("b", {}, title), h("div", {}, ...parts));

/** @type {(desk: Desk, verb: string, label: string) => HTMLElement} */
function counter({ state }, verb, label) {
  const count = Object.values(state.counters[verb] ?? {}).reduce((sum, each) => sum + each, 0);
  return h("span", { class: "counter", "data-counter": verb }, h("span", {}, String(count).padStart(3, "0")), label);
}

/** @param {Desk} desk */
function releaseMarked({ selection, give }) {
  const sections = selection.marked;
  selection.marked = [];
  give({ do: "release", sections });
}

/** @param {Desk} desk */
export function relayBoard(desk) {
  const { layout, state, selection, refresh } = desk;
  const start = layout.signals.find(({ id }) => id === selection.buttons[0]);
  const colour = selection.isShunt(layout) ? "white" : "green";
  const arrow = (/** @type {number} */ way) => {
    const letter = way === layout.odd_way ? "Н" : "Ч";
    return lamp(`way ${way}`, way > 0 ? `${letter} →` : `← ${letter}`, start?.way === way && "on", colour);
  };
  const timers = state.routes.map(({ timer }) => timer);
  const change = (/** @type {() => void} */ action) => () => {
    action();
    refresh();
  };
  const cancel = change(() => {
    const wanted = !selection.cancelling;
    selection.clear();
    selection.cancelling = wanted;
  });
  const release = knob(t("Group button"), "release-marked", () => releaseMarked(desk));
  release.toggleAttribute("disabled", !selection.marked.length);
  return [
    group(
      t("Selection"),
      arrow(-1),
      arrow(1),
      knob(
        t("Cancel the selection"),
        "cancel-selection",
        change(() => selection.reset()),
      ),
    ),
    group(
      t("Cancelling of a route"),
      knob(t("Group button"), "cancel-route", cancel, selection.cancelling),
      lamp("cancel", "", selection.cancelling ? "flashing" : timers.some(Boolean) && "on"),
      lamp("clear", t("clear track"), timers.includes("clear") && "on"),
      lamp("train", t("train route"), timers.includes("train") && "on"),
      lamp("shunt", t("shunting route"), timers.includes("shunt") && "on"),
    ),
    group(
      t("Artificial release"),
      release,
      lamp("release", "", state.releasing ? "on" : selection.marked.length > 0 && "flashing"),
    ),
    group(
      t("Counters of the sealed buttons"),
      counter(desk, "call-on", t("calling-on")),
      counter(desk, "emergency-throw", t("emergency throw")),
      counter(desk, "release", t("artificial release")),
    ),
  ];
}

/** @param {Desk} desk */
export function workstationBoard(desk) {
  const { state, selection, give } = desk;
  const { marked } = selection;
  /** @type {[string, string][]} */
  const supplies = [
    ["day", t("By day")],
    ["night", t("By night")],
    ["dimmed", t("Double dimming")],
  ];
  /** @type {[string, string][]} */
  const powers = [
    ["power-on", t("Power on")],
    ["power-off", t("Power off")],
  ];
  return [
    group(
      t("Supply of the lamps"),
      segments(t("Supply of the lamps"), supplies, state.supply, (supply) => give({ do: "lamp-supply", supply })),
    ),
    group(
      t("Power of the switches"),
      segments(t("Power of the switches"), powers, state.powered ? "power-on" : "power-off", (verb) =>
        give({ do: verb }),
      ),
    ),
    group(
      t("Artificial release"),
      button(t("Release the marked sections"), () => releaseMarked(desk), {
        name: "release-marked",
        disabled: !marked.length,
      }),
      h("span", {}, marked.join(", ")),
    ),
  ];
}
