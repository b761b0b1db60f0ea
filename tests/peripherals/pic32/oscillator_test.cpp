#include <gmock/gmock.h>

#include "tests/peripherals/pic32/system_rig.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;

TEST(Oscillator, TheConfigurationWordsSetBothClocks) {
  struct Case {
    std::uint32_t devcfg2, devcfg1, sysclk_hz, bus_divider;
  };
  for (const Case& c : {Case{0xFFF9'FFD9, 0xFF7F'CF59, 40'000'000, 1},
                        Case{0xFFF8'FF99, 0xFF7F'DF59, 64'000'000, 2},
                        Case{0xFFF9'FFF9, 0xFF7F'EF59, 48'000'000, 4},
                        Case{0xFFFF'FFFF, 0xFFFF'FFFF, 4'000'000, 8}}) {
    Rig rig = configured({.devcfg2 = c.devcfg2, .devcfg1 = c.devcfg1});
    EXPECT_EQ(rig.timeline().sysclk_hz(), c.sysclk_hz);
    rig.write("T2CON", 0x8000);
    rig.wait(800);
    EXPECT_EQ(rig.read("TMR2"), 800 / c.bus_divider);
  }
}

TEST(Oscillator, TheWiringGivesTheCrystalsFrequency) {
  // PRIPLL with an XT crystal, times 16.
  Rig rig("crystal: 3.579545MHz", {0xCFFF'FFFF, 0xFFF8'FF98, 0xFF7F'CD5B, 0x7FFF'FFFB});
  EXPECT_EQ(rig.timeline().sysclk_hz(), 16 * 3'579'545);
  EXPECT_THAT(rig.finding_ids(), testing::Each("clock-limit"));
}

TEST(Oscillator, ChangesAtRunTimeOnlyWhenUnlocked) {
  Rig rig;
  rig.write("T2CON", 0x8000);
  rig.write("OSCCONSET", 2 << 19);
  rig.wait(100);
  rig.unlock();
  rig.write("OSCCONSET", 2 << 19);
  rig.wait(100);
  EXPECT_EQ(rig.read("TMR2"), 125);
  rig.write("OSCTUN", 0x20);
  EXPECT_EQ(rig.timeline().sysclk_hz(), 39'360'000);  // -1.6 %
}

TEST(Oscillator, SwitchesSourceOnlyIfTheConfigurationAllows) {
  for (const auto& [devcfg1, hz] :
       {std::pair{0xFF7F'CF59U, 40'000'000}, {0xFF7F'4F59U, 8'000'000}}) {
    Rig rig = configured({.devcfg1 = devcfg1});
    rig.unlock();
    rig.write("OSCCONCLR", 7 << 8);
    rig.write("OSCCONSET", 1);
    EXPECT_EQ(rig.field("OSCCON", "OSWEN"), 0);
    EXPECT_EQ(rig.timeline().sysclk_hz(), hz);
  }
}

void switch_clock_to(Rig& rig, std::uint32_t source) {
  rig.unlock();
  rig.write("OSCCONCLR", 7 << 8);
  rig.write("OSCCONSET", source << 8U | 1U);
}

TEST(Oscillator, TheFrcReachesThePllDividedByTwo) {  // manual 6.3.1.3.2
  Rig rig = configured({.devcfg2 = 0xFFF9'FFDF});    // FPLLIDIV is DIV_12
  EXPECT_EQ(rig.timeline().sysclk_hz(), 40'000'000);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("clock-limit"));
}

TEST(Oscillator, ASwitchToThePllWaitsForItsLock) {  // manual 6.3.7.2
  Rig rig = configured({.devcfg1 = 0xFF7F'4F58});
  switch_clock_to(rig, 1);
  rig.wait(16'000 - 1);  // 2 ms at 8 MHz
  EXPECT_EQ(rig.read("OSCCON") & 0x7021, 0x0001) << "COSC, SLOCK and OSWEN";
  rig.wait(1);
  EXPECT_EQ(rig.read("OSCCON") & 0x7021, 0x1020);
  EXPECT_EQ(rig.timeline().sysclk_hz(), 40'000'000);

  switch_clock_to(rig, 1);
  EXPECT_EQ(rig.field("OSCCON", "OSWEN"), 0) << "a switch to the same source ends at once";
  EXPECT_TRUE(rig.finding_ids().empty());
}

TEST(Oscillator, ASwitchToACrystalWaitsForItsStartUpTimer) {  // manual 6.3.1.1.2
  Rig rig = configured({.devcfg1 = 0xFF7F'4D58});
  switch_clock_to(rig, 2);
  rig.wait(1023);
  EXPECT_EQ(rig.field("OSCCON", "COSC"), 0);
  rig.wait(1);
  EXPECT_EQ(rig.field("OSCCON", "COSC"), 2);
}

TEST(Oscillator, NeverSwitchesFromOnePllSourceToTheOther) {  // manual 6.3.7, note 2
  Rig rig = configured({.devcfg1 = 0xFF7F'4D59});
  switch_clock_to(rig, 3);
  rig.wait(2 * pll_lock_cycles);
  EXPECT_EQ(rig.field("OSCCON", "COSC"), 1);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("clock-switch-refused"));
}

TEST(Oscillator, OswenStaysSetIfTheNewSourceIsOff) {  // manual 6.3.7.3
  Rig rig = configured({.devcfg1 = 0xFF7F'4F59});
  switch_clock_to(rig, 2);
  rig.wait(2 * pll_lock_cycles);
  EXPECT_EQ(rig.read("OSCCON") & 0x7001, 0x1001);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("clock-switch-refused"));
}

TEST(Oscillator, ClklockWorksOnlyWhileSwitchingIsDisabled) {  // data sheet, register 8-1
  for (const auto& [devcfg1, hz] :
       {std::pair{0xFF7F'CF59U, 40'000'000}, {0xFF7F'4F59U, 10'000'000}}) {
    Rig rig = configured({.devcfg1 = devcfg1});
    rig.unlock();
    rig.write("OSCCONSET", 0x80);
    rig.write("OSCCONSET", 2 << 27);  // PLLODIV from 2 to 8
    EXPECT_EQ(rig.timeline().sysclk_hz(), hz);
  }
}

TEST(Oscillator, PbdivTakesNoNewValueUntilItIsReady) {  // manual 6.3.3, note 2
  Rig rig;
  rig.unlock();
  rig.write("OSCCONSET", 1 << 19);
  rig.wait(59);
  rig.write("OSCCONSET", 2 << 19);
  EXPECT_EQ(rig.field("OSCCON", "PBDIVRDY"), 0);
  EXPECT_EQ(rig.field("OSCCON", "PBDIV"), 1);
  rig.wait(1);
  rig.write("OSCCONSET", 1 << 19);
  EXPECT_EQ(rig.field("OSCCON", "PBDIVRDY"), 1) << "writing the same value changes nothing";
}

TEST(Oscillator, TheSecondaryOscillatorWarmsUpFor1024Periods) {  // manual 6.3.1.2.1
  Rig rig;
  rig.unlock();
  rig.write("OSCCONSET", 2);
  rig.wait(1'250'000 - 1);  // 31.25 ms
  EXPECT_EQ(rig.field("OSCCON", "SOSCRDY"), 0);
  rig.wait(1);
  EXPECT_EQ(rig.field("OSCCON", "SOSCRDY"), 1);
  rig.write("OSCCONCLR", 2);
  EXPECT_EQ(rig.field("OSCCON", "SOSCRDY"), 0);
}

TEST(Oscillator, TheUsbPllLocksIfItIsEnabled) {  // manual 6.3.4.2
  EXPECT_EQ(configured({.devcfg2 = 0xFFF9'79D9, .devcfg1 = 0xFF7F'CD5B}).field("OSCCON", "ULOCK"),
            1);
  EXPECT_EQ(configured({.devcfg1 = 0xFF7F'CD5B}).field("OSCCON", "ULOCK"), 0);
}

TEST(Sleep, EndsOnlyWhenThePllHasLockedAgain) {  // manual 10.3.1.3 and 10.3.1.4
  for (const auto& [devcfg1, delay] :
       {std::pair{0xFF7F'CF59U, pll_lock_cycles}, {0xFF7F'CF58U, 0}}) {
    Rig rig = configured({.devcfg1 = devcfg1});
    enable_int0(rig, 1);
    enter_sleep(rig);
    rig.drive("RB7", false);
    Cycle waited = 0;
    for (rig.wait(0); rig.link().halted; rig.wait(1)) {
      ++waited;
    }
    EXPECT_EQ(waited, delay);
  }
}

TEST(Sleep, AnInterruptThatTheProcessorIgnoresTurnsItIntoIdle) {  // manual 10.3.1 and 10.4.1
  for (const auto& [priority, count] : {std::pair{1U, 100}, {0U, 0}}) {
    Rig rig;
    enable_int0(rig, priority);
    rig.write("T2CON", 0x8000);
    enter_sleep(rig);
    rig.wait(1000);
    rig.drive("RB7", false);
    rig.wait(pll_lock_cycles + 100);
    EXPECT_EQ(rig.read("TMR2"), count);
  }
}

TEST(Sleep, APendingInterruptEndsItAsSoonAsItHasBegun) {  // manual 10.4.3, erratum 25
  Rig rig;
  enable_int0(rig, 1);
  rig.drive("RB7", false);
  rig.write("T2CON", 0x8000);
  enter_sleep(rig);
  rig.wait(pll_lock_cycles + 100);
  EXPECT_EQ(rig.read("TMR2"), 100);
  EXPECT_EQ(rig.read("RCON") & 0xC, 0xC);
}

}  // namespace
}  // namespace bigboard::test
