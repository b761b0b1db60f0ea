#pragma once

#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// SYSCLK and PBCLK, from the configuration words and OSCCON, and their stopping in Idle and Sleep.
/// Follows sections 6 (DS60001112) and 10 (DS60001130) of the reference manual, and chapters 8 and
/// 26 of the data sheet (DS60001168).
class Oscillator : public Unit {
 public:
  Oscillator(const sc_core::sc_module_name& name, Fabric& fabric);

  /// The frequency of the primary crystal, if the wiring gives it. Set it before power-on.
  std::optional<double> crystal_hz;

  void serialize(Archive& archive) override {
    Unit::serialize(archive);
    archive(switch_done_, divider_ready_, secondary_start_up_, wake_up_done_, secondary_is_stable_);
  }

 private:
  void on_reset() override;
  void control_written(std::uint32_t before);
  void request_switch();
  void finish_switch();
  void refuse_switch(const FindingKind& kind, std::string_view reason);
  void report_no_primary(std::string_view result) const;
  void update();
  void update_secondary();
  [[nodiscard]] double source_hz() const;
  [[nodiscard]] double pll_output_hz(double input_hz) const;
  /// Whether the configuration words let `source` run.
  [[nodiscard]] bool is_available(std::uint32_t source) const;
  /// How long `source` needs until it gives a clock, if it is not running.
  [[nodiscard]] Time start_up_time(std::uint32_t source) const;

  void on_waiting(bool waiting);
  void begin_wake_up();
  void finish_wake_up();
  void set_power_mode(PowerMode mode);

  Register con_{*this,
                register_named("OSCCON"),
                {.write_enabled = [this] { return fabric_.system_unlocked; },
                 .after_write = [this](auto before) { control_written(before); }}};
  Register tune_{*this,
                 register_named("OSCTUN"),
                 {.write_enabled = [this] { return fabric_.system_unlocked; },
                  .after_write = [this](auto) { update(); }}};

  Alarm switch_done_{timeline_, [this] { finish_switch(); }};
  Alarm divider_ready_{timeline_, [this] { con_.set(sfr::OSCCON::PBDIVRDY, true); }};
  Alarm secondary_start_up_{timeline_, [this] {
                              secondary_is_stable_ = true;
                              update_secondary();
                            }};
  Alarm wake_up_done_{timeline_, [this] { finish_wake_up(); }};
  bool secondary_is_stable_ = false;
};

}  // namespace bigboard::pic32
