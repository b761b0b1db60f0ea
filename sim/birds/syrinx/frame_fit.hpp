#pragma once

#include <array>
#include <vector>

#include "sim/birds/syrinx/stack_spectrum.hpp"

namespace bigboard::syrinx {

/// Fits the board's two voices to one frame of a recording. An error is the sum over the bins of
/// the squared difference in height (heights.hpp). The strongest peaks have the most weight,
/// because they give the pitch that is heard.
class FrameFit {
 public:
  struct Trial {
    song::Chord chord;
    float error = 0;
  };

  /// Both voices are silent at first.
  explicit FrameFit(const Spectrum& heard);

  /// Returns chords of up to `harmonics` that `voice` could sing beside the other voice. Each puts
  /// a harmonic on one of the peaks that the other voice does not explain. The first is silence.
  [[nodiscard]] std::vector<Trial> trials(std::size_t voice, std::size_t harmonics) const;

  /// `glide` is how fast the pitch changes, in hertz each second.
  void set(std::size_t voice, const song::Chord& chord, double glide);
  /// Adjusts the voice's amplitudes and its noise to lessen the error.
  void refine(std::size_t voice);

  [[nodiscard]] float error() const;
  /// The amplitudes are on the recording's scale.
  [[nodiscard]] song::Chord chord(std::size_t voice) const;

 private:
  [[nodiscard]] std::vector<double> pitches_to_try(std::size_t voice, std::size_t harmonics) const;
  [[nodiscard]] Trial trial_at(std::size_t voice, std::size_t harmonics, double hertz) const;
  /// The error if `voice` had this spectrum, times `gain`.
  [[nodiscard]] float error_with(std::size_t voice, const StackSpectrum& spectrum, float noise,
                                 float gain) const;
  void adjust_amplitudes(std::size_t voice);

  /// All powers and amplitudes here are relative to the floor, which has this amplitude.
  float floor_;
  Spectrum heard_{};
  Spectrum heights_{};
  Spectrum weights_{};
  std::array<song::Chord, 2> chords_;
  std::array<double, 2> glides_{};
  std::array<Spectrum, 2> sung_{};
};

}  // namespace bigboard::syrinx
