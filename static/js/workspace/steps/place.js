/** A place within a step, as a marked submission links to it: `#tables/?table=main-routes&row=r1&column=name`. */

/** @import { LinkedPlace } from "../types.js" */

/** @returns {LinkedPlace | null} */
export function placeInAddress() {
  const [, query] = location.hash.split("/?");
  if (!query) return null;
  const asked = new URLSearchParams(query);
  const [x = NaN, y = NaN] = asked.getAll("at").map(Number);
  return {
    at: Number.isFinite(x + y) ? [x, y] : null,
    objects: asked.getAll("object"),
    table: asked.get("table"),
    row: asked.get("row"),
    column: asked.get("column"),
  };
}
