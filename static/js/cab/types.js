/**
 * Places are metres beyond the exit signal, speeds km/h and rates m/s².
 *
 * @typedef {"green" | "yellow" | "yellow-red" | "red" | "white"} CabAspect
 * @typedef {{aspect: CabAspect, code: string | null, lamp: boolean, whistle: "single" | "periodic" | "overspeed" | null,
 *   brakes_at: number | null, emergency: boolean, held: boolean, limit: number | null}} Indications
 * @typedef {{at: number, speed: number, rate: number, cab: Indications}} CabFrame It holds at even acceleration.
 * @typedef {CabFrame & {place: number, lever: number, gradient: number, limit: number, facing: number,
 *   signals: Record<string, string[]>, leader: number | null, outcome: string | null,
 *   in_throat: boolean, ended: boolean}} Frame
 * @typedef {{at: number, kind: string, text: string}} Entry
 * @typedef {[at: number, place: number, speed: number, aspect: CabAspect]} Mark
 * @typedef {{switches: {name: string, at: number, limit: number | null}[], track: string, track_from: number,
 *   end: number, signal: string, coded_from: number | null}} Path
 *
 * @typedef {object} Scene
 * @property {{step: string, message: string} | null} needs With it there is no other field.
 * @property {[string, string][]} ways
 * @property {[string, string][]} tracks
 * @property {string} track
 * @property {string[]} notes
 * @property {import("../labs/types.js").Field[]} form
 * @property {string[]} stations
 * @property {{exit: number, sign: number}} chainage
 * @property {number} start
 * @property {number} length
 * @property {number} top
 * @property {boolean} boards The block signals are boards with no lamps.
 * @property {{name: string, at: number}[]} signals
 * @property {[from: number, to: number, speed: number][]} limits For the head.
 * @property {[from: number, to: number, gradient: number, height: number][]} profile
 */

export {};
