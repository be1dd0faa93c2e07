/**
 * What the coded block's rig gives. Pulses are in hundredths of a second, within the reply's `window`.
 *
 * @typedef {[start: number, end: number][]} Pulses
 * @typedef {{yellow_relay: boolean, green_relay: boolean, lamp_relay: boolean, light: string,
 *   code: string | null}} Location
 * @typedef {{name: string, occupied: boolean, faults: string[], fed?: string | null, heard?: Pulses, sent?: Pulses,
 *   accepted?: string | null, transmitter?: string, location?: Location}} Post A sketch has no states.
 * @typedef {{aspect: string, code: string | null, transmitter: string, sent: Pulses}} Entry
 * @typedef {{odd: boolean, exit_open: boolean, clear: boolean, wire_broken: boolean, refused: boolean,
 *   message: string | null, lights: {odd: string[], even: string[]}, sections: Post[], ahead: Pulses}} Line
 * @typedef {{window: number, faults: Record<string, string>, lights: Record<string, string>,
 *   entries: Record<string, string>, signals: Post[], ahead: Pulses, approach: {entry: Entry, signals: Post[]},
 *   line: Line}} Reply `ahead` is fed into the last section.
 */

export {};
