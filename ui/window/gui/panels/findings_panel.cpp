#include "sim/base/io/text.hpp"
#include "sim/probes/discovery/discovery.hpp"
#include "ui/window/bench/start_up.hpp"
#include "ui/window/gui/debug/message_text.hpp"
#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {
namespace {

ImU32 colour_of(Severity severity) {
  switch (severity) {
  case Severity::error: return colour::bad;
  case Severity::warning: return colour::warning;
  case Severity::note: break;
  }
  return colour::dim;
}

bool is_note(const std::string& line) { return line.starts_with("note: "); }

std::string when_and_where(const ReportedFinding& reported) {
  const Finding& finding = reported.finding;
  std::string words =
      finding.count == 1 ? "once, at " : fmt::format("{} times, first at ", finding.count);
  words += format_time(finding.time);
  if (reported.function) {
    words += " in " + *reported.function;
  } else if (finding.pc) {
    words += fmt::format(" at 0x{:08X}", *finding.pc);
  }
  return reported.source ? fmt::format("{} ({})", words, *reported.source) : words;
}

bool calls_for_search(const Bench& bench, const ReportedFinding& reported) {
  return !bench.firmware.discovers_wiring() && suggests_other_wiring(*reported.finding.kind);
}

void offer_other_wiring(Bench& bench) {
  if (std::ranges::none_of(
          bench.board.status().report.findings,
          [&](const ReportedFinding& reported) { return calls_for_search(bench, reported); })) {
    return;
  }
  if (button("Find the wiring")) {
    bench.firmware.discover_wiring();
    bench.messages.remark("Searching for the wiring");
  }
  tip("Works out the wiring from what the program does, and starts it again, as --board auto "
      "does.");
  ImGui::SameLine(0, px(8));
  ImGui::AlignTextToFramePadding();
  wrapped_text("This program may be written for other wiring.");
  ImGui::Dummy({0, px(4)});
}

void offer_sanitizer(Bench& bench) {
  if (bool on = bench.firmware.sanitizes(); ImGui::Checkbox("Sanitize", &on)) {
    bench.firmware.set_sanitize(on);
  }
  mark("Sanitize");
  tip("Starts the program again, and also finds values that were never set, accesses outside "
      "arrays, and races with handlers, as --sanitize does. It needs a faster computer.");
}

class FindingsPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Findings"; }

  [[nodiscard]] std::size_t alerts(const Bench& bench) const override {
    const Report& report = bench.board.status().report;
    return (std::ranges::all_of(report.warnings, is_note) ? 0 : 1) +
           std::ranges::count(report.budgets, false, &BudgetResult::passed) +
           std::ranges::count_if(report.findings, [&](const ReportedFinding& reported) {
             return reported.finding.kind->severity != Severity::note ||
                    calls_for_search(bench, reported);
           });
  }

  void draw(Bench& bench) override {
    const Report& report = bench.board.status().report;
    offer_sanitizer(bench);
    if (report.findings.empty() && report.budgets.empty() && report.warnings.empty()) {
      wrapped_text(
          "Nothing has gone wrong so far. Overruns, crashes and misused peripherals "
          "appear here with their place and cure.",
          colour::dim);
    }
    offer_other_wiring(bench);
    for (const BudgetResult& budget : report.budgets) {
      wrapped_text(fmt::format("Budget {}={} {}: {}.", budget.handler, budget.limit,
                               budget.passed ? "kept" : "broken", budget.message),
                   budget.passed ? colour::good : colour::bad);
    }
    for (const ReportedFinding& reported : report.findings) {
      const FindingKind& kind = *reported.finding.kind;
      text(std::string(kind.id), colour_of(kind.severity));
      ImGui::SameLine(0, px(8));
      const IdScope id(std::to_string(&reported - report.findings.data()));
      if (link(when_and_where(reported), std::string(kind.id))) {
        bench.go_to_finding(reported);
      }
      tip("Takes the board to that cycle, and shows the line");
      wrapped_text(reported.finding.message + '.');
      wrapped_text(reported.finding.cure, colour::good);
      ImGui::Dummy({0, px(4)});
    }
    for (const std::string& line : report.warnings) {
      draw_message(bench, printable(line), is_note(line) ? colour::text : colour::warning);
    }
    wrapped_text(bench::is_stand_in(report.origin)
                     ? "No firmware is running."
                     : fmt::format("Firmware: {}", describe(report.origin)),
                 colour::dim);
  }
};

}  // namespace

std::unique_ptr<Panel> findings_panel() { return std::make_unique<FindingsPanel>(); }

}  // namespace bigboard::gui
