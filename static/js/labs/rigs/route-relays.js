/** The relay console, with the timing diagram of its latest route. It begins by playing the variant. */

import { button } from "../../workspace/controls.js";
import { t } from "../../workspace/wording.js";
import { RigDesk, stationSketch } from "../panels/desk.js";

export const styles = ["labs/panels.css"];
export const sketch = () => stationSketch("relay");

/** @type {import("../types.js").RigScript["rig"]} */
export function rig(bench) {
  const play = () => bench.run().then(({ script }) => desk.start(script), bench.fail);
  /** @type {RigDesk} */
  const desk = new RigDesk(bench, "relay", () => [button(t("Play the variant"), play, { name: "script" })]);
  desk.lower.prepend(desk.console.timing);
  play();
  return desk;
}
