/**
 * The replies of the capacity's routes, for the type checker.
 *
 * @typedef {[letter: string, index: string]} Sign
 * @typedef {{offer: number | string | null, source: string | null, symbol: Sign | null, problem: string | null}} Field
 * @typedef {{key: string, title: string, symbol: Sign | null, kind: "section" | "minutes" | "exact" | "whole"}} Question
 * @typedef {"right" | "follows" | "wrong" | "blank"} Verdict
 * @typedef {import("../answers/types.js").Marks & {verdicts?: Record<string, Verdict>}} Marking
 * @typedef {{fields: Record<string, Field>, has_line: boolean, most_sections: number, removal: [number, number],
 *   table: {name: string, minutes: string[], in_use: boolean}[], may_be_automatic: boolean,
 *   most_hint: import("../answers/types.js").Hint,
 *   complete: boolean, spacing_doubt?: string | null,
 *   warnings?: string[], problem?: string | null, sections?: string[], questions?: Question[], marking?: Marking}} Form
 *   The reply of `capacity/form/`.
 * @typedef {{title: string, symbol: Sign, terms: (string | Sign)[], numbers: string, value: string, unit: string,
 *   whole: number | null}} Step
 * @typedef {{capacity: number, unit: string, summary: string[], misprint: string, assumptions: string[],
 *   working: Step[], symbols: {symbol: Sign, meaning: string}[], schemes: string[], scheme?: number,
 *   sections: {name: string, odd: number, even: number, period: number, limiting: boolean}[],
 *   comparison: {name: string, reliability: number, period: number, capacity: number, own: boolean}[]}} Capacity
 *   The reply of `capacity/`.
 * @typedef {{wanted: number, held: number, breaches: number,
 *   caution: string | null, verdict: string, remarks: string[], stations: string,
 *   day: string, key: string}} Graph The reply of `capacity/graph/`.
 */

export {};
