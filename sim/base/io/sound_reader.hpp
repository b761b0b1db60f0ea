#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/io/sound_file.hpp"

namespace bigboard {

/// A part of a sound, in seconds from its start.
struct Excerpt {
  double from = 0;
  /// With `std::nullopt`, it runs to the end.
  std::optional<double> to;

  [[nodiscard]] bool is_whole() const { return from == 0 && !to; }
};

struct RecordedSound {
  Sound sound;
  /// What was lost or changed. Each names the file.
  std::vector<std::string> warnings;
};

/// Reads a recording as one channel. A channel in opposite phase is inverted, so that the channels
/// do not cancel. Throws UserError if the excerpt holds no samples, or lasts more than
/// `most_seconds` or than an hour does at 48 kHz. Where the file states its length, that is
/// refused before any sound is decoded.
RecordedSound read_recording(const std::filesystem::path& path, const Excerpt& excerpt,
                             double most_seconds);

}  // namespace bigboard
