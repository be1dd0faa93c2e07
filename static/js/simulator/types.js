/**
 * @typedef {[number, number]} Point
 * @typedef {"+" | "-"} Sign
 * @typedef {{points: Point[], section: string, kind: string, line: string | null}} Stretch
 * @typedef {{name: string, unit: string, at: Point, facing: number, legs: Record<Sign, number>}} Switch
 * @typedef {{id: string, name: string, at: Point, way: number, side: number, stop: string, train: boolean,
 *   shunting: boolean, calling_on: boolean, lamps: string[], approach: number}} Signal
 * @typedef {{id: string, name: string, inward: number, near: number, far: number}} Line
 *
 * @typedef {object} Layout What `panel/` gives.
 * @property {Stretch[]} stretches
 * @property {Switch[]} switches
 * @property {Signal[]} signals
 * @property {Line[]} lines
 * @property {{name: string, units: string[]}[]} groups
 * @property {{id: number, name: string, signal: string}[]} routes
 * @property {string} detection
 * @property {number} odd_way
 * @property {string[]} own_tables
 * @property {string[]} sources
 * @property {{kind: string, title: string}[]} drills
 *
 * @typedef {{do: string, at?: number, [field: string]: unknown}} Command
 * @typedef {{number: number, train: boolean, way: number, stretches: number[], span: [number, number], kmh: number,
 *   driving: boolean}} Vehicle
 * @typedef {{id: number, name: string, signal: string, phase: string, open: boolean, until: number | null,
 *   sections: string[], timer: "clear" | "train" | "shunt" | null}} SetRoute
 * @typedef {"relay" | "workstation"} Style
 * @typedef {{text: string, code: string | null, until: number | null}} Confirming
 * @typedef {{route: string, relays: {key: string, name: string, about: string, up: boolean}[],
 *   steps: {at: number, changes: Record<string, boolean>}[]}} Timing
 *
 * @typedef {object} State The frames so far, laid over one another.
 * @property {Record<string, "occupied" | "clearing">} sections
 * @property {Record<string, string>} lit
 * @property {Record<string, string>} switches
 * @property {string[]} locked
 * @property {Record<string, {up: string[], closed: string[], motor: string}>} circuits
 * @property {Record<string, string[]>} signals
 * @property {Record<string, {arriving: boolean, distant: string[]}>} lines
 * @property {SetRoute[]} routes
 * @property {{until: number, sections: string[]} | null} releasing
 * @property {string[]} local
 * @property {{text: string, mend: Command}[]} faults
 * @property {Vehicle[]} vehicles
 * @property {string[]} blocked Each as its kind, a space and its key; so are the keys of `reminders`.
 * @property {string[]} fixed
 * @property {Record<string, string>} reminders
 * @property {boolean} powered
 * @property {string} supply
 * @property {Record<string, Record<string, number>>} counters
 * @property {Confirming | null} confirming
 * @property {Timing | null} [timing]
 * @property {number} [reached] How many of a lab's commands have been given.
 * @property {{reached: number, finished_at: number | null, mistakes: string[]} | null} drill
 *
 * @typedef {Partial<State> & {time: number}} Frame
 * @typedef {{index: number, time: number, kind: string, text: string}} LogLine
 * @typedef {{kind: string, time: number, at: Point, message: string}} Accident
 *
 * @typedef {{table: string, row: string | null, column: string | null}} Cell Of a hand table.
 * @typedef {{tables: "own" | "derived", cell?: Cell | null, drill?: {kind: string, seed: number} | null}} Source
 * @typedef {{kind: "signal" | "switch" | "section" | "line", key: string, shunting?: boolean}} Thing On the
 *   display. A route button of the relay console says which kind of route it is for.
 *
 * @typedef {{message: string, place: Cell}} Remark
 * @typedef {{verdict: string, message: string, accident: Accident | null, steps: Command[], blame: Remark[],
 *   harmless: Remark[], strict: Remark[], own_tables: string[]}} Proof
 * @typedef {{id: string, state: string, progress: number, revision: number, problem: string | null,
 *   proof: Proof | null}} Job
 */

export {};
