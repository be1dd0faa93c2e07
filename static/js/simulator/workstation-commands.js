/** What the workstation adds to an object's controls. */

import { button, printable } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { hasRoute } from "./selection.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Desk } from "./object-card.js" */
/** @import { Command, State, Thing } from "./types.js" */

/** @type {(desk: Desk, label: string, command: Command) => HTMLElement} */
const item = ({ give }, label, command) => button(label, () => give(command), { name: command.do });

/** @type {(desk: Desk, thing: Thing) => Child[]} */
export function routeStarts({ layout, state, selection, refresh }, { kind, key }) {
  const signal = layout.signals.find(({ id }) => kind === "signal" && id === key);
  if (!signal || hasRoute(state, key)) return [];
  const start = (/** @type {boolean} */ shunting) => () => {
    [selection.buttons, selection.shunting] = [[key], shunting];
    refresh();
  };
  return [
    signal.train && button(t("МНП: start of a train route"), start(false), { name: "start" }),
    signal.shunting && button(t("Start of a shunting route"), start(true), { name: "start-shunt" }),
  ];
}

/** @type {(desk: Desk, thing: Thing) => Child[]} */
export function routeEnds(desk, { key }) {
  const { layout, selection, refresh } = desk;
  const fields = { buttons: [...selection.buttons, key], shunting: selection.isShunt(layout) };
  const pressed = (/** @type {string[]} */ buttons) => () => {
    selection.buttons = buttons.slice(0, 19);
    refresh();
  };
  return [
    item(desk, t("МПЗ: end of the route"), { do: "set", ...fields }),
    item(desk, t("МПО: end of a special route"), { do: "lock", ...fields }),
    button(t("By way of this"), pressed(fields.buttons), { name: "via" }),
    button(t("Cancel the selection"), pressed([]), { name: "cancel-selection" }),
  ];
}

/** @type {(desk: Desk, thing: Thing) => Child[]} */
export function restricting(desk, { kind, key }) {
  if (kind === "line") return [];
  const { state } = desk;
  const fields = kind === "section" ? { sections: [key] } : { [kind]: key };
  const onkeydown = (/** @type {KeyboardEvent & {target: HTMLInputElement}} */ event) => {
    const text = printable(event.target.value);
    if (event.key !== "Enter" || !text) return;
    event.target.value = "";
    desk.give({ do: "remind", ...fields, text });
  };
  const reminder = t("A reminder, then Enter");
  return [
    kind === "signal" && item(desk, t("Open again"), { do: "reopen", ...fields }),
    kind === "signal" && item(desk, t("Close the whole throat"), { do: "close-throat", ...fields }),
    kind === "switch" &&
      (state.fixed.includes(key)
        ? item(desk, t("Unlock the switch"), { do: "unlock-switch", ...fields })
        : item(desk, t("Lock the switch"), { do: "lock-switch", ...fields })),
    state.blocked.includes(`${kind} ${key}`)
      ? item(desk, t("Unblock it"), { do: "unblock", ...fields })
      : item(desk, t("Block it"), { do: "block", ...fields }),
    `${kind} ${key}` in state.reminders
      ? item(desk, t("Remove the reminder"), { do: "remind", ...fields })
      : h("input", {
          type: "text",
          name: "reminder",
          maxlength: 200,
          autocomplete: "off",
          placeholder: reminder,
          "aria-label": reminder,
          onkeydown,
        }),
  ];
}

/** @type {(state: State, thing: Thing) => (string | false)[]} In either style, as the interlocking obeys them in both. */
export function restrictionsInWords(state, { kind, key }) {
  const reminder = state.reminders[`${kind} ${key}`];
  const verb = { signal: "call-on", switch: "emergency-throw", section: "release", line: "" }[kind];
  const count = state.counters[verb]?.[key];
  return [
    state.blocked.includes(`${kind} ${key}`) && t("blocked at the workstation"),
    kind === "switch" && state.fixed.includes(key) && t("locked by a command"),
    kind === "switch" && !state.powered && t("power is off"),
    !!count && t("counter: {count}", { count }),
    !!reminder && t("reminder: {text}", { text: reminder }),
  ];
}
