/** Lets a hand table ask the simulator's step to play one of its mistakes. */

/** @import { Cell } from "./types.js" */

/** @type {Cell | null} */
let wanted = null;

/** @param {Cell} cell */
export function playMistake(cell) {
  wanted = cell;
  location.hash = "#simulator";
}

export function takeRequest() {
  const cell = wanted;
  wanted = null;
  return cell;
}
