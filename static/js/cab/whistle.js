/** The valve's whistle. It falls silent by itself unless it is kept going, so a paused or hidden run makes no sound. */

const PITCH_HZ = 1850;
const LOUDNESS = 0.06;
const LASTS_S = 0.3;

export class Whistle {
  /** @type {GainNode | null} */
  #gain = null;
  #on = false;

  /** @param {boolean} on A browser allows sound only after a click, so it is made here. */
  allow(on) {
    this.#on = on;
    if (!on || this.#gain) return;
    const context = new AudioContext();
    const tone = new OscillatorNode(context, { type: "triangle", frequency: PITCH_HZ });
    this.#gain = new GainNode(context, { gain: 0 });
    tone.connect(this.#gain).connect(context.destination);
    tone.start();
  }

  sound() {
    if (!this.#on || !this.#gain) return;
    const { gain, context } = this.#gain;
    gain.cancelScheduledValues(0);
    gain.setValueAtTime(LOUDNESS, context.currentTime);
    gain.setValueAtTime(0, context.currentTime + LASTS_S);
  }
}
