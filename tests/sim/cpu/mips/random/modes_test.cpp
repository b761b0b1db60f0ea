#include <gmock/gmock.h>

#include "tests/sim/cpu/mips/rig/mode_comparison.hpp"

namespace bigboard::test {
namespace {

using Mode = mips::Cpu::Mode;

class FastModes : public testing::TestWithParam<Mode> {};

TEST_P(FastModes, GiveThePlainModesCyclesRegistersAndAccessesWhereverTurnsEnd) {
  ModeComparison sum;
  constexpr unsigned seeds = 150;
  for (unsigned n = 0; n < seeds && !HasFailure(); ++n) {
    const ModeComparison found = compare_with_plain_mode(program_with_interrupts(n), n, GetParam());
    EXPECT_EQ(found.difference, "") << "seed " << n;
    sum.interrupts += found.interrupts;
    sum.pages_translated += found.pages_translated;
  }
  EXPECT_GT(sum.interrupts, 20 * seeds);
#ifdef __x86_64__
  EXPECT_EQ(sum.pages_translated > seeds, GetParam() == Mode::translated);
#endif
}

TEST_P(FastModes, RunRandomBytesToTheEndOfTheTimeAsThePlainModeDoes) {
  for (unsigned n = 0; n < 60 && !HasFailure(); ++n) {
    EXPECT_EQ(compare_with_plain_mode(random_bytes(n), n, GetParam()).difference, "")
        << "seed " << n;
  }
}

INSTANTIATE_TEST_SUITE_P(Each, FastModes, testing::Values(Mode::threaded, Mode::translated));

}  // namespace
}  // namespace bigboard::test
