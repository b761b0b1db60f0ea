#include "sim/checks/scenario/clicks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace bigboard::scenario {
namespace {

/// Two terms of the filter predict one tone. The others predict a few more tones, or a change of
/// pitch.
constexpr std::size_t order = 8;
/// A filter is fitted for each block, over the block and as much again to either side.
constexpr std::size_t block = 64;

/// A click is at least this large. It is also this many times larger than the error of nine tenths
/// of its neighbours.
constexpr double least_click_volts = 0.03;
constexpr double least_click_ratio = 4;
constexpr Time shortest_between_clicks = std::chrono::milliseconds(2);
/// A DAC that is not written for this long is being held, not sampled slowly.
constexpr Time shortest_hold = std::chrono::milliseconds(1);

using Filter = std::array<double, order>;
using Equations = std::array<std::array<double, order + 1>, order>;

/// The steps from each sample to the next, which leave the level out. A hold becomes some zeros.
struct Steps {
  explicit Steps(const SampleTrace& trace) {
    std::optional<Sample> previous = trace.before;
    for (const Sample& sample : trace.samples) {
      if (!previous || sample.time - previous->time >= shortest_hold) {
        hold(previous.value_or(sample).time);
      }
      volts.push_back(static_cast<float>(sample.volts - previous.value_or(sample).volts));
      times.push_back(sample.time);
      previous = sample;
    }
    if (previous && trace.end - previous->time >= shortest_hold) {
      hold(previous->time);
    }
  }
  void hold(Time time) {
    volts.insert(volts.end(), order, 0);
    times.insert(times.end(), order, time);
  }

  std::vector<float> volts;
  std::vector<Time> times;
};

/// Gaussian elimination. The matrix is positive definite, so it needs no pivoting.
Filter solve(Equations rows) {
  for (std::size_t pivot = 0; pivot < order; ++pivot) {
    for (std::size_t row = 0; row < order; ++row) {
      const double factor = row != pivot ? rows[row][pivot] / rows[pivot][pivot] : 0;
      for (std::size_t column = pivot; column <= order; ++column) {
        rows[row][column] -= factor * rows[pivot][column];
      }
    }
  }
  Filter filter;
  for (std::size_t i = 0; i < order; ++i) {
    filter[i] = rows[i][order] / rows[i][i];
  }
  return filter;
}

/// The error of the least-squares predictor at each step after the first `order` steps.
std::vector<double> prediction_errors(std::span<const float> steps) {
  Equations rows{};
  for (std::size_t n = 0; n + order < steps.size(); ++n) {
    for (std::size_t i = 0; i < order; ++i) {
      for (std::size_t j = 0; j <= order; ++j) {
        rows[i][j] += double{steps[n + i]} * steps[n + j];
      }
    }
  }
  // A pure tone or a silence leaves the equations with many solutions. This picks the one with the
  // smallest terms.
  for (std::size_t i = 0; i < order; ++i) {
    rows[i][i] += 1e-6 * rows[i][i] + 1e-9;
  }
  const Filter filter = solve(rows);
  std::vector<double> errors;
  for (std::size_t n = 0; n + order < steps.size(); ++n) {
    double error = steps[n + order];
    for (std::size_t i = 0; i < order; ++i) {
      error -= filter[i] * steps[n + i];
    }
    errors.push_back(std::abs(error));
  }
  return errors;
}

double click_threshold(std::vector<double> errors) {
  const auto usual = errors.begin() + std::ssize(errors) * 9 / 10;
  std::ranges::nth_element(errors, usual);
  return std::max(least_click_volts, least_click_ratio * *usual);
}

}  // namespace

std::vector<Click> find_clicks(const SampleTrace& trace) {
  const Steps steps(trace);
  const std::size_t size = steps.volts.size();
  std::vector<Click> clicks;
  for (std::size_t first = order; first < size; first += block) {
    const std::size_t from = first - std::min(first - order, block);
    const auto around =
        std::span(steps.volts).first(std::min(size, first + 2 * block)).subspan(from - order);
    if (std::ranges::all_of(around, [](float step) { return step == 0; })) {
      continue;
    }
    const std::vector<double> errors = prediction_errors(around);
    const double threshold = click_threshold(errors);
    for (std::size_t n = first; n < std::min(size, first + block); ++n) {
      const Click click{steps.times[n], errors[n - from]};
      if (click.volts > threshold &&
          (clicks.empty() || click.time - clicks.back().time >= shortest_between_clicks)) {
        clicks.push_back(click);
      }
    }
  }
  return clicks;
}

}  // namespace bigboard::scenario
