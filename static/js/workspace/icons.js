import { s } from "./elements.js";

/** Strokes in a square of 24. */
const PATHS = {
  select: "M6 3l13 9-6 1.5-3 6z",
  hand: "M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3",
  track: "M2 12h20",
  loop: "M1 17h22M4 17l4-9h8l4 9",
  crossover: "M2 7h20M2 17h20M8 7l8 10",
  scissors: "M2 7h20M2 17h20M7 7l10 10M7 17l10-10",
  ladder: "M1 19h22M4 19l9-14h10M8.5 12H23",
  deadEnd: "M2 17h20M5 17l5-9h9M21 5h-2v6h2",
  mark: "M2 18h20M7 4h10v8h-3l-2 3-2-3H7z",
  platform: "M2 18h20M4 8h16v5H4z",
  building: "M4 20V10l8-6 8 6v10zM10 20v-6h4v6",
  crossing: "M2 12h20M7 3l2 3v12l-2 3M17 3l-2 3v12l2 3",
  stretch: "M12 3v3m0 4v4m0 4v3M8 12H2m3-3-3 3 3 3M16 12h6m-3-3 3 3-3 3",
  eraser: "M9 20l-5-5L15 4l6 6-10 10zM9 10l6 6M11 20h9",
  entry: "M2 8v8M2 12h6M8 12a3.2 3.2 0 1 0 0-.01M14.5 12a3.2 3.2 0 1 0 0-.01",
  "extra-entry": "M4 4v8M4 8a3.5 3.5 0 1 0 0-.01M11 8a3.5 3.5 0 1 0 0-.01M2 18h20",
  exit: "M2 6h20M4 12v8M4 16a3.5 3.5 0 1 0 0-.01M11 16a3.5 3.5 0 1 0 0-.01",
  route: "M2 6h20M2 12v8M2 16h6M8 16a3.2 3.2 0 1 0 0-.01M14.5 16a3.2 3.2 0 1 0 0-.01",
  shunt: "M2 6h20M8 12v8M8 16a3.5 3.5 0 1 0 0-.01",
  joint: "M2 12h20M12 6v12M9 6h6M9 18h6",
  counter: "M2 12h20M12 5a2.5 2.5 0 1 0 .01 0M12 14a2.5 2.5 0 1 0 .01 0",
  undo: "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  leftThroat: "M9 4H4v16h5M7 12h15M11 12l4-5h7M11 12l4 5h7",
  rightThroat: "M15 4h5v16h-5M17 12H2M13 12 9 7H2M13 12l-4 5H2",
  colours: "M2 12h5M10 12h4M17 12h5M8.5 7v10M15.5 7v10",
  panel: "M3 5h18v14H3zM15 5v14",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  mirrorAcross: "M12 3v18M8 7l-5 10h5zM16 7l5 10h-5z",
  mirrorDown: "M3 12h18M7 8l10-5v5zM7 16l10 5v-5z",
  turn: "M4 8h15m-4-4 4 4-4 4M20 16H5m4-4-4 4 4 4",
  history: "M4 12a8 8 0 1 0 2.5-5.8L4 8.5M4 4v4.5h4.5M12 8v4.5l3 2",
  download: "M12 4v11m-5-4 5 5 5-5M5 20h14",
  help: "M12 3a9 9 0 1 0 .01 0M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 1-1 1.7M12 16.5v.3",
  close: "M6 6l12 12M18 6 6 18",
  back: "M14 6l-6 6 6 6",
  forward: "M10 6l6 6-6 6",
  done: "M5 12.5l4.5 4.5L19 7.5",
  error: "M12 3a9 9 0 1 0 .01 0M9 9l6 6M15 9l-6 6",
  warning: "M12 4 2.5 20h19zM12 10v4.5M12 17v.3",
  advice: "M4 4h16v16H4zM12 11v5M12 8v.3",
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  picture: "M3 5h18v14H3zM3 16l5-5 5 5 3-3 5 5M16 9v.3",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export const icon = (name) =>
  s("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": true }, s("path", { d: PATHS[name] }));
