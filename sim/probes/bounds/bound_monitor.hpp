#pragma once

#include <map>

#include "peripherals/core/register.hpp"
#include "sim/analysis/bounds/set_up.hpp"
#include "sim/analysis/response/response_times.hpp"
#include "sim/probes/monitors/periodic_check.hpp"
#include "sim/probes/monitors/probes.hpp"

namespace bigboard {

inline constexpr FindingKind bound_broken{
    "bound-broken", Severity::note,
    "Do not rely on what `bigboard bound` says of this handler. A proven budget in a scenario "
    "with these inputs uses every setting that the run shows."};

/// Finds the bounds of a running program at the end of its start-up. From then on, it reports each
/// of their assumptions that the run breaks.
///
/// Start-up ends after two seconds. It ends earlier, just before an input, if the program has
/// already set up all its handlers. So the bounds know nothing that `bigboard bound` would not.
class BoundMonitor {
 public:
  /// What is known of one handler.
  struct Handler {
    std::optional<Cycle> cycles;
    /// Why there is no bound.
    std::string reason;
    std::optional<ResponseTime> times;
    /// The run has broken an assumption of `cycles`.
    bool is_broken = false;
  };

  /// The simulation must use the mips engine, and must not have run yet.
  explicit BoundMonitor(Probes& probes);
  BoundMonitor(const BoundMonitor&) = delete;
  BoundMonitor& operator=(const BoundMonitor&) = delete;

  /// Finds the bounds at once, if start-up has not ended yet.
  void end_start_up();
  /// By vector. It is empty during start-up.
  [[nodiscard]] std::map<unsigned, Handler> handlers() const;

  /// The bounds stay when a snapshot is restored, and apply from the same cycle as before.
  void serialize(Archive& archive) { archive(check_, broken_, late_); }

 private:
  /// What a bound assumes at each entry of its handler, in a form that is quick to check.
  struct EntryCheck {
    /// It is null if the handler has no bound.
    const HandlerBound* bound = nullptr;
    std::vector<std::pair<const Register*, RegisterCondition>> registers;
    std::optional<std::uint32_t> gp;
    /// An address that is known to keep the assumptions about vectors.
    std::optional<std::uint32_t> vector_address;
  };

  [[nodiscard]] EntryCheck entry_check_for(const HandlerBound& bound) const;
  [[nodiscard]] bool passes(const EntryCheck& check, std::uint32_t vector_address) const;
  [[gnu::noinline]] void check_entry(EntryCheck& quick, const InterruptEntry& entry);
  [[nodiscard]] bool applies() const { return simulation_.timeline().now() >= start_up_end_; }
  void notice_inputs();
  void on_entry(const InterruptEntry& entry);
  void on_millisecond();
  void check_handler(const HandlerBound& bound);
  [[nodiscard]] const Register* register_at(std::uint32_t address) const;
  /// Returns a clause about what breaks the assumption, or an empty text.
  [[nodiscard]] std::string breach_of(const Assumption& assumption) const;
  void check(const HandlerBound& bound, const Assumption& assumption);
  void report(unsigned vector, unsigned subject, const std::function<std::string()>& describe);

  Simulation& simulation_;
  const InterruptTiming& timing_;
  std::optional<SetUpWatcher> watcher_;
  PeriodicCheck check_;
  std::ptrdiff_t inputs_seen_ = 0;
  Cycle start_up_end_ = never;
  Bounds bounds_;
  ResponseBounds responses_;
  std::array<EntryCheck, pic32::vector_count> entry_checks_;
  /// By vector: the bound of its calls, and that of its latency, no longer holds.
  std::array<bool, pic32::vector_count> broken_{};
  std::array<bool, pic32::vector_count> late_{};
};

}  // namespace bigboard
