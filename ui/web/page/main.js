// Starts the page: loads the module, makes the bench, and connects it to the browser.

import { optionsFrom, unknownNames } from './address.js';
import { element, typedElement } from './elements.js';
import { fail, messageOf, missingFeature } from './failure.js';
import { download } from './files.js';
import { connectInput } from './input.js';
import { LiveServer } from './live_server.js';
import { loadModule } from './load_module.js';
import { runMainLoop } from './main_loop.js';
import { Microphone } from './microphone.js';
import { hideResult, showResult } from './run_result.js';
import { restoreSettings, storeSettings } from './settings.js';
import { Sound } from './sound.js';
import { acceptSourceFolders } from './source_folder.js';
import { StartDialog } from './start_dialog.js';
import { UserFiles } from './user_files.js';

/**
 * @typedef {import('./bench_types.js').Bench} Bench
 * @typedef {import('./bench_types.js').Files} Files
 * @typedef {import('./bench_types.js').Options} Options
 */

const query = new URLSearchParams(location.search);
const canvas = typedElement('bench', HTMLCanvasElement);
/** @type {Options} */
let options = {};
/** @type {StartDialog | undefined} */
let dialog;

/**
 * @param {Files} files
 * @returns {import('./bench_types.js').Host}
 */
function hostFor(files) {
  return {
    cannotRun: fail,
    runStarted: hideResult,
    runEnded: (report, passed) => showResult(report, passed, options, files),
    errorShown(message) {
      element('error').textContent = message;
      if (message) {
        console.error(`bigboard: ${message}`);
      }
    },
    settingsSaved: () => storeSettings(files),
    askForFile: () => dialog?.askForProgram(),
    askForFolder: () => element('folder-input').click(),
    download: (path) => download(files, path),
    copy(text) {
      navigator.clipboard?.writeText(text).catch((error) => console.warn('bigboard:', error));
    },
    setCursor(cursor) {
      canvas.style.cursor = cursor;
    },
    setTitle(title) {
      document.title = title;
    },
    microphone: new Microphone(),
  };
}

/**
 * Starts what the address names. If that cannot be had, the bench says why and stays usable.
 * @param {Bench} bench
 * @param {Files} files
 */
async function startBoard(bench, files) {
  try {
    const stateUrl = query.get('watch');
    if (stateUrl) {
      await new LiveServer(stateUrl, bench, files).follow();
      return;
    }
    options = await optionsFrom(query, files);
  } catch (error) {
    bench.startEmpty('No program');
    bench.showError(messageOf(error));
    return;
  }
  bench.start(options, []);
  const unknown = unknownNames(query).join(', ');
  if (unknown) {
    bench.remark(`These parts of the address are ignored: ${unknown}`);
    console.warn(`bigboard: these parts of the address are ignored: ${unknown}`);
  }
}

/**
 * Turns the sound on at any click or key, since a browser plays nothing before the first.
 * @param {Sound} sound
 */
function startSoundOnGesture(sound) {
  const button = element('sound-on');
  button.hidden = false;
  for (const type of ['mousedown', 'pointerup', 'keydown']) {
    addEventListener(type, () => sound.isPlaying || sound.turnOn(), { capture: true });
  }
  addEventListener('click', () => {
    button.hidden = true;
  });
  button.onclick = () => canvas.focus({ preventScroll: true });
  sound.onChange = () => {
    button.hidden = sound.isPlaying;
  };
}

async function main() {
  element('no-scripts').hidden = true;
  const missing = missingFeature();
  if (missing) {
    fail(missing);
    return;
  }
  const progress = typedElement('progress', HTMLProgressElement);
  const module = await loadModule((share) => {
    progress.value = share;
  });
  restoreSettings(module);
  const bench = module.createBench(hostFor(module));
  if (!bench) {
    return;
  }
  canvas.addEventListener('webglcontextlost', () => fail('The browser has reset its graphics.'));
  await startBoard(bench, module);

  const sound = new Sound(bench);
  dialog = new StartDialog(bench, sound, new UserFiles(bench, module, () => dialog?.close()));
  acceptSourceFolders(bench, module);
  element('again').onclick = () => bench.restart();
  connectInput(bench, canvas);
  runMainLoop(bench, sound, canvas);

  const greets = window === top && unknownNames(query).length === [...query].length;
  startSoundOnGesture(sound);
  element('loading').hidden = true;
  if (greets) {
    dialog.greet();
  } else if (window === top) {
    canvas.focus();
  }
  // For tests, and for use in the browser's console.
  Object.assign(window, { bigboard: { bench, sound, module } });
  performance.mark('bigboard-ready');
}

main().catch((error) => {
  fail(`The page could not be loaded (${messageOf(error)}).`);
  throw error;
});
