/**
 * The replies of the `spacing/` routes, for the type checker. `docs/line-sheet.md` describes them.
 *
 * @typedef {"even" | "odd"} Way
 * @typedef {"error" | "warning" | "advice"} Severity
 * @typedef {{id: string, at: number, name?: string, special?: boolean, t_sign?: boolean}} Placed
 * @typedef {{id: string, at: number, chainage: string}} Stray
 * @typedef {Stray & {kind: "exit" | "block" | "entry", name: string, headway: number | null, pair: string | null,
 *   t_sign: boolean, length: number | null, special: boolean,
 *   marks: Partial<Record<"place" | "name" | "length" | "headway", Severity>>}} Post
 * @typedef {{sign: number, headway: number, posts: Post[], strays: Stray[], placed: Placed[]}} WaySignals
 * @typedef {{method: string | null, aspects: number, extent: [number, number], places: Record<Way, number[]>,
 *   sites: number, pairs: number, headway: number, meets_headway: boolean | null, counts: Record<Severity, number>}} Summary
 * @typedef {Summary & Record<Way, WaySignals> & {drawn_by: string | null}} Spacing
 * @typedef {import("../workspace/types.js").Finding & {at: number | null}} LineFinding
 * @typedef {{gives_answers: boolean, train_length: number, caveat: string | null, findings: LineFinding[],
 *   spacing: Spacing | null}} Signals
 *
 * @typedef {import("../workspace/types.js").Shape} Shape
 * @typedef {{height: number, headings: string, rows: string}} Band
 * @typedef {{side: number, track: number, foot: number, name: number, edge: number, chainages: [number, number],
 *   lengths: [number, number], headways: [number, number], signal: Shape[], signal_with_t: Shape[],
 *   barred: {low: number, high: number, reason: string}[]}} Rows
 * @typedef {Record<Way, Rows> & {scale: number, extent: [number, number], margin: number, width: number,
 *   headings_width: number, signals: Band, ground: Band, joint: Shape[]}} Drawing In millimetres.
 *
 * @typedef {{key: string, way: Way | null, title: string, lines: string[]}} Stage
 * @typedef {{aspects: number, apart: number, alike: string | null,
 *   methods: (Summary & {method: string, rules: string[]})[]}} Comparison
 */

export {};
