#include "sim/birds/syrinx/board_song.hpp"

#include <algorithm>
#include <fmt/core.h>

#include "sim/birds/song/song_file.hpp"
#include "sim/birds/syrinx/melody.hpp"
#include "sim/birds/syrinx/transcription.hpp"

namespace bigboard::syrinx {
namespace {

/// With more sound than this, the board would have too few points for each syllable.
constexpr double most_sounding_seconds = 60;

/// The frame before which the song must end.
std::size_t end_of_song(const Recording& recording, unsigned format) {
  const std::size_t most_syllables = format == 1 ? 250 : 500;
  auto frames_left = static_cast<std::size_t>(most_sounding_seconds / frame_seconds(1));
  std::size_t count = 0;
  for (const Syllable& syllable : recording.syllables()) {
    if (++count > most_syllables) {
      return syllable.first - 1;
    }
    if (syllable.end - syllable.first > frames_left) {
      return syllable.first + frames_left;
    }
    frames_left -= syllable.end - syllable.first;
  }
  return recording.amplitudes().size();
}

}  // namespace

BoardSong song_of(const Recording& recording, std::string_view name, unsigned format,
                  const Progress& progress) {
  const std::size_t end = end_of_song(recording, format);
  const std::span<const float> heard =
      recording.samples().first(std::min(end * frame_hop, recording.samples().size()));
  const double seconds = static_cast<double>(heard.size()) / sample_rate;
  const Progress listening = part_of(progress, 0, 0.85);

  BoardSong result;
  result.text = format == 1 ? song::write(name, track_melody(recording, end, listening))
                            : song::write_duet(name, transcribe(recording, end, listening));
  result.sound = resampled({song::board_rate, song::sing(result.text, "the song", seconds)});
  result.sound.resize(heard.size());
  result.score = score(heard, result.sound, part_of(progress, 0.9, 1));

  constexpr double nearly_full = 0.97;
  if (heard.size() < recording.samples().size()) {
    result.warnings.push_back(
        fmt::format("the board has room for only the first {:.1f} s of the recording's {:.1f} s",
                    seconds, recording.seconds()));
  }
  if (song::parse(result.text, "the song").share_of_room > nearly_full) {
    result.warnings.emplace_back(
        "the song fills the board, so detail was left out; a shorter part is sung more closely");
  }
  return result;
}

}  // namespace bigboard::syrinx
