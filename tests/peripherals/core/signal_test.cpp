#include "peripherals/core/signal.hpp"

#include <gmock/gmock.h>
#include <vector>

namespace bigboard {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<Cycle> rises_of(const Signal& signal, Cycle after, Cycle until, std::size_t most = 9) {
  std::vector<Cycle> rises;
  signal.for_each_rise(after, until, [&](Cycle edge) {
    rises.push_back(edge);
    return rises.size() < most;
  });
  return rises;
}

TEST(Signal, AWordRisesWhereAOneFollowsAZeroAndIntoAHighRest) {
  const Signal word = Signal::run(100, 10, 0b101100, 6, true);
  EXPECT_THAT(rises_of(word, 0, 1000), ElementsAre(120, 160));
  EXPECT_THAT(rises_of(word, 119, 159), ElementsAre(120));
  EXPECT_THAT(rises_of(word, 120, 160), ElementsAre(160));
  EXPECT_THAT(rises_of(word, 160, 1000), IsEmpty());
}

TEST(Signal, ARepeatingPatternRisesUntilItIsToldToStop) {
  Signal clock = Signal::run(100, 10, 0b10, 2, false);
  clock.repeats = true;
  EXPECT_THAT(rises_of(clock, 205, never - 1, 3), ElementsAre(220, 240, 260));
  clock.pattern = 0b11;
  EXPECT_THAT(rises_of(clock, 205, never - 1), IsEmpty());
}

TEST(Signal, ARampRisesWhenItPassesHalfTheSupply) {
  Signal ramp = Signal::voltage(0);
  ramp.volts_per_cycle = 0.5;
  EXPECT_THAT(rises_of(ramp, 0, 1000), ElementsAre(4));
  EXPECT_THAT(rises_of(Signal::level(false), 0, 1000), IsEmpty());
}

}  // namespace
}  // namespace bigboard
