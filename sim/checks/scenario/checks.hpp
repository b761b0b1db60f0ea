#pragma once

#include <functional>
#include <vector>

#include "sim/checks/scenario/scenario.hpp"
#include "sim/checks/scenario/scenario_run.hpp"
#include "sim/probes/monitors/report.hpp"

// Each prepare_ function looks up the names in a part of a scenario, and throws a UserError for
// one that the board or the firmware lacks. So a mistake shows before any time is simulated. What
// it returns refers to both arguments.

namespace bigboard::scenario {

struct Check {
  /// Judges the present moment, and the span that ends at it.
  std::function<void()> judge;
  /// What must be recorded during the span.
  std::vector<const Net*> nets;
};

Check prepare_expectation(const Expectation& expectation, ScenarioRun& run);
Check prepare_audio(const AudioExpectation& expected, ScenarioRun& run);
Check prepare_reading(const ReadingExpectation& expected, ScenarioRun& run);
Check prepare_display(const DisplayExpectation& expected, ScenarioRun& run);
Check prepare_display_text(const DisplayTextExpectation& expected, ScenarioRun& run);
Check prepare_serial_numbers(const std::vector<PrintedNumber>& numbers, ScenarioRun& run);

/// These judge the whole run, at its end.
using FinalCheck = std::function<void(const Report& report)>;
FinalCheck prepare_budgets(const Budgets& budgets, ScenarioRun& run);
FinalCheck prepare_baseline(const Baseline& baseline, ScenarioRun& run);

/// Fails at `place` and returns false if no time has passed in the span, or if `trace` has
/// overflowed.
bool require_span(ScenarioRun& run, const std::string& place, const SampleTrace* trace = nullptr);
/// The end of the text, escaped and in quotes.
std::string quote_serial(std::string_view text);
Failure failure_for(const ReportedFinding& reported, const std::string& place);

}  // namespace bigboard::scenario
