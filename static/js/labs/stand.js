/** Where a lab's diagram stands: its sketch before the run, and afterwards the rig with settings of its own. */

import { call } from "../workspace/api.js";
import { fill, h } from "../workspace/elements.js";
import { same } from "../workspace/store.js";
import { messageOf, toast } from "../workspace/toast.js";
import { loadStyles, notLoaded } from "./loading.js";

/** @import { Panel } from "../workspace/types.js" */
/** @import { RigScript, Task } from "./types.js" */

export class Stand {
  element = h("section", { class: "card lab-stand", hidden: true });
  /** @type {Record<string, any>} The rig's own. They start as the task's, and change no mark. */
  settings = {};
  /** @type {Record<string, any>} What was typed and refused. */
  typed = {};
  /** @type {Record<string, string>} */
  refusals = {};
  /** @type {RigScript | null} */
  #script = null;
  /** @type {Task | null} */
  #task = null;
  /** @type {Panel | null} */
  #rig = null;
  #open = false;

  /**
   * @param {string} kind
   * @param {() => void} changed The settings have.
   */
  constructor(kind, changed) {
    this.kind = kind;
    this.changed = changed;
    import(`./rigs/${kind}.js`).then(
      async (script) => {
        await loadStyles(script.styles);
        this.#script = script;
        this.#build();
      },
      () => this.#hold(notLoaded()),
    );
  }

  /** @param {Task} task */
  follow(task) {
    const situation = (/** @type {Task | null} */ each) => each && [each.variant, each.settings, !each.marks];
    const before = situation(this.#task);
    this.#task = task;
    if (!same(before, situation(task))) this.reset();
  }

  reset() {
    [this.settings, this.typed, this.refusals] = [{ ...this.#task?.settings }, {}, {}];
    this.#build();
    this.changed();
  }

  /**
   * The server reads what was typed, and the rig gets it only if it is allowed.
   * @param {string} name
   * @param {any} value
   */
  async change(name, value) {
    const { [name]: _typed, ...typed } = this.typed;
    const { [name]: _refusal, ...refusals } = this.refusals;
    try {
      const settings = { ...this.settings, [name]: value };
      const read = await call("POST", `labs/${this.kind}/settings/`, { settings });
      [this.settings, this.typed, this.refusals] = [read.settings, typed, refusals];
      this.#build();
    } catch (error) {
      [this.typed, this.refusals] = [
        { ...typed, [name]: value },
        { ...refusals, [name]: messageOf(error) },
      ];
    }
    this.changed();
  }

  show() {
    this.#open = true;
    this.#rig?.show();
  }

  hide() {
    this.#open = false;
    this.#rig?.hide();
  }

  #build() {
    const [script, task, stand] = [this.#script, this.#task, this];
    if (!script || !task) return;
    const { variant } = task;
    this.#rig?.hide();
    this.#rig = null;
    this.element.dataset.showing = task.marks ? "rig" : "sketch";
    if (!task.marks) return this.#hold(script.sketch?.({ variant, settings: task.settings }));
    this.#rig = script.rig({
      variant,
      get settings() {
        return stand.settings;
      },
      run: (asked = {}) =>
        call("POST", `labs/${this.kind}/run/`, {
          ...asked,
          variant,
          settings: { ...this.settings, ...asked.settings },
        }),
      set: (settings) => {
        this.settings = { ...this.settings, ...settings };
        this.changed();
      },
      fail: (error) => toast(messageOf(error)),
    });
    this.#hold(this.#rig.element);
    if (this.#open) this.#rig.show();
  }

  /** @param {Element} [content] */
  #hold(content) {
    fill(this.element, content);
    this.element.hidden = !content;
  }
}
