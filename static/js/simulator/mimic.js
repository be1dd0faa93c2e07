/** The station as a duty officer's display. It is drawn once; a run then changes only the state of its parts. */

import { fill, h, s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { LAMP, lampsOf } from "./lamps.js";
import { Lettering } from "./lettering.js";
import { stretchesAside } from "./occupancy.js";
import { clipped, Projection, pathOf, pointAt } from "./projection.js";
import { showRestrictions } from "./restrictions.js";
import { aspectInWords, lightsOf } from "./terms.js";

/** @import { Accident, Layout, Line, Point, Signal, State, Switch, Thing, Vehicle } from "./types.js" */

/** In pixels. */
const [JOINT_GAP, BLADE, ASIDE] = [1.5, 11, 12];
/** How far a signal may stand back from its joint, so that its lamps keep off a slanting track. */
const SETBACKS = [0, 4, 8, 12, 16, 20];
const MOST_ZOOM = 4;

export class Mimic {
  /** Whether it has the route buttons of a relay console. */
  buttons = false;
  /** @type {((thing: Thing, event: MouseEvent) => void) | null} For a right click. */
  opened = null;
  #zoom = 1;
  element = h("div", { class: "mimic", tabindex: 0, role: "group", "aria-label": t("The station's display") });
  /** @type {Layout | null} */
  #layout = null;
  /** @type {Projection | null} */
  #projection = null;
  /** @type {Point[][]} Each stretch, in pixels. */
  #tracks = [];
  /** @type {((state: State) => void)[]} */
  #painters = [];
  /** @type {{thing: Thing, element: Element}[]} */
  #things = [];
  /** @type {State | null} */
  #painted = null;
  /** @type {Set<number>} */
  #aside = new Set();
  #vehicles = s("g", { class: "vehicles" });
  #marks = s("g");
  #drawnVehicles = "";

  /**
   * @param {(thing: Thing, event: MouseEvent | KeyboardEvent) => void} pressed
   * @param {() => void} redrawn
   */
  constructor(pressed, redrawn) {
    this.pressed = pressed;
    new ResizeObserver(() => {
      this.draw(this.#layout);
      redrawn();
    }).observe(this.element, { box: "border-box" });
  }

  /** @param {Layout | null} layout */
  draw(layout) {
    this.#layout = layout;
    const { offsetWidth: width, offsetHeight: height } = this.element;
    if (!layout?.stretches.length || !width) return fill(this.element);
    // Room is left for both scroll bars, so that the coming of one does not bring the other.
    const projection = new Projection(layout, { width: width - 12, height: height - 12 }, this.#zoom);
    this.#projection = projection;
    this.#tracks = layout.stretches.map(({ points }) => points.map(projection.point));
    this.#painters = [];
    this.#things = [];
    this.#painted = null;
    this.#drawnVehicles = "";
    fill(this.#marks);
    const lettering = new Lettering();
    for (const track of this.#tracks) lettering.takeLine(track);
    const heads = layout.signals.map((signal) => this.#head(signal, lettering));
    const lines = layout.lines.map((line) => this.#line(line, lettering));
    const signals = layout.signals.map((signal, index) => this.#signal(signal, heads[index] ?? [], lettering));
    const switches = layout.switches.map((each) => this.#switch(each, lettering));
    const sections = this.#sections(layout, lettering);
    const size = { width: projection.width, height: projection.height };
    const buttons = this.buttons ? layout.signals.flatMap((signal) => this.#routeButtons(signal)) : [];
    fill(this.element, s("svg", size, sections, lines, switches, this.#vehicles, buttons, signals, this.#marks));
  }

  /**
   * @param {State} state
   * @param {Thing | null} chosen
   * @param {string[]} buttons Those pressed so far for a route.
   * @param {string[]} [marked] The sections chosen for artificial release.
   */
  paint(state, chosen, buttons, marked = []) {
    if (this.#layout && state !== this.#painted) {
      this.#aside = stretchesAside(this.#layout, state);
      for (const painter of this.#painters) painter(state);
      for (const { thing, element } of this.#things) showRestrictions(element, thing, state);
    }
    this.#painted = state;
    for (const { thing, element } of this.#things) {
      element.classList.toggle("chosen", thing.kind === chosen?.kind && thing.key === chosen.key);
      element.classList.toggle("pressed", buttons.includes(thing.key));
      element.classList.toggle("marked", thing.kind === "section" && marked.includes(thing.key));
    }
  }

  /** @param {Vehicle[]} vehicles */
  move(vehicles) {
    const drawn = JSON.stringify(vehicles);
    if (drawn !== this.#drawnVehicles)
      fill(
        this.#vehicles,
        vehicles.map((vehicle) => this.#vehicle(vehicle)),
      );
    this.#drawnVehicles = drawn;
  }

  /** @param {Accident | null} accident */
  mark(accident) {
    if (!accident || !this.#projection) return fill(this.#marks);
    if (this.#marks.firstChild) return;
    const [cx, cy] = this.#projection.point(accident.at);
    const spikes = Array.from({ length: 20 }, (_, i) => {
      const [radius, angle] = [i % 2 ? 15 : 27, (i * Math.PI) / 10];
      return /** @type {Point} */ ([cx + radius * Math.cos(angle), cy + radius * Math.sin(angle)]);
    });
    fill(this.#marks, s("path", { class: "accident", d: `${pathOf(spikes)}Z` }));
    this.reveal(accident.at);
  }

  /** @param {number} factor The middle of the view stays where it is. */
  widen(factor) {
    const { element } = this;
    const middle = (element.scrollLeft + element.clientWidth / 2) / element.scrollWidth;
    if (factor > 1 || element.scrollWidth > element.clientWidth) this.#zoom = Math.min(this.#zoom * factor, MOST_ZOOM);
    this.draw(this.#layout);
    element.scrollLeft = middle * element.scrollWidth - element.clientWidth / 2;
  }

  /** @param {Thing} thing It is brought into view. */
  find({ kind, key }) {
    const found = this.#things.find(({ thing }) => thing.kind === kind && thing.key === key);
    found?.element.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @param {Point} at */
  reveal(at) {
    const [x, y] = this.#projection?.point(at) ?? [0, 0];
    this.element.scrollTo(x - this.element.clientWidth / 2, y - this.element.clientHeight / 2);
  }

  /**
   * @param {Thing} thing
   * @param {import("../workspace/elements.js").Attributes} attributes
   * @param {(Element | null)[]} parts
   */
  #thing(thing, attributes, parts) {
    const onclick = (/** @type {MouseEvent} */ event) => this.pressed(thing, event);
    const onkeydown = (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && this.pressed(thing, event);
    const oncontextmenu = (/** @type {MouseEvent} */ event) => this.opened?.(thing, event);
    const element = s("g", { class: thing.kind, onclick, onkeydown, oncontextmenu, ...attributes }, parts);
    this.#things.push({ thing, element });
    return element;
  }

  /**
   * @param {Layout} layout
   * @param {Lettering} lettering
   */
  #sections(layout, lettering) {
    const indexed = layout.stretches.map((stretch, index) => ({ stretch, index }));
    return [...Map.groupBy(indexed, ({ stretch }) => stretch.section)].map(([section, parts]) => {
      // On the relay console a grip is the strip's dark bed, which must not cover the strip beside it.
      const drawn = parts
        .flatMap(({ index }) => this.#stretch(layout, index))
        .sort((one, other) => Number(other.matches(".grip")) - Number(one.matches(".grip")));
      const tracks = parts
        .map(({ index }) => this.#tracks[index] ?? [])
        .sort((one, other) => runOf(other) - runOf(one));
      const { kind = "", line = null } = parts[0]?.stretch ?? {};
      const places = () =>
        tracks.flatMap((track) =>
          [0.5, 0.35, 0.65].flatMap((share) => {
            const [x, y] = pointAt(track, (track[0]?.[0] ?? 0) + runOf(track) * share);
            return [-11, 11].map((aside) => /** @type {Point} */ ([x, y + aside]));
          }),
        );
      const name = line ? null : lettering.write(section, places, `of-${kind}`, kind !== "track");
      const title = s("title", {}, line ? (layout.lines.find(({ id }) => id === line)?.name ?? "") : section);
      return this.#thing({ kind: "section", key: section }, { "data-section": section }, [title, ...drawn, name]);
    });
  }

  /**
   * @param {Layout} layout
   * @param {number} index
   */
  #stretch(layout, index) {
    const [stretch, whole] = [layout.stretches[index], this.#tracks[index]];
    const [first, last] = [whole?.[0], whole?.at(-1)];
    if (!stretch || !whole || !first || !last) return [];
    const meets = (/** @type {Point} */ at) =>
      this.#tracks.flatMap((other, i) =>
        i !== index && [other[0], other.at(-1)].some((tip) => tip && Math.hypot(tip[0] - at[0], tip[1] - at[1]) < 0.5)
          ? [layout.stretches[i]?.section]
          : [],
      );
    const [before, after] = [meets(first), meets(last)];
    const gap = (/** @type {(string | undefined)[]} */ met) =>
      met.some((each) => each !== stretch.section) ? JOINT_GAP : 0;
    const track = s("path", { class: "track" });
    const blades = layout.switches.flatMap(({ unit, facing, legs }) =>
      Object.entries(legs).flatMap(([sign, leg]) => (leg === index ? [{ unit, facing, sign }] : [])),
    );
    this.#painters.push((state) => {
      // A leg that its switch does not lead to stops short of the switch.
      const open = blades.filter(({ unit, sign }) => (state.switches[unit] ?? "+") !== sign);
      const cut = (/** @type {number} */ way) => (open.some(({ facing }) => facing === way) ? bladeRun(whole, way) : 0);
      track.setAttribute("d", pathOf(clipped(whole, first[0] + gap(before) + cut(1), last[0] - gap(after) - cut(-1))));
      const detected = state.sections[stretch.section];
      track.dataset.state = (!this.#aside.has(index) && detected) || state.lit[index] || "free";
      track.classList.toggle("releasing", state.releasing?.sections.includes(stretch.section) ?? false);
    });
    const stops = [before.length ? null : first, after.length ? null : last].flatMap((tip) =>
      tip && !stretch.line ? [s("path", { class: "buffer", d: `M${tip[0]} ${tip[1] - 6}v12` })] : [],
    );
    return [s("path", { class: "grip", d: pathOf(whole) }), track, ...stops];
  }

  /**
   * @param {Switch} each
   * @param {Lettering} lettering
   */
  #switch(each, lettering) {
    const [x, y] = this.#projection?.point(each.at) ?? [0, 0];
    const rise = Object.values(each.legs).reduce(
      (sum, leg) => sum + pointAt(this.#tracks[leg] ?? [], x + each.facing * 6)[1] - y,
      0,
    );
    const away = rise > 0 ? -1 : 1;
    const places = (/** @type {number} */ half) =>
      [away, -away].flatMap((side) =>
        [0, -half, half, -2 * half, 2 * half].map(
          (shift) => /** @type {Point} */ ([x + shift * each.facing, y + side * 11]),
        ),
      );
    const parts = [
      s("title", {}, t("Switch {unit}", { unit: each.unit })),
      s("circle", { class: "grip", cx: x, cy: y, r: 8 }),
    ];
    const element = this.#thing({ kind: "switch", key: each.unit }, { "data-switch": each.name }, [
      ...parts,
      lettering.write(each.name, places, "of-switch-number"),
    ]);
    const group = this.#layout?.groups.find(({ units }) => units.includes(each.unit));
    this.#painters.push((state) => {
      element.classList.toggle("local", !!group && state.local.includes(group.name));
      element.dataset.lies = state.switches[each.unit] ?? "+";
      element.classList.toggle("locked", state.locked.includes(each.unit));
    });
    return element;
  }

  /**
   * @param {Signal} signal
   * @param {Lettering} lettering
   */
  #head(signal, lettering) {
    const [x, y] = this.#projection?.point(signal.at) ?? [0, 0];
    const [level, lamps] = [y + signal.side * ASIDE, signal.train ? 2 : 1];
    const offers = SETBACKS.map((back) => {
      const post = x - signal.way * back;
      const tip = post + signal.way * (3 + lamps * 2 * LAMP + 1);
      /** @type {import("./lettering.js").Box} */
      const box = [Math.min(post, tip) - 1, level - LAMP - 1, Math.max(post, tip) + 1, level + LAMP + 1];
      return { post, tip, box };
    });
    const { post, tip, box } = lettering.freest(offers);
    lettering.take(box);
    return [post, level, tip];
  }

  /**
   * @param {Signal} signal
   * @param {number[]} head
   * @param {Lettering} lettering
   */
  #signal(signal, [x = 0, y = 0, tip = 0], lettering) {
    const { way, side } = signal;
    const places = (/** @type {number} */ half) =>
      /** @type {Point[]} */ ([
        [x - way * (half + 2), y],
        [tip + way * (half + 2), y],
        [(x + tip) / 2, y + side * 13],
        [x - way * half, y + side * 13],
        [tip + way * half, y + side * 13],
      ]);
    const [lamps, title] = [s("g"), s("title")];
    const element = this.#thing(
      { kind: "signal", key: signal.id },
      { "data-signal": signal.name, tabindex: 0, role: "button" },
      [
        title,
        s("rect", {
          class: "grip",
          x: Math.min(x, tip) - 3,
          y: y - 8,
          width: Math.abs(tip - x) + 6,
          height: 16,
          rx: 4,
        }),
        s("path", { class: "post", d: `M${x} ${y - LAMP}v${2 * LAMP}M${x} ${y}h${way * 3}` }),
        lamps,
        lettering.write(signal.name, places, "of-signal"),
      ],
    );
    this.#painters.push((state) => {
      const lights = lightsOf(signal, state);
      if (element.dataset.aspect === lights.join(" ")) return;
      element.dataset.aspect = lights.join(" ");
      title.textContent = `${signal.name}: ${aspectInWords(lights)}`;
      fill(lamps, lampsOf(lights, signal.train ? 2 : 1, [x + way * (3 + LAMP), y], way));
    });
    return element;
  }

  /** @param {Signal} signal Its buttons stand in the track before it: green for trains, white for shunting. */
  #routeButtons({ id, name, at, way, train, shunting, approach }) {
    const kinds = [...(train ? [false] : []), ...(shunting ? [true] : [])];
    return kinds.map((shunts, index) => {
      const x = (this.#projection?.across(at[0]) ?? 0) - way * (8 + 12 * index);
      const [cx, cy] = pointAt(this.#tracks[approach] ?? [], x);
      const onclick = (/** @type {MouseEvent} */ event) =>
        this.pressed({ kind: "signal", key: id, shunting: shunts }, event);
      const title = shunts ? t("Shunting button of {name}", { name }) : t("Train button of {name}", { name });
      const kind = shunts ? "route-button shunting" : "route-button";
      return s("circle", { class: kind, "data-button": name, cx, cy, r: 5.5, onclick }, s("title", {}, title));
    });
  }

  /**
   * @param {Line} line
   * @param {Lettering} lettering
   */
  #line(line, lettering) {
    const far = this.#tracks[line.far] ?? [];
    const [x, y] = pointAt(far, (far[0]?.[0] ?? 0) + runOf(far) / 2);
    const boundary = far.at(line.inward > 0 ? -1 : 0)?.[0] ?? 0;
    const side = line.inward;
    const [arrow, distant] = [s("path", { class: "direction" }), s("g", { class: "distant" })];
    lettering.take([boundary - 12, y + side * ASIDE - 6, boundary + 12, y + side * ASIDE + 6]);
    const places = () => /** @type {Point[]} */ ([[x, y - 14]]);
    const element = this.#thing(
      { kind: "line", key: line.id },
      { "data-line": line.name, tabindex: 0, role: "button" },
      [
        s("title", {}, t("The line to {line}", { line: line.name })),
        s("rect", { class: "grip", x: x - 18, y: y - 22, width: 36, height: 32, rx: 4 }),
        arrow,
        distant,
        lettering.write(shortened(line.name, runOf(far)), places, "of-line"),
      ],
    );
    this.#painters.push((state) => {
      const { arriving = false, distant: lights = [] } = state.lines[line.id] ?? {};
      const way = arriving ? line.inward : -line.inward;
      element.dataset.arriving = String(arriving);
      arrow.setAttribute("d", `M${x - way * 5} ${y - 7}l${way * 12} 7l${-way * 12} 7z`);
      fill(distant, lights.length > 0 && lampsOf(lights, 1, [boundary + side * LAMP, y + side * ASIDE], side));
    });
    return element;
  }

  /** @param {Vehicle} vehicle */
  #vehicle({ number, train, way, span, stretches }) {
    const points = [...new Set(stretches)]
      .flatMap((index) => this.#tracks[index] ?? [])
      .sort((one, other) => one[0] - other[0]);
    const [left = 0, right = 0] = span.map((x) => this.#projection?.across(x) ?? 0);
    // However short it is, it must be seen; its front stays where it is.
    const spare = Math.max(10 - (right - left), 0);
    const body = clipped(points, way > 0 ? left - spare : left, way > 0 ? right : right + spare);
    const [x, y] = pointAt(points, way > 0 ? right : left);
    return s(
      "g",
      { class: train ? "vehicle train" : "vehicle", "data-vehicle": number },
      s("path", { class: "body", d: pathOf(body) }),
      s("path", { class: "front", d: `M${x} ${y}l${-way * 7} -8h${-way * 14}v16h${way * 14}z` }),
      s("text", { x: x - way * 12, y: y + 4 }, number),
    );
  }
}

/** @param {Point[]} track */
const runOf = (track) => (track.at(-1)?.[0] ?? 0) - (track[0]?.[0] ?? 0);

/** @type {(name: string, room: number) => string} */
const shortened = (name, room) => (name.length * 7 > room + 14 ? `${name.slice(0, Math.max(room / 7, 1))}…` : name);

/**
 * How far along x a leg runs in the length of a blade.
 * @param {Point[]} track
 * @param {number} way From its switch.
 */
function bladeRun(track, way) {
  const [a, b] = way > 0 ? track : [...track].reverse();
  if (!a || !b) return 0;
  const run = Math.abs(b[0] - a[0]);
  return Math.min((BLADE * run) / (Math.hypot(run, b[1] - a[1]) || 1), runOf(track) * 0.45);
}
