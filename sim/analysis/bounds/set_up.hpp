#pragma once

#include <set>

#include "peripherals/core/register.hpp"
#include "sim/analysis/calls/vector_table.hpp"
#include "sim/analysis/units/unit_set_up.hpp"
#include "sim/board/simulation/simulation.hpp"

namespace bigboard {

/// How a program had set up the chip, at each of some moments.
struct Circumstances {
  bool is_empty = true;
  analysis::BusDivider divider;
  analysis::ValueSet gp;
  /// The registers of each of analysis::polled_units, while it was on.
  std::array<std::optional<analysis::UnitSetUp>, analysis::polled_units.size()> units;
  std::array<bool, analysis::polled_units.size()> was_off{};

  void add(const Circumstances& other);
};

/// What a run showed of a program. The analysis lists as an assumption each part that it uses.
struct SetUp {
  struct Handler {
    unsigned vector = 0;
    std::optional<std::string> function;
    /// Where the processor goes for this vector.
    std::set<std::uint32_t> addresses;
    /// Both are 0 if the program set no priority.
    unsigned least_priority = 0;
    unsigned most_priority = 0;
    std::optional<Cycle> period;
    bool was_enabled = false;
    /// Whenever it was entered, or could have been.
    Circumstances entries;
    /// The instruction that first disabled its source, after it had been called.
    std::optional<std::uint32_t> disabled_at;
  };

  std::vector<Handler> handlers;
  /// Whenever interrupts were on outside the handlers.
  Circumstances anytime;
  std::uint32_t sysclk_hz = 0;
  bool has_wait_state = true;
  /// The words of RAM at the end, and whether each had another value when `main` began.
  std::vector<std::uint32_t> ram;
  std::vector<bool> has_changed;
  /// The parts of RAM that DMA was set up to write.
  std::vector<Region> dma_targets;
};

/// Gathers a SetUp from a simulation on the mips engine. It must last as long as that runs.
class SetUpWatcher {
 public:
  explicit SetUpWatcher(Simulation& simulation);
  SetUpWatcher(const SetUpWatcher&) = delete;
  SetUpWatcher& operator=(const SetUpWatcher&) = delete;

  static constexpr Time interval = std::chrono::milliseconds(1);

  /// Call this about once in each `interval` of simulated time.
  void sample();
  [[nodiscard]] SetUp result();

  /// While this is set, the watcher learns nothing new.
  bool is_paused = false;

 private:
  /// What Circumstances are made of: the divider, gp, and three registers of each polled unit.
  using Readings = std::array<std::uint32_t, 2 + 3 * analysis::polled_units.size()>;

  [[nodiscard]] std::uint32_t peek(std::uint32_t address) const;
  [[nodiscard]] std::vector<std::uint32_t> read_ram() const;
  [[nodiscard]] Readings take_readings() const;
  static Circumstances circumstances_of(const Readings& readings);
  /// Returns whether the vector has an enabled source and a priority.
  bool note_source(SetUp::Handler& handler);
  void note_dma();
  void note_enables();

  Simulation& simulation_;
  std::vector<const Register*> unit_registers_;
  /// By vector, at its last entry. Most entries bring nothing new.
  std::array<Readings, pic32::vector_count> last_readings_{};
  SetUp set_up_;
  std::array<SetUp::Handler, pic32::vector_count> vectors_;
  /// These are as they last were while the program's own vectors were in use.
  std::optional<VectorTable> table_;
  Circumstances latest_;
  std::vector<std::uint32_t> first_ram_;
  std::uint64_t enables_ = 0;
};

inline constexpr Time usual_start_up = std::chrono::seconds(2);

/// Runs the firmware for its first seconds with no input. No other Simulation may exist. Throws
/// UserError for host firmware.
SetUp run_start_up(const Image& image, const Wiring& wiring = big_board(),
                   Time length = usual_start_up);
/// The same, on a simulation that has not run yet and must not run afterwards.
SetUp run_start_up(Simulation& simulation, Time length);

}  // namespace bigboard
