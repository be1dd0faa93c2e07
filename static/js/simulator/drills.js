/** Drills: a task for the duty officer, its goals, and the mistakes made on the way. */

import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { icon } from "../workspace/icons.js";
import { reporting } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";
import { clockTime } from "./player.js";

/** @import { Player } from "./player.js" */
/** @import { Command, Layout } from "./types.js" */

export class Drills {
  /** @type {{task: string, goals: string[], solution: Command[]} | null} */
  #drill = null;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
  }

  /** @param {string} kind */
  async #begin(kind) {
    const { tables } = this.player.source;
    const drill = { kind, seed: Math.floor(Math.random() * 1e6) };
    this.#drill = await this.player.workspace.derive("drill/", { tables, ...drill });
    this.player.start({ tables, drill });
  }

  /** @param {Layout} layout */
  render(layout) {
    const { player } = this;
    const [drill, progress] = [this.#drill, player.state?.drill];
    if (!drill || !player.source.drill) {
      const offer = (/** @type {Layout["drills"][0]} */ { kind, title }) =>
        button(
          title,
          reporting(() => this.#begin(kind)),
          { name: kind },
        );
      return [
        h(
          "p",
          { class: "muted" },
          t(
            "Each drill is made for your station, and is different each time. Refused commands and needless sealed buttons count as mistakes.",
          ),
        ),
        h("div", { class: "actions", "data-key": "kinds" }, layout.drills.map(offer)),
      ];
    }
    const { reached = 0, finished_at: finished = null, mistakes = [] } = progress ?? {};
    const count = mistakes.length ? plural("{n} mistake", "{n} mistakes", mistakes.length) : t("no mistakes");
    const outcome =
      finished === null
        ? t("So far: {count}.", { count })
        : t("Done in {time}: {count}.", { time: clockTime(finished), count });
    return [
      h("p", { class: "task" }, drill.task),
      h(
        "ol",
        { class: "goals" },
        drill.goals.map((goal, index) =>
          h("li", { "data-done": index < reached }, index < reached ? icon("done") : h("span", {}, index + 1), goal),
        ),
      ),
      h("p", { class: "score", role: "status", "data-finished": finished !== null }, outcome),
      mistakes.length > 0 &&
        h(
          "ul",
          {},
          mistakes.map((mistake) => h("li", {}, mistake)),
        ),
      h(
        "div",
        { class: "actions", "data-key": "drill" },
        button(t("Show how"), () => player.start(player.source, drill.solution), { name: "solution" }),
        button(t("Leave the drill"), () => player.start({ tables: player.source.tables }), { name: "leave" }),
      ),
    ];
  }
}
