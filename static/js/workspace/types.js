/**
 * The shapes of the data, for the type checker. `docs/project-format.md` and `docs/station-format.md` describe it.
 *
 * @typedef {[number, number]} Point In the drawing's units.
 * @typedef {Point[]} Line
 * @typedef {[number, number, number, number]} Box Left, top, right, bottom.
 * @typedef {"tracks" | "ends" | "slips" | "switches" | "signals" | "joints" | "sections" | "platforms" | "buildings"
 *   | "crossings" | "symbols"} Group
 * @typedef {{id: string, at: Point, auto?: string[], [field: string]: any}} Entry
 * @typedef {{lines: Line[], axis: number, odd_direction: "left" | "right", [field: string]: any}
 *   & Partial<Record<Group, Entry[]>>} Station
 * @typedef {{picture: string, at: Point, size?: Point, opacity?: number}} Scan
 * @typedef {{station?: Station | null, automatic?: string[], labels?: Record<string, {offset: Point}>,
 *   scan?: Scan | null, [field: string]: any}} Doc A `project/1` document.
 *
 * @typedef {"assignment" | "plan" | "signalling" | "ordinates" | "tables" | "simulator" | "line" | "capacity"
 *   | "equipment" | "note" | "labs"} CourseStep
 * @typedef {{rule: string, key: string, severity: "error" | "warning" | "advice", message: string,
 *   at: Point | number | null, objects: string[], cause?: any, step: CourseStep, fix: string | null}} Finding
 * @typedef {["path" | "circle" | "text", Record<string, string>, string]} Shape In millimetres from its object.
 * @typedef {{shapes: Shape[], box: Box | null, label: {shape: Shape, box: Box} | null,
 *   stands?: "track" | "beside" | "long"}} Figure
 * @typedef {{name?: string | null, assumed?: Record<string, any>, placed_by?: string[], partner?: string | null,
 *   sum?: {from: string, base: string | null, sum: string, reason: string} | null,
 *   useful_length?: Record<string, number>, ends_track?: boolean}} About
 * @typedef {{id: string, name: string, kind: string, at: Point, named_at: Point, paths: Line[], colour: number}} Section
 * @typedef {{station: Station | null, findings: Finding[], steps: Record<CourseStep, string>,
 *   may_be_automatic: string[], gives_answers: boolean, help: Record<string, import("./help.js").Level>,
 *   objects: Record<string, About>, sections: Section[], diamonds: Point[], scene: Record<string, Figure>}} View
 *   The reply of `plan/`.
 * @typedef {{project: string, language: string, messages: Record<string, string[]>, unit: Point,
 *   stock: Record<string, Figure>, stationSteps: string[], blankStation: Station, help: View["help"],
 *   filledBy: Record<string, Record<string, string>>, task: import("./course.js").Task | null,
 *   writing: import("../writing/types.js").Outline}} Setup
 *
 * @typedef {{paths: Line[], tone: "first" | "second", label?: string}} Highlight
 * @typedef {{id: string | null, kind: Group | "track", at: Point}} Picked `track` is a bare point of a line.
 *
 * @typedef {object} PlanControl What a panel may do with the plan.
 * @property {(highlights: Highlight[]) => void} highlight Replaces those shown.
 * @property {(points: Point[]) => void} reveal Brings these into view.
 * @property {(ids: string[]) => void} select
 * @property {(handler: (picked: Picked) => void, onEnd?: () => void) => () => void} pick Clicks on the plan go to the
 *   handler until Escape is pressed or the returned function is called; either calls `onEnd`.
 *
 * @typedef {object} Workspace
 * @property {import("./store.js").Store} store
 * @property {(path: string, body?: object) => Promise<any>} derive Posts the present document to one of the project's
 *   routes. It fails with an `ApiError`.
 * @property {PlanControl} plan
 * @property {(message: string, action?: {label: string, run: () => void}) => void} toast
 * @property {(step: string, on: boolean, options?: {clear?: boolean}) => void} setAutomatic Of a station step. With
 *   `clear`, what the step generated is removed as it is turned off.
 *
 * @typedef {{element: HTMLElement, show: () => void, hide: () => void, visit?: (place: LinkedPlace) => void}} Panel
 * @typedef {{at: Point | null, objects: string[], table: string | null, row: string | null, column: string | null}} LinkedPlace
 */

export {};
