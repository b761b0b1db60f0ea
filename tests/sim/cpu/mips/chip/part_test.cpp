#include <fmt/core.h>
#include <gmock/gmock.h>

#include "sim/board/image/chip_choice.hpp"
#include "tests/sim/cpu/mips/chip/on_chip.hpp"

namespace bigboard::test {
namespace {

TEST(OtherParts, TheFirstAddressBeyondEachMemoryIsABusError) {
  struct Case {
    const char* part;
    const char* access;
    std::uint32_t end;
  };
  for (const Case& c : {Case{"110F016B", "sw", 0xA000'1000}, Case{"110F016B", "lb", 0x8000'1000},
                        Case{"110F016B", "lw", 0x9D00'4000}, Case{"230F256B", "sh", 0x8000'4000},
                        Case{"270F256B", "lw", 0xA001'0000}, Case{"270F256B", "lh", 0xBD04'0000}}) {
    // s0 climbs a word at a time, until the access faults.
    const Scratch scratch;
    const auto program = assemble(scratch, fmt::format(R"(
        main: li $s0, {}
        1:    {} $s1, 0($s0)
              b 1b
              addiu $s0, 4)",
                                                       c.end - 64, c.access));
    for (const auto mode :
         {mips::Cpu::Mode::plain, mips::Cpu::Mode::threaded, mips::Cpu::Mode::translated}) {
      SCOPED_TRACE(fmt::format("{} {} {:X}", c.part, c.access, c.end));
      // The test program's vectors lie beyond a small flash, so only the first exception counts.
      Image image = load_image(program);
      image.chip = parse_chip(c.part);
      OnChip board(std::move(image), mode);
      std::vector<ExceptionCode> codes;
      board.engine.exception_entered.listen(
          [&](const ExceptionEntry& entry) { codes.push_back(entry.code); });
      board.run_until(5000);
      EXPECT_EQ(codes.at(0), ExceptionCode::data_bus);
      EXPECT_EQ(board.gpr(s0), c.end);
    }
  }
}

TEST(OtherParts, TheUpperHalfOf64KbOfRamIsItsOwn) {
  const Scratch scratch;
  const auto program = assemble(scratch, R"(
      main: li $t0, 0xA0000100
            li $t1, 0xA0008100
            sw $t0, 0($t0)
            sw $t1, 0($t1)
            lw $s0, 0($t0)
            lw $s1, 0($t1)
            jr $ra
            nop)");
  for (const auto mode :
       {mips::Cpu::Mode::plain, mips::Cpu::Mode::threaded, mips::Cpu::Mode::translated}) {
    OnChip board(load_image(program, parse_chip("170F256B")), mode);
    board.run_until(5000);
    EXPECT_EQ(board.gpr(s0), 0xA000'0100);
    EXPECT_EQ(board.gpr(s1), 0xA000'8100);
  }
}

}  // namespace
}  // namespace bigboard::test
