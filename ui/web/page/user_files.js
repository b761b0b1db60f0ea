// Opens the files that the user picks or drops, and watches them where the browser allows it.

import { element, typedElement } from './elements.js';
import { messageOf } from './failure.js';
import { plainName, readBlob } from './files.js';

/**
 * A handle can read the file again later. Only Chromium's browsers give handles.
 * @typedef {{file: File, handle?: FileSystemFileHandle}} Chosen
 * @typedef {{handle: FileSystemFileHandle, loaded: string, seen: string}} Watch
 * @typedef {(options: {id: string, multiple: boolean}) => Promise<FileSystemFileHandle[]>} Picker
 */

const LOOK_PERIOD_MS = 400;

/** @type {Picker | undefined} */
const showPicker = Reflect.get(window, 'showOpenFilePicker')?.bind(window);

export const canWatch = showPicker !== undefined;

/** @param {string} name */
function kindOf(name) {
  const kinds = {
    wiring: /\.ya?ml$/i,
    song: /\.song$/i,
    recording: /\.(wav|flac|og[ga]|opus|mp3|aiff?|au|caf|m4a|aac|mp4|mov|3gp|amr|webm)$/i,
  };
  return Object.entries(kinds).find(([, ending]) => ending.test(name))?.[0] ?? 'firmware';
}

/**
 * Of the files that came together, those to open. An .elf has all that its .hex has, and the
 * recordings beside a wiring file are its sound sources.
 * @param {Chosen[]} chosen
 */
function thoseToOpen(chosen) {
  const hasElf = chosen.some(({ file }) => /\.elf$/i.test(file.name));
  const hasWiring = chosen.some(({ file }) => kindOf(file.name) === 'wiring');
  return chosen.filter(({ file }) => !(hasElf && /\.hex$/i.test(file.name)) &&
                                     !(hasWiring && kindOf(file.name) === 'recording'));
}

/** @param {File} file */
function stampOf(file) {
  return `${file.lastModified} ${file.size}`;
}

export class UserFiles {
  /** @type {Map<string, Watch>} The latest file of each kind. */
  #watches = new Map();
  #bench;
  #files;
  #onOpen;

  /**
   * @param {import('./bench_types.js').Bench} bench
   * @param {import('./bench_types.js').Files} files
   * @param {() => void} onOpen
   */
  constructor(bench, files, onOpen) {
    this.#bench = bench;
    this.#files = files;
    this.#onOpen = onOpen;
    const input = typedElement('file-input', HTMLInputElement);
    input.onchange = async () => {
      await this.#open([...input.files ?? []].map((file) => ({ file })));
      input.value = '';  // so that the same file can be chosen again
    };
    this.#acceptDrops();
    this.#keepLooking();
  }

  /** Shows the browser's dialog for choosing files. Call it in answer to a click. */
  async ask() {
    try {
      if (showPicker) {
        const handles = await showPicker({ id: 'firmware', multiple: true });
        await this.#open(await Promise.all(
            handles.map(async (handle) => ({ file: await handle.getFile(), handle }))));
        return;
      }
    } catch (error) {
      // A page that is embedded in another site may not use that picker.
      if (error instanceof DOMException && error.name === 'AbortError') {
        return;
      }
    }
    element('file-input').click();
  }

  /** @param {string} name */
  openBuiltIn(name) {
    this.#watches.delete('firmware');
    this.#onOpen();
    this.#bench.open(`built-in:${name}`);
  }

  #acceptDrops() {
    const target = element('drop-target');
    addEventListener('dragover', (event) => {
      event.preventDefault();
      target.hidden = !event.dataTransfer?.types.includes('Files');
    });
    addEventListener('dragleave', (event) => {
      target.hidden ||= event.relatedTarget === null;
    });
    addEventListener('drop', async (event) => {
      event.preventDefault();
      target.hidden = true;
      // The items can be read only until this handler first waits.
      const asked = [...event.dataTransfer?.items ?? []].map((item) => ({
        file: item.getAsFile(),
        handle: isSecureContext ? Reflect.get(item, 'getAsFileSystemHandle')?.call(item) : null,
      }));
      /** @type {Chosen[]} */
      const chosen = [];
      for (const { file, handle } of asked) {
        if (file) {
          chosen.push({ file, handle: await handle?.catch(() => null) ?? undefined });
        }
      }
      await this.#open(chosen);
    });
  }

  /** @param {Chosen[]} chosen */
  async #open(chosen) {
    if (chosen.length === 0) {
      return;
    }
    this.#onOpen();
    for (const { file } of chosen) {
      try {
        await this.#files.addFile(plainName(file.name), await readBlob(file));
      } catch (error) {
        const reason = error instanceof DOMException ?
          'it cannot be read. If it is a folder, open the .elf or .hex file inside it.' :
          messageOf(error);
        this.#bench.showError(`${file.name}: ${reason}`);
        return;
      }
    }
    for (const { file, handle } of thoseToOpen(chosen)) {
      const kind = kindOf(file.name);
      this.#watches.delete(kind);
      if (handle && (kind === 'firmware' || kind === 'wiring')) {
        this.#watches.set(kind, { handle, loaded: stampOf(file), seen: stampOf(file) });
      }
      this.#bench.open(plainName(file.name));
    }
  }

  async #keepLooking() {
    for (const watch of [...this.#watches.values()]) {
      await this.#look(watch);
    }
    setTimeout(() => this.#keepLooking(), LOOK_PERIOD_MS);
  }

  /**
   * A file that is still being written, or that a clean build has removed, is left alone.
   * @param {Watch} watch
   */
  async #look(watch) {
    try {
      const file = await watch.handle.getFile();
      const before = watch.seen;
      watch.seen = stampOf(file);
      if (watch.seen !== before || watch.seen === watch.loaded) {
        return;
      }
      const bytes = await readBlob(file);
      watch.loaded = watch.seen;
      if (this.#watches.get(kindOf(file.name)) === watch) {
        this.#files.writeFile(plainName(file.name), bytes);
        this.#bench.open(plainName(file.name));
      }
    } catch {
      watch.seen = '';
    }
  }
}
