#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "sim/base/signal/spectrum.hpp"
#include "ui/plot/axes.hpp"

namespace bigboard::plot {

/// The spectrogram of a sound of any length, in 2 MB: when its columns run out, each pair becomes
/// one that holds the louder.
class SpectrogramPlot {
 public:
  explicit SpectrogramPlot(double rate, double highest_hertz = 10'000);

  /// Full scale is -1 to 1, and a full-scale sine is 0 dB.
  void add(std::span<const float> samples);

  /// A figure of its own, in which the first sample has the time `start_seconds`. The caller
  /// commits the file.
  void write(OutputFile& file, double start_seconds = 0) const;
  /// A panel of a larger figure. Panels given the same `top_decibels` share a scale of colours.
  Axes draw(Canvas& canvas, Box box, const Scale& time, double top_decibels,
            double start_seconds = 0) const;
  /// The round figure at or above the loudest level.
  [[nodiscard]] double top_decibels() const;

 private:
  /// The power, including the frames that reach past the last sample.
  [[nodiscard]] std::vector<float> finished_power() const;
  void add_frame(std::size_t centre);

  double rate_;
  double highest_hertz_;
  signal::SpectrumAnalyzer analyzer_;
  std::size_t rows_;
  std::size_t samples_per_column_;
  /// Column after column.
  std::vector<float> power_;
  /// The samples that coming frames still need, and the number of the first.
  std::vector<float> recent_;
  std::size_t recent_start_ = 0;
  std::size_t next_centre_ = 0;
};

}  // namespace bigboard::plot
