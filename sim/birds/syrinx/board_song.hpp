#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/birds/syrinx/recording.hpp"
#include "sim/birds/syrinx/score.hpp"

namespace bigboard::syrinx {

/// A recording as a song for the board.
struct BoardSong {
  /// The text of the song file, which song::parse() takes.
  std::string text;
  /// What the board's synthesiser makes of it, at `sample_rate`. It is shorter than the recording
  /// if the board has no room for all the syllables.
  std::vector<float> sound;
  /// That sound against the same part of the recording.
  Score score;
  /// What had to be left out.
  std::vector<std::string> warnings;
};

/// `format` is 2 for harmonics, noise and two voices, or 1 for the strongest partial alone.
BoardSong song_of(const Recording& recording, std::string_view name, unsigned format = 2,
                  const Progress& progress = {});

}  // namespace bigboard::syrinx
