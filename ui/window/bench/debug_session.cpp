#include "ui/window/bench/debug_session.hpp"

#include "sim/base/io/error.hpp"
#include "ui/window/bench/variable_rows.hpp"

namespace bigboard::bench {

DebugSession::DebugSession(FrontEndRun& run, bool is_shared)
    : run_(run),
      debugger_(run.simulation().cpu() != nullptr ? &run.run().add_debugger() : nullptr),
      may_measure_(debugger_ != nullptr && !is_shared) {
  run.probes().timing().call_finished.listen([this](const HandlerCall&) {
    if (pauses_after_handler_) {
      run_.simulation().pause();
    }
  });
  if (debugger_ != nullptr) {
    // An input gives up any journey.
    run.simulation().giving_input.listen([this] { is_measuring_ = false; });
    debugger_->history().branched.listen([this](Cycle) { measured_at_.reset(); });
  }
}

Debugger& DebugSession::debugger() {
  if (debugger_ == nullptr) {
    throw UserError("this needs the mips engine; the host engine has no debugger and no history");
  }
  stop_measuring();
  return *debugger_;
}

void DebugSession::stop_measuring() {
  if (std::exchange(is_measuring_, false)) {
    debugger_->give_up_journey();
  }
}

std::optional<Halt> DebugSession::halt() const {
  if (debugger_ != nullptr) {
    return debugger_->halt();
  }
  return host_is_halted_ ? std::optional(Halt{Halt::Reason::paused}) : std::nullopt;
}

void DebugSession::pause() {
  if (debugger_ != nullptr) {
    debugger().pause();
  } else {
    host_is_halted_ = true;
  }
}

void DebugSession::resume() {
  if (debugger_ != nullptr) {
    debugger().resume();
  } else {
    host_is_halted_ = false;
  }
}

void DebugSession::step(Step step, Direction direction) {
  constexpr std::chrono::milliseconds longest_wait_for_interrupt{100};
  const bool is_simple = step == Step::instruction || step == Step::interrupt;
  if (debugger_ != nullptr || !is_simple || direction == Direction::backwards) {
    debugger().step(step, direction);
    return;
  }
  pauses_after_handler_ = step == Step::interrupt;
  run_for(pauses_after_handler_ ? longest_wait_for_interrupt : Time(1));
  pauses_after_handler_ = false;
}

void DebugSession::run_for(Time length) {
  resume();
  run_.advance(length);
  pause();
}

void DebugSession::set_variable(const std::string& path, const std::string& text) {
  debugger().give_up_journey();
  Inspector(debugger(), is_running() ? 0 : request_.frame).set(path, text);
}

void DebugSession::set_breakpoints(const DebugRequest& request) {
  Breakpoints& points = debugger_->breakpoints();
  for (const SourceLine& line : std::exchange(lines_set_, {})) {
    points.remove(line);
  }
  for (const std::uint32_t address : request_.code_breakpoints) {
    points.remove(address);
  }
  for (const NamedWatchpoint& watchpoint : request_.watchpoints) {
    points.remove(watchpoint.point);
  }
  for (const SourceLine& line : request.breakpoints) {
    if (const std::optional<SourceLine> set = points.add(line)) {
      lines_set_.push_back(*set);
    }
  }
  for (const std::uint32_t address : request.code_breakpoints) {
    points.add(address);
  }
  for (const NamedWatchpoint& watchpoint : request.watchpoints) {
    points.add(watchpoint.point);
  }
}

void DebugSession::follow(const DebugRequest& request) {
  if (debugger_ != nullptr) {
    stop_measuring();
    set_breakpoints(request);
    if (request.shows_source != request_.shows_source) {
      debugger_->halts_at_exceptions = request.shows_source;
    }
  }
  request_ = request;
}

void DebugSession::advance(Time slice) {
  const Cycle now = run_.simulation().timeline().now();
  // A few steps do not change the figures, so they are not measured again.
  const bool is_measured =
      measured_at_ &&
      std::max(now, *measured_at_) - std::min(now, *measured_at_) < LineCosts::averaging_length / 8;
  if (may_measure_ && request_.shows_source && is_halted() && !has_news() && !is_measured &&
      !run_.is_over()) {
    run_.run().measure_lines();
    is_measuring_ = true;
  }
  if (is_searching()) {
    viewed_ = {};  // Arriving is news even at the place where the journey began.
  }
  run_.advance(host_is_halted_ ? Time() : slice);
  if (is_measuring_ && !is_travelling()) {
    is_measuring_ = false;
    has_new_costs_ = true;
    measured_at_ = run_.simulation().timeline().now();
  }
}

DebugSession::Place DebugSession::place() const {
  const std::optional<Halt> held = halt();
  return held ? Place{held->reason, run_.simulation().timeline().now(), held->unentered_functions}
              : Place{};
}

bool DebugSession::has_news() const { return has_new_costs_ || place() != viewed_; }

void DebugSession::add_code(DebugView& view) const {
  constexpr std::size_t instructions_around = 64;
  constexpr unsigned general_registers = 32;
  view.stack = debugger_->call_stack();
  view.frame = std::min(request_.frame, view.stack.size() - 1);
  view.code = list_code(run_.simulation(), view.stack[view.frame].pc, instructions_around,
                        instructions_around);
  for (unsigned number = 0; number < general_registers; ++number) {
    view.registers.push_back(debugger_->read_register(input::SetRegister::Kind::general, number));
  }
}

DebugView DebugSession::view() {
  if (std::exchange(viewed_, place()) != place() && is_halted()) {
    ++halts_;
    request_.frame = 0;
  }
  Simulation& simulation = run_.simulation();
  DebugView view{.halt = halt(),
                 .halts = halts_,
                 .cycle = simulation.timeline().now(),
                 .seconds = to_seconds(simulation.timeline().time())};
  if (debugger_ != nullptr) {
    const History& history = debugger_->history();
    view.is_in_past = history.is_in_past();
    view.history = {to_seconds(history.time_at(history.earliest())),
                    to_seconds(history.time_at(history.present()))};
    if (view.halt) {
      add_code(view);
    }
  }
  if (request_.shows_variables) {
    add_variables(view, request_, simulation, debugger_);
  }
  if (std::exchange(has_new_costs_, false)) {
    view.line_costs = run_.run().line_costs()->lines();
  }
  return view;
}

}  // namespace bigboard::bench
