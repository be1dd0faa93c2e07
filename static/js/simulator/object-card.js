/** The controls of whatever is chosen on the display. */

import { button, checkField } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { hasRoute } from "./selection.js";
import { isShutterDown, switchCircuit } from "./switch-circuit.js";
import { aspectInWords, LIES, LIGHTS, lightsOf } from "./terms.js";
import { restricting, restrictionsInWords, routeStarts } from "./workstation-commands.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Selection } from "./selection.js" */
/** @import { Command, Layout, State, Thing } from "./types.js" */
/** @typedef {{layout: Layout, state: State, selection: Selection, give: (command: Command) => void, refresh: () => void,
 *   find: (thing: Thing) => void}} Desk */

/** @type {(desk: Desk, label: string, command: Command, sealed?: boolean) => HTMLElement} */
export const order = (desk, label, command, sealed = false) =>
  button(label, () => desk.give(command), { name: command.do, ...(sealed && seal(desk)) });

/** @param {Desk} desk The workstation has codes in the place of seals. */
const seal = ({ selection }) =>
  selection.style === "relay" ? { class: "button sealed", title: t("A sealed button: its use is logged") } : {};

/** @type {(desk: Desk, thing: Thing) => {status: string, controls: Child[]}} */
export function controlsOf(desk, thing) {
  const { status, controls } = CARDS[thing.kind](desk, thing.key);
  const workstation = desk.selection.style === "workstation";
  return {
    status: [status, ...restrictionsInWords(desk.state, thing)].filter(Boolean).join(", "),
    controls: workstation ? [...routeStarts(desk, thing), ...controls, ...restricting(desk, thing)] : controls,
  };
}

/**
 * A list whose choice is carried out at once.
 * @param {Desk} desk
 * @param {string} name
 * @param {string} label
 * @param {[string, Command][]} options
 */
export function menu({ give }, name, label, options) {
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    const command = options[target.selectedIndex - 1]?.[1];
    target.selectedIndex = 0;
    if (command) give(command);
  };
  const listed = [label, ...options.map(([words]) => words)].map((words) => h("option", {}, words));
  return (
    options.length > 0 &&
    h("select", { name, onchange, onkeydown: openByKey, "aria-label": label, "data-key": name }, listed)
  );
}

/**
 * In a closed list an arrow or a letter changes the choice, and so would give a command that nobody has seen.
 * @param {KeyboardEvent & {target: HTMLSelectElement}} event
 */
function openByKey(event) {
  const chooses = /^(Arrow.+|Page.+|Home|End|\S)$/.test(event.key) && !(event.altKey || event.ctrlKey || event.metaKey);
  if (!chooses || !event.target.showPicker) return;
  event.preventDefault();
  event.target.showPicker();
}

/** @param {Desk} desk */
export function objectCard(desk) {
  const { chosen } = desk.selection;
  const { status, controls } = chosen ? controlsOf(desk, chosen) : { status: "", controls: [] };
  return [
    h("header", {}, chooser(desk), h("span", { class: "muted" }, status)),
    chosen
      ? h("div", { class: "actions", "data-key": chosen.key }, controls)
      : h(
          "p",
          { class: "muted" },
          t("Click a line to send a train from it, or a signal, switch or section for its controls and faults."),
        ),
  ];
}

/** @param {Desk} desk It does for the keyboard what a click does. */
function chooser({ layout, selection, refresh, find }) {
  const sections = new Set(layout.stretches.filter(({ line }) => !line).map(({ section }) => section));
  /** @type {[string, Thing["kind"], [string, string][]][]} */
  const groups = [
    [t("Lines"), "line", layout.lines.map(({ id }) => [id, lineName(layout, id)])],
    [t("The signals"), "signal", layout.signals.map(({ id, name }) => [id, t("Signal {signal}", { signal: name })])],
    [
      t("The switches"),
      "switch",
      [...new Set(layout.switches.map(({ unit }) => unit))].map((unit) => [unit, t("Switch {unit}", { unit })]),
    ],
    [t("Sections"), "section", [...sections].map((section) => [section, t("Section {section}", { section })])],
  ];
  const things = groups.flatMap(([, kind, items]) => items.map(([key]) => ({ kind, key })));
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    selection.clear();
    selection.chosen = things[target.selectedIndex - 1] ?? null;
    if (selection.chosen) find(selection.chosen);
    refresh();
  };
  const { chosen } = selection;
  return h(
    "select",
    { name: "object", onchange, "aria-label": t("Object") },
    h("option", { value: "" }, t("Choose an object…")),
    groups.map(([label, kind, items]) =>
      h(
        "optgroup",
        { label },
        items.map(([key, words]) =>
          h("option", { value: `${kind} ${key}`, selected: chosen?.kind === kind && chosen.key === key }, words),
        ),
      ),
    ),
  );
}

/** @type {(layout: Layout, id: string) => string} The two tracks of a double line are told apart by their signals. */
function lineName(layout, id) {
  const line = layout.lines.find((each) => each.id === id);
  const entry = layout.signals.find(({ approach }) => approach === line?.near);
  return t("The line to {line}", { line: line?.name ?? "" }) + (entry ? ` (${entry.name})` : "");
}

/** @type {(desk: Desk, faults: [string, object][]) => Child} */
const faultMenu = (desk, faults) =>
  !desk.state.drill &&
  menu(
    desk,
    "fault",
    t("Inject a fault…"),
    faults.map(([words, fields]) => [words, { do: "fault", ...fields }]),
  );

/** @type {Record<Thing["kind"], (desk: Desk, key: string) => {status: string, controls: Child[]}>} */
const CARDS = {
  signal(desk, signal) {
    const { layout, state, selection } = desk;
    const own = layout.signals.find(({ id }) => id === signal);
    if (!own) return { status: "", controls: [] };
    const lights = lightsOf(own, state);
    const verb = selection.verbFor(signal);
    const leaveClosed = (/** @type {boolean} */ on) => {
      selection.leftAtStop = on ? signal : null;
      desk.refresh();
    };
    const routes = layout.routes.filter((route) => route.signal === signal);
    return {
      status: aspectInWords(lights),
      controls: [
        menu(
          desk,
          "route",
          t("Set a route…"),
          routes.map(({ id, name }) => [name, { do: verb, route: id }]),
        ),
        order(desk, t("Cancel the route"), { do: "cancel", signal }),
        order(desk, t("Close the signal"), { do: "close", signal }),
        own.calling_on && order(desk, t("Calling-on"), { do: "call-on", signal }, true),
        !state.drill &&
          menu(desk, "place", t("Put at the signal…"), [
            [t("a train"), { do: "place", signal }],
            [t("a shunting consist"), { do: "place", signal, shunting: true }],
          ]),
        faultMenu(
          desk,
          own.lamps.map((lamp) => [
            t("Failed lamp: {colour}", { colour: LIGHTS[lamp] ?? lamp }),
            { fault: "lamp", signal, lamp },
          ]),
        ),
        own.train &&
          !hasRoute(state, signal) &&
          checkField(t("Lock the route, and leave the signal at stop"), verb === "lock", leaveClosed, {
            name: "lock",
          }),
      ],
    };
  },

  switch(desk, unit) {
    const { layout, state } = desk;
    const group = layout.groups.find(({ units }) => units.includes(unit))?.name;
    const local = !!group && state.local.includes(group);
    const lies = state.switches[unit] ?? "+";
    const verb = local ? "local-throw" : "throw";
    const forced = (/** @type {string} */ label, /** @type {string} */ to) =>
      order(desk, label, { do: "emergency-throw", switch: unit, to }, true);
    return {
      status: [LIES[lies], state.locked.includes(unit) && t("locked"), local && t("under local control")]
        .filter(Boolean)
        .join(", "),
      controls: [
        order(desk, t("To plus"), { do: verb, switch: unit, to: "+" }),
        order(desk, t("To minus"), { do: verb, switch: unit, to: "-" }),
        ...(isShutterDown(state, unit)
          ? [
              order(desk, t("Crank to plus"), { do: "crank", switch: unit, to: "+" }),
              order(desk, t("Crank to minus"), { do: "crank", switch: unit, to: "-" }),
            ]
          : []),
        ...(lies === "+" || lies === "-"
          ? [forced(t("Emergency throw"), lies === "-" ? "+" : "-")]
          : [forced(t("Emergency: to plus"), "+"), forced(t("Emergency: to minus"), "-")]),
        group &&
          order(desk, local ? t("Take back from local control") : t("Hand over to local control"), {
            do: local ? "take-back" : "hand-over",
            group,
          }),
        faultMenu(desk, [
          [t("Lost detection"), { fault: "lost-detection", switch: unit }],
          [t("An obstruction"), { fault: "obstruction", switch: unit }],
          [t("Trailed"), { fault: "trailed", switch: unit }],
          [t("An open motor circuit"), { fault: "motor", switch: unit }],
          [t("Crank shutter lowered"), { fault: "shutter", switch: unit }],
        ]),
        switchCircuit(state, unit),
      ],
    };
  },

  section(desk, section) {
    const { layout, state } = desk;
    const sections = [section];
    const mark = () => {
      desk.selection.mark(section);
      desk.refresh();
    };
    const locked = state.routes.some((route) => route.sections.includes(section));
    const detected = { occupied: t("occupied"), clearing: t("clear, not yet confirmed"), clear: t("clear") };
    return {
      status: [detected[state.sections[section] ?? "clear"], locked && t("locked")].filter(Boolean).join(", "),
      controls: [
        button(t("Mark for artificial release"), mark, {
          name: "mark",
          "aria-pressed": desk.selection.marked.includes(section),
          ...seal(desk),
        }),
        layout.detection !== "track-circuits" &&
          order(desk, t("Reset the axle count"), { do: "reset-counter", sections }, true),
        !state.drill && order(desk, t("Leave wagons here"), { do: "place", sections, shunting: true }),
        faultMenu(desk, sectionFaults(layout, sections)),
      ],
    };
  },

  line(desk, line) {
    const { layout, state } = desk;
    const near = layout.stretches[layout.lines.find(({ id }) => id === line)?.near ?? -1]?.section ?? "";
    return {
      status: state.lines[line]?.arriving ? t("set for reception") : t("set for departure"),
      controls: [
        !state.drill && order(desk, t("Send a train from there"), { do: "send", line }),
        order(desk, t("Change the direction"), { do: "change-direction", line }),
        faultMenu(desk, sectionFaults(layout, [near])),
      ],
    };
  },
};

/** @type {(layout: Layout, sections: string[]) => [string, object][]} */
function sectionFaults({ detection }, sections) {
  /** @type {[string, string, boolean][]} */
  const kinds = [
    [t("False occupancy"), "false-occupancy", true],
    [t("A brief loss of shunt"), "shunt-loss", detection !== "axle-counters"],
    [t("An axle miscount"), "miscount", detection !== "track-circuits"],
  ];
  return kinds.filter(([, , possible]) => possible).map(([words, fault]) => [words, { fault, sections }]);
}
