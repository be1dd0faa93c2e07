/** One of the project's sheets, as its SVG file has it. */

import { fill, h } from "../workspace/elements.js";
import { fetchFile } from "../workspace/keeping/download.js";
import { messageOf } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { Viewer } from "./viewer.js";

/** @import { Saving } from "../workspace/keeping/saving.js" */

export class SheetView {
  problem = "";
  busy = false;
  /** @type {{name: string, revision: number} | null} What was last asked for. */
  #asked = null;
  #address = "";

  /**
   * @param {Saving} saving
   * @param {() => void} changed
   */
  constructor(saving, changed) {
    this.saving = saving;
    this.changed = changed;
    this.viewer = new Viewer(t("The sheet"), changed);
  }

  get stale() {
    return this.saving.unsaved || this.#asked?.revision !== this.saving.revision;
  }

  /** @param {{name: string, title: string}} file */
  async show({ name, title }) {
    if (name !== this.#asked?.name) {
      fill(this.viewer.paper);
      this.viewer.zoom = 1;
      this.viewer.paper.style.removeProperty("width");
    }
    const asked = { name, revision: -1 };
    Object.assign(this, { busy: true, problem: "" });
    this.#asked = asked;
    this.changed();
    try {
      await this.saving.flush();
      asked.revision = this.saving.revision;
      const { content } = await fetchFile(name);
      if (asked !== this.#asked) return;
      URL.revokeObjectURL(this.#address);
      this.#address = URL.createObjectURL(content);
      fill(this.viewer.paper, h("img", { class: "leaf", src: this.#address, alt: title, draggable: "false" }));
    } catch (error) {
      if (asked !== this.#asked) return;
      this.problem = messageOf(error);
    }
    this.busy = false;
    this.changed();
  }
}
