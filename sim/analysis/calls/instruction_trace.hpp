#pragma once

#include <array>
#include <utility>

#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {

/// Shares the processor's one tracer and its one log. Each is on only while it is requested.
class InstructionTrace {
 public:
  enum class Form {
    /// `executed` fires after each instruction. This is slow.
    live,
    /// `logged` fires now and then, with what has run since it last did.
    logged,
  };

  /// `cpu` is null on the host engine, and then nothing is traced.
  explicit InstructionTrace(mips::Cpu* cpu) : cpu_(cpu) {
    if (cpu != nullptr) {
      cpu->log().filled.listen([this](const mips::StretchLog::Batch& batch) { logged(batch); });
    }
  }
  InstructionTrace(const InstructionTrace&) = delete;
  InstructionTrace& operator=(const InstructionTrace&) = delete;

  /// Keeps the trace on for one user. A listener to the trace must not change it.
  class Request {
   public:
    explicit Request(InstructionTrace& trace, Form form = Form::live)
        : trace_(trace), form_(form) {}

    [[nodiscard]] bool is_on() const { return is_on_; }
    void set(bool on) {
      if (std::exchange(is_on_, on) != on) {
        trace_.count_requests(form_, on ? 1 : -1);
      }
    }
    void serialize(Archive& archive) {
      bool on = is_on_;
      archive(on);
      set(on);
    }

   private:
    InstructionTrace& trace_;
    Form form_;
    bool is_on_ = false;
  };

  // Every listener gets the trace, whoever requested it.
  /// Fires as a Cpu::Tracer is called.
  Hook<const mips::Instruction&, unsigned> executed;
  /// Fires as StretchLog::filled does.
  Hook<const mips::StretchLog::Batch&> logged;

 private:
  void count_requests(Form form, int change) {
    const int requests = requests_[static_cast<std::size_t>(form)] += change;
    if (cpu_ == nullptr || (requests != 0 && requests != change)) {
      return;
    }
    if (form == Form::logged) {
      cpu_->set_logging(requests != 0);
    } else if (requests != 0) {
      cpu_->set_tracer([this](const auto& i, unsigned cycles) { executed(i, cycles); });
    } else {
      cpu_->set_tracer({});
    }
  }

  mips::Cpu* cpu_;
  std::array<int, 2> requests_{};
};

}  // namespace bigboard
