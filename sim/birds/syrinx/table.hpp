#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "sim/birds/syrinx/frames.hpp"
#include "sim/birds/syrinx/model.hpp"
#include "sim/birds/syrinx/progress.hpp"

namespace bigboard::syrinx {

/// Values that are evenly spaced on a logarithmic scale.
struct GridAxis {
  double lowest = 0;
  double highest = 0;
  /// There must be at least two values.
  std::size_t count = 0;

  /// Returns the value at index `place`, rounded to four digits. The index may be fractional.
  [[nodiscard]] double at(double place) const;
  /// The natural logarithm of the ratio between neighbours.
  [[nodiscard]] double log_step() const;
};

/// The controls that a table covers. Entry e has pressure e % pressures.count and tension
/// e / pressures.count.
struct Grid {
  GridAxis pressures;
  GridAxis tensions;

  /// The standard grid has pressures from 50 Pa to 6.4 kPa, and the tensions that tune the membrane
  /// from 125 Hz to 11 kHz in steps of 1.5%.
  static Grid standard(const Bird& bird);

  [[nodiscard]] std::size_t size() const { return pressures.count * tensions.count; }
  [[nodiscard]] Controls controls(std::size_t entry) const;
};

/// How the model sounds while the controls are constant. It is all zeros if the model makes no
/// sound.
struct Voice {
  /// The mean spectrum, normalised to length 1.
  Spectrum spectrum{};
  /// This is 1 if every frame has that spectrum, and less for a rough or chaotic sound.
  float steadiness = 0;
  float amplitude = 0;
};

Voice voice_at(const Bird& bird, Controls controls);

/// A bird's voice at each entry of a grid.
struct Table {
  /// An entry's steadiness, its amplitude, and its spectrum's bins.
  static constexpr std::size_t numbers_per_entry = 2 + frame_bins;

  Bird bird;
  Grid grid;
  /// The first number of every entry, then the second of every entry, and so on.
  std::vector<float> numbers;

  [[nodiscard]] std::span<const float> steadiness() const { return row(0); }
  [[nodiscard]] std::span<const float> amplitudes() const { return row(1); }
  [[nodiscard]] Spectrum spectrum(std::size_t entry) const;
  /// Returns the cosine between `spectrum` and the spectrum of each entry.
  [[nodiscard]] std::vector<float> cosines(Spectrum spectrum) const;
  /// The paper's pressure-tension matrix: its equation 7 for each entry.
  [[nodiscard]] std::vector<float> likelihoods(const Spectrum& spectrum) const;

 private:
  [[nodiscard]] std::span<const float> row(std::size_t index) const {
    return std::span(numbers).subspan(index * grid.size(), grid.size());
  }
};

/// Builds the table on all cores. The result does not depend on how many there are.
Table build_table(const Bird& bird, const Grid& grid, const Progress& progress = {});

}  // namespace bigboard::syrinx
