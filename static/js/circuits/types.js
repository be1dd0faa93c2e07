/**
 * The reply of `circuits/`.
 *
 * @typedef {{form: import("../labs/types.js").Field[], refusals: Record<string, string>}} Figures
 * @typedef {Figures & {key: string, title: string, greatest: number, stated: number | null}} Kind
 * @typedef {{id: string, name: string, group: string, metres: number | null, branches: number, kind: string,
 *   usual: string, offered: string[], parts: number, usual_parts: number, may_be_cut: boolean, tones: string[],
 *   supply: number | null, critical_ballast: number | null, margins: {shown: string, fails: boolean}[] | null}} Row
 * @typedef {{traction: "diesel" | "dc" | "ac", counters: boolean, system: string | null, most_parts: number,
 *   rows: Row[], kinds: Kind[], conditions: Figures, findings: import("../workspace/types.js").Finding[],
 *   rules: Record<string, string>, judges_blocks: boolean, departures: string | null}} Reply
 */

export {};
