// Follows `bigboard web FIRMWARE`, which offers a new image or the build's errors after each save.

import { fetchBytes } from './files.js';

/**
 * @typedef {object} Load
 * @property {string} id
 * @property {{path: string, url: string}[]} files
 * @property {string[]} warnings
 * @property {import('./bench_types.js').Options} options
 *
 * @typedef {object} State
 * @property {string} name
 * @property {boolean} building
 * @property {string} error Why the latest save does not load.
 * @property {{path: string, url: string}[]} sources As they were at the latest save.
 * @property {Load | null} load The last firmware that did load.
 */

const POLL_PERIOD_MS = 400;
const RETRY_PERIOD_MS = 2000;
const SERVER_IS_GONE =
    '`bigboard web` does not answer, so your changes will not reach this page. ' +
    'The board runs on, and the page will notice when the server is back.';

export class LiveServer {
  #loadedId = '';
  #copiedUrl = '';
  #shownError = '';
  #hasStarted = false;
  #url;
  #bench;
  #files;

  /**
   * @param {string} stateUrl
   * @param {import('./bench_types.js').Bench} bench
   * @param {import('./bench_types.js').Files} files
   */
  constructor(stateUrl, bench, files) {
    this.#url = new URL(stateUrl, location.href);
    if (this.#url.origin !== location.origin) {
      throw new Error(`${stateUrl}: the page watches only the server that it came from`);
    }
    this.#bench = bench;
    this.#files = files;
  }

  /** Starts the board, and then goes on polling for as long as the page is open. */
  async follow() {
    const state = await this.#fetchState();
    await this.#copySources(state?.sources ?? []);
    if (state?.load && state.load.id !== this.#loadedId && await this.#load(state.load)) {
      // Starting firmware clears the error, so any error is left for the next poll.
      this.#shownError = '';
    } else {
      this.#show(state);
    }
    setTimeout(() => this.follow(), state ? POLL_PERIOD_MS : RETRY_PERIOD_MS);
  }

  /** @returns {Promise<State | null>} */
  async #fetchState() {
    try {
      const response = await fetch(this.#url, { cache: 'no-store' });
      return response.ok ? await response.json() : null;
    } catch {
      return null;
    }
  }

  /**
   * The debugger shows these. One that is gone has been saved again, and comes with the next poll.
   * @param {State['sources']} sources
   */
  async #copySources(sources) {
    if (sources.length === 0 || sources[0].url === this.#copiedUrl) {
      return;
    }
    this.#copiedUrl = sources[0].url;
    await Promise.allSettled(sources.map(async ({ path, url }) =>
      this.#files.writeFile(path, await fetchBytes(new URL(url, location.href)))));
  }

  /**
   * Returns false if a file is gone, because a newer load has taken this one's place.
   * @param {Load} load
   */
  async #load(load) {
    const contents = await Promise.all(
        load.files.map(({ url }) => fetchBytes(new URL(url, location.href)))).catch(() => null);
    if (!contents) {
      return false;
    }
    await Promise.all(load.files.map(({ path }, i) => this.#files.addFile(path, contents[i])));
    this.#bench.start(load.options, load.warnings);
    this.#loadedId = load.id;
    this.#hasStarted = true;
    return true;
  }

  /** @param {State | null} state */
  #show(state) {
    if (!this.#hasStarted) {
      this.#bench.startEmpty(state?.name ?? 'No program');
      this.#hasStarted = true;
    }
    if (state?.building) {
      this.#bench.remark(`Building ${state.name}…`);
    }
    const error = state ? state.error : SERVER_IS_GONE;
    if (error !== this.#shownError) {
      this.#shownError = error;
      this.#bench.showError(error);
    }
  }
}
