#include "peripherals/pic32/oscillator.hpp"

#include <array>
#include <cmath>

namespace bigboard::pic32 {
namespace {

namespace OSCCON = sfr::OSCCON;

/// The values of FNOSC, NOSC and COSC.
enum ClockSource { frc, frc_pll, primary, primary_pll, secondary, lprc, frc_by_16, frc_by_n };

constexpr double frc_hz = 8e6;
constexpr double assumed_crystal_hz = 8e6;
constexpr double secondary_hz = 32'768;
constexpr double lprc_hz = 31'250;
/// Measured by others on one chip: +1.5 % at +31 and -1.6 % at -32.
constexpr double tuning_per_step = 0.0005;

constexpr std::array pll_input_dividers{1, 2, 3, 4, 5, 6, 10, 12};
constexpr std::array pll_multipliers{15, 16, 17, 18, 19, 20, 21, 24};
constexpr std::array output_dividers{1, 2, 4, 8, 16, 32, 64, 256};

constexpr FindingKind crystal_assumed{
    "crystal-assumed", Severity::note,
    "The Big Board has no crystal: set FNOSC to FRCPLL, unless your board has one."};

bool uses_pll(std::uint32_t source) { return source == frc_pll || source == primary_pll; }

}  // namespace

Oscillator::Oscillator(const sc_core::sc_module_name& name, Fabric& fabric) : Unit(name, fabric) {
  using namespace OSCCON;
  con_.writable &= ~(COSC.mask() | SLOCK.mask() | ULOCK.mask() | PBDIVRDY.mask() | SOSCRDY.mask());
  fabric.link.waiting.listen([this](bool waiting) {
    const PowerMode stopped = con_.is_set(SLPEN) ? PowerMode::sleep : PowerMode::idle;
    set_power_mode(waiting ? stopped : PowerMode::run);
  });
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
  set_power_mode(PowerMode::run);
  update();
}

void Oscillator::control_written(std::uint32_t before) {
  using namespace OSCCON;
  const bool may_switch = DEVCFG1::FCKSM.of(fabric_.configuration.devcfg1) < 2;
  if (may_switch && CLKLOCK.of(before) != 0) {
    constexpr std::uint32_t locked = CLKLOCK.mask() | NOSC.mask() | PLLMULT.mask() | PLLODIV.mask();
    con_.value = (con_.value & ~locked) | (before & locked);
  } else if (may_switch && con_.is_set(OSWEN)) {
    con_.set(COSC, con_[NOSC]);
  }
  con_.set(OSWEN, false);
  update();
}

double Oscillator::source_hz() const {
  using namespace OSCCON;
  const int tuning = static_cast<std::int8_t>(tune_.value << 2U) / 4;
  const double tuned_frc_hz = frc_hz * (1 + tuning * tuning_per_step);
  switch (con_[COSC]) {
  case primary:
  case primary_pll: return assumed_crystal_hz;
  case secondary: return secondary_hz;
  case lprc: return lprc_hz;
  case frc_by_16: return tuned_frc_hz / 16;
  case frc_by_n: return tuned_frc_hz / output_dividers[con_[FRCDIV]];
  default: return tuned_frc_hz;
  }
}

void Oscillator::update() {
  using namespace OSCCON;
  const std::uint32_t source = con_[COSC];
  double hz = source_hz();
  if (source == primary || source == primary_pll || source == secondary) {
    fabric_.diagnostics.report(crystal_assumed, source, [&] {
      return fmt::format("the clock comes from a crystal, which is taken to be {} Hz", hz);
    });
  }
  if (uses_pll(source)) {
    hz = hz * pll_multipliers[con_[PLLMULT]] / output_dividers[con_[PLLODIV]] /
         pll_input_dividers[DEVCFG2::FPLLIDIV.of(fabric_.configuration.devcfg2)];
  }
  con_.set(SLOCK, uses_pll(source));
  con_.set(SOSCRDY, con_[SOSCEN]);

  timeline_.set_sysclk_hz(std::lround(hz));
  if (clocks_.bus_shift != con_[PBDIV]) {
    clocks_.bus_shift = con_[PBDIV];
    clocks_.changed();
  }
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
