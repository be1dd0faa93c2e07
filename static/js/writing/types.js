/**
 * @typedef {{id: string, text?: string | null, picture?: string | null, generated?: string | null}} Passage
 * @typedef {{id: string, text?: string | null}} Reference
 * @typedef {{sections: Record<string, Passage[]>, references: Reference[], style: Record<string, unknown>,
 *   findings?: boolean}} Note
 * @typedef {{key: string, title: string, replaces: boolean}} Section
 * @typedef {{sections: Section[], sources: Reference[],
 *   pictures: {most: number, megabytes: number}, widths: number[],
 *   settings: {key: string, title: string, least: number, most: number, usual: number}[]}} Outline
 * @typedef {{page: number, top: number}} Spot
 * @typedef {Spot & {pages: number, passages: (Spot | null)[]}} Place
 * @typedef {{edition: string, revision: number, pages: [number, number][], sections: Record<string, Place>,
 *   remarks: string[], outdated: string[], findings: number}} Edition The reply of `note/preview/`.
 *
 * @typedef {object} Desk What the parts of the step share.
 * @property {import("../workspace/types.js").Workspace} workspace
 * @property {import("../workspace/store.js").Store} store
 * @property {import("../workspace/keeping/saving.js").Saving} saving
 * @property {import("./typesetting.js").Typesetting} typesetting
 * @property {(section: string, passage?: number) => void} turnTo Shows it in the preview; "title" is the first page.
 * @property {(selector: string) => void} focus Once the page has been brought up to date.
 * @property {() => void} refresh
 */

export {};
