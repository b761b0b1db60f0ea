#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "peripherals/core/time.hpp"

// Song files, as docs/songs.md describes them. The firmware's own reader checks them, so a song
// that passes here plays on the board.

namespace bigboard::song {

struct Upload {
  /// The name is empty if the file gives none.
  std::string name;
  /// The bytes to send to `birdsong`, which plays the song when the last one has arrived.
  std::string serial_bytes;
  unsigned format = 1;
  std::size_t steps = 0;
  /// The share of the board's room for a song that the steps take, from 0 to 1.
  double share_of_room = 0;
  /// The length of the sound, limited to longest_time.
  Time duration{};
};

/// The sample rate that `birdsong` starts with: 40 MHz / 909.
inline constexpr double board_rate = 44'004.4;

/// `text` must have been through decode_text(). Throws a UserError that begins "place:line: ".
Upload parse(std::string_view text, const std::string& place);

/// Returns up to `most_seconds` of the song as the board's own synthesiser computes it, at
/// `board_rate` and from -1 to 1. It throws what parse() throws.
std::vector<float> sing(std::string_view text, const std::string& place, double most_seconds);

/// `song` is a file, or the name of a song that comes with Bigboard. Throws UserError.
Upload load(const std::filesystem::path& song);

/// The file that load() reads. Throws UserError.
std::filesystem::path locate(const std::filesystem::path& song);
std::vector<std::string> shipped_names();

}  // namespace bigboard::song
