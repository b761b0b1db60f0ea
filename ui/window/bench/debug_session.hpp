#pragma once

#include "ui/system/run/front_end_run.hpp"
#include "ui/window/bench/debug_view.hpp"

namespace bigboard::bench {

/// Halts, steps and inspects a run for the window. Only the simulation's thread uses it. The host
/// engine has no debugger, so there it can only halt and take the simplest steps.
class DebugSession {
 public:
  /// Make it before the run starts. With `is_shared`, gdb uses the same debugger.
  DebugSession(FrontEndRun& run, bool is_shared);
  DebugSession(const DebugSession&) = delete;
  DebugSession& operator=(const DebugSession&) = delete;

  /// Throws UserError on the host engine.
  [[nodiscard]] Debugger& debugger();
  [[nodiscard]] bool is_running() const { return !is_travelling() && !is_halted(); }
  [[nodiscard]] bool is_travelling() const {
    return debugger_ != nullptr && debugger_->is_travelling();
  }
  /// Whether the board travels because the user has sent it somewhere.
  [[nodiscard]] bool is_searching() const { return is_travelling() && !is_measuring_; }

  void pause();
  void resume();
  /// Throws UserError if there is nowhere to go.
  void step(Step step, Direction direction);
  /// Runs for this long, or to a breakpoint, and halts.
  void run_for(Time length);
  /// Throws UserError if the variable cannot be set to that text.
  void set_variable(const std::string& path, const std::string& text);
  void follow(const DebugRequest& request);

  /// Like FrontEndRun::advance(). While the board is halted, this measures its lines.
  void advance(Time slice);
  /// Whether the board has halted, started or moved since the last view().
  [[nodiscard]] bool has_news() const;
  /// The board must not be travelling.
  DebugView view();

 private:
  /// Tells one halt from another.
  struct Place {
    std::optional<Halt::Reason> reason;
    Cycle cycle = 0;
    std::size_t unentered_functions = 0;

    bool operator==(const Place&) const = default;
  };

  [[nodiscard]] bool is_halted() const { return halt().has_value(); }
  [[nodiscard]] std::optional<Halt> halt() const;
  [[nodiscard]] Place place() const;
  /// Gives up a measurement of lines, so that the board is where the user sees it.
  void stop_measuring();
  void set_breakpoints(const DebugRequest& request);
  void add_code(DebugView& view) const;

  FrontEndRun& run_;
  Debugger* debugger_;
  /// gdb would read the wrong moment while lines are being measured.
  bool may_measure_;
  DebugRequest request_;
  /// The request's breakpoints, on the lines where they have been set.
  std::vector<SourceLine> lines_set_;

  bool host_is_halted_ = false;
  bool pauses_after_handler_ = false;

  Place viewed_;
  unsigned halts_ = 0;
  bool is_measuring_ = false;
  bool has_new_costs_ = false;
  /// The board's cycle at the latest measurement.
  std::optional<Cycle> measured_at_;
};

}  // namespace bigboard::bench
