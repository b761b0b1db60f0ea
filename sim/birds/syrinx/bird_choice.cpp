#include "sim/birds/syrinx/bird_choice.hpp"

#include <algorithm>

#include "sim/base/io/error.hpp"
#include "sim/birds/syrinx/fit.hpp"
#include "sim/birds/syrinx/table_cache.hpp"

namespace bigboard::syrinx {
namespace {

constexpr std::size_t pieces_of_sample = 10;
constexpr std::size_t frames_of_piece = 30;

/// Spectra say little about pressure, so three pressures are enough to judge a bird by.
Grid coarse_grid(const Bird& bird) { return {{200, 3200, 3}, Grid::standard(bird).tensions}; }

/// Joins pieces from around the recording's loud frames, up to 1.5 s in all.
Recording sample_of(const Recording& recording) {
  const std::span<const float> samples = recording.samples();
  Sound sound{sample_rate, {}};
  std::size_t end = 0;
  for (const std::size_t frame : recording.some_loud_frames(pieces_of_sample)) {
    const std::size_t first =
        std::max(end, (frame - std::min(frame, frames_of_piece / 2)) * frame_hop);
    end = std::min((frame + frames_of_piece / 2) * frame_hop, samples.size());
    sound.samples.insert(sound.samples.end(), samples.begin() + first, samples.begin() + end);
  }
  try {
    return Recording(std::move(sound));
  } catch (const UserError&) {
    // Without its pauses, a faint song may not stand out from its background.
    return recording;
  }
}

}  // namespace

const Bird& likeliest_bird(const Recording& recording, const std::filesystem::path& cache_folder,
                           const Progress& progress) {
  const std::vector<Bird>& birds = built_in_birds();
  const Recording sample = sample_of(recording);
  std::vector<double> matches;
  for (const Bird& bird : birds) {
    const Progress own = part_of(progress, 1.0 * matches.size() / birds.size(),
                                 (matches.size() + 1.0) / birds.size());
    // The chosen bird's own table reports any trouble with the cache.
    const Table table =
        cached_table(bird, coarse_grid(bird), cache_folder, part_of(own, 0, 0.6)).table;
    const Score score = fit(sample, table, Method::path, part_of(own, 0.6, 1)).score;
    matches.push_back(score.timbre + score.likeness / 4);
  }
  return birds[std::ranges::max_element(matches) - matches.begin()];
}

}  // namespace bigboard::syrinx
