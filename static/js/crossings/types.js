/**
 * The shapes of the crossings' replies; `strilka/crossings` makes them.
 *
 * @typedef {import("../labs/types.js").Field} Field
 * @typedef {{needed: number, length: number, delay: number}} Section
 * @typedef {{item: number | null, of_line: boolean, name: string, at: number | null, place: string, called: string,
 *   road: Record<string, any>, refusals: Record<string, string>, category: string, equipment: string, length: number,
 *   warning: number, sections: Record<string, Section>, working: {title: string, lines: string[]}[],
 *   findings: import("../workspace/types.js").Finding[]}} Crossing
 * @typedef {{needs: {step: string, message: string} | null, crossings: Crossing[], road_form: Field[],
 *   norms: {form: Field[], refusals: Record<string, string>}, drawing: {svg: string, width: number, key: string},
 *   free_place: number, most: number}} Reply
 * @typedef {{at?: number | string | null, name?: string, of_line?: boolean, road?: Record<string, any>}} Entry
 *   An item of `doc.crossings.items`.
 *
 * @typedef {{number: number, arrived: number | null, warning: number | null, short: boolean, closed: number | null,
 *   shared: boolean}} Passage
 * @typedef {{time: number, light: string, booms: string, words: string}} State
 * @typedef {{called: string, start: number, metres: number, required: number, states: State[], trains: Passage[]}} Worked
 *   A crossing in a trial run.
 */

export {};
