/** Which parts of an occupied section show red: the way that its switches lie, and not the legs beside it. */

/** @import { Layout, State } from "./types.js" */

/**
 * @param {Layout} layout
 * @param {State} state
 * @returns {Set<number>} The stretches that the switches lead away from.
 */
export function stretchesAside({ stretches, switches }, state) {
  const sectionOf = (/** @type {number} */ index) => stretches[index]?.section ?? "";
  const points = switches
    .filter(({ legs }) => sectionOf(legs["+"]) in state.sections)
    .map(({ unit, at, facing, legs }) => {
      const lies = state.switches[unit] ?? "+";
      const toe = stretches.findIndex(({ points, section }) => {
        const tip = points.at(facing > 0 ? -1 : 0);
        return section === sectionOf(legs["+"]) && tip && Math.hypot(tip[0] - at[0], tip[1] - at[1]) < 0.01;
      });
      const unused = lies === "+" ? [legs["-"]] : lies === "-" ? [legs["+"]] : [];
      return { toe, legs: Object.values(legs), unused };
    });
  const unused = new Set(points.flatMap((each) => each.unused));
  const aside = new Set(unused);
  for (let known = 0; known < aside.size; ) {
    known = aside.size;
    for (const { toe, legs } of points) {
      if (aside.has(toe)) for (const leg of legs) aside.add(leg);
      else if (toe >= 0 && legs.every((leg) => aside.has(leg))) aside.add(toe);
    }
  }
  // A section with no way through it must still be seen to be occupied.
  const shown = new Set(stretches.flatMap(({ section }, index) => (aside.has(index) ? [] : [section])));
  return new Set([...aside].filter((index) => unused.has(index) || shown.has(sectionOf(index))));
}
