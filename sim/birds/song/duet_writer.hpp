#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bigboard::song {

// What a song of format 2 can hold. The values are checked against the firmware's.
inline constexpr std::size_t most_harmonics = 16;
inline constexpr std::array<std::size_t, 2> harmonics_of_voice{most_harmonics, 4};
/// How many samples each random value of the noise lasts.
inline constexpr int noise_samples = 16;

/// One voice at one moment. It is silent if all its amplitudes are 0.
struct Chord {
  double hertz = 0;
  /// The amplitude of each harmonic, on any scale that the whole song shares.
  std::array<float, most_harmonics> amplitudes{};
  /// The share of each amplitude that is noise, from 0 to 1.
  float noise = 0;

  [[nodiscard]] float level() const;
  /// Noise spreads a harmonic out. This is the share of its amplitude that is left at its peak.
  [[nodiscard]] float gain() const;
  /// The height of the highest peak.
  [[nodiscard]] float strongest() const;
};

/// Whether the pitches of two chords in a row are too far apart for a slide.
bool is_leap(double hertz, double next_hertz);

/// Both voices at every multiple of `step_seconds`, from time 0. The two are equally long, and
/// silent at both ends.
struct Transcription {
  /// It is a multiple of half a millisecond, and at least 2 ms.
  double step_seconds = 0;
  std::array<std::vector<Chord>, 2> voices;
};

/// Returns the text of a song file of format 2, as loud as the DAC allows. It leaves out the chords
/// that matter least to the spectrum, until the rest fit the board. Silence stays silent. Throws
/// UserError if there is no sound.
std::string write_duet(std::string_view name, const Transcription& transcription);

}  // namespace bigboard::song
