#pragma once

#include "sim/birds/syrinx/estimator.hpp"
#include "sim/birds/syrinx/path_search.hpp"
#include "sim/birds/syrinx/recording.hpp"
#include "sim/birds/syrinx/table_match.hpp"

namespace bigboard::syrinx {

/// Finds the path through a whole syllable that has the best match for the least change of the
/// controls. Spectra say little about pressure, so it also compares each entry's loudness with the
/// recording's, using one scale for the whole recording.
class BestPath : public Estimator {
 public:
  BestPath(const Table& table, const Recording& recording);

  void add(const Spectrum& spectrum, float amplitude) override;
  std::vector<Controls> finish_syllable() override;

 private:
  [[nodiscard]] float likeliest_scale(const Recording& recording) const;

  const Table& table_;
  TableMatch match_;
  float loudest_;
  /// Levels are natural logarithms of amplitudes.
  std::vector<float> levels_;
  std::vector<float> efforts_;
  /// The model's level minus the recording's level.
  float scale_ = 0;
  PathSearch search_;
};

}  // namespace bigboard::syrinx
