/** Reads a recorded run at any moment. */

/** @import { State, Vehicle } from "../simulator/types.js" */
/** @import { Film, Position, Span, Station } from "./types.js" */

/** @type {(film: Film, time: number) => Position[]} Of the trains that have not yet left the line. */
export const positionsAt = (film, time) =>
  film.trains
    .filter(({ gone }) => gone === null || time < gone)
    .map((train) => {
      const [since = 0, place = 0, speed = 0, rate = 0] = train.legs.findLast(([at]) => at <= time) ?? [];
      const seconds = time - since;
      const kmh = Math.round(Math.max(speed + rate * seconds, 0) * 3.6);
      return { train, head: place + (speed + (rate * seconds) / 2) * seconds, kmh };
    });

/**
 * @param {Film} film
 * @param {number} count Of signals.
 * @param {number} time
 * @returns {string[][]} Each signal's lights.
 */
export function lightsAt(film, count, time) {
  const lights = Array(count).fill(film.lights.at(-1));
  for (const [at, signal, aspect] of film.changes) {
    if (at > time) break;
    lights[signal] = film.lights[aspect];
  }
  return sendingsAt(film, count, time).map(({ dark }, signal) => (dark ? [] : lights[signal]));
}

/** @type {(film: Film, count: number, time: number) => {code: string | null, dark: boolean}[]} Of each signal. */
export function sendingsAt({ codes }, count, time) {
  const sendings = Array(count).fill({ code: codes && "З", dark: false });
  for (const [at, signal, code, dark] of codes ?? []) {
    if (at > time) break;
    sendings[signal] = { code, dark };
  }
  return sendings;
}

/** @type {(station: Station) => (State & {time: number})[]} Each frame, laid over those before it. */
export function statesOf({ frames }) {
  let state = /** @type {State} */ ({});
  return frames.map((frame) => {
    const whole = { ...state, ...frame };
    state = whole;
    return whole;
  });
}

/**
 * The trains that are on the station's display.
 * @param {Film} film
 * @param {Position[]} positions
 * @param {number} time
 * @returns {Vehicle[]}
 */
export function vehiclesAt({ station, train_length }, positions, time) {
  return positions.flatMap(({ train, head, kmh }) => {
    const path = station?.paths.find((each) => each.train === train.number && each.ready <= time);
    const tail = head - train_length;
    const under = path?.spans.filter(({ metres }) => metres[0] < head && tail < metres[1]) ?? [];
    const [last, first] = [under[0], under.at(-1)];
    if (!station || !first || !last) return [];
    const ends = [drawnAt(last, tail), drawnAt(first, head)];
    const span = /** @type {[number, number]} */ ([Math.min(...ends), Math.max(...ends)]);
    const stretches = under.map(({ stretch }) => stretch);
    return [{ number: train.number, train: true, way: station.way, stretches, span, kmh, driving: true }];
  });
}

/** @type {(span: Span, place: number) => number} */
function drawnAt({ metres: [start, end], x: [from, to] }, place) {
  return from + (to - from) * Math.min(Math.max((place - start) / (end - start), 0), 1);
}
