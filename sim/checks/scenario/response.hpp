#pragma once

#include <optional>
#include <span>

namespace bigboard::scenario {

/// A reading of a part at one moment. Times are in seconds from the start of the span.
struct ReadingSample {
  double seconds;
  double value;
};

/// The figures of a step response, from the first sample to a target that differs from it.
class StepResponse {
 public:
  StepResponse(std::span<const ReadingSample> samples, double target)
      : samples_(samples), target_(target), step_(target - samples.front().value) {}

  [[nodiscard]] double step() const { return step_; }
  /// How far it goes beyond the target, as a share of the step.
  [[nodiscard]] double overshoot() const;
  /// The time from 10% to 90% of the step, or std::nullopt if it never gets that far.
  [[nodiscard]] std::optional<double> rise() const;
  /// The time after which it stays within `band` of the target, or std::nullopt if it ends outside.
  [[nodiscard]] std::optional<double> settling(double band) const;

 private:
  [[nodiscard]] std::optional<double> time_to_reach(double share) const;

  std::span<const ReadingSample> samples_;
  double target_;
  double step_;
};

}  // namespace bigboard::scenario
