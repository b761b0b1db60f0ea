#include <algorithm>

#include "sim/base/io/text.hpp"
#include "sim/checks/scenario/checks.hpp"
#include "sim/probes/xc32/xc32_costs.hpp"

namespace bigboard::scenario {
namespace {

void judge_serial(const Expectation& expected, ScenarioRun& run) {
  CheckLog& checks = run.checks;
  const std::string_view text = run.observer.serial_in_span();
  std::string_view rest = text;
  for (const auto& [wanted, place] : expected.serial) {
    const std::size_t at = rest.find(wanted);
    checks.check(at != std::string_view::npos,
                 {place, checks.now(),
                  rest.size() == text.size() ? "the serial text" : "the rest of the serial text",
                  "to contain " + quote_serial(wanted), quote_serial(rest)});
    rest.remove_prefix(at != std::string_view::npos ? at + wanted.size() : 0);
  }
  for (const auto& [unwanted, place] : expected.no_serial) {
    constexpr std::size_t shown_after = 60;
    const std::size_t at = text.find(unwanted);
    if (require_span(run, place)) {
      checks.check(
          at == std::string_view::npos,
          {place, checks.now(), "the serial text", "not to contain " + quote_serial(unwanted),
           quote_serial(text.substr(0, at + unwanted.size() + shown_after))});
    }
  }
}

void judge_pin(const PinExpectation& expected, const Net& net, ScenarioRun& run) {
  CheckLog& checks = run.checks;
  const Time now = checks.now();
  const Cycle cycle = run.simulation().timeline().now();
  const Signal& signal = net.signal();
  const std::string& name = expected.name.value;
  if (expected.level) {
    const std::string wanted = expected.level->value ? "high" : "low";
    const std::string level =
        signal.is_floating() ? "floating" : (signal.is_high_at(cycle) ? "high" : "low");
    checks.check(level == wanted,
                 {expected.level->place, now, "the level of " + name, wanted, level});
  }
  checks.compare(expected.voltage, signal.volts_at(cycle), "the voltage of " + name, now);
  if (expected.needs_trace() && require_span(run, expected.name.place, &run.observer.trace(net))) {
    const Pulses pulses = measure_pulses(run.observer.trace(net));
    checks.compare(expected.frequency, pulses.hertz, "the frequency of " + name, now);
    checks.compare(expected.duty, pulses.duty, "the duty of " + name, now);
    checks.compare(expected.edges, pulses.edges, "the number of edges on " + name, now);
  }
}

Check prepare_pin(const PinExpectation& expected, ScenarioRun& run) {
  Net* net =
      at_place(expected.name.place, [&] { return &run.simulation().net(expected.name.value); });
  Check check{[&expected, net, &run] { judge_pin(expected, *net, run); }};
  if (expected.needs_trace()) {
    run.observer.attach(*net);
    check.nets.push_back(net);
  }
  return check;
}

Check prepare_variable(const NumberExpectation& expected, ScenarioRun& run) {
  const Variable variable = at_place(expected.value.place, [&] {
    return run.simulation().image().symbols.variable(expected.name);
  });
  return {[&expected, variable, &run] {
    CheckLog& checks = run.checks;
    const std::string subject = "the variable " + expected.name;
    if (const std::optional<double> value = run.simulation().peek(variable)) {
      checks.compare(expected.value, *value, subject, checks.now());
    } else {
      checks.fail_unmeasured(expected.value, "no memory at its address", subject, checks.now());
    }
  }};
}

Check prepare_delay_loops(const Placed<Range>& expected, ScenarioRun& run) {
  if (run.simulation().cpu() == nullptr) {
    run.warnings.push_back(expected.place +
                           ": warning: delay loops are not judged on the host engine");
    return {[] {}};
  }
  if (!run.delay_loops) {
    run.delay_loops.emplace(run.probes());
  }
  return {[&expected, &run] {
    std::string detail;
    if (const std::optional<std::uint32_t> loop = run.delay_loops->worst_loop()) {
      detail = fmt::format(
          "Most of it is in {}. Let a timer's interrupt or PT_YIELD_TIME_msec do the waiting.",
          describe(name_frame({*loop}, run.simulation().image().symbols)));
    }
    run.checks.compare(expected, to_seconds(run.delay_loops->total()), "the time in delay loops",
                       run.checks.now(), detail);
  }};
}

void judge_findings(const FindingsExpectation& expected, ScenarioRun& run) {
  const std::vector<ReportedFinding> findings = make_report(run.probes()).findings;
  const auto id_of = [](const ReportedFinding& reported) { return reported.finding.kind->id; };
  const auto is_among = [](const std::vector<std::string>& ids, std::string_view id) {
    return std::ranges::find(ids, id) != ids.end();
  };
  run.checks.pass();
  for (const ReportedFinding& reported : findings) {
    // An estimate never decides a verdict.
    if (reported.finding.kind->severity != Severity::note && id_of(reported) != xc32_overrun.id &&
        !is_among(expected.allowed, id_of(reported)) &&
        !is_among(expected.required, id_of(reported))) {
      run.checks.fail(failure_for(reported, expected.place));
    }
  }
  for (const std::string& id : expected.required) {
    run.checks.check(std::ranges::find(findings, id, id_of) != findings.end(),
                     {expected.place, run.checks.now(), "the findings", id, "none such"});
  }
}

}  // namespace

bool require_span(ScenarioRun& run, const std::string& place, const SampleTrace* trace) {
  const Time now = run.checks.now();
  if (run.observer.span_begin() == now) {
    run.checks.fail({place, now, "the time that is judged", "some", "none",
                     "An expect judges the time since the last expect or case. Wait first, or "
                     "give it a 'during'."});
    return false;
  }
  if (trace != nullptr && trace->overflowed) {
    run.checks.fail({place, now, "the samples and edges in the time that is judged",
                     fmt::format("at most {}", Observer::most_samples), "more",
                     "Judge a shorter time, with 'during'."});
    return false;
  }
  return true;
}

std::string quote_serial(std::string_view text) {
  constexpr std::size_t most_shown = 240;
  if (text.empty()) {
    return "nothing";
  }
  const std::size_t skipped = text.size() - std::min(text.size(), most_shown);
  return fmt::format("{}\"{}\"", skipped != 0 ? "..." : "", escape(text.substr(skipped)));
}

Failure failure_for(const ReportedFinding& reported, const std::string& place) {
  const Finding& finding = reported.finding;
  const std::optional<std::string> where = reported.source ? reported.source : reported.function;
  return {place,
          finding.time,
          "the findings",
          "none",
          fmt::format("{} [{}]{}{}", name_of(finding.kind->severity), finding.kind->id,
                      where ? " in " + *where : "",
                      finding.count > 1 ? fmt::format(", {} times", finding.count) : ""),
          fmt::format("{}\n{}", finding.message, finding.cure)};
}

Check prepare_expectation(const Expectation& expectation, ScenarioRun& run) {
  std::vector<Check> parts{{[&] { judge_serial(expectation, run); }}};
  for (const auto* texts : {&expectation.serial, &expectation.no_serial}) {
    if (!texts->empty() && run.simulation().wiring().cable() == nullptr) {
      throw UserError("{}: the serial cable is unplugged in this wiring", texts->front().place);
    }
  }
  for (const PinExpectation& pin : expectation.pins) {
    parts.push_back(prepare_pin(pin, run));
  }
  if (expectation.audio) {
    parts.push_back(prepare_audio(*expectation.audio, run));
  }
  if (expectation.display) {
    parts.push_back(prepare_display(*expectation.display, run));
  }
  if (expectation.display_text) {
    parts.push_back(prepare_display_text(*expectation.display_text, run));
  }
  if (!expectation.serial_numbers.empty()) {
    parts.push_back(prepare_serial_numbers(expectation.serial_numbers, run));
  }
  if (expectation.delay_loops) {
    parts.push_back(prepare_delay_loops(*expectation.delay_loops, run));
  }
  for (const NumberExpectation& variable : expectation.variables) {
    parts.push_back(prepare_variable(variable, run));
  }
  for (const ReadingExpectation& reading : expectation.readings) {
    parts.push_back(prepare_reading(reading, run));
  }
  if (expectation.findings) {
    parts.push_back({[&] { judge_findings(*expectation.findings, run); }});
  }

  Check whole{[parts] {
    for (const Check& part : parts) {
      part.judge();
    }
  }};
  for (const Check& part : parts) {
    whole.nets.insert(whole.nets.end(), part.nets.begin(), part.nets.end());
  }
  return whole;
}

}  // namespace bigboard::scenario
