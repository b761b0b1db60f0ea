#pragma once

#include <array>
#include <vector>

#include "sim/analysis/calls/call_recording.hpp"
#include "sim/analysis/calls/instruction_trace.hpp"
#include "sim/probes/monitors/budget.hpp"

namespace bigboard {

/// Keeps the instructions of chosen handlers' worst calls. The processor keeps its log only while
/// one of those handlers runs, and the log of a call is read only if that call is the worst so far.
class WorstCalls {
 public:
  WorstCalls(Simulation& simulation, InterruptTiming& timing, InstructionTrace& trace);

  /// Call this before the run. It does nothing on the host engine.
  void watch(const HandlerName& handler);

  /// Returns each watched vector's longest call, and also the call that used the largest share of
  /// its period if that is another one. They are the same calls as in InterruptTiming::handlers().
  [[nodiscard]] std::vector<CallBreakdown> breakdowns() const;

  void serialize(Archive& archive) { archive(kept_, open_, depth_, tracing_); }

 private:
  struct Kept {
    /// This is `std::nullopt` until the vector's first call.
    std::optional<bool> is_watched;
    CallRecording longest;
    CallRecording tightest;
  };
  using KeptCalls = std::array<Kept, pic32::vector_count>;

  struct OpenCall {
    CallRecording recording;
    /// What `recording` does not have yet. It ends with an empty stretch at the next pc.
    std::vector<mips::Stretch> unread;
  };

  void listen();
  void on_logged(const mips::StretchLog::Batch& batch);
  /// Brings the call's recording up to date, and returns it.
  const CallRecording& read_log(OpenCall& call) const;
  void on_entry(const InterruptEntry& entry);
  void on_finished(const HandlerCall& call);
  void on_reset();
  /// Keeps the trace on while the innermost call is that of a watched handler.
  void update_trace();
  void keep_if_worst(Kept& kept, OpenCall& call, const HandlerTiming& timing) const;
  void keep_open_calls(KeptCalls& kept) const;

  Simulation& simulation_;
  InterruptTiming& timing_;
  InstructionTrace& trace_;
  std::vector<HandlerName> watched_;
  KeptCalls kept_;
  /// The first `depth_` calls are in progress. The others are kept so that later calls can
  /// reuse their memory.
  std::vector<OpenCall> open_;
  std::size_t depth_ = 0;
  InstructionTrace::Request tracing_{trace_, InstructionTrace::Form::logged};
};

}  // namespace bigboard
