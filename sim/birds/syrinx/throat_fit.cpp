#include "sim/birds/syrinx/throat_fit.hpp"

#include "sim/birds/syrinx/heights.hpp"
#include "sim/birds/syrinx/path_search.hpp"
#include "sim/birds/syrinx/table.hpp"
#include "sim/birds/syrinx/timbre_match.hpp"

namespace bigboard::syrinx {
namespace {

constexpr std::array qualities{0.0, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0};
constexpr GridAxis resonances{250, 11'000, 90};

// Each cost is for one step along an axis, in the unit of a correlation.
constexpr float cost_of_changing_quality = 0.005F;
constexpr float cost_of_retuning = 0.002F;
constexpr float cost_of_quality = 0.001F;
constexpr float throat_share_of_likelihood = 0.2F;

struct ThroatChoice {
  Throat throat;
  Levels levels;
  Spectrum passes;
};

/// The qualities of the lowest resonance, then those of the next, and so on.
std::vector<ThroatChoice> throat_choices() {
  std::vector<ThroatChoice> choices;
  for (std::size_t column = 0; column < resonances.count; ++column) {
    for (const double quality : qualities) {
      const Throat throat{resonances.at(column), quality};
      choices.push_back({throat, levels_of(throat), {}});
      for (std::size_t bin = lowest_bin; bin < frame_bins; ++bin) {
        choices.back().passes[bin] = throat.passes(bin * bin_hertz);
      }
    }
  }
  return choices;
}

std::vector<float> throat_rewards(const std::vector<ThroatChoice>& choices, Spectrum heard,
                                  Spectrum made) {
  const TimbreMatch timbre(heard);
  const Levels levels = levels_of(made);
  normalise(heard);
  normalise(made);
  std::vector<float> rewards;
  for (const ThroatChoice& choice : choices) {
    const auto passed = [&](std::size_t bin) { return made[bin] * choice.passes[bin]; };
    const float product = sum_over_bins([&](std::size_t bin) { return passed(bin) * heard[bin]; });
    const float squares = sum_over_bins([&](std::size_t bin) { return passed(bin) * passed(bin); });
    const float likelihood = likelihood_of(product / std::sqrt(squares + 1e-30F));
    rewards.push_back(
        std::lerp(timbre.with(levels, choice.levels), likelihood, throat_share_of_likelihood) -
        cost_of_quality * (rewards.size() % qualities.size()));
  }
  return rewards;
}

}  // namespace

void fit_throat(ControlPath& path, std::span<const float> sound, const Recording& recording,
                const Progress& progress) {
  const std::vector<ThroatChoice> choices = throat_choices();
  PathSearch search(qualities.size(), cost_of_changing_quality, cost_of_retuning);
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  for (const Syllable& syllable : recording.syllables()) {
    for (std::size_t frame = syllable.first; frame < syllable.end; ++frame) {
      const Spectrum heard = recording.song_around(frame * frame_hop, analyzer);
      search.add(
          throat_rewards(choices, heard, fitted_band(analyzer.power(sound, frame * frame_hop))));
      report(progress, static_cast<double>(frame) / path.size());
    }
    std::size_t frame = syllable.first;
    for (const std::size_t choice : search.finish()) {
      path[frame++].controls.throat = choices[choice].throat;
    }
  }
}

}  // namespace bigboard::syrinx
