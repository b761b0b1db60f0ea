#pragma once

#include <map>

#include "sim/probes/monitors/handler_trace.hpp"
#include "sim/probes/xc32/xc32_costs.hpp"

namespace bigboard {

/// Estimates what the calls of handlers would take if XC32 had compiled them. It raises a finding
/// for a call that keeps its period or its budget here, and would break it there.
///
/// A traced call has the cycles of each library routine replaced by XC32's. A handler with a budget
/// is always traced. Any other is traced only if it can reach such a routine, and then only in a
/// sample of its calls.
class Xc32Monitor {
 public:
  /// is_built_by_bigboard() must hold for the image.
  explicit Xc32Monitor(Probes& probes);

  /// Call this before the run.
  void add_budget(const Budget& budget) { budgets_.push_back(budget); }
  /// The longest call of each vector that has finished one.
  [[nodiscard]] std::map<unsigned, Cycle> estimates() const;

  void serialize(Archive& archive) { archive(trace_, handlers_); }

 private:
  struct Handler {
    bool is_known = false;
    bool has_budget = false;
    bool calls_routine = false;
    int prologue = 0;
    /// Every call is traced until the handler has had this many.
    std::uint64_t traced_until = 0;
    Cycle longest = 0;
    Cycle estimate = 0;

    // The present call.
    std::int64_t difference = 0;
    /// Where the routine that is in progress will return to.
    std::optional<std::uint32_t> return_address;
  };

  [[nodiscard]] bool reaches_routine(std::uint32_t entry) const;
  bool begin_call(const InterruptEntry& entry);
  void follow(Handler& handler, const mips::StretchLog::Batch& batch) const;
  void end_call(const HandlerCall& call);
  void judge(const HandlerTiming& timing, Cycle cycles, Cycle estimate);

  Simulation& simulation_;
  const InterruptTiming& timing_;
  /// By address.
  std::map<std::uint32_t, const Xc32Routine*> routines_;
  std::vector<Budget> budgets_;
  HandlerTrace trace_;
  std::array<Handler, pic32::vector_count> handlers_;
};

}  // namespace bigboard
