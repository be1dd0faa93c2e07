/**
 * A frame of `labs/switching/frames.py`.
 *
 * @typedef {object} Frame
 * @property {number} at
 * @property {Record<string, boolean>} relays
 * @property {"normal" | "reverse"} polarity
 * @property {"+" | "-" | null} button
 * @property {string[]} contacts Those of the machine that are closed.
 * @property {string[]} live The paths that carry current.
 * @property {string} motor
 * @property {string} motor_text
 * @property {number} travel From 0 at plus to 1 at minus.
 * @property {number} speed Of the travel, a second.
 * @property {"+" | "-" | null} locked
 * @property {{side: "+" | "-", mm: number} | null} obstruction
 * @property {"+" | "-" | null} crank
 * @property {boolean} sealed
 * @property {string | null} notice
 * @property {Record<string, boolean>} on By the command that turns each on and off.
 * @property {{feed: string, lamp: string, neutral: string[], polarised: string[], combined: string[]}} bench
 */

export {};
