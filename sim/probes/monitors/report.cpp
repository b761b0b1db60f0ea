#include "sim/probes/monitors/report.hpp"

#include <cmath>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "sim/base/io/quantity.hpp"
#include "sim/base/io/text.hpp"
#include "sim/probes/monitors/calls_json.hpp"
#include "sim/probes/monitors/origin_json.hpp"

namespace bigboard {
namespace {

using Json = nlohmann::ordered_json;

constexpr int report_format = 1;

double rounded(double value, double steps_per_unit) {
  return std::round(value * steps_per_unit) / steps_per_unit;
}

Json json_of(const HandlerTiming& timing, bool counts_cycles) {
  const auto figures = [counts_cycles](const CycleStatistics& cycles) {
    return counts_cycles ? Json{{"min", cycles.min},
                                {"mean", rounded(cycles.mean(), 1e3)},
                                {"max", cycles.max}}
                         : Json();
  };
  return {{"vector", timing.vector},
          {"name", timing.name()},
          {"handler", or_null(timing.handler)},
          {"calls", timing.calls},
          {"period", or_null(timing.period)},
          {"cycles", figures(timing.cycles)},
          {"self", figures(timing.self)},
          {"latency", figures(timing.latency)},
          {"worst_at_cycle", counts_cycles ? Json(timing.worst_at_cycle) : Json()},
          {"overruns", timing.overruns},
          {"lost", timing.lost}};
}

Json json_of(const BudgetResult& result, const CallBreakdown* worst_call) {
  return {{"handler", result.handler},
          {"limit", result.limit},
          {"limit_cycles", result.vector ? Json(result.limit_cycles) : Json()},
          {"worst_cycles", result.vector ? Json(result.worst_cycles) : Json()},
          {"passed", result.passed},
          {"message", result.message},
          {"worst_call", worst_call != nullptr ? breakdown_to_json(*worst_call) : Json()}};
}

Json json_of(const std::optional<StackUse>& stack) {
  return stack ? Json{{"depth", stack->depth}, {"room", or_null(stack->room)}} : Json();
}

Json json_of(const ReportedFinding& reported) {
  const Finding& finding = reported.finding;
  return {{"id", finding.kind->id},
          {"severity", name_of(finding.kind->severity)},
          {"cycle", finding.cycle},
          {"count", finding.count},
          {"source", or_null(reported.source)},
          {"function", or_null(reported.function)},
          {"pc", or_null(finding.pc)},
          {"message", finding.message},
          {"cure", finding.cure},
          {"backtrace", backtrace_to_json(reported.backtrace)}};
}

ReportedFinding with_place(const Finding& finding, const Backtrace& backtrace,
                           const Symbols& symbols) {
  if (!finding.pc) {
    return {finding};
  }
  NamedFrame place = name_frame({*finding.pc}, symbols);
  std::vector<NamedFrame> frames;
  bool is_same_level = true;
  for (const Frame& frame : backtrace) {
    frames.push_back(name_frame(frame, symbols));
    is_same_level = is_same_level && !frame.interrupted;
    if (is_same_level && !place.source && frames.back().source) {
      place = frames.back();
    }
  }
  return {finding, place.source, place.function, frames};
}

std::string place_of(const ReportedFinding& reported) {
  if (reported.source || reported.function) {
    return printable((reported.function ? " in " + *reported.function : "") +
                     (reported.source ? " (" + *reported.source + ")" : ""));
  }
  return reported.finding.pc ? fmt::format(" at address 0x{:08X}", *reported.finding.pc) : "";
}

/// A backtrace of one frame is left out, because it only repeats the finding's place.
std::string describe_backtrace(const std::vector<NamedFrame>& frames) {
  std::string text;
  for (auto frame = frames.begin(); frames.size() > 1 && frame != frames.end();) {
    const auto next = std::find_if(frame, frames.end(),
                                   [&](const NamedFrame& other) { return other.pc != frame->pc; });
    const char* link = frame->interrupted ? "interrupting" : "from";
    text += fmt::format("    {} {}{}\n", frame == frames.begin() ? "in" : link, describe(*frame),
                        next - frame > 1 ? fmt::format(", {} times", next - frame) : "");
    frame = next;
  }
  return text;
}

}  // namespace

std::string describe(const ReportedFinding& reported) {
  const Finding& finding = reported.finding;
  const std::string when =
      finding.count == 1 ? "At" : fmt::format("{} times, first at", finding.count);
  return fmt::format("{} [{}]: {}\n  {} {}{}.\n{}  {}\n", name_of(finding.kind->severity),
                     finding.kind->id, printable(finding.message), when, format_time(finding.time),
                     place_of(reported), describe_backtrace(reported.backtrace), finding.cure);
}

std::string_view name_of(Severity severity) {
  return std::array{"note", "warning", "error"}[static_cast<int>(severity)];
}

bool Report::passed() const {
  return !crashed && std::ranges::all_of(budgets, &BudgetResult::passed);
}

const CallBreakdown* Report::worst_call(const BudgetResult& result) const {
  const auto found = std::ranges::find_if(worst_calls, [&](const CallBreakdown& call) {
    return call.vector == result.vector && call.cycles == result.worst_cycles;
  });
  return found != worst_calls.end() ? &*found : nullptr;
}

Report make_report(const Probes& probes, const std::vector<Budget>& budgets) {
  Simulation& simulation = probes.simulation();
  const Symbols& symbols = simulation.image().symbols;
  Report report{.counts_cycles = simulation.processor().counts_cycles(),
                .compiler = symbols.compiler(),
                .sysclk_hz = simulation.timeline().sysclk_hz(),
                .cycles = simulation.timeline().now(),
                .time = simulation.timeline().time(),
                .instructions = simulation.processor().instructions(),
                .interrupt_load = probes.timing().load(),
                .crashed = probes.firmware_crashed(),
                .interrupts = probes.timing().handlers(),
                .stack = probes.stack(),
                .worst_calls = probes.worst_calls().breakdowns(),
                .origin = simulation.image().origin,
                .warnings = simulation.image().warnings};
  for (const Budget& budget : budgets) {
    report.budgets.push_back(budget.judge(report.interrupts, report.sysclk_hz));
  }
  for (const Finding& finding : simulation.diagnostics().findings()) {
    const Backtrace backtrace = probes.log().backtrace_of(report.findings.size());
    report.findings.push_back(with_place(finding, backtrace, symbols));
  }
  return report;
}

std::string to_json(const Report& report) {
  Json json{
      {"format", report_format},
      {"origin", origin_to_json(report.origin)},
      {"warnings", report.warnings},
      {"engine", report.engine()},
      {"compiler", or_null(report.compiler)},
      {"sysclk_hz", report.sysclk_hz},
      {"cycles", report.cycles},
      {"seconds", to_seconds(report.time)},
      {"instructions", report.instructions},
      {"interrupt_load", report.counts_cycles ? Json(rounded(report.interrupt_load, 1e6)) : Json()},
      {"crashed", report.crashed},
      {"stack", json_of(report.stack)},
      {"interrupts", Json::array()},
      {"budgets", Json::array()},
      {"findings", Json::array()}};
  for (const HandlerTiming& timing : report.interrupts) {
    json["interrupts"].push_back(json_of(timing, report.counts_cycles));
    const auto estimate = report.xc32_estimates.find(timing.vector);
    json["interrupts"].back()["xc32_estimate"] =
        estimate != report.xc32_estimates.end() ? Json(estimate->second) : Json();
  }
  for (const BudgetResult& result : report.budgets) {
    json["budgets"].push_back(json_of(result, report.worst_call(result)));
  }
  for (const ReportedFinding& finding : report.findings) {
    json["findings"].push_back(json_of(finding));
  }
  // Names in an image may not be valid UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace bigboard
