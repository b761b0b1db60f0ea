// The AudioWorklet of microphone.js. It gathers the microphone's sound into blocks for the page.

/* global globalThis */

const BLOCK_FRAMES = 512;

/**
 * TypeScript has no declarations for the globals of a worklet.
 * @type {{AudioWorkletProcessor: new () => {port: MessagePort},
 *         registerProcessor: (name: string, processor: new () => object) => void}}
 */
const worklet = Object(globalThis);

class MicrophoneProcessor extends worklet.AudioWorkletProcessor {
  #block = new Float32Array(BLOCK_FRAMES);
  #count = 0;

  /** @param {Float32Array[][]} inputs */
  process(inputs) {
    for (const sample of inputs[0][0] ?? []) {
      this.#block[this.#count++] = sample;
      if (this.#count === BLOCK_FRAMES) {
        this.port.postMessage(this.#block);
        this.#count = 0;
      }
    }
    return true;
  }
}

worklet.registerProcessor('bigboard-microphone', MicrophoneProcessor);
