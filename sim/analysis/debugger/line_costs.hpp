#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/analysis/calls/call_recording.hpp"
#include "sim/analysis/calls/instruction_trace.hpp"
#include "sim/analysis/debugger/debugger.hpp"

namespace bigboard {

/// The cycles of a source line. They include those of the functions that it calls, but not those
/// of a handler that interrupts it.
struct LineCost {
  /// The handler that ran the line. If several did, it is the one that spent the most on it in its
  /// worst call. It is `std::nullopt` for a line that ran only outside handlers.
  std::optional<unsigned> vector;
  /// The line's cycles in that handler's longest call.
  Cycle in_worst_call = 0;
  /// Its cycles for each call of that handler or, outside handlers, for each time that it ran.
  double average = 0;
};

/// Measures the cycles of each source line. It replays parts of the history to do so, and costs
/// nothing while the board runs.
class LineCosts {
 public:
  /// The averages are taken over this many cycles before the board's present one.
  static constexpr Cycle averaging_length = 8'000'000;

  LineCosts(Debugger& debugger, InstructionTrace& trace);

  /// Starts a round trip of the debugger. `long_calls` has the cycle of entry and the length of
  /// calls that may be the worst. Those that have left the history are ignored.
  void measure(const std::vector<std::pair<Cycle, Cycle>>& long_calls);

  /// The result of the latest measurement that was completed. The key is a SourceLine::brief().
  [[nodiscard]] const std::map<std::string, LineCost>& lines() const { return lines_; }
  /// The longest call of each handler in that measurement.
  [[nodiscard]] const std::vector<CallBreakdown>& worst_calls() const { return worst_calls_; }

 private:
  /// Many calls of a handler, or all the code outside handlers, recorded as if they were one call.
  struct Total {
    CallRecording recording;
    std::uint64_t calls = 0;
    CallRecording worst;

    explicit Total(const InterruptEntry& entry) { recording.begin(entry); }
  };

  void listen();
  void add_replay(std::vector<Debugger::Stage>& stages, Cycle begin, Cycle end, bool is_averaged);
  void on_instruction(const mips::Instruction& i, unsigned cycles);
  void on_return(Cycle cycle);
  void sum_up();

  Debugger& debugger_;
  InstructionTrace& trace_;
  InstructionTrace::Request tracing_{trace_};
  bool is_listening_ = false;
  bool is_averaged_ = false;

  /// The calls that began during this replay and are in progress, the innermost last.
  std::vector<CallRecording> open_;
  /// The key is the vector, or `std::nullopt` outside handlers.
  std::map<std::optional<unsigned>, Total> totals_;
  /// How often each instruction ran outside handlers.
  std::map<std::uint32_t, std::uint64_t> executions_;

  std::map<std::string, LineCost> lines_;
  std::vector<CallBreakdown> worst_calls_;
};

}  // namespace bigboard
