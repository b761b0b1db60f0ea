#include "peripherals/pic32/clock_limits.hpp"

#include <fmt/core.h>

namespace bigboard::pic32 {
namespace {

constexpr double lowest_pll_input_hz = 4e6;
constexpr double highest_pll_input_hz = 5e6;
constexpr double standard_grade_hz = 40e6;
constexpr double fast_grade_hz = 50e6;
/// Programs of the course run real boards this fast.
constexpr double fastest_working_sysclk_hz = 64e6;

constexpr std::string_view cure_for_sysclk =
    "Lower FPLLMUL or raise FPLLODIV (PLLMULT and PLLODIV in OSCCON). With 4 MHz into the PLL, "
    "MUL_20 and DIV_2 give 40 MHz.";
constexpr FindingKind sysclk_needs_fast_grade{
    "clock-limit", Severity::note,
    "Check that your chip's name has -50 in it, or lower FPLLMUL or raise FPLLODIV."};
constexpr FindingKind sysclk_above_rating{"clock-limit", Severity::note, cure_for_sysclk};
constexpr FindingKind sysclk_far_above_rating{"clock-limit", Severity::warning, cure_for_sysclk};
constexpr FindingKind frc_divider_wrong{"clock-limit", Severity::warning,
                                        "With FRCPLL, use #pragma config FPLLIDIV = DIV_2."};
// Only a note, because the real crystal may have another frequency.
constexpr FindingKind crystal_divider_wrong{
    "clock-limit", Severity::note,
    "Choose FPLLIDIV so that it divides your crystal's frequency to between 4 and 5 MHz."};
// Only a note, because it needs a SYSCLK above the rating, which has a finding of its own.
constexpr FindingKind spi_above_rating{"clock-limit", Severity::note,
                                       "Raise SPIxBRG: the clock is PBCLK / (2 x (BRG + 1))."};

/// `clock_is` begins the message, before the frequency.
void check_sysclk(Diagnostics& diagnostics, double hz, std::string_view clock_is = "SYSCLK is") {
  if (hz <= standard_grade_hz) {
    return;
  }
  if (hz <= fast_grade_hz) {
    diagnostics.report(sysclk_needs_fast_grade, 0, [&] {
      return fmt::format(
          "{} {:g} MHz, and only the 50 MHz grade of the part is rated for "
          "more than 40 MHz",
          clock_is, hz / 1e6);
    });
    return;
  }
  const bool often_works = hz <= fastest_working_sysclk_hz;
  diagnostics.report(often_works ? sysclk_above_rating : sysclk_far_above_rating, 0, [&] {
    return fmt::format("{} {:g} MHz, and the part is rated for 40 or 50 MHz; a real chip {}",
                       clock_is, hz / 1e6,
                       often_works ? "often works at this speed" : "may not run");
  });
}

}  // namespace

void check_frc_pll(Diagnostics& diagnostics, int divider, double sysclk_hz) {
  if (divider != 2) {
    diagnostics.report(frc_divider_wrong, 0, [&] {
      return fmt::format(
          "FPLLIDIV is DIV_{}, which asks for {:.3g} MHz into the PLL, and the PLL "
          "takes 4 to 5 MHz; this run divides by 2, as the manual says that the "
          "chip does",
          divider, 8.0 / divider);
    });
  }
  check_sysclk(diagnostics, sysclk_hz);
}

void check_crystal_pll(Diagnostics& diagnostics, double crystal_hz, bool is_assumed, int divider,
                       double gain) {
  const double input_hz = crystal_hz / divider;
  const bool suits_pll = input_hz >= lowest_pll_input_hz && input_hz <= highest_pll_input_hz;
  if (!suits_pll) {
    diagnostics.report(crystal_divider_wrong, 0, [&] {
      return fmt::format(
          "the PLL takes 4 to 5 MHz, and gets {:.3g} MHz from a crystal of {:g} "
          "MHz; FPLLIDIV = DIV_{} suits a crystal of {:g} to {:g} MHz",
          input_hz / 1e6, crystal_hz / 1e6, divider, divider * lowest_pll_input_hz / 1e6,
          divider * highest_pll_input_hz / 1e6);
    });
  }
  if (is_assumed && !suits_pll) {
    check_sysclk(diagnostics, lowest_pll_input_hz * gain,
                 "with a crystal that suits the PLL, SYSCLK is at least");
  } else {
    check_sysclk(diagnostics, input_hz * gain);
  }
}

void report_fast_spi_clock(Diagnostics& diagnostics, unsigned spi_number, double hz) {
  diagnostics.report(spi_above_rating, spi_number, [&] {
    return fmt::format("SPI{}'s clock is {:g} MHz, and the chip is rated for at most {:g} MHz",
                       spi_number, hz / 1e6, fastest_spi_clock_hz / 1e6);
  });
}

}  // namespace bigboard::pic32
