/**
 * The reply of `traction/`, for the type checker.
 *
 * @typedef {[number, number]} Pair Chainage or speed, and a value there.
 * @typedef {[number, number, number]} Stretch From, to, and its figure.
 * @typedef {{speed: number, force: number}} Effort
 * @typedef {{name: string, power: "dc" | "ac" | "diesel" | null, service: "freight" | "passenger", mass_t: number,
 *   length_m: number, top_speed: number, design_speed: number, effort: Effort[],
 *   sources?: Record<string, string>}} Locomotive
 * @typedef {{locomotive: Locomotive, service: "freight" | "passenger", mass_t: number, wagons: string,
 *   axle_load_t: number, top_speed: number, braking_ratio: number, length_m: number, wagon_count: number,
 *   axles: number}} Train
 * @typedef {{extent: Pair, stations: {name: string, at: number}[], profile: Stretch[], heights: Pair[],
 *   curves: Stretch[], limits: Stretch[]}} Ground
 * @typedef {{minute: number, at: number, place: string, speed: number, given_minute?: number | null}} Mark
 * @typedef {{place: string, speed: number, distance: number, passenger_speed: number | null,
 *   passenger_distance: number | null}} BrakingRow
 * @typedef {{way: "even" | "odd", title: string, sign: number, stations: string[], exit: number, entry: number,
 *   curve: Pair[], marks: Mark[], braking: Pair[], passenger_braking: Pair[], own_braking: Pair[],
 *   braking_rows: BrakingRow[], given_curve?: Pair[], given_to_entry?: number, minutes?: number, to_entry?: number,
 *   mean_speed?: number | null, failure?: {at: number, kind: string}}} Way
 * @typedef {{title: string, steps: {title: string, formula: string}[]}} Part
 * @typedef {{taken_from: "marks" | "traction", problem: string | null, problem_in: string | null,
 *   findings: import("../workspace/types.js").Finding[], summary: string[], locomotives: Locomotive[], train: Train,
 *   passenger: Train, ground: Ground | null, ways: Way[], working: Part[]}} Reply
 *
 * @typedef {{values: Record<string, any>, set: (fields: Record<string, any>) => void}} Inputs One train's fields in
 *   the project; setting one to null leaves it out.
 */

export {};
