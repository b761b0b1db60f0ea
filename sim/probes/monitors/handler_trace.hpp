#pragma once

#include <functional>
#include <vector>

#include "sim/probes/monitors/probes.hpp"

namespace bigboard {

/// Announces the instructions of chosen calls of handlers, without those of the handlers that
/// interrupt them. The processor is traced only during those calls.
class HandlerTrace {
 public:
  /// `chooses` is asked at each entry. The simulation must use the mips engine.
  HandlerTrace(Probes& probes, InstructionTrace::Form form,
               std::function<bool(const InterruptEntry&)> chooses);
  HandlerTrace(const HandlerTrace&) = delete;
  HandlerTrace& operator=(const HandlerTrace&) = delete;

  /// Gives the vector, the instruction that has just ended, and its cycles.
  Hook<unsigned, const mips::Instruction&, unsigned> executed;
  /// Fires in its place for Form::logged.
  Hook<unsigned, const mips::StretchLog::Batch&> logged;

  void serialize(Archive& archive) { archive(open_, tracing_); }

 private:
  struct OpenCall {
    unsigned vector;
    bool is_chosen;
  };

  void update() { tracing_.set(!open_.empty() && open_.back().is_chosen); }

  std::vector<OpenCall> open_;
  InstructionTrace::Request tracing_;
};

}  // namespace bigboard
