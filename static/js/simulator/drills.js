/** Drills: a task for the duty officer, its goals, and the mistakes made on the way. */

import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { withheld } from "../workspace/help.js";
import { icon } from "../workspace/icons.js";
import { reporting } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";
import { clockTime } from "./player.js";

/** @import { Player } from "./player.js" */
/** @import { Command, Layout, Source } from "./types.js" */

/** Any faster, and the train is there before the task has been read. */
const FASTEST_START = 5;

export class Drills {
  /** @type {{task: string, goals: string[], solution: Command[]} | null} */
  #drill = null;

  /**
   * @param {Player} player
   * @param {(source: Source, commands?: Command[]) => void} start
   */
  constructor(player, start) {
    this.player = player;
    this.start = start;
  }

  /** @param {string} kind */
  async #begin(kind) {
    const { tables } = this.player.source;
    const drill = { kind, seed: Math.floor(Math.random() * 1e6) };
    this.#drill = await this.player.workspace.derive("drill/", { tables, ...drill });
    this.player.speed = Math.min(this.player.speed, FASTEST_START);
    this.start({ tables, drill });
  }

  /** @param {Layout} layout */
  render(layout) {
    if (!layout.drills.length)
      return [withheld(t("Your course withholds the drills, as they use the derived routes."))];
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
    const shown = drill.solution.some((command) => player.commands.includes(command));
    const outcome = shown
      ? t("This is the model solution. Start again to do it yourself.")
      : finished === null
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
      h("p", { class: "score", role: "status", "data-finished": finished !== null && !shown }, outcome),
      mistakes.length > 0 &&
        h(
          "ul",
          {},
          mistakes.map((mistake) => h("li", {}, mistake)),
        ),
      h(
        "div",
        { class: "actions", "data-key": "drill" },
        button(t("Show how"), () => this.start(player.source, drill.solution), { name: "solution" }),
        button(t("Leave the drill"), () => this.start({ tables: player.source.tables }), { name: "leave" }),
      ),
    ];
  }
}
