/**
 * The shapes of the line's tables, for the type checker. `docs/line-entry.md` describes them.
 *
 * @typedef {Record<string, any>} Line A `line/1` document, perhaps half entered.
 * @typedef {Record<string, any>} Row
 * @typedef {{key: string, title: string, holds: "place" | "number" | "text" | "kind" | "flag"}} Field
 * @typedef {{key: string, title: string, path: string[], columns: Field[]}} Table
 * @typedef {"error" | "warning" | "advice"} Severity
 * @typedef {{key: string, severity: Severity, table: string, row: number | null, column: string | null,
 *   message: string, span: [number, number] | null}} Problem
 * @typedef {{tables: Table[], kinds: Record<string, string>, courses: string[], tidied: Line | null,
 *   problems: Problem[], counts: Record<string, Partial<Record<Severity, number>>>, caveat: string | null}} Survey
 *   The reply of `survey/`.
 * @typedef {{tables: Record<string, Row[]>, whole: Line | null, by_position: boolean, notes: string[]}} Imported
 *   The reply of `survey/import/`.
 * @typedef {{table: string, row: number | null, column?: string | null}} Spot
 */

export {};
