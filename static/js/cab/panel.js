/** The cab tab: a drive over the student's own line and into the station. Only the cab's figures are stored. */

import { settingsForm } from "../labs/settings.js";
import { choiceField, numberField } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { Derived } from "../workspace/steps/derived.js";
import { card, part } from "../workspace/steps/page.js";
import { messageOf } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { Driving } from "./driving.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Workspace } from "../workspace/types.js" */
/** @import { Scene } from "./types.js" */

export const styles = ["labs/cab.css"];

class CabTab {
  /** @type {{way: string, begin: string, track: string | null, ahead: string, minutes: number}} */
  #order = { way: "even", begin: "station", track: null, ahead: "none", minutes: 3 };
  /** The order of the drive that is shown, which the form may be a moment ahead of. */
  #driven = this.#order;
  /** @type {Scene | null} */
  #scene = null;
  /** @type {Record<string, any>} What was typed and refused. */
  #typed = {};
  /** @type {Record<string, string>} */
  #refusals = {};
  figures = h("section", { class: "card stack", hidden: true });

  /**
   * @param {Workspace} workspace
   * @param {() => void} refresh
   */
  constructor(workspace, refresh) {
    this.workspace = workspace;
    this.refresh = refresh;
    /** @type {Derived<Scene>} */
    this.derived = new Derived(workspace, refresh);
    this.derived.inputs = ["block_system", "cab"];
    this.driving = new Driving((asked) => workspace.derive("cab/run/", { ...this.#driven, ...asked }));
  }

  /** @returns {Child[]} */
  render() {
    const reply = this.derived.get("cab/", this.#order);
    const scene = reply && !reply.needs ? reply : null;
    if (scene !== this.#scene) {
      [this.#scene, this.#driven] = [scene, this.#order];
      this.driving.load(scene);
    }
    this.figures.hidden = !scene;
    if (scene) {
      const state = { values: this.#typed, refusals: this.#refusals };
      const form = settingsForm(scene.form, (name, value) => this.#set(name, value), state);
      patch(this.figures, h("h2", {}, t("The cab equipment's figures")), form);
      return [this.#orderCard(scene)];
    }
    if (!reply?.needs) return [this.derived.excuse];
    const link = h("a", { class: "button primary", href: `#${reply.needs.step}` }, t("Go there"));
    return [card(t("Nothing to drive over yet"), h("p", { class: "needs" }, reply.needs.message), h("p", {}, link))];
  }

  /**
   * The server reads what was typed, and the project gets it only if it is allowed.
   * @param {string} name
   * @param {string | null} typed
   */
  async #set(name, typed) {
    try {
      /** @type {Scene} */
      const { form } = await this.workspace.derive("cab/", { figures: { [name]: typed } });
      const value = form.find((field) => field.name === name)?.value;
      delete this.#typed[name];
      delete this.#refusals[name];
      this.workspace.store.edit((doc) => {
        doc.cab = { ...doc.cab, [name]: value };
      });
    } catch (error) {
      [this.#typed[name], this.#refusals[name]] = [typed, messageOf(error)];
    }
    this.refresh();
  }

  /** @param {Scene} scene */
  #orderCard({ ways, tracks, track, notes }) {
    const order = this.#order;
    const ask = (/** @type {Partial<typeof order>} */ change) => {
      this.#order = { ...this.#order, ...change };
      this.refresh();
    };
    /** @type {(label: string, name: keyof typeof order, options: [string, string][], value?: string) => HTMLElement} */
    const choice = (label, name, options, value = String(order[name])) =>
      choiceField(label, value, options, (chosen) => ask({ [name]: chosen }), { name });
    const wait = order.ahead === "running" ? t("It left, min ago") : t("It stands for, min");
    const range = { min: 1, max: 30, required: true, name: "minutes" };
    return h(
      "section",
      { class: "card stack" },
      h(
        "div",
        { class: "cab-order" },
        choice(t("Direction"), "way", ways),
        choice(t("Start from"), "begin", [
          ["station", t("the departure station")],
          ["approach", t("three blocks before the entry")],
        ]),
        choice(t("Reception track"), "track", tracks, track),
        choice(t("Train ahead"), "ahead", [
          ["none", t("no train")],
          ["running", t("running by the speed curve")],
          ["standing", t("standing on the line")],
        ]),
        order.ahead !== "none" && numberField(wait, order.minutes, (minutes) => ask({ minutes: minutes ?? 1 }), range),
      ),
      h("p", { class: "muted" }, [...notes, t("Take a notch of traction to set off.")].join(" ")),
    );
  }
}

/** @param {Workspace} workspace */
export function panel(workspace) {
  return part(workspace, "cab", (refresh) => {
    const tab = new CabTab(workspace, refresh);
    const { desk, element } = tab.driving;
    return {
      render: () => tab.render(),
      below: [element, tab.figures],
      inner: { show: () => desk.show(element), hide: () => desk.hide() },
    };
  });
}
