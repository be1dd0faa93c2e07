/** The three experiments' diagrams, at one moment of the pulses. */

import { s } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";
import { coil, contact, label, pole, wire } from "../circuit-symbols.js";
import { cabinet, heightOf } from "./cabinet.js";
import { cross, GAUGE, isOn, joint, litBy, rails, section, signal } from "./wayside.js";

/** @import { Entry, Line, Post, Pulses } from "./types.js" */

const [WIDTH, FIRST, PITCH, RAIL, SIGNAL, TOP] = [1330, 112, 404, 42, 88, 132];
const ENTRY_LENSES = ["white", "yellow", "red", "green", "yellow"];
/** @type {Record<string, Record<number, string>>} The lit lenses, counted from the mast. */
const ENTRY_LIT = {
  red: { 2: "steady" },
  yellow: { 4: "steady" },
  green: { 3: "steady" },
  "two-yellows": { 1: "steady", 4: "steady" },
  "two-yellows-flashing": { 1: "steady", 4: "flashing" },
  stripe: { 1: "steady", 4: "steady" },
  "calling-on": { 0: "flashing", 2: "steady" },
};

/** @type {(height: number, name: string, ...parts: any[]) => SVGElement} */
const sheet = (height, name, ...parts) =>
  s(
    "svg",
    { class: "rig-diagram circuit block-diagram", viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": name },
    ...parts,
  );

/** @type {(x: number, pulse: boolean | undefined) => SVGElement} Relay Т's contact feeds the section before a signal. */
const feed = (x, pulse) =>
  s(
    "g",
    {},
    wire(`M${x - 36} 108h6V${RAIL + GAUGE}`, pulse),
    contact(x - 96, 108, "Т", { closed: pulse, live: pulse }),
    pole(x - 100, 108, "~"),
  );

/**
 * @param {Post[]} posts In the order passed.
 * @param {{moment: number, window: number, names?: Record<string, string>, entry?: Entry, ahead?: Pulses}} view
 *   `names` are the aspects'; `ahead` is fed into the last section.
 */
export function cabinets(posts, { moment, window, names = {}, entry, ahead }) {
  const columns = posts.map((post, index) => {
    const [x, light] = [FIRST + index * PITCH, post.location?.light];
    const distant = !!entry && index === posts.length - 1;
    return s(
      "g",
      {},
      section(post, [x, x + PITCH], RAIL, isOn(posts[index + 1]?.sent ?? ahead, moment)),
      joint(x, RAIL, post.faults.includes("joint")),
      feed(x, isOn(post.sent, moment)),
      wire(`M${x + 96} ${RAIL + GAUGE}V${TOP - 14}H${x + 24}V${TOP}`, isOn(post.heard, moment)),
      signal([x, SIGNAL], { name: post.name, lit: litBy(light), failed: post.faults, aspect: light }),
      light && label(x + 108, SIGNAL + 5, names[light] ?? "", "start"),
      s(
        "g",
        { transform: `translate(${x} ${TOP})`, "data-cabinet": post.name },
        ...cabinet(post, { moment, window, distant }),
      ),
    );
  });
  const end = FIRST + posts.length * PITCH;
  return sheet(
    TOP + heightOf(posts[0]) + 4,
    t("The signals and their relay cabinets"),
    rails(8, FIRST - 3, RAIL, isOn(posts[0]?.sent, moment)),
    posts[0]?.location &&
      label(56, RAIL - 12, posts[0].location.code ? `← ${posts[0].location.code}` : t("no code"), "title fed"),
    columns,
    joint(end, RAIL),
    entry && station(end, entry, moment),
  );
}

/** @type {(x: number, entry: Entry, moment: number) => SVGElement} */
function station(x, { aspect, sent, transmitter }, moment) {
  const lit = ENTRY_LENSES.map((_, index) => ENTRY_LIT[aspect]?.[index] ?? false);
  const side = aspect.startsWith("two-yellows") || aspect === "stripe";
  const main = aspect === "yellow" || aspect === "green";
  return s(
    "g",
    {},
    s("path", {
      class: "station-track",
      d: `M${x + 3} ${RAIL + 7}H${WIDTH - 8}M${x + 170} ${RAIL + 7}l50 50H${WIDTH - 8}`,
    }),
    (main || side) &&
      s("path", { class: "station-track route", d: `M${x + 3} ${RAIL + 7}h167${side ? "l50 50" : ""}H${WIDTH - 8}` }),
    label(x + 310, RAIL - 6, t("main track")),
    label(x + 310, RAIL + 44, t("side track")),
    feed(x, isOn(sent, moment)),
    signal([x, SIGNAL], {
      name: "Н",
      lenses: ENTRY_LENSES,
      lit,
      aspect,
      failed: aspect === "dark" ? ["red-lamp"] : [],
    }),
    aspect === "stripe" && s("path", { class: "green-stripe", d: `M${x + 7} ${SIGNAL - 15}v30` }),
    label(x + 14, TOP + 24, t("Entry signal, transmitter {kind}", { kind: transmitter }), "start"),
    label(x + 14, TOP + 56, t("ЗС is the distant's line relay."), "start small"),
    label(x + 14, TOP + 76, t("М is its flasher."), "start small"),
  );
}

/** @type {(x: number, y: number, apart: number, plusAbove: boolean) => SVGElement[]} */
const supply = (x, y, apart, plusAbove) =>
  [y, y + apart].flatMap((each, below) => [
    pole(x, each, ""),
    label(x + (x < WIDTH / 2 ? -16 : 16), each + 5, plusAbove === !below ? "+" : "−"),
  ]);

const LINE = { left: 170, pitch: 330, rail: 140, proving: 290, turning: 384 };

/** @type {(line: Line, moment: number) => SVGElement} */
export function singleLine({ odd, clear, wire_broken, lights, sections, ahead }, moment) {
  const { left, pitch, rail, proving, turning } = LINE;
  const [at, right] = [(/** @type {number} */ k) => left + k * pitch, left + sections.length * pitch];
  const tracks = sections.map((post, k) => {
    /** @type {[number, number]} */
    const ends = odd ? [at(k), at(k + 1)] : [at(k + 1), at(k)];
    const way = odd ? 1 : -1;
    return s(
      "g",
      {},
      section(post, ends, rail, isOn(sections[k + way]?.sent ?? ahead, moment)),
      label(ends[0] + way * 22, rail + 32, "И", "small"),
      label(ends[1] - way * 22, rail + 32, "Т", "small"),
      wire(`M${at(k)} ${proving}h135m60 0h135`, clear),
      contact(at(k) + 135, proving, "Ж", { closed: !!post.accepted, live: clear }),
    );
  });
  const posts = (/** @type {string[]} */ shown, /** @type {string[]} */ names, /** @type {number} */ way) =>
    shown.map((light, k) => {
      /** @type {[number, number]} */
      const foot = way > 0 ? [at(k), rail + 62] : [at(sections.length - k), rail - 58];
      return signal(foot, { name: names[k] ?? "", lit: litBy(light), way, aspect: light });
    });
  const places = [0, 1, 2, 3];
  const [sending, receiving] = odd ? [left - 60, right + 60] : [right + 60, left - 60];
  return sheet(
    446,
    t("The single line and its four wires"),
    ...[t("Station A"), t("Station B")].map((name, k) => [
      label(k ? WIDTH - 80 : 80, 28, name, "title"),
      label(k ? WIDTH - 80 : 80, 50, odd === !k ? t("sending") : t("receiving")),
    ]),
    label(WIDTH / 2, 28, odd ? t("Odd direction →") : t("← Even direction"), "title"),
    rails(8, left - 3, rail),
    rails(right + 3, WIDTH - 8, rail),
    tracks,
    places.map((k) => joint(at(k), rail)),
    posts(lights.odd, ["Н1", "3", "1"], 1),
    posts(lights.even, ["Ч1", "4", "2"], -1),
    signal([right, rail + 62], { name: "Н", lenses: ["red"], lit: ["steady"] }),
    signal([left, rail - 58], { name: "Ч", lenses: ["red"], lit: ["steady"], way: -1 }),
    wire(`M${left} ${proving}h-60m0 26H${right + 60}m0-26h-60M${receiving} ${proving}v26`, clear),
    coil(receiving, proving + 4, "КП", { up: clear }),
    supply(sending, proving, 26, true),
    label(WIDTH / 2, proving + 44, t("Wires К and ОК prove the line clear"), "small"),
    wire_broken && cross(at(1), proving + 26),
    wire(`M${left - 60} ${turning}H${right + 60}v30H${left - 60}`, true),
    places.map((k) => coil(at(k), turning, "Н", { live: true, polarised: true })),
    supply(left - 60, turning, 30, odd),
    label(WIDTH / 2, turning + 50, t("Wires Н and ОН turn the direction relays by their polarity"), "small"),
  );
}
