// Records from the computer's microphone, for the board's. The bench takes the sound in each frame.

import { messageOf } from './failure.js';

/** While the bench takes nothing, only this many of the worklet's blocks are kept. */
const MOST_BLOCKS = 32;

export class Microphone {
  /** @type {Float32Array[]} */
  #blocks = [];
  #error = '';
  /** @type {AudioContext | null} */
  #context = null;
  /** @type {MediaStream | null} */
  #stream = null;

  /** The browser first asks the user. Until the answer comes, there is no sound to take. */
  start() {
    this.stop();
    this.#connect().catch((error) => {
      this.#error = messageOf(error);
    });
  }

  stop() {
    this.#stream?.getTracks().forEach((track) => track.stop());
    this.#context?.close();
    this.#stream = null;
    this.#context = null;
    this.#blocks = [];
    this.#error = '';
  }

  /** @returns {import('./bench_types.js').RecordedSound} */
  take() {
    const samples = new Float32Array(this.#blocks.reduce((sum, block) => sum + block.length, 0));
    let count = 0;
    for (const block of this.#blocks.splice(0)) {
      samples.set(block, count);
      count += block.length;
    }
    return { rate: this.#context?.sampleRate ?? 0, samples, error: this.#error };
  }

  async #connect() {
    if (!navigator.mediaDevices) {
      throw new Error('a browser gives it only to a page from https or localhost');
    }
    const context = new AudioContext();
    this.#context = context;
    // These filters are made for speech, and would take a steady tone away.
    const stream = await navigator.mediaDevices.getUserMedia(
      { audio: { echoCancellation: false, noiseSuppression: false, autoGainControl: false } });
    if (this.#context !== context) {
      stream.getTracks().forEach((track) => track.stop());  // it was turned off meanwhile
      return;
    }
    this.#stream = stream;
    stream.getTracks()[0].onended = () => {
      this.#error = 'the device is gone';
    };
    await context.audioWorklet.addModule(new URL('microphone_processor.js', import.meta.url));
    const worklet = new AudioWorkletNode(context, 'bigboard-microphone', {
      numberOfOutputs: 0, channelCount: 1, channelCountMode: 'explicit' });
    worklet.port.onmessage = ({ data }) => {
      this.#blocks = [...this.#blocks.slice(1 - MOST_BLOCKS), data];
    };
    context.createMediaStreamSource(stream).connect(worklet);
    await context.resume();
  }
}
