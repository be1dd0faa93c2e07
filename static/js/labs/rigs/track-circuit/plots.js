/** The rig's two live plots. */

import { chart, frame, label, levels, line, roundStep } from "../../../traction/plot.js";
import { h, s } from "../../../workspace/elements.js";
import { t } from "../../../workspace/wording.js";

/** @typedef {[number, number]} Pair */

const [WIDTH, HEIGHT, TOP, BOTTOM] = [460, 230, 10, 190];
const BALLASTS = [0.25, 0.5, 1, 2, 5, 10, 20, 50, 100];
const LARGEST_MARGIN = 20;
const NAME_WIDTH = 95;

/**
 * @param {string} title
 * @param {string} across
 * @param {number[]} ticks
 * @param {(value: number) => number} scale
 * @param {{curves: [Pair[], string][], dots: Pair[], now: Pair | null, marks: [number, string][]}} content
 */
function plot(title, across, ticks, scale, { curves, dots, now, marks }) {
  const scaled = (/** @type {Pair[]} */ points) =>
    points.map(([x, y]) => /** @type {Pair} */ ([scale(x), Math.min(y ?? LARGEST_MARGIN, LARGEST_MARGIN)]));
  const heights = [...curves.flatMap(([points]) => scaled(points).map(([, y]) => y)), ...marks.map(([y]) => y)];
  const greatest = Math.max(...heights) * 1.05;
  const step = roundStep(greatest / 6);
  const most = Math.ceil(greatest / step) * step;
  const at = frame(WIDTH, [TOP, BOTTOM], [scale(ticks[0] ?? 0), scale(ticks.at(-1) ?? 1)], [0, most]);
  const dot = (/** @type {Pair} */ [x, y], /** @type {string} */ name, /** @type {number} */ r) =>
    s("circle", { class: name, cx: at.x(x), cy: at.y(Math.min(y, most)), r });
  /** @param {number} foot Of a level's name, which ends as far to the right as no curve crosses it. */
  function clearEnd(foot) {
    const ends = [0, 1, 2, 3, 4].map((n) => at.right - 4 - (n * (at.right - at.left - NAME_WIDTH - 8)) / 4);
    const crosses = (/** @type {Pair[]} */ points, /** @type {number} */ end) => {
      const near = scaled(points).filter(([x]) => at.x(x) > end - NAME_WIDTH - 12 && at.x(x) < end + 12);
      return near.some(([, y]) => at.y(y) < foot + 4) && near.some(([, y]) => at.y(y) > foot - 14);
    };
    return ends.find((end) => !curves.some(([points]) => crosses(points, end))) ?? at.right - 4;
  }
  return h(
    "figure",
    {},
    h("figcaption", {}, title),
    chart(
      title,
      WIDTH,
      HEIGHT,
      levels(at, { most, step }),
      ticks.flatMap((tick) => [
        s("path", { class: "rule", d: `M${at.x(scale(tick))} ${TOP}V${BOTTOM}` }),
        label(at.x(scale(tick)), BOTTOM + 15, tick, "middle"),
      ]),
      label((at.left + at.right) / 2, HEIGHT - 6, across, "middle"),
      marks.flatMap(([y, name]) => [
        s("path", { class: "mark", d: `M${at.left} ${at.y(y)}H${at.right}` }),
        label(clearEnd(at.y(y) - 4), at.y(y) - 4, name, "end named"),
      ]),
      curves.map(([points, name]) => line(at, scaled(points), name)),
      scaled(dots).map((point) => dot(point, "measured", 3.5)),
      scaled(now ? [now] : []).map((point) => dot(point, "now", 7)),
    ),
  );
}

/**
 * @param {Record<string, any>} settings
 * @param {any} state
 * @param {import("./diagram.js").Placed} placed
 */
export function plots(settings, state, { shunt, broken }) {
  /** @type {[Pair[], string][]} */
  const curves = [[state.curves.volts, "whole"]];
  if (state.broken_curve) curves.push([state.broken_curve, "broken"]);
  const title = state.broken_curve ? t("Relay voltage, V (dashed: with the break)") : t("Relay voltage, V");
  const places = state.measured_sensitivity.map((/** @type {Pair} */ [at]) => at);
  return [
    plot(title, t("Ballast resistance, Ω·km"), BALLASTS, Math.log, {
      curves,
      dots: state.measured_volts,
      now: [state.ballast ?? 100, state.volts],
      marks: [
        [settings.pick_up_v, t("pick-up")],
        [settings.release_v, t("drop-away")],
      ],
    }),
    plot(t("Shunt sensitivity in dry ballast"), t("From the relay end, km"), places, Number, {
      curves: [[state.curves.sensitivity, "whole"]],
      dots: state.measured_sensitivity,
      now: shunt !== null && broken === null ? [shunt, state.margin] : null,
      marks: [[1, t("least allowed")]],
    }),
  ];
}
