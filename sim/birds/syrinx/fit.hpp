#pragma once

#include <vector>

#include "sim/birds/syrinx/control_path.hpp"
#include "sim/birds/syrinx/recording.hpp"
#include "sim/birds/syrinx/score.hpp"
#include "sim/birds/syrinx/table.hpp"

namespace bigboard::syrinx {

enum class Method {
  /// Uses BestPath, and then fits the two sides and the throat. It gets the better scores.
  path,
  /// Uses MinimumAction, the paper's method. The sides have one tension, and there is no throat.
  paper,
};

struct Fit {
  Method method = Method::path;
  /// A keyframe for each frame of the recording, with no pressure between syllables.
  ControlPath path;
  /// The bird's sound along the path. It has as many samples as the recording, and is scaled to be
  /// as loud as the recording's song at each moment.
  std::vector<float> resynthesis;
  Score score;
};

/// Estimates how the table's bird would sing the recording.
Fit fit(const Recording& recording, const Table& table, Method method = Method::path,
        const Progress& progress = {});

/// Returns how well each entry of the table suits one frame, from 0 to 1, as `method` judges it.
std::vector<float> likelihoods_at(const Recording& recording, std::size_t frame, const Table& table,
                                  Method method);

}  // namespace bigboard::syrinx
