#include <gmock/gmock.h>

#include "peripherals/pic32/chip_tables.hpp"
#include "tests/rig/rig.hpp"

namespace bigboard {
namespace {

using test::Rig;
using testing::ElementsAre;

std::array<std::uint32_t, 4> with_devcfg(std::uint32_t devcfg2, std::uint32_t devcfg1) {
  return {0xCFFF'FFFF, devcfg2, devcfg1, 0x7FFF'FFFB};
}

TEST(Oscillator, TheConfigurationWordsSetBothClocks) {
  struct Case {
    std::uint32_t devcfg2, devcfg1, sysclk_hz, bus_divider;
  };
  for (const Case& c : {Case{0xFFF9'FFD9, 0xFF7F'CF59, 40'000'000, 1},
                        Case{0xFFF8'FF99, 0xFF7F'DF59, 64'000'000, 2},
                        Case{0xFFF9'FFF9, 0xFF7F'EF59, 48'000'000, 4},
                        Case{0xFFFF'FFFF, 0xFFFF'FFFF, 4'000'000, 8}}) {
    Rig rig(Rig::bare_chip, with_devcfg(c.devcfg2, c.devcfg1));
    EXPECT_EQ(rig.timeline().sysclk_hz(), c.sysclk_hz);
    rig.write("T2CON", 0x8000);
    rig.wait(800);
    EXPECT_EQ(rig.read("TMR2"), 800 / c.bus_divider);
  }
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
  for (const auto& [devcfg1, hz] : {std::pair{0xFF7F'CF59, 40'000'000}, {0xFF7F'4F59, 8'000'000}}) {
    Rig rig(Rig::bare_chip, with_devcfg(0xFFF9'FFD9, devcfg1));
    rig.unlock();
    rig.write("OSCCONCLR", 7 << 8);
    rig.write("OSCCONSET", 1);
    EXPECT_EQ(rig.field("OSCCON", "OSWEN"), 0);
    EXPECT_EQ(rig.timeline().sysclk_hz(), hz);
  }
}

TEST(Reset, BySoftwareRestoresEveryRegisterAndKeepsRamAndTheFlags) {
  std::vector<std::uint32_t> at_power_on;
  Rig rig;
  const auto all_registers = [&] {
    std::vector<std::uint32_t> values;
    for (const RegisterInfo& info : pic32::register_table) {
      values.push_back(info.name == "RCON" ? 0 : rig.read(std::string(info.name)));
    }
    return values;
  };
  at_power_on = all_registers();
  for (const RegisterInfo& info : pic32::register_table) {
    rig.write(std::string(info.name), info.name == "RCON" ? 3 : 0x5555'D555);
  }
  rig.store(0x40, 1234);
  rig.wait(1000);
  rig.unlock();
  rig.write("RSWRSTSET", 1);
  EXPECT_TRUE(rig.resets().empty()) << "it takes a read";
  rig.read("RSWRST");
  rig.wait(1);
  EXPECT_THAT(rig.resets(), ElementsAre(ResetCause::software));
  EXPECT_EQ(all_registers(), at_power_on);
  EXPECT_EQ(rig.read("RCON"), 0x43);
  EXPECT_EQ(rig.load(0x40), 1234);
}

TEST(Reset, MclrHoldsTheProcessorUntilItRises) {
  Rig rig;
  rig.drive("MCLR", false);
  rig.wait(1000);
  EXPECT_TRUE(rig.link().halted);
  rig.drive("MCLR", true);
  EXPECT_FALSE(rig.link().halted);
  EXPECT_EQ(rig.field("RCON", "EXTR"), 1);
}

/// With WDTPS 2: four times 1.024 ms.
constexpr Cycle watchdog_period = 163'840;

TEST(Watchdog, ResetsUnlessClearedAndCannotBeStoppedIfConfiguredOn) {
  Rig rig(Rig::bare_chip, with_devcfg(0xFFF9'FFD9, 0xFFE2'CF59));
  rig.wait(watchdog_period - 1);
  rig.write("WDTCON", 1);
  rig.wait(watchdog_period - 1);
  EXPECT_TRUE(rig.resets().empty());
  rig.wait(1);
  EXPECT_THAT(rig.resets(), ElementsAre(ResetCause::watchdog));
  EXPECT_EQ(rig.field("RCON", "WDTO"), 1);
}

TEST(Watchdog, WakesFromIdleAndObjectsToAClearBeforeItsWindow) {
  Rig rig(Rig::bare_chip, with_devcfg(0xFFF9'FFD9, 0xFF62'CF59));
  int wakes = 0;
  rig.link().non_maskable_interrupt.listen([&] { ++wakes; });
  rig.write("WDTCONSET", 0x8002);
  rig.link().waiting(true);
  rig.wait(watchdog_period);
  rig.link().waiting(false);
  EXPECT_EQ(wakes, 1);
  rig.wait(watchdog_period * 3 / 4);
  rig.write("WDTCONSET", 1);
  rig.wait(10);
  EXPECT_TRUE(rig.resets().empty());
  rig.write("WDTCONSET", 1);
  rig.wait(1);
  EXPECT_EQ(rig.resets().size(), 1);
}

/// Returns for how many microseconds the processor was stalled.
Cycle program_flash(Rig& rig, std::uint32_t operation, std::uint32_t address,
                    bool with_keys = true) {
  rig.write("NVMADDR", address);
  rig.write("NVMCON", 0x4000 | operation);
  rig.write("NVMKEY", 0xAA99'6655);
  rig.write("NVMKEY", with_keys ? 0x5566'99AA : 0);
  rig.write("NVMCONSET", 0x8000);
  Cycle microseconds = 0;
  for (; rig.link().halted; ++microseconds) {
    rig.wait(40);
  }
  return microseconds;
}

TEST(FlashController, ProgramsClearsOnlyBitsAndErasesAPage) {
  Rig rig;
  constexpr std::uint32_t page = 0x1D01'0000;
  EXPECT_FALSE(rig.store(page, 0));
  rig.write("NVMDATA", 0x1234'5678);
  EXPECT_EQ(program_flash(rig, 1, page, false), 0);
  EXPECT_EQ(program_flash(rig, 1, page), 20);
  rig.write("NVMDATA", 0xFFFF'00FF);
  program_flash(rig, 1, page);
  EXPECT_EQ(rig.load(page), 0x1234'0078);

  rig.store(0x100 + 124, 42);
  rig.write("NVMSRCADDR", 0x100);
  EXPECT_EQ(program_flash(rig, 3, page + 1024), 4000);
  EXPECT_EQ(program_flash(rig, 4, page + 1000), 20'000);
  EXPECT_EQ(rig.load(page), 0xFFFF'FFFF);
  EXPECT_EQ(rig.load(page + 1024 + 124), 42);
  EXPECT_EQ(rig.field("IFS0", "FCEIF"), 1);

  program_flash(rig, 1, 0x1D02'0000);
  EXPECT_EQ(rig.field("NVMCON", "WRERR"), 1);
}

TEST(BusMatrix, TellsTheProcessorOfTheWaitStateAndRefusesWhatIsUnmapped) {
  Rig rig;
  EXPECT_TRUE(rig.link().ram_wait_state);
  rig.write("BMXCONCLR", 0x40);
  EXPECT_FALSE(rig.link().ram_wait_state);
  EXPECT_EQ(rig.load(0x8000), std::nullopt);
  EXPECT_EQ(rig.load(0x1F88'4000), 0) << "the prefetch unit of larger parts";
  rig.write("CTMUCON", 0x8000);
  EXPECT_EQ(rig.read("CTMUCON"), 0x8000);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("absent-register", "unmodelled-register"));
}

}  // namespace
}  // namespace bigboard
