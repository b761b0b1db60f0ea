#pragma once

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>
#include <span>
#include <vector>

#include "sim/birds/syrinx/air.hpp"

namespace bigboard::syrinx {

inline double rms_of(std::span<const float> samples) {
  return std::sqrt(std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0) /
                   samples.size());
}

inline std::span<const float> between(std::span<const float> samples, double start, double end) {
  return samples.subspan(std::lround(start * sample_rate),
                         std::lround((end - start) * sample_rate));
}

/// Adds a sine from `start` to `end` whose pitch runs evenly from `hertz` to `last_hertz`.
inline void add_sweep(std::vector<float>& samples, double start, double end, double hertz,
                      double last_hertz, double amplitude, double rate = sample_rate) {
  for (long i = std::lround(start * rate); i < std::lround(end * rate); ++i) {
    const double t = i / rate - start;
    const double mean_hertz = hertz + (last_hertz - hertz) * t / (end - start) / 2;
    samples[i] += amplitude * std::sin(2 * std::numbers::pi * mean_hertz * t);
  }
}

/// A finch's harmonics, of which the fourth is the strongest. The first is 18 dB weaker.
inline double stack_amplitude(int harmonic) {
  return 0.2 * std::pow(10, (harmonic < 4 ? -0.3 : -0.2) * std::abs(harmonic - 4));
}

inline void add_stack(std::vector<float>& samples, double start, double end, double hertz,
                      double last_hertz) {
  for (int k = 1; k <= 12; ++k) {
    add_sweep(samples, start, end, k * hertz, k * last_hertz, stack_amplitude(k));
  }
}

inline std::vector<float> with_noise(std::vector<float> samples, double rms) {
  std::mt19937 random;
  std::normal_distribution<float> noise(0, rms);
  for (float& sample : samples) {
    sample += noise(random);
  }
  return samples;
}

}  // namespace bigboard::syrinx
