#include "peripherals/pic32/oscillator.hpp"

#include <array>
#include <chrono>
#include <cmath>

#include "peripherals/pic32/clock_limits.hpp"
#include "peripherals/pic32/pin_owners.hpp"

namespace bigboard::pic32 {
namespace {

namespace OSCCON = sfr::OSCCON;

/// The values of FNOSC, NOSC and COSC.
enum ClockSource { frc, frc_pll, primary, primary_pll, secondary, lprc, frc_by_16, frc_by_n };

// The documents give only these upper limits.
constexpr Time pll_lock_time = std::chrono::milliseconds(2);
constexpr Cycle divider_change_cycles = 60;

constexpr double nominal_frc_hz = 8e6;
constexpr double assumed_crystal_hz = 8e6;
constexpr double secondary_hz = 32'768;
constexpr double lprc_hz = 31'250;
/// Measured by others on one chip: +1.5 % at +31 and -1.6 % at -32. The data sheet says 12.5 %,
/// and that the figure is neither characterised nor tested.
constexpr double tuning_per_step = 0.0005;

constexpr std::array pll_input_dividers{1, 2, 3, 4, 5, 6, 10, 12};
constexpr std::array pll_multipliers{15, 16, 17, 18, 19, 20, 21, 24};
constexpr std::array output_dividers{1, 2, 4, 8, 16, 32, 64, 256};

constexpr FindingKind crystal_assumed{
    "crystal-assumed", Severity::note,
    "The Big Board has no crystal: set FNOSC to FRCPLL, unless your board has one. If it has, give "
    "its frequency in a wiring file, as in `crystal: 8MHz`."};
constexpr FindingKind switching_disabled{
    "clock-switch-refused", Severity::warning,
    "Allow clock switching with #pragma config FCKSM = CSECMD."};
constexpr FindingKind switch_between_plls{
    "clock-switch-refused", Severity::warning,
    "Switch to the FRC first, and from there to the new source."};
constexpr FindingKind primary_is_off{"clock-switch-refused", Severity::warning,
                                     "Use FRCPLL, or set POSCMOD to match your board's crystal."};

bool uses_pll(std::uint32_t source) { return source == frc_pll || source == primary_pll; }
bool uses_primary(std::uint32_t source) { return source == primary || source == primary_pll; }
bool allows_switching(const ConfigurationWords& words) {
  return DEVCFG1::FCKSM.of(words.devcfg1) < 2;
}

/// The start-up timer blocks a crystal's clock for its first 1,024 periods.
Time warm_up_time(double hz) {
  return std::chrono::round<Time>(std::chrono::duration<double>(1024 / hz));
}

}  // namespace

Oscillator::Oscillator(const sc_core::sc_module_name& name, Fabric& fabric) : Unit(name, fabric) {
  using namespace OSCCON;
  con_.writable &= ~(COSC.mask() | SLOCK.mask() | ULOCK.mask() | PBDIVRDY.mask() | SOSCRDY.mask());
  fabric.link.waiting.listen([this](bool waiting) { on_waiting(waiting); });
  clocks_.wake_up.listen([this] { begin_wake_up(); });
}

void Oscillator::on_reset() {
  using namespace OSCCON;
  const ConfigurationWords& words = fabric_.configuration;
  con_.value = PBDIVRDY.mask() | FRCDIV.with(1) | COSC.with(DEVCFG1::FNOSC.of(words.devcfg1)) |
               NOSC.with(DEVCFG1::FNOSC.of(words.devcfg1)) |
               SOSCEN.with(DEVCFG1::FSOSCEN.of(words.devcfg1)) |
               PBDIV.with(DEVCFG1::FPBDIV.of(words.devcfg1)) |
               PLLMULT.with(DEVCFG2::FPLLMUL.of(words.devcfg2)) |
               PLLODIV.with(DEVCFG2::FPLLODIV.of(words.devcfg2));
  if (!is_available(con_[COSC])) {
    report_no_primary("a real chip would not start, although this run goes on");
  }
  switch_done_.cancel();
  divider_ready_.cancel();
  wake_up_done_.cancel();
  set_power_mode(PowerMode::run);
  update();
}

void Oscillator::control_written(std::uint32_t before) {
  using namespace OSCCON;
  const auto keep = [&](std::uint32_t bits) {
    con_.value = (con_.value & ~bits) | (before & bits);
  };

  // Register 8-1 of the data sheet: CLKLOCK works only while clock switching is disabled.
  if (!allows_switching(fabric_.configuration) && CLKLOCK.of(before) != 0) {
    keep(NOSC.mask() | PLLMULT.mask() | PLLODIV.mask());
  }
  if (PBDIVRDY.of(before) == 0) {
    keep(PBDIV.mask());
  } else if (con_[PBDIV] != PBDIV.of(before)) {
    con_.set(PBDIVRDY, false);
    divider_ready_.set(now() + divider_change_cycles);
  }
  if (!con_.is_set(OSWEN)) {
    switch_done_.cancel();
  } else if (OSWEN.of(before) == 0 || con_[NOSC] != NOSC.of(before)) {
    request_switch();
  }
  update();
}

void Oscillator::request_switch() {
  using namespace OSCCON;
  const std::uint32_t source = con_[NOSC];
  switch_done_.cancel();
  if (source == con_[COSC]) {
    con_.set(OSWEN, false);
  } else if (!allows_switching(fabric_.configuration)) {
    refuse_switch(switching_disabled, "FCKSM forbids it");
  } else if (uses_pll(source) && uses_pll(con_[COSC])) {
    refuse_switch(switch_between_plls, "both sources use the PLL");
  } else if (!is_available(source)) {
    report_no_primary("the switch to it never ends");
  } else if (const Time delay = start_up_time(source); delay != Time::zero()) {
    switch_done_.set(timeline_.time() + delay);
  } else {
    finish_switch();
  }
}

void Oscillator::finish_switch() {
  using namespace OSCCON;
  con_.set(COSC, con_[NOSC]);
  con_.set(OSWEN, false);
  update();
}

void Oscillator::refuse_switch(const FindingKind& kind, std::string_view reason) {
  con_.set(OSCCON::OSWEN, false);
  fabric_.diagnostics.report(
      kind, 0, [&] { return fmt::format("the clock does not switch, because {}", reason); });
}

void Oscillator::report_no_primary(std::string_view result) const {
  fabric_.diagnostics.report(primary_is_off, 1, [&] {
    return fmt::format("the primary oscillator is selected but POSCMOD is OFF, so {}", result);
  });
}

bool Oscillator::is_available(std::uint32_t source) const {
  return !uses_primary(source) || DEVCFG1::POSCMOD.of(fabric_.configuration.devcfg1) != primary_off;
}

Time Oscillator::start_up_time(std::uint32_t source) const {
  const bool starts_crystal =
      uses_primary(source) && DEVCFG1::POSCMOD.of(fabric_.configuration.devcfg1) != external_clock;
  Time time = uses_pll(source) ? pll_lock_time : Time::zero();
  if (starts_crystal) {
    time += warm_up_time(crystal_hz.value_or(assumed_crystal_hz));
  } else if (source == secondary && !(secondary_is_stable_ && con_.is_set(OSCCON::SOSCEN))) {
    time += warm_up_time(secondary_hz);
  }
  return time;
}

double Oscillator::source_hz() const {
  using namespace OSCCON;
  switch (con_[COSC]) {
  case primary:
  case primary_pll: return crystal_hz.value_or(assumed_crystal_hz);
  case secondary: return secondary_hz;
  case lprc: return lprc_hz;
  case frc_by_16: return clocks_.frc_hz / 16;
  case frc_by_n: return clocks_.frc_hz / output_dividers[con_[FRCDIV]];
  default: return clocks_.frc_hz;
  }
}

double Oscillator::pll_output_hz(double input_hz) const {
  using namespace OSCCON;
  const int divider = pll_input_dividers[DEVCFG2::FPLLIDIV.of(fabric_.configuration.devcfg2)];
  const double gain = 1.0 * pll_multipliers[con_[PLLMULT]] / output_dividers[con_[PLLODIV]];
  if (con_[COSC] == primary_pll) {
    check_crystal_pll(fabric_.diagnostics, input_hz, !crystal_hz, divider, gain);
    return input_hz / divider * gain;
  }
  // Section 6.3.1.3.2: the FRC always reaches the PLL divided by 2.
  check_frc_pll(fabric_.diagnostics, divider, input_hz / 2 * gain);
  return input_hz / 2 * gain;
}

void Oscillator::update() {
  using namespace OSCCON;
  const int tuning = static_cast<std::int8_t>(tune_.value << 2U) / 4;
  clocks_.frc_hz = nominal_frc_hz * (1 + tuning * tuning_per_step);

  const std::uint32_t source = con_[COSC];
  double hz = source_hz();
  if ((uses_primary(source) && !crystal_hz) || source == secondary) {
    fabric_.diagnostics.report(crystal_assumed, source, [&] {
      return fmt::format("the clock comes from a crystal, which is taken to be {} Hz", hz);
    });
  }
  if (uses_pll(source)) {
    hz = pll_output_hz(hz);
  }
  con_.set(SLOCK, uses_pll(source));
  con_.set(ULOCK, fabric_.model.has("USB") && uses_pll(source) && is_available(primary) &&
                      DEVCFG2::UPLLEN.of(fabric_.configuration.devcfg2) == 0);
  update_secondary();

  timeline_.set_sysclk_hz(std::lround(hz));
  if (clocks_.bus_shift != con_[PBDIV]) {
    clocks_.bus_shift = con_[PBDIV];
    clocks_.changed();
  }
}

void Oscillator::update_secondary() {
  using namespace OSCCON;
  if (con_[COSC] == secondary || !con_.is_set(SOSCEN)) {
    secondary_is_stable_ = con_[COSC] == secondary;
    secondary_start_up_.cancel();
  } else if (!secondary_is_stable_ && !secondary_start_up_.is_set()) {
    secondary_start_up_.set(timeline_.time() + warm_up_time(secondary_hz));
  }
  con_.set(SOSCRDY, secondary_is_stable_);
  assign_secondary_oscillator_pins(fabric_, con_[COSC] == secondary || con_.is_set(SOSCEN));
}

void Oscillator::on_waiting(bool waiting) {
  if (!waiting) {
    if (wake_up_done_.is_set()) {
      finish_wake_up();
    }
    set_power_mode(PowerMode::run);
  } else if (!con_.is_set(OSCCON::SLPEN)) {
    set_power_mode(PowerMode::idle);
  } else {
    set_power_mode(PowerMode::sleep);
    // Section 10.4.3: an interrupt that is pending already ends Sleep as soon as it has begun.
    if (fabric_.link.request.priority != 0) {
      clocks_.wake_up();
    }
  }
}

void Oscillator::begin_wake_up() {
  if (wake_up_done_.is_set()) {
    return;
  }
  wake_up_done_.set(timeline_.time() + start_up_time(con_[OSCCON::COSC]));
  fabric_.link.halted = true;
  timeline_.request_attention();
}

// The chip goes from Sleep to Idle. It stays there unless the interrupt's priority is above the
// processor's.
void Oscillator::finish_wake_up() {
  wake_up_done_.cancel();
  set_power_mode(PowerMode::idle);
  fabric_.link.halted = false;
  timeline_.request_attention();
}

void Oscillator::set_power_mode(PowerMode mode) {
  const PowerMode before = std::exchange(clocks_.mode, mode);
  if (mode == before) {
    return;
  }
  if (mode == PowerMode::sleep || before == PowerMode::sleep) {
    fabric_.link.asleep(mode == PowerMode::sleep);
    clocks_.changed();
  } else {
    clocks_.idle_changed();
  }
}

}  // namespace bigboard::pic32
