// Copies the sources in a folder that the user picks, so that the debugger can show them.

import { typedElement } from './elements.js';
import { messageOf } from './failure.js';
import { readBlob } from './files.js';

const SOURCE = /\.[chs]$/i;
const MOST_SOURCES = 2000;

/**
 * @param {import('./bench_types.js').Bench} bench
 * @param {import('./bench_types.js').Files} files
 */
export function acceptSourceFolders(bench, files) {
  const input = typedElement('folder-input', HTMLInputElement);
  let foldersOpened = 0;
  input.onchange = async () => {
    const sources = [...input.files ?? []].filter((file) => SOURCE.test(file.name));
    const folder = `/sources/${++foldersOpened}`;
    try {
      if (sources.length === 0 || sources.length > MOST_SOURCES) {
        throw new Error(`it has ${sources.length} C files; choose the folder of one project`);
      }
      for (const file of sources) {
        files.writeFile(`${folder}/${file.webkitRelativePath || file.name}`, await readBlob(file));
      }
      bench.openSources(folder);
    } catch (error) {
      bench.showError(`The folder cannot be used: ${messageOf(error)}`);
    }
    input.value = '';  // so that the same folder can be chosen again
  };
}
