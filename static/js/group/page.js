/** Printing, and ticking a whole list. The pages work without it. */

for (const button of document.querySelectorAll("button[data-print]")) {
  button.removeAttribute("hidden");
  button.addEventListener("click", () => window.print());
}

for (const all of document.querySelectorAll("input[data-ticks]")) {
  if (!(all instanceof HTMLInputElement)) continue;
  const boxes = [...document.getElementsByName(all.dataset.ticks ?? "")].filter(
    (box) => box instanceof HTMLInputElement,
  );
  all.hidden = false;
  all.form?.addEventListener("change", ({ target }) => {
    if (target === all) for (const box of boxes) box.checked = all.checked;
    all.checked = boxes.every((box) => box.checked);
    all.indeterminate = !all.checked && boxes.some((box) => box.checked);
  });
}
