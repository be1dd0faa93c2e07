/** The plan on the screen. */

import { eachFrame, h, patch, s } from "../elements.js";
import { setup } from "../setup.js";
import { t } from "../wording.js";
import { badgeLayer, badgesOf, spotlight } from "./badges.js";
import { Camera, inMm } from "./camera.js";
import { FigureLayer, shownIn } from "./figures.js";
import { axisOf, cornersOf, highlightLayer, scanAsShown, sectionLayer, selectionLayer, trackLayer } from "./layers.js";

/** @import { Store } from "../store.js" */
/** @import { Finding, Highlight, Point } from "../types.js" */
/** @import { Pictures } from "../keeping/pictures.js" */
/** @import { Child } from "../elements.js" */

/** @type {Point[]} Room for a station of the usual length. */
const BLANK_VIEW = [
  [-2, -4],
  [82, 5],
];
/** Below this many pixels in a millimetre the grid would be a grey wash. */
const GRID_FROM = 1.6;
const MOST_FOR_THROAT = 8;

export class Canvas {
  /** What is shown besides the document. */
  state = {
    /** @type {Highlight[]} */
    highlights: [],
    /** @type {Finding[]} */
    findings: [],
    /** @type {Finding | null} */
    open: null,
    /** @type {Child[]} The active tool's. */
    overlay: [],
    /** @type {string | null} */
    hovered: null,
    colours: false,
  };
  /** Over a table there is little room, so only the tracks are fitted into it, and no building is shown. */
  tracksOnly = false;
  /** Names the routes that are lit. */
  legend = h("p", { class: "route-legend" });
  /** @type {import("./badges.js").Badge[]} */
  badges = [];
  /** @type {import("./figures.js").Shown[]} */
  #shown = [];
  #figures = new FigureLayer();
  /** @type {Map<string, unknown[]>} What each layer was last drawn from. */
  #sources = new Map();
  #grid = s("rect", { class: "grid", fill: "url(#grid)" });
  #layers = {
    scan: s("g"),
    sections: s("g"),
    routes: s("g"),
    hover: s("g"),
    track: s("g"),
    findings: s("g"),
    selection: s("g"),
    overlay: s("g"),
  };

  /**
   * @param {Store} store
   * @param {Pictures} pictures
   */
  constructor(store, pictures) {
    this.store = store;
    this.pictures = pictures;
    const [width, height] = setup.unit;
    const { scan, sections, routes, hover, track, findings, selection, overlay } = this.#layers;
    const pattern = s(
      "pattern",
      { id: "grid", patternUnits: "userSpaceOnUse", x: -width / 2, y: -height / 2, width, height },
      s("path", { d: `M0 ${height / 2}h${width}` }),
      s("circle", { cx: width / 2, cy: height / 2, r: 0.28 }),
    );
    const below = [scan, this.#grid, sections, routes, hover, track];
    this.world = s("g", { class: "world" }, below, this.#figures.element, findings, selection, overlay);
    this.element = s(
      "svg",
      { class: "plan", tabindex: 0, role: "application", "aria-label": t("The station's plan. Press ? for the keys.") },
      s("defs", {}, pattern),
      this.world,
    );
    this.refresh = eachFrame(() => this.#render());
    this.camera = new Camera(this.element, this.refresh);
    for (const topic of /** @type {const} */ (["change", "view", "selection"])) store.on(topic, this.refresh);
    new ResizeObserver(() => (this.camera.fitted ? this.fit() : this.refresh())).observe(this.element);
  }

  get shown() {
    const { doc, view, dragging } = this.store;
    if (this.#changed("shown", [doc.station, doc.labels, view, dragging, this.tracksOnly])) {
      this.#shown = shownIn(this.store).filter(
        ({ group }) => !this.tracksOnly || !["buildings", "symbols"].includes(group),
      );
    }
    return this.#shown;
  }

  /** @param {Partial<Canvas["state"]>} change */
  set(change) {
    Object.assign(this.state, change);
    this.refresh();
  }

  fit() {
    const { station, scan } = this.store.doc;
    const corners = scan?.size ? cornersOf(scan) : [];
    const tracks = station?.lines.flat() ?? [];
    const others = [...((station && axisOf(station)) ?? []), ...(scan?.opacity === 0 ? [] : corners)];
    const symbols = (station?.symbols ?? []).map(({ at }) => at);
    const points = this.tracksOnly ? tracks : [...tracks, ...symbols, ...others];
    this.camera.fit(points.length ? points : BLANK_VIEW);
    this.camera.fitted = true;
  }

  /** @param {"left" | "right"} side A whole station across a laptop's screen has names too small to read. */
  fitThroat(side) {
    const { station } = this.store.doc;
    if (!station) return;
    const half = side === "left" ? Math.min : Math.max;
    const own = station.lines.filter((line) => line.some(([x]) => half(x, station.axis) === x)).flat();
    this.camera.fit(
      own.map(([x, y]) => [half(x, station.axis), y]),
      MOST_FOR_THROAT,
    );
  }

  #render() {
    const { camera, state, shown } = this;
    const { doc, view, viewed, selection, dragging } = this.store;
    const { station, scan } = doc;
    if (
      this.#changed("camera", [camera.x, camera.y, camera.scale, this.element.clientWidth, this.element.clientHeight])
    ) {
      this.#aim();
    }
    if (this.#changed("figures", [shown])) this.#figures.render(shown);
    // What the server derived stays where it was, so it is hidden while the track is being dragged from under it.
    const inPlace = !dragging || station === viewed?.station;
    const diamonds = view?.diamonds ?? [];
    const hovered = new Set(state.hovered && !dragging ? [state.hovered] : []);
    this.#draw("scan", [scan], () => [this.#scan()]);
    this.#draw("track", [station], () => (station ? trackLayer(station) : []));
    this.#draw("sections", [view, state.colours, inPlace], () =>
      sectionLayer(state.colours && inPlace && view ? view.sections : []),
    );
    if (this.#changed("legend", [state.highlights])) {
      patch(
        this.legend,
        state.highlights.map(({ tone, label }) => label && h("span", { class: `route-key ${tone}` }, label)),
      );
    }
    this.#draw("routes", [state.highlights], () => highlightLayer(state.highlights));
    // Zooming makes room for a badge or takes it away, but not enough to place them all again in each frame.
    const zoom = Math.floor(Math.log2(camera.scale) * 3);
    if (this.#changed("badges", inPlace ? [state.findings, dragging || shown, zoom] : [null])) {
      this.badges = inPlace ? badgesOf(state.findings, shown, camera.scale) : [];
    }
    this.#draw("findings", [this.badges, state.open], () => [
      ...badgeLayer(this.badges),
      inPlace && spotlight(state.open),
    ]);
    this.#draw("hover", [shown, state.hovered], () =>
      station ? selectionLayer(station, hovered, shown, diamonds, "hovered") : [],
    );
    this.#draw("selection", [shown, selection], () =>
      station ? selectionLayer(station, selection, shown, diamonds, "chosen") : [],
    );
    this.#draw("overlay", [state.overlay], () => state.overlay);
  }

  #aim() {
    const { x, y, scale } = this.camera;
    this.world.setAttribute("transform", `scale(${scale}) translate(${-x} ${-y})`);
    if (this.#changed("scale", [scale])) this.world.style.setProperty("--pixel", String(1 / scale));
    const width = scale < GRID_FROM ? 0 : this.element.clientWidth / scale;
    for (const [name, value] of Object.entries({ x, y, width, height: this.element.clientHeight / scale })) {
      this.#grid.setAttribute(name, String(value));
    }
  }

  #scan() {
    const { scan } = this.store.doc;
    if (!scan) return null;
    const { at, size, opacity } = scanAsShown(scan);
    const [[x, y], [width, height]] = [inMm(at), inMm(size)];
    const href = this.pictures.address(scan.picture);
    return s("image", { href, x, y, width, height, opacity, preserveAspectRatio: "none" });
  }

  /**
   * @param {"scan" | "sections" | "routes" | "hover" | "track" | "findings" | "selection" | "overlay"} layer
   * @param {unknown[]} sources
   * @param {() => Child[]} draw
   */
  #draw(layer, sources, draw) {
    if (this.#changed(layer, sources)) patch(this.#layers[layer], draw());
  }

  /**
   * @param {string} name
   * @param {unknown[]} sources
   */
  #changed(name, sources) {
    const before = this.#sources.get(name);
    this.#sources.set(name, sources);
    return !before || sources.some((source, i) => source !== before[i]);
  }
}
