#include <gmock/gmock.h>

#include "tests/rig/rig.hpp"

namespace bigboard {
namespace {

using test::Rig;
using testing::ElementsAre;

/// OC1 on RB7, with Timer2 about to count to 99.
void set_up_compare(Rig& rig, std::uint32_t mode, std::uint32_t primary, std::uint32_t secondary) {
  rig.write("RPB7R", 5);
  rig.write("PR2", 99);
  rig.write("OC1R", primary);
  rig.write("OC1RS", secondary);
  rig.write("OC1CON", 0x8000 | mode);
}

TEST(OutputCompare, EachModeMovesThePinOneBusClockAfterItsMatch) {
  struct Case {
    std::uint32_t mode;
    std::vector<Cycle> edges, flags;
  };
  for (const Case& expected :
       {Case{1, {21}, {21}}, Case{2, {21}, {21}}, Case{3, {21, 121, 221}, {21, 121, 221}},
        Case{4, {21, 51}, {51}}, Case{5, {21, 51, 121, 151, 221}, {51, 151}}}) {
    Rig rig;
    set_up_compare(rig, expected.mode, 20, 50);
    EXPECT_EQ(rig.is_high("RB7"), expected.mode == 2);
    const auto& edges = rig.edges_of("RB7");
    const auto& flags = rig.events_of("OUTPUT_COMPARE_1");
    rig.write("T2CON", 0x8000);
    rig.wait(240);
    EXPECT_EQ(edges, expected.edges) << expected.mode;
    EXPECT_EQ(flags, expected.flags) << expected.mode;
  }
}

TEST(OutputCompare, APulseCanBeOneCountLong) {
  Rig rig;
  set_up_compare(rig, 5, 20, 21);
  const auto& edges = rig.edges_of("RB7");
  rig.write("T2CON", 0x8000);
  rig.wait(150);
  EXPECT_THAT(edges, ElementsAre(21, 22, 121, 122));
}

TEST(OutputCompare, PwmTakesANewDutyAtTheNextPeriod) {
  Rig rig;
  set_up_compare(rig, 6, 25, 25);
  const auto& edges = rig.edges_of("RB7");
  rig.write("T2CON", 0x8000);
  rig.wait(110);
  rig.write("OC1RS", 60);
  rig.write("OC1R", 5);
  EXPECT_EQ(rig.read("OC1R"), 25);
  rig.wait(100);
  rig.write("OC1RS", 0);
  rig.wait(100);
  rig.write("OC1RS", 100);
  rig.wait(500);
  EXPECT_THAT(edges, ElementsAre(25, 100, 125, 200, 260, 400));
}

TEST(OutputCompare, FollowsTimer3AndItsPrescaler) {
  Rig rig;
  set_up_compare(rig, 6 | 8, 3, 3);
  rig.write("PR3", 9);
  const auto& edges = rig.edges_of("RB7");
  rig.write("T3CON", 0x8030);
  rig.wait(110);
  EXPECT_THAT(edges, ElementsAre(24, 80, 104));
}

TEST(OutputCompare, AFaultFloatsThePinUntilTheModeIsWrittenAgain) {
  Rig rig;
  rig.write("OCFAR", 4);  // RB9
  rig.drive("RB9", true);
  set_up_compare(rig, 7, 50, 50);
  rig.write("T2CON", 0x8000);
  rig.drive("RB9", false);
  rig.drive("RB9", true);
  rig.wait(220);
  EXPECT_TRUE(rig.net("RB7").signal().is_floating());
  EXPECT_EQ(rig.field("OC1CON", "OCFLT") + rig.field("IFS0", "OC1IF"), 2);
  rig.write("OC1CON", 0x8007);
  EXPECT_TRUE(rig.is_high("RB7"));
}

std::vector<std::uint32_t> drain_captures(Rig& rig) {
  std::vector<std::uint32_t> counts;
  while (rig.field("IC1CON", "ICBNE") != 0) {
    counts.push_back(rig.read("IC1BUF"));
  }
  return counts;
}

TEST(InputCapture, EachModeTakesItsEdgesTwoBusClocksLate) {
  // IC1 starts out on RA2, which rises every 20 cycles from 0 and falls in between.
  const std::vector<std::pair<std::uint32_t, std::vector<std::uint32_t>>> modes{
      {1, {2, 12, 22, 32}}, {2, {12, 32, 52, 72}}, {3, {2, 22, 42, 62}}, {4, {62, 142, 222, 302}},
      {5, {302}},           {6, {12, 22, 32, 42}}};
  for (const auto& [mode, counts] : modes) {
    Rig rig;
    rig.write("T2CON", 0x8000);
    rig.write("IC1CON", 0x8080 | mode);
    rig.pulse("RA2", 16);
    EXPECT_EQ(drain_captures(rig), counts) << mode;
  }
}

TEST(InputCapture, AFifthCaptureOverflowsAndTheFlagStaysUntilTheBufferIsRead) {
  Rig rig;
  rig.write("TMR3", 77);
  rig.write("IC1CON", 0x8023);  // Timer3, every second capture
  rig.pulse("RA2", 1);
  EXPECT_EQ(rig.field("IFS0", "IC1IF"), 0);
  rig.pulse("RA2", 4);
  rig.write("IFS0", 0);
  EXPECT_EQ(rig.field("IFS0", "IC1IF") + rig.field("IC1CON", "ICOV"), 2);
  EXPECT_THAT(drain_captures(rig), ElementsAre(77, 77, 77, 77));
  rig.write("IFS0", 0);
  EXPECT_EQ(rig.read("IFS0") + rig.field("IC1CON", "ICOV"), 0);
}

}  // namespace
}  // namespace bigboard
