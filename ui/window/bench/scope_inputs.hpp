#pragma once

#include <map>
#include <set>
#include <string>

#include "ui/window/bench/remote_board.hpp"
#include "ui/window/bench/remote_debugger.hpp"
#include "ui/window/scope/oscilloscope.hpp"

namespace bigboard::bench {

/// Connects the oscilloscope's probes and logic lanes to the board, and keeps what they record.
class ScopeInputs {
 public:
  ScopeInputs(BoardRunner& runner, RemoteBoard& board, scope::Oscilloscope& scope)
      : runner_(runner), board_(board), scope_(scope) {}

  /// Call it after the board and the debugger have received the same update. The scope follows the
  /// board into the past, and runs again when the board runs on from the present.
  void receive(const BoardUpdate& update, const RemoteDebugger& debugger);
  /// Stops the scope where it is, until the board runs on from the present.
  void hold_for_jump();
  /// A command that connects the probes and lanes to a new run in the same way.
  [[nodiscard]] BoardRunner::Command attachment() const;

  /// Throws UserError for a variable that the firmware lacks.
  void move_probe(std::size_t probe, const scope::Source& source);
  void show_lanes(const std::string& group, bool shown);
  [[nodiscard]] bool shows_lanes(const std::string& group) const {
    return lane_groups_.contains(group);
  }
  /// Shows a handler's longest call on the scope, however long ago that was.
  void show_worst_call(unsigned vector);
  [[nodiscard]] const scope::Recording& live() const { return live_; }

 private:
  /// The part of a recording around a handler's longest call.
  struct WorstCall {
    scope::Range seconds;
    scope::Recording around;
  };

  void record(const BoardUpdate& update);
  void follow(const RemoteDebugger& debugger);
  void keep_worst_calls();

  BoardRunner& runner_;
  RemoteBoard& board_;
  scope::Oscilloscope& scope_;
  std::set<std::string> lane_groups_{"Handlers", "DAC", "Expander", "UART", "I2C"};
  scope::Recording live_;
  /// The scope was running until the board went into the past.
  bool is_held_for_past_ = false;
  /// The board has halted there, and is no longer only on its way.
  bool has_seen_halt_ = false;
  std::map<unsigned, WorstCall> worst_calls_;
};

}  // namespace bigboard::bench
