#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "sim/base/io/sound_reader.hpp"
#include "sim/birds/syrinx/frames.hpp"
#include "sim/birds/syrinx/progress.hpp"

namespace bigboard::syrinx {

/// A run of frames in which the bird sounds, from `first` to just before `end`.
struct Syllable {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// Converts a sound to `sample_rate`.
std::vector<float> resampled(const Sound& sound);

/// A sound at `sample_rate`, with the song told apart from silence and background noise.
class Recording {
 public:
  /// Throws UserError for silence, or a sound shorter than 20 ms or longer than an hour.
  explicit Recording(Sound sound, const Progress& progress = {});
  /// Errors name the file.
  static Recording read(const std::filesystem::path& path, const Excerpt& excerpt = {},
                        const Progress& progress = {});

  /// What was lost or changed in reading the file.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  [[nodiscard]] std::span<const float> samples() const { return samples_; }
  [[nodiscard]] double seconds() const {
    return static_cast<double>(samples_.size()) / sample_rate;
  }

  /// The song's amplitude in each frame, without the background. It is 0 between syllables.
  [[nodiscard]] std::span<const float> amplitudes() const { return amplitudes_; }
  [[nodiscard]] std::size_t loudest_frame() const { return loudest_frame_; }
  /// Returns up to `most` frames from all over the song, each within 20 dB of the loudest.
  [[nodiscard]] std::vector<std::size_t> some_loud_frames(std::size_t most) const;
  /// There is always at least one syllable.
  [[nodiscard]] const std::vector<Syllable>& syllables() const { return syllables_; }

  /// Returns the spectrum of the frame centred on `sample`, minus the background. `analyzer` is the
  /// caller's own frame_analyzer(), so that threads can share a recording.
  [[nodiscard]] Spectrum song_around(std::size_t sample, signal::SpectrumAnalyzer& analyzer) const;

  // These carry an analysed recording from a browser's worker to its page.

  void pack(auto& write) const {
    write(samples_, background_, amplitudes_, loudest_frame_, syllables_, warnings_);
  }
  static Recording unpack(auto& read) {
    Recording made;
    read(made.samples_, made.background_, made.amplitudes_, made.loudest_frame_, made.syllables_,
         made.warnings_);
    return made;
  }

 private:
  Recording() = default;

  /// Returns how far each frame stands out from the background.
  std::vector<float> measure_frames(const Progress& progress);
  void find_syllables(std::span<const float> saliences);

  std::vector<float> samples_;
  Spectrum background_{};
  std::vector<float> amplitudes_;
  std::size_t loudest_frame_ = 0;
  std::vector<Syllable> syllables_;
  std::vector<std::string> warnings_;
};

}  // namespace bigboard::syrinx
