#pragma once

#include <vector>

#include "sim/birds/syrinx/table.hpp"
#include "sim/birds/syrinx/timbre_match.hpp"

namespace bigboard::syrinx {

/// Finds how well each entry of a table can sing a frame, with the help of the throat. It compares
/// timbres, so an entry with the frame's own fundamental beats one on its strongest harmonic.
class TableMatch {
 public:
  explicit TableMatch(const Table& table);

  /// Returns a number up to 1 for each entry. It is 0 for a silent one.
  [[nodiscard]] std::vector<float> with(const Spectrum& heard) const;

 private:
  const Table& table_;
  std::vector<Levels> entries_;
  std::vector<Ripple> ripples_;
};

}  // namespace bigboard::syrinx
