#include "sim/probes/run/run.hpp"

#include <algorithm>

#include "sim/analysis/debugger/line_costs.hpp"
#include "sim/base/io/error.hpp"
#include "sim/probes/bounds/bound_monitor.hpp"
#include "sim/probes/xc32/xc32_monitor.hpp"

namespace bigboard {
namespace {

Image with_limits_of_sanitizer(Image image) {
  std::ranges::copy(Sanitizer::limits_for(image), std::back_inserter(image.warnings));
  return image;
}

}  // namespace

Run::Run(Image image, Wiring wiring, bool sanitize)
    : simulation_(sanitize ? with_limits_of_sanitizer(std::move(image)) : std::move(image),
                  std::move(wiring)) {
  if (sanitize) {
    sanitizer_.emplace(simulation_);
  }
  if (is_built_by_bigboard(simulation_.image())) {
    xc32_ = std::make_unique<Xc32Monitor>(probes_);
  }
}

Run::~Run() = default;

void Run::add_budget(Budget budget) {
  watch_budget(budget);
  budgets_.push_back(std::move(budget));
}

void Run::watch_budget(const Budget& budget) {
  probes_.worst_calls().watch(budget.handler);
  if (xc32_) {
    xc32_->add_budget(budget);
  }
  watch_bounds();
}

BoundMonitor* Run::watch_bounds() {
  if (!bounds_ && simulation_.cpu() != nullptr) {
    bounds_ = std::make_unique<BoundMonitor>(probes_);
  }
  return bounds_.get();
}

Report Run::report() const {
  Report report = make_report(probes_, budgets_);
  if (xc32_) {
    report.xc32_estimates = xc32_->estimates();
  }
  return report;
}

void Run::record(const RecordingPlan& plan) {
  std::vector<std::filesystem::path> inputs = plan.inputs;
  std::ranges::copy(simulation_.wiring().files, std::back_inserter(inputs));
  std::ranges::copy(simulation_.image().inputs, std::back_inserter(inputs));
  require_distinct_files(inputs, files_of(plan.outputs));
  for (const Output& output : plan.outputs) {
    recorders_.push_back(make_recorder(output, probes_, plan.listening, plan.plotter));
  }
}

Debugger& Run::add_debugger() {
  if (!debugger_) {
    debugger_ = std::make_unique<Debugger>(simulation_);
    line_costs_ = std::make_unique<LineCosts>(*debugger_, probes_.trace());
    debugger_->history().first_pass_ending.listen([this] {
      if (!recorders_.empty()) {
        finish_recorders(report());
        recording_ended_at_ = simulation_.timeline().time();
      }
    });
  }
  return *debugger_;
}

void Run::advance(Time slice) {
  if (debugger_) {
    debugger_->advance(slice);
  } else {
    simulation_.run_for(slice);
  }
}

void Run::measure_lines() {
  add_debugger().give_up_journey();
  std::vector<std::pair<Cycle, Cycle>> worst_calls;
  for (const HandlerTiming& handler : probes_.timing().handlers()) {
    worst_calls.emplace_back(handler.worst_at_cycle, handler.cycles.max);
  }
  line_costs_->measure(worst_calls);
}

void Run::return_to_present() {
  if (debugger_ && (simulation_.pass.is_replay || debugger_->is_travelling())) {
    debugger_->return_to_present();
  }
}

bool Run::flush() {
  return recording_ended_at_ ? !first_failure_ : std::ranges::all_of(recorders_, &Recorder::flush);
}

void Run::finish(const Report& report) {
  if (!recording_ended_at_ && simulation_.pass.is_replay) {
    return_to_present();
    finish_recorders(this->report());
  } else if (!recording_ended_at_) {
    finish_recorders(report);
  }
  if (first_failure_) {
    std::rethrow_exception(first_failure_);
  }
}

void Run::finish_recorders(const Report& report) {
  for (const auto& recorder : recorders_) {
    try {
      recorder->finish(report);
    } catch (const UserError&) {
      first_failure_ = first_failure_ ? first_failure_ : std::current_exception();
    }
  }
}

}  // namespace bigboard
