/** The day's train graph, which scrolls beside its stations' names. */

import { iconButton } from "../workspace/controls.js";
import { drawing, fill, h, patch } from "../workspace/elements.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";

/** @import { Graph } from "./types.js" */

/** Pixels to a millimetre of the drawing. */
const [LEAST, USUAL, MOST, KEY] = [0.25, 4.6, 14, 4.2];
const STEP = 1.4;

/** @type {(svg: Element, scale: number) => number} Gives the width in millimetres. */
function size(svg, scale) {
  const [, , width = 0, height = 0] = (svg.getAttribute("viewBox") ?? "").split(" ").map(Number);
  svg.setAttribute("width", String(width * scale));
  svg.setAttribute("height", String(height * scale));
  return width;
}

export class GraphCard {
  /** @type {Graph | null} */
  #drawn = null;
  #scale = USUAL;
  #width = 1;
  #told = h("div", { class: "stack" });
  #stations = h("div", { class: "graph-stations" });
  #day = h("div", { class: "graph-day", tabindex: 0, role: "group", "aria-label": t("A day's train graph") });
  #key = h("div", { class: "graph-key" });
  #remarks = h("p", { class: "aside" });
  #picture = h(
    "div",
    { class: "stack" },
    h("div", { class: "graph" }, this.#stations, this.#day),
    this.#key,
    this.#remarks,
  );
  element = h(
    "section",
    { class: "card stack train-graph" },
    h(
      "div",
      { class: "actions" },
      h("h2", {}, t("A day's train graph")),
      iconButton("minus", t("Zoom out"), () => this.#zoom(this.#scale / STEP), { name: "zoom-out" }),
      iconButton("plus", t("Zoom in"), () => this.#zoom(this.#scale * STEP), { name: "zoom-in" }),
      iconButton("fit", t("Show the whole day"), () => this.#fit(), { name: "whole-day" }),
    ),
    this.#told,
    this.#picture,
  );

  /**
   * @param {Graph | null} graph
   * @param {HTMLElement} excuse
   */
  show(graph, excuse) {
    this.#picture.hidden = !graph;
    if (!graph) return patch(this.#told, excuse);
    const checked = graph.breaches
      ? t("Do not rely on it: the check finds conflicts between its trains.")
      : (graph.caution ?? t("Checked: no trains conflict, every interval is kept, and the window is clear."));
    const sound = graph.held === graph.wanted && !graph.breaches && !graph.caution;
    patch(
      this.#told,
      h("p", { class: sound ? "holding" : "holding notice" }, h("b", {}, graph.verdict), ` ${checked}`),
    );
    if (graph === this.#drawn) return;
    this.#drawn = graph;
    const scrolled = this.#day.scrollLeft;
    const key = drawing(graph.key);
    size(key, KEY);
    fill(this.#key, key);
    fill(this.#stations, drawing(graph.stations));
    fill(this.#day, drawing(graph.day));
    fill(this.#remarks, unbroken(graph.remarks.join(" ")));
    this.#resize();
    this.#day.scrollLeft = scrolled;
  }

  #resize() {
    for (const { firstElementChild: svg } of [this.#stations, this.#day]) if (svg) this.#width = size(svg, this.#scale);
  }

  /** @param {number} scale The middle of the view stays where it is. */
  #zoom(scale) {
    const middle = (this.#day.scrollLeft + this.#day.clientWidth / 2) / this.#scale;
    this.#scale = Math.min(Math.max(scale, LEAST), MOST);
    this.#resize();
    this.#day.scrollLeft = middle * this.#scale - this.#day.clientWidth / 2;
  }

  #fit() {
    const room = this.#stations.clientWidth + this.#day.clientWidth - 2;
    this.#zoom(room / (this.#width + this.#stations.clientWidth / this.#scale));
  }
}
