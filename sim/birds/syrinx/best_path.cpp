#include "sim/birds/syrinx/best_path.hpp"

#include <algorithm>
#include <cmath>

namespace bigboard::syrinx {
namespace {

// Each cost is the match that is lost for a factor of e.
constexpr double cost_of_changing_pressure = 0.03;
constexpr double cost_of_changing_tension = 0.04;
constexpr double cost_of_pressure = 0.003;
constexpr float cost_of_wrong_level = 0.03F;
/// A slack membrane is slow to start, which the table does not show.
constexpr double cost_of_slackest = 0.12;

/// Frames down to 15 dB below the loudest count in full.
constexpr float loud_share = 0.18F;
constexpr std::size_t most_frames_for_scale = 200;

/// The cost has a limit, so that the right spectrum at any level beats a wrong one at the right
/// level.
float level_cost(float difference) {
  return cost_of_wrong_level * std::min(std::abs(difference), 2.0F);
}

float level_of(float amplitude) { return std::log(std::max(amplitude, 1e-9F)); }

}  // namespace

BestPath::BestPath(const Table& table, const Recording& recording)
    : table_(table),
      match_(table),
      loudest_(recording.amplitudes()[recording.loudest_frame()]),
      search_(table.grid.pressures.count,
              cost_of_changing_pressure * table.grid.pressures.log_step(),
              cost_of_changing_tension * table.grid.tensions.log_step()) {
  const GridAxis& pressures = table.grid.pressures;
  for (std::size_t entry = 0; entry < table.grid.size(); ++entry) {
    levels_.push_back(level_of(table.amplitudes()[entry]));
    const double slackness =
        std::sqrt(table.grid.tensions.lowest / table.grid.controls(entry).tension);
    efforts_.push_back(cost_of_pressure * pressures.log_step() * (entry % pressures.count) +
                       cost_of_slackest * slackness);
  }
  scale_ = likeliest_scale(recording);
}

void BestPath::add(const Spectrum& spectrum, float amplitude) {
  const float weight = std::min(1.0F, std::sqrt(amplitude / (loud_share * loudest_)));
  const float level = level_of(amplitude) + scale_;
  std::vector<float> rewards = match_.with(spectrum);
  for (std::size_t entry = 0; entry < rewards.size(); ++entry) {
    rewards[entry] =
        weight * (rewards[entry] - efforts_[entry] - level_cost(levels_[entry] - level));
  }
  search_.add(std::move(rewards));
}

std::vector<Controls> BestPath::finish_syllable() {
  const std::vector<std::size_t> entries = search_.finish();
  std::vector<Controls> controls(entries.size());
  std::ranges::transform(entries, controls.begin(),
                         [&](std::size_t entry) { return table_.grid.controls(entry); });
  return controls;
}

// Tries scales in steps of 0.1. At each scale, a frame gets the score of its best pressure.
float BestPath::likeliest_scale(const Recording& recording) const {
  const float highest = std::ranges::max(levels_) - level_of(loudest_);
  const auto scale = [&](std::size_t trial) { return highest - 0.1F * trial; };
  std::array<float, 60> totals{};

  const std::size_t rows = table_.grid.pressures.count;
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  for (const std::size_t frame : recording.some_loud_frames(most_frames_for_scale)) {
    const auto matrix = match_.with(recording.song_around(frame * frame_hop, analyzer));
    const float level = level_of(recording.amplitudes()[frame]);
    decltype(totals) scores{};
    for (std::size_t row = 0; row < rows; ++row) {
      std::size_t best = row;
      for (std::size_t entry = row; entry < matrix.size(); entry += rows) {
        best = matrix[entry] > matrix[best] ? entry : best;
      }
      for (std::size_t trial = 0; trial < scores.size(); ++trial) {
        const float cost = level_cost(levels_[best] - level - scale(trial));
        scores[trial] = std::max(scores[trial], matrix[best] - cost);
      }
    }
    std::ranges::transform(totals, scores, totals.begin(), std::plus());
  }
  return scale(std::ranges::max_element(totals) - totals.begin());
}

}  // namespace bigboard::syrinx
