#include "sim/birds/syrinx/table_match.hpp"

namespace bigboard::syrinx {

TableMatch::TableMatch(const Table& table) : table_(table) {
  for (std::size_t entry = 0; entry < table.grid.size(); ++entry) {
    entries_.push_back(levels_of(table.spectrum(entry)));
    ripples_.emplace_back(entries_.back());
  }
}

std::vector<float> TableMatch::with(const Spectrum& heard) const {
  // Equation 7 has a small share, because it is the more exact about the strongest partial.
  constexpr float share_of_likelihood = 0.15F;
  // A chaotic entry has a smooth average spectrum, which resembles many sounds that none of its
  // single frames does.
  constexpr float cost_of_chaos = 0.3F;
  // Without the ripple, a buzz too low to show its harmonics would pass for any stack.
  constexpr float share_of_ripple = 0.35F;
  const TimbreMatch timbre(heard);
  const Ripple ripple(levels_of(heard));
  std::vector<float> matches = table_.likelihoods(heard);
  for (std::size_t entry = 0; entry < matches.size(); ++entry) {
    if (const float steadiness = table_.steadiness()[entry]; steadiness > 0) {
      const float match =
          (1 - share_of_likelihood - share_of_ripple) * timbre.with(entries_[entry]) +
          share_of_likelihood * matches[entry] + share_of_ripple * ripple.with(ripples_[entry]);
      matches[entry] = match * (1 - cost_of_chaos * (1 - steadiness));
    }
  }
  return matches;
}

}  // namespace bigboard::syrinx
