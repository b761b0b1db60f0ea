#include "sim/birds/syrinx/sides_fit.hpp"

#include <algorithm>
#include <cmath>

#include "sim/birds/syrinx/heights.hpp"
#include "sim/birds/syrinx/timbre_match.hpp"

namespace bigboard::syrinx {
namespace {

/// One ratio of tensions is chosen for this many frames.
constexpr std::size_t block_frames = 3;
/// A frame's window reaches this many frames to each side.
constexpr std::size_t reach_frames = 2;
/// Unequal tensions must raise the correlation by this much.
constexpr float cost_of_unequal_sides = 0.02F;

/// Follows the model along a path, one block of frames at a time.
class SidesSearch {
 public:
  SidesSearch(ControlPath& path, const Table& table, const Recording& recording)
      : path_(path), table_(table), recording_(recording), model_(table.bird), trial_(model_) {}

  void fit(const Syllable& syllable, const Progress& progress) {
    std::vector<double> ratios;
    const float unequal = follow(syllable, [&] {
      ratios.resize(end_ - syllable.first, best_ratio(ratios.empty() ? 1 : ratios.back()));
      report(progress, static_cast<double>(end_) / path_.size());
      return ratios.back();
    });
    // A choice that helps one block can leave the membranes in a worse state for the rest.
    if (unequal > follow(syllable, [] { return 1.0; })) {
      for (std::size_t i = 0; i < ratios.size(); ++i) {
        path_[syllable.first + i].controls.right_tension_ratio = ratios[i];
      }
    }
  }

 private:
  /// Sings a syllable with the ratio that `choose` gives for each block. Returns how well it
  /// matches.
  template <typename Choose>
  float follow(const Syllable& syllable, const Choose& choose) {
    model_.reset();
    model_.render({0, path_[syllable.first].controls.tension}, {});
    past_.assign(reach_frames * frame_hop, 0);
    std::vector<float> whole;
    for (first_ = syllable.first; first_ < syllable.end; first_ = end_) {
      end_ = std::min(first_ + block_frames, syllable.end);
      const std::vector<float> sound = sing(model_, choose(), end_);
      whole.insert(whole.end(), sound.begin() + std::ssize(past_), sound.end());
      past_.assign(sound.end() - std::ssize(past_), sound.end());
    }
    float match = 0;
    for (std::size_t frame = syllable.first; frame < syllable.end; ++frame) {
      const TimbreMatch heard(recording_.song_around(frame * frame_hop, analyzer_));
      const auto made = analyzer_.power(whole, (frame + 1 - syllable.first) * frame_hop);
      match += std::sqrt(recording_.amplitudes()[frame]) * heard.with(levels_of(fitted_band(made)));
    }
    return match;
  }

  /// Returns the past, and then the sound that leads to each frame from the first up to `end`.
  std::vector<float> sing(Model& model, double ratio, std::size_t end) const {
    std::vector<float> sound = past_;
    for (std::size_t frame = first_; frame < end; ++frame) {
      Controls controls = path_[std::min(frame, path_.size() - 1)].controls;
      controls.right_tension_ratio = ratio;
      sound.resize(sound.size() + frame_hop);
      model.render(controls, std::span(sound).last(frame_hop));
    }
    return sound;
  }

  /// The spectrum at each frame of the block.
  std::vector<Spectrum> try_out(double ratio) {
    trial_ = model_;
    const std::vector<float> sound = sing(trial_, ratio, end_ + reach_frames);
    std::vector<Spectrum> spectra;
    for (std::size_t i = 1; i <= end_ - first_; ++i) {
      spectra.push_back(fitted_band(analyzer_.power(sound, past_.size() + i * frame_hop)));
    }
    return spectra;
  }

  /// The ratio with which the right side sings what `made` lacks.
  [[nodiscard]] double ratio_for_the_rest(Spectrum heard, const Spectrum& made,
                                          const Controls& controls) const {
    const float loud = std::ranges::max(made) / 300;
    for (std::size_t bin = 0; bin < frame_bins; ++bin) {
      heard[bin] = made[bin] > loud ? 0 : heard[bin];
    }
    const Grid& grid = table_.grid;
    const std::vector<float> cosines = table_.cosines(heard);
    const double place =
        std::log(controls.pressure / grid.pressures.lowest) / grid.pressures.log_step();
    std::size_t best = std::min<std::size_t>(std::lround(place), grid.pressures.count - 1);
    for (std::size_t entry = best; entry < cosines.size(); entry += grid.pressures.count) {
      best = cosines[entry] > cosines[best] ? entry : best;
    }
    const double ratio = std::round(1e4 * grid.controls(best).tension / controls.tension) / 1e4;
    return std::clamp(ratio, 1 / highest_controls.right_tension_ratio,
                      highest_controls.right_tension_ratio);
  }

  double best_ratio(double last_ratio) {
    std::vector<Spectrum> heard;
    for (std::size_t frame = first_; frame < end_; ++frame) {
      heard.push_back(recording_.song_around(frame * frame_hop, analyzer_));
    }
    const std::vector<TimbreMatch> matches(heard.begin(), heard.end());
    const auto match_of = [&](const std::vector<Spectrum>& made) {
      float sum = 0;
      for (std::size_t i = 0; i < made.size(); ++i) {
        sum += matches[i].with(levels_of(made[i]));
      }
      return sum / made.size();
    };

    const std::vector<Spectrum> alike = try_out(1);
    const std::size_t middle = heard.size() / 2;
    // Sides that are a little out of tune beat against each other, which makes a rough sound.
    std::vector<double> ratios{
        last_ratio, 0.8, 1.25,
        ratio_for_the_rest(heard[middle], alike[middle], path_[first_ + middle].controls)};
    std::pair<float, double> best{match_of(alike) + cost_of_unequal_sides, 1};
    for (const double ratio : ratios) {
      if (ratio != 1) {
        best = std::max(best, {match_of(try_out(ratio)), ratio});
      }
    }
    return best.second;
  }

  ControlPath& path_;
  const Table& table_;
  const Recording& recording_;
  signal::SpectrumAnalyzer analyzer_ = frame_analyzer();
  /// The model at the frame before the block, and the sound that led there.
  Model model_;
  std::vector<float> past_;
  Model trial_;
  std::size_t first_ = 0;
  std::size_t end_ = 0;
};

}  // namespace

void fit_sides(ControlPath& path, const Table& table, const Recording& recording,
               const Progress& progress) {
  if (table.bird.sides.size() < 2) {
    return;
  }
  SidesSearch search(path, table, recording);
  for (const Syllable& syllable : recording.syllables()) {
    search.fit(syllable, progress);
  }
}

}  // namespace bigboard::syrinx
