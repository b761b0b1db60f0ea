#pragma once

#include <utility>

#include "sim/birds/song/duet_writer.hpp"
#include "sim/birds/syrinx/frames.hpp"

namespace bigboard::syrinx {

/// A transcription looks through a shorter window than a fit does, to follow quick trills.
inline constexpr std::size_t stack_window = 480;

/// The spectrum that one voice of the board is expected to have, in two parts.
struct StackSpectrum {
  StackSpectrum() = default;
  /// `glide` is how fast the pitch changes, in hertz each second. The chord's noise is not used.
  explicit StackSpectrum(const song::Chord& chord, double glide = 0);

  /// The power in a bin if `noise` is the share of noise.
  [[nodiscard]] float at(std::size_t bin, float noise) const {
    return (1 - noise) * (1 - noise) * tone[bin] + noise * noise * hiss[bin];
  }

  /// The power with no noise, and with nothing but noise.
  Spectrum tone{};
  Spectrum hiss{};
};

/// The power that a harmonic of amplitude 1 gives to a bin that lies `hertz` away.
float tone_power(double hertz, double glide);
float hiss_power(double hertz);

/// The first bin within reach of a harmonic's noise, and the bin after the last.
std::pair<std::size_t, std::size_t> bins_around(double hertz);

}  // namespace bigboard::syrinx
