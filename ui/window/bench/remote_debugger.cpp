#include "ui/window/bench/remote_debugger.hpp"

#include <algorithm>

namespace bigboard::bench {
namespace {

/// Addresses mean nothing to another build.
DebugRequest for_new_firmware(DebugRequest request) {
  request.code_breakpoints.clear();
  request.watchpoints.clear();
  request.frame = 0;
  return request;
}

template <typename Item>
void toggle(std::vector<Item>& items, const Item& item) {
  if (std::erase(items, item) == 0) {
    items.push_back(item);
  }
}

}  // namespace

void RemoteDebugger::start(const Setup& setup) {
  symbols_ = setup.symbols;
  view_ = {};
  line_costs_.clear();
  is_stepping_ = false;
  request = for_new_firmware(request);
  for (const SourceLine& line : std::exchange(request.breakpoints, {})) {
    if (const auto kept = line_with_code(line);
        kept && std::ranges::count(request.breakpoints, *kept) == 0) {
      request.breakpoints.push_back(*kept);
    }
  }
  sent_ = {};
}

void RemoteDebugger::update(BoardUpdate& update) {
  if (update.setup) {
    start(*update.setup);
  }
  has_just_halted_ = update.debug && update.debug->halt && update.debug->halts != view_.halts;
  is_searching_ = update.is_searching || (is_searching_ && !update.debug);
  if (update.debug) {
    view_ = std::move(*update.debug);
    if (view_.line_costs) {
      line_costs_ = std::move(*view_.line_costs);
    }
  }
  if (has_just_halted_) {
    request.frame = sent_.frame = 0;
  }
  if (request != sent_) {
    sent_ = request;
    runner_.post([wanted = request](InstrumentedRun& run) { run.debug().follow(wanted); });
  }
}

BoardRunner::Command RemoteDebugger::attachment() const {
  return [wanted = for_new_firmware(request)](InstrumentedRun& run) { run.debug().follow(wanted); };
}

const StackFrame* RemoteDebugger::frame() const {
  return view_.frame < view_.stack.size() ? &view_.stack[view_.frame] : nullptr;
}

void RemoteDebugger::post(std::function<void(DebugSession&)> command) {
  runner_.post([command = std::move(command)](InstrumentedRun& run) {
    run.remember_present();
    command(run.debug());
  });
}

void RemoteDebugger::set_speed(double speed) {
  speed_ = speed;
  runner_.set_speed(speed);
}

bool RemoteDebugger::is_very_slow() const {
  return is_stepping_ || speed_ <= 1e-3 ||
         (view_.halt && view_.halt->reason != Halt::Reason::paused);
}

void RemoteDebugger::set_paused(bool paused) {
  is_stepping_ = false;
  post([paused](DebugSession& session) {
    if (paused) {
      session.pause();
    } else if (!session.is_running()) {
      session.resume();
    }
  });
}

void RemoteDebugger::step(Step step, Direction direction) {
  is_stepping_ = true;
  post([=](DebugSession& session) { session.step(step, direction); });
}

void RemoteDebugger::step_by(Time length) {
  is_stepping_ = true;
  post([length](DebugSession& session) { session.run_for(length); });
}

void RemoteDebugger::run_backwards() {
  post([](DebugSession& session) { session.debugger().resume_backwards(); });
}

void RemoteDebugger::return_to_present() {
  post([](DebugSession& session) { session.debugger().return_to_present(); });
}

void RemoteDebugger::go_to(double seconds) {
  post([seconds](DebugSession& session) { session.debugger().go_to(from_seconds(seconds)); });
}

void RemoteDebugger::go_to_instruction_at(Cycle cycle) {
  post([cycle](DebugSession& session) { session.debugger().go_to_instruction_at(cycle); });
}

void RemoteDebugger::go_to_cause(const std::string& net, double seconds) {
  post([=](DebugSession& session) {
    Debugger& debugger = session.debugger();
    debugger.go_to_cause(debugger.simulation().net(net), from_seconds(seconds));
  });
}

void RemoteDebugger::go_to_write(Region bytes, std::optional<double> seconds) {
  post([=](DebugSession& session) {
    Debugger& debugger = session.debugger();
    debugger.give_up_journey();
    debugger.go_to_write(bytes, seconds ? Duration(from_seconds(*seconds))
                                        : Duration(debugger.simulation().timeline().now()));
  });
}

void RemoteDebugger::set_variable(const std::string& path, const std::string& text) {
  post([=](DebugSession& session) { session.set_variable(path, text); });
}

std::optional<SourceLine> RemoteDebugger::line_with_code(const SourceLine& line) const {
  const std::vector<int> lines = symbols_.debug_info().lines.lines_with_code(line.path);
  const auto found = std::ranges::lower_bound(lines, line.line);
  return found != lines.end() ? std::optional(SourceLine{line.path, *found}) : std::nullopt;
}

void RemoteDebugger::toggle_breakpoint(const SourceLine& line) {
  if (const std::optional<SourceLine> with_code = line_with_code(line)) {
    toggle(request.breakpoints, *with_code);
  }
}

void RemoteDebugger::toggle_breakpoint(std::uint32_t address) {
  if (request.code_breakpoints.erase(address) == 0) {
    request.code_breakpoints.insert(address);
  }
}

void RemoteDebugger::toggle_watchpoint(const std::string& path, Region bytes) {
  toggle(request.watchpoints, {path, {bytes.base, bytes.size, false, true}});
}

}  // namespace bigboard::bench
