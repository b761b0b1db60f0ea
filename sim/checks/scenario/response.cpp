#include "sim/checks/scenario/response.hpp"

#include <algorithm>
#include <cmath>

namespace bigboard::scenario {

double StepResponse::overshoot() const {
  double most = 0;
  for (const ReadingSample& sample : samples_) {
    most = std::max(most, (sample.value - target_) / step_);
  }
  return most;
}

std::optional<double> StepResponse::time_to_reach(double share) const {
  for (const ReadingSample& sample : samples_) {
    if ((sample.value - samples_.front().value) / step_ >= share) {
      return sample.seconds;
    }
  }
  return std::nullopt;
}

std::optional<double> StepResponse::rise() const {
  const std::optional<double> end = time_to_reach(0.9);
  return end ? std::optional(*end - time_to_reach(0.1).value()) : std::nullopt;
}

std::optional<double> StepResponse::settling(double band) const {
  std::optional<double> since;
  for (const ReadingSample& sample : samples_) {
    const bool is_within = std::abs(sample.value - target_) <= band;
    since = is_within ? std::optional(since.value_or(sample.seconds)) : std::nullopt;
  }
  return since;
}

}  // namespace bigboard::scenario
