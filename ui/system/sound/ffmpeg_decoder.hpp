#pragma once

#include "sim/base/io/sound_decoder.hpp"

namespace bigboard {

/// A SoundOpener for what phones and archives of birdsong give: M4A, AAC, MP3, Ogg, Opus, FLAC,
/// AMR, WebM, and the sound of a video.
std::unique_ptr<SoundDecoder> open_with_ffmpeg(const std::filesystem::path& path);

}  // namespace bigboard
