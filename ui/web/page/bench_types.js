// The types of what passes between the scripts and the C++ of ui/web/bench (bindings.cpp).

/**
 * The options of `bigboard gui`, by their names on the command line.
 * @typedef {Record<string, string | string[]>} Options
 */

/**
 * What the C++ calls.
 * @typedef {object} Host
 * @property {(reason: string) => void} cannotRun
 * @property {() => void} runStarted
 * @property {(report: string, passed: boolean) => void} runEnded The time that `for` gave is up.
 * @property {(message: string) => void} errorShown The message is empty once it is dismissed.
 * @property {() => void} settingsSaved
 * @property {() => void} askForFile
 * @property {() => void} askForFolder
 * @property {(path: string) => void} download
 * @property {(text: string) => void} copy
 * @property {(cursor: string) => void} setCursor
 * @property {(title: string) => void} setTitle
 * @property {{start: () => void, stop: () => void, take: () => RecordedSound}} microphone
 */

/**
 * What the microphone has recorded since it was last asked.
 * @typedef {object} RecordedSound
 * @property {number} rate
 * @property {Float32Array} samples
 * @property {string} error Why it cannot record, or empty.
 */

/**
 * Places are in the screen's pixels, from the canvas's top left corner.
 * @typedef {object} Input
 * @property {(x: number, y: number) => void} move
 * @property {(which: number, down: boolean) => void} button
 * @property {(x: number, y: number) => void} wheel
 * @property {(name: string, down: boolean) => boolean} key Returns whether the bench uses the key.
 * @property {(control: boolean, shift: boolean) => void} modifiers
 * @property {(characters: string) => void} text
 * @property {() => void} loseFocus
 */

/**
 * @typedef {object} Canvas
 * @property {(width: number, height: number, pixelRatio: number) => void} resize
 * @property {(text: string) => void} paste
 * @property {(isTouching: boolean) => void} setTouching
 */

/**
 * @typedef {object} Bench
 * @property {(options: Options, warnings: string[]) => void} start
 * @property {(name: string) => void} startEmpty
 * @property {() => void} restart
 * @property {(name: string) => void} open A file of any kind, or a built-in program.
 * @property {(folder: string) => void} openSources Where the debugger looks for sources.
 * @property {(text: string) => void} send Types on the serial cable.
 * @property {(message: string) => void} showError
 * @property {(text: string) => void} remark
 * @property {() => void} drawFrame
 * @property {() => void} update All of a frame's work but the drawing.
 * @property {(mostSeconds: number) => void} run
 * @property {() => Float32Array} nextSound Left and right in turn, valid until the next call.
 * @property {(isPlaying: boolean, gaps: number) => void} setSoundState
 * @property {() => Canvas} canvas
 * @property {() => Input} input
 * @property {() => boolean} isEditingText
 * @property {(name: string) => number[] | null} placeOf A control's left, top, right, bottom.
 * @property {() => string[]} serialLines What the board has sent.
 * @property {() => number} seconds The simulated time.
 */

/**
 * The module's own file system, which is in memory. A relative path starts at the user's folder.
 * @typedef {object} Files
 * @property {{readFile: (path: string) => Uint8Array}} FS
 * @property {(path: string, contents: Uint8Array | string) => void} writeFile It makes the folders.
 * @property {(path: string, bytes: Uint8Array) => Promise<void>} addFile It decodes recordings.
 */

/** @typedef {Files & {createBench: (host: Host) => Bench | null}} BenchModule */

export {};
