/**
 * What `packet/` gives. Times are seconds from the first train's start, and `metres` are beyond the exit signal.
 *
 * @import { Frame, Layout } from "../simulator/types.js"
 *
 * @typedef {{name: string, called: string, at: number, place: string, metres: number, calculated: number | null,
 *   simulated: number | null, critical: boolean}} Post
 * @typedef {{way: string, title: string, calculated: number, simulated: number | null, difference: number | null,
 *   agrees: boolean, limit: string | null, message: string}} Comparison
 * @typedef {{kind: string, train: number, signal: number, lights: string[], lights_ahead: string[], clear: number,
 *   time: number, delay: number | null, stopped: boolean}} Restriction
 *
 * @typedef {[time: number, metres: number, speed: number, rate: number]} Leg
 * @typedef {{number: number, started: number | null, gone: number | null, legs: Leg[]}} Train
 * @typedef {{stretch: number, metres: [number, number], x: [number, number]}} Span
 * @typedef {{layout: Layout, way: number, frames: Frame[], paths: {train: number, ready: number, spans: Span[]}[],
 *   log: {time: number, text: string}[]}} Station
 * @typedef {[time: number, signal: number, code: string | null, dark: boolean]} Sending
 * @typedef {{began: number, ended: number, train_length: number,
 *   crossings?: import("../crossings/types.js").Worked[], lights: string[][], stations: string[],
 *   changes: [time: number, signal: number, aspect: number][], trains: Train[], station: Station | null,
 *   codes: Sending[] | null, phases: [time: number, text: string][]}} Film
 *
 * @typedef {{fault: string | null, fault_signal: number | null, mended: number}} Injected
 * @typedef {{place: string, generator: number | null, boards: string[]}} CircuitEnd
 * @typedef {{start: CircuitEnd, length: number, carrier: number, keying: number, protective: string[]}} Circuit
 * @typedef {{system: string, about: string, form: import("../labs/types.js").Field[], transmitters: string[],
 *   faults: {fault: string, title: string, signals: number[]}[], failure: {fault: string, signal: number} | null,
 *   tracks: {title: string, circuits: Circuit[], end: CircuitEnd | null}[]}} BlockSystem
 *
 * @typedef {{needs: null, way: string, headway: number, assigned: number, unhindered: boolean, outcome: string[],
 *   origin: string, from_station: boolean, ways: Comparison[], signals: Post[], restrictions: Restriction[],
 *   diagram: {svg: string, first: number, last: number}, block: BlockSystem, playback: Film}} Run
 * @typedef {Run | {needs: {step: string, message: string}}} Reply
 *
 * @typedef {{train: Train, head: number, kmh: number}} Position
 */

export {};
