#pragma once

#include <bitset>
#include <fmt/core.h>

#include "peripherals/core/core_link.hpp"
#include "peripherals/core/diagnostics.hpp"
#include "peripherals/core/register_bank.hpp"
#include "peripherals/core/timeline.hpp"
#include "peripherals/pic32/chip_tables.hpp"
#include "peripherals/pic32/configuration_words.hpp"
#include "peripherals/pic32/pins.hpp"
#include "peripherals/pic32/request_lines.hpp"

namespace bigboard::pic32 {

enum class PowerMode { run, idle, sleep };

struct Clocks {
  /// The frequency of the internal FRC oscillator, as tuned by OSCTUN.
  double frc_hz = 0;
  /// PBCLK is SYSCLK divided by 2 to the power of this.
  unsigned bus_shift = 0;
  PowerMode mode = PowerMode::run;
  /// Fires when PBCLK changes, and when Sleep begins or ends.
  Hook<> changed;
  /// Fires when Idle begins or ends. It is a separate hook for speed, because firmware may enter
  /// Idle once for each sample.
  Hook<> idle_changed;
  /// Fires when an interrupt or the watchdog ends Sleep. `mode` changes later, when the clock is
  /// running again.
  Hook<> wake_up;

  [[nodiscard]] Cycle cycles_of(std::uint64_t bus_clocks) const { return bus_clocks << bus_shift; }
  /// Whether a unit has a clock, given its SIDL bit.
  [[nodiscard]] bool runs(bool stops_in_idle) const {
    return mode == PowerMode::run || (mode == PowerMode::idle && !stops_in_idle);
  }

  void serialize(Archive& archive) { archive(frc_hz, bus_shift, mode); }
};

/// The state of the bus that leads to the registers in memory_map::peripheral_bus. Its gate is
/// closed while an access may break a rule.
struct PeripheralBus : AccessGate {
  /// A slot is the address space of one register with its CLR, SET and INV aliases.
  static constexpr std::uint32_t slot_size = 16;

  /// The slots of the modules that a PMD bit has disabled.
  std::bitset<memory_map::peripheral_bus.size / slot_size> disabled;
  bool has_disabled = false;
  /// The cycle after a unit's ON bit was last cleared, and that unit's control register.
  Cycle cycle_after_turn_off = never;
  const Register* turned_off = nullptr;

  static constexpr std::size_t slot_of(std::uint32_t address) {
    return (address - memory_map::peripheral_bus.base) / slot_size;
  }
  void set_disabled(Region region, bool is_disabled) {
    for (std::size_t slot = slot_of(region.base); slot < slot_of(region.end()); ++slot) {
      disabled[slot] = is_disabled;
    }
    is_closed = has_disabled = disabled.any();
  }
};

/// The signals and state that the units inside the chip share, apart from the bus.
struct Fabric {
  Timeline& timeline;
  Diagnostics& diagnostics;
  const ChipModel& model;
  CoreLink link;
  Clocks clocks;
  Pins pins{model};
  RequestLines requests;
  ConfigurationWords configuration;
  PeripheralBus peripheral_bus;
  /// The SYSKEY sequence has been written.
  bool system_unlocked = false;
  /// CFGCON.IOLOCK.
  bool pin_select_locked = false;
  /// CFGCON.PMDLOCK.
  bool module_disable_locked = false;
  Hook<ResetCause> reset_wanted;

  void serialize(Archive& archive) {
    archive(link, clocks, pins, requests, configuration, peripheral_bus, system_unlocked,
            pin_select_locked, module_disable_locked);
  }
};

/// The base class of the chip's peripherals.
class Unit : public RegisterBank {
 public:
  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override;
  Shortcut shortcut_to(std::uint32_t address) override;
  /// If the unit has one ON bit, an access in the cycle after that is cleared raises a finding.
  void watch_on_bit();

 protected:
  Unit(const sc_core::sc_module_name& name, Fabric& fabric) : RegisterBank(name), fabric_(fabric) {}

  [[nodiscard]] Cycle now() const { return timeline_.now(); }
  /// The register as this part has it. A "{}" in the name stands for `number`.
  template <typename Number = std::string_view>
  [[nodiscard]] const RegisterInfo& register_named(std::string_view name,
                                                   const Number& number = {}) const {
    return pic32::register_named(name, number, fabric_.model);
  }
  /// Warns once that `reg` asks for a feature, such as "slave mode", that has no model.
  void warn_unmodelled(const Register& reg, std::string_view feature) const;

  Fabric& fabric_;
  Timeline& timeline_ = fabric_.timeline;
  Clocks& clocks_ = fabric_.clocks;
  RequestLines& requests_ = fabric_.requests;

 private:
  [[gnu::noinline]] void answer_while_disabled(tlm::tlm_generic_payload& payload) const;
  [[gnu::noinline]] void check_access_after_turn_off() const;
};

}  // namespace bigboard::pic32
