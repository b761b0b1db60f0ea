#include "sim/birds/syrinx/score.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <vector>

#include "sim/birds/syrinx/heights.hpp"

namespace bigboard::syrinx {
namespace {

/// This is enough pairs to know the shuffled score to about 0.01.
constexpr std::size_t most_shuffled_pairs = 1000;

template <typename Values>
double cosine_between(const Values& left, const Values& right) {
  double product = 0;
  double left_squares = 0;
  double right_squares = 0;
  for (std::size_t bin = 0; bin < left.size(); ++bin) {
    product += double{left[bin]} * right[bin];
    left_squares += double{left[bin]} * left[bin];
    right_squares += double{right[bin]} * right[bin];
  }
  return product != 0 ? product / std::sqrt(left_squares * right_squares) : 0;
}

/// A window of 11.7 ms, which is 512 samples at 44.1 kHz.
constexpr std::size_t timbre_window = 560;

std::span<const float> timbre_band(std::span<const float> power) {
  constexpr std::size_t first = 300 * timbre_window / sample_rate + 1;
  constexpr std::size_t last = 10'000 * timbre_window / sample_rate;
  return power.subspan(first, last + 1 - first);
}

/// The heights of the bins, less their mean.
std::vector<double> centred_heights(std::span<const float> power) {
  const double floor = std::max(double{std::ranges::max(power)} * floor_share, 1e-30);
  std::vector<double> heights;
  for (const float bin : power) {
    heights.push_back(std::log(std::max(bin / floor, 1.0)));
  }
  const double mean = std::accumulate(heights.begin(), heights.end(), 0.0) / heights.size();
  for (double& height : heights) {
    height -= mean;
  }
  return heights;
}

double timbre_between(std::span<const float> left, std::span<const float> right) {
  return cosine_between(centred_heights(timbre_band(left)), centred_heights(timbre_band(right)));
}

double likeness_between(std::span<const float> left, std::span<const float> right) {
  return likelihood_of(static_cast<float>(cosine_between(left, right)));
}

/// One way to compare two sounds, frame by frame.
struct Measure {
  std::size_t window;
  std::size_t transform;
  /// The bins by which a frame is loud.
  std::span<const float> (*band)(std::span<const float>);
  double (*between)(std::span<const float>, std::span<const float>);
};

std::vector<std::size_t> loud_centres(std::span<const float> sound, const Measure& measure,
                                      const Progress& progress) {
  signal::SpectrumAnalyzer analyzer(measure.window, measure.transform);
  std::vector<double> amplitudes;
  double loudest = 0;
  for (std::size_t centre = 0; centre < sound.size(); centre += frame_hop) {
    amplitudes.push_back(amplitude_of(measure.band(analyzer.power(sound, centre))));
    loudest = std::max(loudest, amplitudes.back());
    report(progress, static_cast<double>(centre) / sound.size());
  }
  std::vector<std::size_t> centres;
  for (std::size_t frame = 0; frame < amplitudes.size(); ++frame) {
    if (amplitudes[frame] >= loudest / 10) {
      centres.push_back(frame * frame_hop);
    }
  }
  return centres;
}

struct Means {
  double in_order = 0;
  double shuffled = 0;
  std::size_t frames = 0;
};

Means means_of(const Measure& measure, std::span<const float> recording,
               std::span<const float> resynthesis, const Progress& progress) {
  const auto centres = loud_centres(recording, measure, part_of(progress, 0, 0.4));
  signal::SpectrumAnalyzer left(measure.window, measure.transform);
  signal::SpectrumAnalyzer right(measure.window, measure.transform);
  const auto compare = [&](std::size_t heard, std::size_t made) {
    return measure.between(left.power(recording, centres[heard]),
                           right.power(resynthesis, centres[made]));
  };

  Means means{.frames = centres.size()};
  for (std::size_t frame = 0; frame < means.frames; ++frame) {
    means.in_order += compare(frame, frame) / means.frames;
    report(progress, 0.4 + 0.6 * frame / means.frames);
  }
  std::mt19937 same_each_time;
  const std::size_t pairs =
      std::min(std::min(means.frames, most_shuffled_pairs) * means.frames, most_shuffled_pairs);
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    means.shuffled += compare(pair * means.frames / pairs, same_each_time() % means.frames) / pairs;
  }
  return means;
}

}  // namespace

bool Score::is_chance() const {
  constexpr double least_lead = 0.15;
  constexpr double close_likeness = 0.8;
  constexpr double close_timbre = 0.7;
  return likeness < shuffled + least_lead && timbre < shuffled_timbre + least_lead &&
         likeness < close_likeness && timbre < close_timbre;
}

Score score(std::span<const float> recording, std::span<const float> resynthesis,
            const Progress& progress) {
  const auto whole = [](std::span<const float> power) { return power; };
  const Means likeness = means_of({frame_window, frame_transform, whole, likeness_between},
                                  recording, resynthesis, part_of(progress, 0, 0.5));
  const Means timbre = means_of({timbre_window, timbre_window, timbre_band, timbre_between},
                                recording, resynthesis, part_of(progress, 0.5, 1));
  return {likeness.in_order, likeness.shuffled, likeness.frames, timbre.in_order, timbre.shuffled};
}

}  // namespace bigboard::syrinx
