/** The device's noises, made from filtered noise. There are none until they are asked for. */

/** Each noise is some knocks: a delay in seconds, a pitch in hertz, and a loudness. */
const NOISES = {
  relay: [
    [0, 2400, 1],
    [0.018, 3300, 0.45],
  ],
  turn: [
    [0, 2400, 1],
    [0.025, 1300, 1.2],
    [0.05, 1500, 0.8],
  ],
  punch: [
    [0, 2400, 1],
    [0.04, 220, 7],
  ],
  switch: [[0, 1700, 1.2]],
};
const KNOCK_SECONDS = 0.05;
/** Faster play than this becomes a steady rattle. */
const REST_SECONDS = 0.045;

/** @param {AudioContext} context */
function makeKnock(context) {
  const length = Math.round(KNOCK_SECONDS * context.sampleRate);
  const buffer = context.createBuffer(1, length, context.sampleRate);
  const decaying = (/** @type {number} */ at) => (2 * Math.random() - 1) * (1 - at / length) ** 8;
  buffer.copyToChannel(
    Float32Array.from({ length }, (_, at) => decaying(at)),
    0,
  );
  return buffer;
}

export class Sound {
  /** @type {{context: AudioContext, knock: AudioBuffer}|null} */
  #audio = null;
  #quietUntil = 0;

  /**
   * A browser lets sound start only from the user's own gesture, so call this from one.
   * @param {boolean} allowed
   */
  allow(allowed) {
    this.#audio?.context.close();
    this.#audio = null;
    this.#quietUntil = 0;
    if (!allowed) return false;
    const context = new AudioContext();
    this.#audio = { context, knock: makeKnock(context) };
    this.play("relay");
    return true;
  }

  /** @param {keyof typeof NOISES} noise */
  play(noise) {
    if (!this.#audio || performance.now() < this.#quietUntil) return;
    this.#quietUntil = performance.now() + 1000 * REST_SECONDS;
    const { context, knock } = this.#audio;
    for (const [delay, frequency, gain] of NOISES[noise]) {
      const source = new AudioBufferSourceNode(context, { buffer: knock });
      source
        .connect(new BiquadFilterNode(context, { type: "bandpass", frequency, Q: 3 }))
        .connect(new GainNode(context, { gain }))
        .connect(context.destination);
      source.start(context.currentTime + delay);
    }
  }
}
