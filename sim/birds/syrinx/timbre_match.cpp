#include "sim/birds/syrinx/timbre_match.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/birds/syrinx/heights.hpp"

namespace bigboard::syrinx {
namespace {

constexpr float levels_per_decibel = 4;
constexpr auto top_level = static_cast<std::int16_t>(highest_height * levels_per_decibel);
constexpr std::size_t level_count = std::tuple_size_v<Levels>;

std::int16_t level_for(double power) {
  return static_cast<std::int16_t>(levels_per_decibel *
                                   quick_decibels(static_cast<float>(std::max(power, 1e-20))));
}

double hertz_of_level(std::size_t index) { return (2 * index + 0.5) * bin_hertz; }

/// Returns the level of the peak.
inline std::int16_t find_heights(const Levels& sound, const Levels& throat, Levels& heights) {
  std::int16_t peak = INT16_MIN;
  for (std::size_t i = 0; i < level_count; ++i) {
    heights[i] = static_cast<std::int16_t>(sound[i] + throat[i]);
    peak = std::max(peak, heights[i]);
  }
  const auto floor = static_cast<std::int16_t>(peak - top_level);
  for (std::int16_t& height : heights) {
    height = static_cast<std::int16_t>(std::max(height, floor) - floor);
  }
  return peak;
}

inline float product_of(const Levels& left, const Levels& right) {
  std::int32_t sum = 0;
  for (std::size_t i = 0; i < level_count; ++i) {
    sum += left[i] * right[i];
  }
  return static_cast<float>(sum);
}

inline float sum_of(const Levels& heights) {
  std::int16_t sum = 0;
  for (const std::int16_t height : heights) {
    sum = static_cast<std::int16_t>(sum + height);
  }
  return sum;
}

inline float spread_of(const Levels& heights, float sum) {
  return std::sqrt(std::max(product_of(heights, heights) - sum * sum / level_count, 1.0F));
}

}  // namespace

Levels levels_of(const Spectrum& spectrum) {
  Levels levels;
  for (std::size_t i = 0; i < level_count; ++i) {
    levels[i] = level_for(spectrum[2 * i] + spectrum[2 * i + 1]);
  }
  return levels;
}

Levels levels_of(const Throat& throat) {
  Levels levels;
  for (std::size_t i = 0; i < level_count; ++i) {
    levels[i] = level_for(throat.passes(hertz_of_level(i)));
  }
  return levels;
}

Ripple::Ripple(const Levels& levels) {
  constexpr std::size_t reach = 5;
  constexpr float smooth_decibels = 2;
  Levels heights;
  find_heights(levels, {}, heights);
  for (std::size_t i = 0; i < level_count; ++i) {
    const std::size_t first = std::max(i, reach) - reach;
    const std::size_t end = std::min(i + reach + 1, level_count);
    const int sum = std::accumulate(heights.begin() + first, heights.begin() + end, 0);
    levels_[i] = static_cast<std::int16_t>(heights[i] - sum / static_cast<int>(end - first));
  }
  constexpr float smooth = smooth_decibels * levels_per_decibel;
  length_ = std::sqrt(product_of(levels_, levels_) + level_count * smooth * smooth);
}

float Ripple::with(const Ripple& other) const {
  return product_of(levels_, other.levels_) / (length_ * other.length_);
}

TimbreMatch::TimbreMatch(const Spectrum& heard) {
  find_heights(levels_of(heard), {}, heights_);
  sum_ = sum_of(heights_);
  spread_ = spread_of(heights_, sum_);
  // A whistling bird tunes its throat to the strongest partial. For a stack, try its middle.
  const double peak = hertz_of_level(std::ranges::max_element(heights_) - heights_.begin());
  double weighted = 0;
  for (std::size_t i = 0; i < level_count; ++i) {
    weighted += hertz_of_level(i) * heights_[i] * heights_[i];
  }
  const double middle = weighted / product_of(heights_, heights_);
  likely_throats_ = {levels_of(Throat{middle, 1.5}), levels_of(Throat{middle, 5}),
                     levels_of(Throat{peak, 16})};
}

TimbreMatch::Comparison TimbreMatch::compare(const Levels& sound, const Levels& throat) const {
  Levels heights;
  const float peak = find_heights(sound, throat, heights);
  const float sum = sum_of(heights);
  const float covariance = product_of(heights, heights_) - sum * sum_ / level_count;
  return {covariance / (spread_of(heights, sum) * spread_), peak / levels_per_decibel};
}

float TimbreMatch::with(const Levels& sound, const Levels& throat) const {
  return compare(sound, throat).correlation;
}

float TimbreMatch::with(const Levels& sound) const {
  // A throat could pick a whistle out of a low stack, but a bird does not waste its breath so.
  constexpr float cost_of_lost_decibel = 0.01F;
  const Comparison open = compare(sound, {});
  float best = open.correlation;
  for (const Levels& throat : likely_throats_) {
    const Comparison tuned = compare(sound, throat);
    best = std::max(best, tuned.correlation -
                              cost_of_lost_decibel * (open.peak_decibels - tuned.peak_decibels));
  }
  return best;
}

}  // namespace bigboard::syrinx
