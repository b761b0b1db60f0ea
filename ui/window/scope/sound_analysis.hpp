#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sim/base/signal/spectrum.hpp"
#include "ui/window/scope/oscilloscope.hpp"

namespace bigboard::scope {

/// The power spectrum of the sound around one moment.
class SpectrumMeter {
 public:
  explicit SpectrumMeter(std::size_t window);

  /// From 0 Hz to half the rate, where a full-scale sine is 1. It is valid until the next call.
  std::span<const float> power(const SoundTrack& sound, std::int64_t centre);
  [[nodiscard]] double bin_hertz() const { return SoundTrack::rate / analyzer_.transform_size(); }
  [[nodiscard]] std::int64_t half_window() const { return analyzer_.window_size() / 2; }

 private:
  signal::SpectrumAnalyzer analyzer_;
  std::vector<float> samples_;
};

/// In seconds. A shorter stretch is only a few windows of the analysis.
inline constexpr double shortest_sound_view = 0.05;

/// The stretch of a recording that the spectrogram shows.
struct SoundView {
  const Recording& recording;
  Range seconds;
  /// Whether this is the time on the scope's screen.
  bool is_scope_screen;
};

/// The spectrogram shares the scope's screen, unless that is too short to show a sound. It then
/// shows a few seconds that include the screen, or the latest seconds while the scope runs.
SoundView sound_view(const Oscilloscope& scope, const Recording& live);

/// A picture of the spectrogram. When its time moves, only the new columns are computed.
class Spectrogram {
 public:
  static constexpr std::size_t columns = 800;
  static constexpr std::size_t rows = 256;
  static constexpr double highest_hertz = 12'000;
  static constexpr double floor_decibels = -80;

  /// Returns the columns of pixels() that have changed. The range is empty if none has.
  Range paint(const SoundView& view);

  /// 0xRRGGBB, with the highest frequency in the first row. The columns are a ring.
  [[nodiscard]] const std::vector<std::uint32_t>& pixels() const { return pixels_; }
  /// Where the view's time lies in that ring, in turns. It can reach past 1.
  [[nodiscard]] Range shown() const { return shown_; }
  [[nodiscard]] SpectrumMeter& meter() { return meter_; }

 private:
  /// What a column holds. Its samples start at `first`, and reach up to `end` of the sound.
  struct Contents {
    unsigned history = 0;
    std::int64_t first = 0;
    std::int64_t length = 0;
    std::int64_t end = 0;

    bool operator==(const Contents&) const = default;
  };

  void paint_column(const SoundTrack& sound, std::size_t column);

  SpectrumMeter meter_{512};
  std::vector<Contents> contents_ = std::vector<Contents>(columns);
  std::vector<std::uint32_t> pixels_ = std::vector<std::uint32_t>(columns * rows);
  Range shown_;
};

}  // namespace bigboard::scope
