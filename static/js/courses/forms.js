// A double click sends a form once. Its buttons stay enabled, as a disabled one would leave its name out.

const DOUBLE_CLICK_MS = 1500;

for (const form of document.querySelectorAll("main form")) {
  let sent = Number.NEGATIVE_INFINITY;
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sent < DOUBLE_CLICK_MS) event.preventDefault();
    else sent = event.timeStamp;
  });
}

const link = document.querySelector("#join-link");
if (link instanceof HTMLInputElement) link.addEventListener("focus", () => link.select());
