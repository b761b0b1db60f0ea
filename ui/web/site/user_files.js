// The user's files in the module's file system. This script is linked into bigboard.js.
/* global Module, FS */

const systemFolders = ["/dev", "/proc", "/share"];

/** Returns every file that is not built in, as {path, bytes}. */
Module.userFiles = (folder = "") =>
  FS.readdir(folder || "/")
    .filter((name) => name !== "." && name !== "..")
    .map((name) => `${folder}/${name}`)
    .filter((path) => !systemFolders.includes(path))
    .flatMap((path) =>
      FS.isDir(FS.stat(path).mode) ? Module.userFiles(path) : [{ path, bytes: FS.readFile(path) }],
    );

/** Writes a file, and makes its folders. A relative path starts at /work. */
Module.writeFile = (path, bytes) => {
  const absolute = path.startsWith("/") ? path : `${FS.cwd()}/${path}`;
  FS.mkdirTree(absolute.slice(0, absolute.lastIndexOf("/")));
  FS.writeFile(absolute, bytes);
};

/**
 * Returns a WAV file of floating-point samples. The module mixes the channels, because they may be
 * in opposite phase.
 * @param {AudioBuffer} sound
 */
function wavOf(sound) {
  const channels = sound.numberOfChannels;
  const frameBytes = 4 * channels;
  const wav = new ArrayBuffer(44 + frameBytes * sound.length);
  /** @param {string} text */
  const word = (text) => new Uint32Array(new TextEncoder().encode(text).buffer)[0];
  const floatChannels = (channels << 16) | 3;
  const framesOf32Bits = (32 << 16) | frameBytes;
  new Uint32Array(wav, 0, 11).set([
    word("RIFF"), wav.byteLength - 8, word("WAVE"),
    word("fmt "), 16, floatChannels, sound.sampleRate, frameBytes * sound.sampleRate,
    framesOf32Bits,
    word("data"), frameBytes * sound.length,
  ]);
  const samples = new Float32Array(wav, 44);
  for (let channel = 0; channel < channels; channel++) {
    sound.getChannelData(channel).forEach((sample, i) => {
      samples[i * channels + channel] = sample;
    });
  }
  return new Uint8Array(wav);
}

/**
 * Like writeFile, for a file that may be a recording. The module has no codec for MP3, Ogg, FLAC,
 * WebM or AAC, so the browser decodes those, and the file keeps its name but holds a WAV. Any other
 * file is written as it is, and so is one that the browser cannot decode.
 */
Module.addFile = async (path, bytes) => {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  // The first two bytes of an MPEG frame can also be UTF-16's byte-order mark.
  const isCompressed = /^(ID3|OggS|fLaC|....ftyp|.E\xDF\xA3|\xFF[\xE2-\xFD])/s.test(start);
  let contents = bytes;
  if (isCompressed) {
    const decoder = new OfflineAudioContext(1, 1, 48000);
    contents = await decoder.decodeAudioData(bytes.slice().buffer).then(wavOf, () => bytes);
  }
  Module.writeFile(path, contents);
};
