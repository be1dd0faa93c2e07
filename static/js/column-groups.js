// A table wider than its frame gets a button for each group of columns, so that none goes unnoticed past the edge.

import { find, findAll, textElement } from "./dom.js";

const frame = find(document, ".table-frame", HTMLElement);
const bar = find(document, ".column-groups", HTMLElement);
const groups = findAll(frame, "thead tr:first-child th:has(> .spanning)", HTMLElement).map((heading) => {
  const button = textElement("button", heading.textContent ?? "", "button");
  button.addEventListener("click", () => frame.scrollBy({ left: heading.getBoundingClientRect().left - leftEdge() }));
  bar.append(button);
  return { heading, button };
});

/** Where scrolled columns come into sight: past the pinned column of route numbers. */
function leftEdge() {
  return frame.getBoundingClientRect().left + (frame.querySelector(".pinned")?.getBoundingClientRect().width ?? 0);
}

function point() {
  bar.hidden = !groups.length || frame.scrollWidth <= frame.clientWidth + 1;
  const [from, to] = [leftEdge() - 2, frame.getBoundingClientRect().right + 2];
  for (const { heading, button } of groups) {
    const { left, right } = heading.getBoundingClientRect();
    button.dataset.lies = left < from ? "left" : right > to ? "right" : "";
  }
}

frame.addEventListener("scroll", point);
new ResizeObserver(point).observe(frame);
