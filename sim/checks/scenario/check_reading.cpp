#include <algorithm>
#include <cmath>

#include "sim/base/io/error.hpp"
#include "sim/checks/scenario/checks.hpp"

namespace bigboard::scenario {
namespace {

using ReadingSamples = std::span<const ReadingSample>;

constexpr double usual_band_share = 0.05;

void judge_extremes(const ReadingExpectation& expected, ReadingSamples samples,
                    const std::string& name, CheckLog& checks) {
  const auto [least, most] = std::ranges::minmax(samples, {}, &ReadingSample::value);
  double sum = 0;
  for (const ReadingSample& sample : samples) {
    sum += sample.value;
  }
  checks.compare(expected.min, least.value, "the minimum of " + name, checks.now());
  checks.compare(expected.max, most.value, "the maximum of " + name, checks.now());
  checks.compare(expected.mean, sum / samples.size(), "the mean of " + name, checks.now());
}

void judge_response(const ReadingExpectation& expected, ReadingSamples samples,
                    const std::string& name, CheckLog& checks) {
  const StepResponse response(samples, *expected.target);
  const double band = expected.band.value_or(usual_band_share * std::abs(response.step()));
  const std::string course =
      fmt::format("It went from {:.4g} to {:.4g}, and the target is {:g}.", samples.front().value,
                  samples.back().value, *expected.target);
  const auto judge = [&](const Expected& figure, std::optional<double> measured,
                         const std::string& subject, const std::string& why_not) {
    if (measured) {
      checks.compare(figure, *measured, subject + name, checks.now(), course);
    } else {
      checks.fail_unmeasured(figure, why_not, subject + name, checks.now());
    }
  };
  // A reading that never moves has no overshoot, but must not pass for that.
  const bool has_step = std::abs(response.step()) > band;
  const std::optional<double> rise = has_step ? response.rise() : std::nullopt;
  const std::string why_no_rise =
      has_step ? fmt::format("that it never made 90% of the step from {:.4g} to {:g}",
                             samples.front().value, *expected.target)
               : "no step, because it began at the target";
  judge(expected.overshoot, rise ? std::optional(response.overshoot()) : std::nullopt,
        "the overshoot of ", why_no_rise);
  judge(expected.rise, rise, "the rise time of ", why_no_rise);
  judge(expected.settling, response.settling(band), "the settling time of ",
        fmt::format("that it ended at {:.4g}, which is not within {:.3g} of {:g}",
                    samples.back().value, band, *expected.target));
}

}  // namespace

Check prepare_reading(const ReadingExpectation& expected, ScenarioRun& run) {
  const Control reading = at_place(expected.name.place, [&] {
    return find_reading(run.simulation().wiring(), expected.name.value);
  });
  if (expected.needs_trace()) {
    run.observer.attach(reading);
  }
  return {[&expected, reading, &run] {
    CheckLog& checks = run.checks;
    checks.compare(expected.value, run.simulation().read(reading), "the reading " + reading.name,
                   checks.now());
    if (!expected.needs_trace() || !require_span(run, expected.name.place)) {
      return;
    }
    const ReadingSamples samples = run.observer.trace(reading);
    judge_extremes(expected, samples, reading.name, checks);
    if (expected.target) {
      judge_response(expected, samples, reading.name, checks);
    }
  }};
}

}  // namespace bigboard::scenario
