/**
 * The contract of a rig's script, `rigs/KIND.js`, and the shapes of the replies. `labs/model.py` is the server's side.
 *
 * A rig's script exports:
 * - `rig(bench): Panel`, the live diagram with its controls, up to 1300 px wide. It is made once the predictions are
 *   marked, and anew whenever the form of settings is changed. `hide` must stop its clock. `player.js` has a clock.
 * - `sketch(situation): Element`, optional but wanted: the same diagram with no state in it, shown with the task.
 * - `styles`, optional: style sheets to load first, below `static/css/`, such as `["labs/crossing.css"]`.
 *
 * `labs.css` has the classes `rig` (a column), `rig-diagram` (a full-width SVG) and `rig-controls` (a wrapping row).
 * A tab of the Equipment step exports `panel(workspace): Panel`, and may export `styles` too; `equipment.js` lists them.
 *
 * @typedef {object} Situation
 * @property {number} variant
 * @property {Record<string, any>} settings Every field of the lab's model.
 *
 * @typedef {{at?: number, do: string, target?: string, value?: boolean | number | string | null}} Command
 * @typedef {{commands?: Command[], start?: number, until?: number, settings?: Record<string, any>}} Asked
 *   Its settings go over the bench's, for this run alone.
 *
 * @typedef {object} Bench
 * @property {number} variant
 * @property {Record<string, any>} settings As they stand now.
 * @property {(asked?: Asked) => Promise<any>} run Gives what the lab's `run` returned. It fails with an `ApiError`.
 * @property {(settings: Record<string, any>) => void} set For a knob on the rig: changes the settings and their form,
 *   and does not make the rig anew.
 * @property {(error: unknown) => void} fail Tells the student of a refusal or a lost connection.
 *
 * @typedef {{rig: (bench: Bench) => import("../workspace/types.js").Panel, sketch?: (situation: Situation) => Element,
 *   styles?: string[]}} RigScript
 *
 * @typedef {{name: string, kind: "number" | "whole" | "flag" | "choice" | "several", title: string, unit: string,
 *   general: boolean, default: any, value: any, min: number | null, max: number | null,
 *   options: [any, string][]}} Field
 * @typedef {{options?: [string, string][], tolerance?: number, margin?: number, never_more?: boolean}} Question
 * @typedef {{key: string, title: string, corner: string, columns: [string, string][],
 *   rows: {key: string, title: string, cells: Record<string, Question>}[]}} Quiz
 * @typedef {{quiz: string, row: string, column: string, right: boolean, predicted: string, result: string,
 *   reason: string}} Mark
 * @typedef {{held: boolean, own: boolean, handedIn: boolean, notice: string, page: string}} Course
 *   `own`: this project is the task's.
 * @typedef {{kind: string, title: string, aim: string, variants: string[], variant: number, begun: boolean,
 *   points: number | null, course: Course | null}} Card
 * @typedef {Card & {task: string[], settings: Record<string, any>, form: Field[], fixed: string[],
 *   refusals: Record<string, string>, quizzes: Quiz[], marks: Mark[] | null}} Task
 * @typedef {{id: string, kind: string, variant?: number | null, inputs?: Record<string, any>, ran?: boolean,
 *   answers?: Record<string, {id: string, cells?: Record<string, string | null>}[]>}} Work An item of `doc.labs`.
 */

export {};
