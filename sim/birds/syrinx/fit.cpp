#include "sim/birds/syrinx/fit.hpp"

#include <cmath>
#include <memory>

#include "sim/birds/syrinx/best_path.hpp"
#include "sim/birds/syrinx/minimum_action.hpp"
#include "sim/birds/syrinx/sides_fit.hpp"
#include "sim/birds/syrinx/throat_fit.hpp"

namespace bigboard::syrinx {
namespace {

std::unique_ptr<Estimator> estimator_for(Method method, const Table& table,
                                         const Recording& recording) {
  if (method == Method::paper) {
    return std::make_unique<MinimumAction>(table);
  }
  return std::make_unique<BestPath>(table, recording);
}

/// In the first half of a pause the bird keeps all but its pressure, while the membrane rings. In
/// the second half it is ready for the next syllable. The pause runs from `first` to before `end`.
void fill_pause(ControlPath& path, std::size_t first, std::size_t end) {
  for (std::size_t frame = first; frame < end; ++frame) {
    const bool early = end == path.size() || (first > 0 && frame - first < end - frame - 1);
    path[frame].controls = path[early ? first - 1 : end].controls;
    path[frame].controls.pressure = 0;
  }
}

void fill_pauses(ControlPath& path, const Recording& recording) {
  std::size_t done = 0;
  for (const Syllable& syllable : recording.syllables()) {
    fill_pause(path, done, syllable.first);
    done = syllable.end;
  }
  fill_pause(path, done, path.size());
}

ControlPath estimate_path(const Recording& recording, Estimator& estimator,
                          const Progress& progress) {
  ControlPath path(recording.amplitudes().size());
  for (std::size_t frame = 0; frame < path.size(); ++frame) {
    path[frame].seconds = frame_seconds(frame);
  }
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  for (const Syllable& syllable : recording.syllables()) {
    for (std::size_t frame = syllable.first; frame < syllable.end; ++frame) {
      estimator.add(recording.song_around(frame * frame_hop, analyzer),
                    recording.amplitudes()[frame]);
      report(progress, static_cast<double>(frame) / path.size());
    }
    std::size_t frame = syllable.first;
    for (const Controls& controls : estimator.finish_syllable()) {
      path[frame++].controls = controls;
    }
  }
  fill_pauses(path, recording);
  return path;
}

/// Scales a sound to be as loud as the recording's song at each moment.
void match_loudness(std::vector<float>& sound, const Recording& recording,
                    const Progress& progress) {
  const std::span<const float> wanted = recording.amplitudes();
  std::vector<float> made(wanted.size());
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  for (std::size_t frame = 0; frame < made.size(); ++frame) {
    // This limits the gain where the model makes almost no sound.
    constexpr double faintest = 1e-4;
    made[frame] = std::max(amplitude_of(analyzer.power(sound, frame * frame_hop)), faintest);
    report(progress, static_cast<double>(frame) / made.size());
  }
  for (std::size_t i = 0; i < sound.size(); ++i) {
    const std::size_t frame = i / frame_hop;
    const float share = static_cast<float>(i % frame_hop) / frame_hop;
    sound[i] *= std::lerp(wanted[frame], wanted[frame + 1], share) /
                std::lerp(made[frame], made[frame + 1], share);
  }
  keep_within_full_scale(sound);
}

}  // namespace

Fit fit(const Recording& recording, const Table& table, Method method, const Progress& progress) {
  Fit result{method};
  result.path =
      estimate_path(recording, *estimator_for(method, table, recording), part_of(progress, 0, 0.4));
  if (method == Method::path) {
    fit_sides(result.path, table, recording, part_of(progress, 0.4, 0.75));
    fill_pauses(result.path, recording);
    const std::vector<float> sound = render(table.bird, result.path, part_of(progress, 0.75, 0.8));
    fit_throat(result.path, sound, recording, part_of(progress, 0.8, 0.85));
    fill_pauses(result.path, recording);
  }
  result.resynthesis = render(table.bird, result.path, part_of(progress, 0.85, 0.93));
  result.resynthesis.resize(recording.samples().size());
  match_loudness(result.resynthesis, recording, part_of(progress, 0.93, 0.94));
  if (method == Method::path) {
    // Where the model's loudness jumps within a frame, one pass leaves an error.
    match_loudness(result.resynthesis, recording, part_of(progress, 0.94, 0.95));
  }
  result.score = score(recording.samples(), result.resynthesis, part_of(progress, 0.95, 1));
  report(progress, 1);
  return result;
}

std::vector<float> likelihoods_at(const Recording& recording, std::size_t frame, const Table& table,
                                  Method method) {
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  const Spectrum heard = recording.song_around(frame * frame_hop, analyzer);
  std::vector<float> matrix =
      method == Method::paper ? table.likelihoods(heard) : TableMatch(table).with(heard);
  for (float& likelihood : matrix) {
    likelihood = std::max(likelihood, 0.0F);
  }
  return matrix;
}

}  // namespace bigboard::syrinx
