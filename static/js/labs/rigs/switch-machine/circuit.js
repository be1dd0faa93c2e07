/** The four-wire circuit. With no frame, it is drawn with no state. */

import { s } from "../../../workspace/elements.js";
import { t } from "../../../workspace/wording.js";
import { bell, changeover, coil, contact, junction, label, lamp, pole, wire } from "../../circuit-symbols.js";

/** @import { Frame } from "./frame.js" */
/** @typedef {(path: string) => boolean | undefined} Live */

/** @param {Frame} [frame] */
export function circuit(frame) {
  /** @type {Live} */
  const live = (path) => frame?.live.includes(path);
  return [
    s("rect", { class: "place", x: 1, y: 1, width: 700, height: 408, rx: 8 }),
    s("rect", { class: "place", x: 780, y: 1, width: 519, height: 408, rx: 8 }),
    label(14, 22, t("Signal box"), "title start"),
    label(793, 22, t("Switch machine"), "title start"),
    ...starting(live, frame),
    ...driving(live, frame),
    ...detecting(live, frame),
    ...indicating(live, frame),
  ];
}

/** @type {(x: number, y: number, broken?: boolean) => SVGElement[]} */
const breakMark = (x, y, broken) =>
  broken ? [s("path", { class: "break", d: `M${x - 8} ${y - 8}l16 16m0-16l-16 16` })] : [];

/** @type {(live: Live, frame?: Frame) => SVGElement[]} */
function starting(live, frame) {
  const [start, clear, emergency] = [live("start"), live("clear"), live("emergency")];
  const pushed = (/** @type {string} */ side) => ({
    closed: frame && frame.button === side,
    live: live(`button${side}`),
    button: true,
  });
  const ownCoil = (/** @type {number} */ x, /** @type {string} */ name, /** @type {string} */ role) => [
    wire(`M${x - 30} 70h60`, frame?.relays[name]),
    coil(x, 70, name, { up: frame?.relays[name] }),
    label(x, 104, role, "small"),
  ];
  return [
    wire("M34 70H60M120 70H140", live("button+")),
    wire("M34 122H60M120 122H140V70", live("button-")),
    wire("M140 70H165M225 70H250M350 70H470", start),
    wire("M250 70H270M330 70H350", clear),
    wire("M250 70V122H270M330 122H350V70", emergency),
    ...[140, 250, 350].map((x) => junction(x, 70, start)),
    pole(34, 70, "+24"),
    pole(34, 122, "−24"),
    pole(470, 70, "0"),
    contact(60, 70, "«+»", pushed("+")),
    contact(60, 122, "«−»", pushed("-")),
    contact(165, 70, "З", { closed: frame?.relays.З, live: start }),
    contact(270, 70, "СП", { closed: frame?.relays.СП, live: clear }),
    contact(270, 122, "ВК", { closed: frame?.on.emergency, live: emergency, button: true }),
    ...(frame?.sealed === false ? [] : [s("path", { class: "seal", d: "M328 122v12m-4 0h8v7h-8z" })]),
    coil(405, 70, "ПС", { up: frame?.relays.ПС, live: start ?? false, polarised: true }),
    label(412, 104, t("start winding"), "small"),
    ...ownCoil(550, "СП", t("section")),
    ...ownCoil(645, "З", t("locking")),
  ];
}

/** @type {(live: Live, frame?: Frame) => SVGElement[]} */
function driving(live, frame) {
  const [motor, plus, minus] = [live("motor"), live("drive+"), live("drive-")];
  const closed = (/** @type {string} */ name) => frame?.contacts.includes(name);
  const field = "a6 7 0 0 1 12 0".repeat(3);
  return [
    wire("M34 200H260M320 200H400M1020 200H1140M1200 200H1268", motor),
    wire(`M460 200H820M880 200H930${field}H1020`, plus),
    wire(`M460 226H500V256H820M880 256H930${field}H1020V200`, minus),
    junction(1020, 200, motor),
    pole(34, 200, "РП"),
    pole(1268, 200, "РМ"),
    coil(150, 200, "ПС", { live: motor }),
    label(150, 234, t("holding winding"), "small"),
    contact(260, 200, "ПС", { closed: frame?.relays.ПС, live: motor, numbers: [11, 12] }),
    changeover(400, 200, "ПС", { first: frame && frame.polarity === "normal", live: motor, numbers: [111, 112, 113] }),
    label(740, 192, "Л1"),
    label(740, 248, "Л2"),
    contact(820, 200, "", { closed: closed("41-42"), live: plus, numbers: [41, 42] }),
    contact(820, 256, "", { closed: closed("11-12"), live: minus, numbers: [11, 12] }),
    label(948, 217, t("towards plus"), "small"),
    label(948, 273, t("towards minus"), "small"),
    s(
      "g",
      { class: `motor ${frame?.motor ?? ""}`, transform: "translate(1080 200)", "data-motor": frame?.motor },
      s("circle", { r: 20, class: motor && "live" }),
      s("circle", { r: 26, class: "turning" }),
      label(0, 5, "М"),
    ),
    label(1085, 244, frame?.motor_text ?? "", "motor-state"),
    contact(1140, 200, "БК", { closed: closed("БК"), live: motor }),
    ...breakMark(1230, 200, frame?.on["break-motor"]),
  ];
}

/** @type {(live: Live, frame?: Frame) => SVGElement[]} */
function detecting(live, frame) {
  /** @type {[number, string, string, string, number[]][]} */
  const rows = [
    [318, "+", "ПК", "Л3", [31, 32]],
    [378, "-", "МК", "Л4", [21, 22]],
  ];
  const broken = frame?.on["break-detection"];
  return [
    wire("M930 318H1020", live("detect+") || live("detect-")),
    wire("M880 318H930", live("detect+")),
    wire("M880 378H930V318", live("detect-")),
    junction(930, 318, live("detect+") || live("detect-")),
    pole(1020, 318, "КП"),
    ...breakMark(975, 318, broken),
    ...rows.flatMap(([y, side, relay, line, numbers]) => [
      wire(`M560 ${y}H820`, live(`detect${side}`)),
      pole(560, y, "КМ"),
      coil(625, y, relay, { up: frame?.relays[relay] }),
      label(740, y - 8, line),
      contact(820, y, "", {
        closed: frame?.contacts.includes(numbers.join("-")),
        live: live(`detect${side}`),
        numbers,
      }),
    ]),
  ];
}

/** @type {(live: Live, frame?: Frame) => SVGElement[]} */
function indicating(live, frame) {
  /** @type {[number, string, string, "green" | "yellow", string][]} */
  const lamps = [
    [34, "+", "ПК", "green", t("plus")],
    [284, "-", "МК", "yellow", t("minus")],
  ];
  const ringing = live("bell");
  return [
    ...lamps.flatMap(([x, side, relay, colour, name]) => [
      wire(`M${x} 318h26m60 0h110`, live(`detect${side}`)),
      pole(x, 318, "С"),
      contact(x + 26, 318, relay, { closed: frame?.relays[relay], live: live(`detect${side}`) }),
      lamp(x + 136, 318, colour, live(`detect${side}`), name),
      pole(x + 196, 318, "МС"),
    ]),
    wire("M34 378h26m60 0h40m60 0h40m60 0H480", ringing),
    pole(34, 378, "С"),
    ...["ПК", "МК", "ПС"].map((relay, index) =>
      contact(60 + 100 * index, 378, relay, { closed: frame && !frame.relays[relay], live: ringing, back: true }),
    ),
    bell(420, 378, t("bell"), ringing),
    pole(480, 378, "МС"),
  ];
}
