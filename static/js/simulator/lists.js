/** What is going on in a run: its routes with their timers, its vehicles, its faults, and the log. */

import { h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { menu, order } from "./object-card.js";
import { clockTime } from "./player.js";
import { lightsOf, PHASES } from "./terms.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Desk } from "./object-card.js" */
/** @import { LogLine, SetRoute, Vehicle } from "./types.js" */

/** @type {Record<string, string>} */
export const LOGGED_AS = {
  refused: t("Refused."),
  sealed: t("Sealed button."),
  critical: t("Confirmed by code."),
  alarm: t("Attention!"),
  accident: t("Accident!"),
};

/** @type {(key: string, name: string, status: string, ...controls: Child[]) => HTMLElement} */
const item = (key, name, status, ...controls) =>
  h("li", { "data-key": key }, h("p", {}, h("b", {}, name), " ", h("span", { class: "muted" }, status)), controls);

/**
 * @param {Desk} desk
 * @param {number} now
 */
export function goingOn(desk, now) {
  const { routes, releasing, vehicles, faults, local } = desk.state;
  // Tenths of a second are not exact in binary, and six seconds could come out as seven.
  const left = (/** @type {number} */ until) =>
    t("{seconds} s left", { seconds: Math.max(Math.ceil(until - now - 1e-6), 0) });
  const items = [
    ...vehicles.map((vehicle) => vehicleItem(desk, vehicle)),
    ...routes.map((route) => routeItem(desk, route, route.until === null ? "" : left(route.until))),
    releasing && item("release", t("Artificial release"), `${releasing.sections.join(", ")}: ${left(releasing.until)}`),
    ...local.map((group) =>
      item(
        `group ${group}`,
        t("Group {group}", { group }),
        t("under local control"),
        order(desk, t("Take back"), { do: "take-back", group }),
      ),
    ),
    ...faults.map(({ text, mend }) => {
      const reset = mend.do === "reset-counter";
      return item(
        text,
        t("Fault:"),
        text,
        (reset || !desk.state.drill) && order(desk, reset ? t("Reset") : t("Mend"), mend, reset),
      );
    }),
  ].filter(Boolean);
  return items.length
    ? h("ul", { class: "going-on" }, items)
    : h("p", { class: "muted" }, t("No routes are set, and there are no vehicles."));
}

/** @type {(desk: Desk, route: SetRoute, timer: string) => HTMLElement} */
function routeItem(desk, { id, name, signal, phase, open, sections }, timer) {
  const occupied = sections.some((section) => section in desk.state.sections);
  const used = phase === "in-use" || (occupied && phase !== "setting");
  const reopen = desk.selection.style === "workstation" ? { do: "reopen", signal } : { do: "set", route: id };
  return item(
    `route ${id}`,
    name,
    [PHASES[phase], timer].filter(Boolean).join(", "),
    !open && !used && order(desk, t("Open"), reopen),
    !used && phase !== "cancelling" && order(desk, t("Cancel"), { do: "cancel", signal }),
    used && sections.length > 0 && order(desk, t("Release"), { do: "release", sections }, true),
  );
}

/** @type {(desk: Desk, vehicle: Vehicle) => HTMLElement} */
function vehicleItem(desk, { number: vehicle, train, kmh, driving, way, span, stretches }) {
  const { layout, state } = desk;
  const rear = span[way > 0 ? 0 : 1];
  const starts = layout.signals.filter(({ id, way: facing }) => facing === way && state.signals[id]?.[0] === "white");
  const shunting = stretches.some(
    (index) => state.lit[index] === "shunt" || starts.some(({ approach }) => approach === index),
  );
  // The signals that face it along a shunting route, beyond which it may stop to reverse.
  const turning = layout.signals.filter(
    (signal) =>
      shunting &&
      signal.way !== way &&
      signal.shunting &&
      state.lit[signal.approach] === "shunt" &&
      way * (signal.at[0] - rear) > 0,
  );
  const free = layout.signals.some(
    (signal) =>
      signal.way === way &&
      stretches.includes(signal.approach) &&
      lightsOf(signal, state).some((light) => light !== signal.stop),
  );
  const go = order(desk, t("Go"), { do: "go", vehicle });
  // A standing vehicle does not start by itself when its signal opens.
  go.classList.toggle("primary", free);
  return item(
    `vehicle ${vehicle}`,
    train ? t("Train {number}", { number: vehicle }) : t("Consist {number}", { number: vehicle }),
    kmh ? t("{kmh} km/h", { kmh }) : driving ? t("waits") : t("stands"),
    driving ? order(desk, t("Stop"), { do: "stop", vehicle }) : go,
    menu(
      desk,
      "beyond",
      t("Beyond…"),
      turning.map(({ id, name }) => [name, { do: "go", vehicle, signal: id }]),
    ),
    !kmh && order(desk, t("Reverse"), { do: "reverse", vehicle }),
    !kmh && !state.drill && order(desk, t("Remove"), { do: "remove", vehicle }),
  );
}

/** @param {LogLine[]} lines The newest is on top, so it needs no scrolling. */
export function logList(lines) {
  return lines
    .toReversed()
    .map(({ index, time, kind, text }) =>
      h(
        "li",
        { "data-key": index, "data-kind": kind },
        h("time", {}, clockTime(time)),
        h("span", {}, LOGGED_AS[kind] && h("b", {}, `${LOGGED_AS[kind]} `), text),
      ),
    );
}
