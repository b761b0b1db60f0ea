#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/sim/cpu/mips/chip/on_chip.hpp"

// Programs in the shapes of those that others have timed on silicon: see docs/timing.md. The code
// is arranged as XC32 arranges it at -O1, and the RAM wait state is off.

namespace bigboard::test {
namespace {

using testing::Each;
using testing::ElementsAre;

/// A handler's entry takes 9 instructions, and one more for each register that it saves.
constexpr std::string_view handler_macros = R"(
        .macro enter saved
        rdpgpr $sp, $sp
        mfc0 $k0, $14
        mfc0 $k1, $12
        addiu $sp, -64
        sw $k0, 60($sp)
        sw $k1, 56($sp)
        ins $k1, $0, 1, 15
        ori $k1, 2 << 10
        mtc0 $k1, $12
        .rept \saved
        sw $v0, 0($sp)
        .endr
        .endm

        .macro leave
        di
        ehb
        lw $k0, 60($sp)
        lw $k1, 56($sp)
        mtc0 $k0, $14
        addiu $sp, 64
        mtc0 $k1, $12
        eret
        .endm

        .macro wait_for_spi base
1:      lw $v0, %lo(SPI2STAT)(\base)
        andi $v0, 0x800
        bnez $v0, 1b
        nop
        .endm

        .macro start
        write BMXCONCLR, 1 << 6
        li $gp, 0xA0000000
        .endm
)";

std::string with_macros(std::string_view program) {
  return fmt::format("{}{}", handler_macros, program);
}

void expect_within_5_percent(double ours, double silicon) {
  EXPECT_NEAR(ours, silicon, 0.05 * silicon);
}

TEST(SiliconIo, TwoTimerReadsWithAStoreBetweenAreThreeCyclesApart) {
  OnChip board(with_macros(R"(
main:   start
        write T2CON, 0x8000
        read $s0, TMR2
        sw $s0, 0($gp)
        lw $s1, %lo(TMR2)($t9)
1:      b 1b
        nop)"));
  board.run_until(200);
  EXPECT_EQ(board.gpr(s1) - board.gpr(s0), 3);
}

/// The sum of TMR2 at the first and the last statement of a synthesis handler, which is what was
/// published as its time. It is the mean of two calls, of which one waits a cycle for a delay slot.
double dds_handler_time(std::string_view scaling) {
  OnChip board(with_macros(fmt::format(R"(
main:   start
        write SPI2CON, 0x8520
        write PR2, 400
        write IPC2, 2 << 2
        write IEC0, 1 << 9
        write T2CON, 0x8000
        ei
1:      b 1b
        nop

vector_8:
        enter 2
        read $s0, TMR2
        sw $s0, 0($gp)
        write IFS0CLR, 1 << 9
        li $t8, 1
        sw $t8, %lo(LATAINV)($t9)
        lw $v0, 4($gp)                  # the phase
        lw $v1, 8($gp)
        addu $v0, $v1
        sw $v0, 4($gp)
        lw $v1, 4($gp)
        srl $v1, 24
        sll $v1, 2
        lui $v0, 0xA000                 # the table
        addiu $v0, 0x100
        addu $v0, $v1
        lw $v0, 0($v0)
        sw $v0, 12($gp)
        {}
        write LATBCLR, 1 << 4
        lw $v1, 12($gp)
        addiu $v1, 2048
        ori $v1, 0x3000
        lui $v0, %hi(SPI2BUF)
        sw $v1, %lo(SPI2BUF)($v0)
        lui $v1, %hi(SPI2STAT)
        wait_for_spi $v1
        li $t8, 1 << 4
        sw $t8, %lo(LATBSET)($t9)
        read $s1, TMR2
        leave)",
                                       scaling)));
  board.run_until(700);
  const unsigned first = board.gpr(s0) + board.gpr(s1);
  board.run_until(1100);
  return (first + board.gpr(s0) + board.gpr(s1)) / 2.0;
}

TEST(SiliconIo, AHandlerThatPollsTheDacsSpi) {
  // The flag, the slot, entry, the stub, the prologue and LUI. Then up to the store, the polls, and
  // the rest.
  constexpr double first_read = 2 + 0.5 + 4 + 2 + 11 + 1;
  constexpr double last_read = first_read + 31 + (2 + 7 * 5) + 8;
  const double plain = dds_handler_time("");
  EXPECT_EQ(plain, first_read + last_read);
  expect_within_5_percent(plain, 123);

  const double scaled = dds_handler_time(
      "lw $v1, 12($gp); lw $v0, 16($gp); mul $v0, $v1, $v0; sra $v0, 1; sw $v0, 12($gp)");
  EXPECT_EQ(scaled, plain + 8);
  expect_within_5_percent(scaled, 128);
}

TEST(SiliconIo, ACommandAndBytesToASerialRam) {
  OnChip board(with_macros(R"(
main:   start
        write SPI2CON, 0x8920
        move $a1, $gp
        li $a2, 4
        sw $a0, %lo(SPI2BUF)($t9)
        lui $v1, %hi(SPI2STAT)
        wait_for_spi $v1
        read $v0, SPI2BUF
        li $t8, 0x400                   # 8 bits from here on
        lui $t9, %hi(SPI2CON)
        sw $t8, %lo(SPI2CONCLR)($t9)
        li $t8, 0x800
        sw $t8, %lo(SPI2CONCLR)($t9)
        blez $a2, 3f
        addu $a2, $a1
        lui $v1, %hi(SPI2STAT)
2:      lb $v0, 0($a1)
        sw $v0, %lo(SPI2BUF)($v1)
        wait_for_spi $v1
        addiu $a1, 1
        bne $a1, $a2, 2b
        lw $v0, %lo(SPI2BUF)($v1)
3:      b 3b
        nop)"));
  std::vector<Cycle> starts;
  board.chip.spi_2.word_started.listen([&](const auto& word) { starts.push_back(word.start); });
  board.run_until(500);
  ASSERT_EQ(starts.size(), 5);
  const Cycle command = starts[1] - starts[0];
  const Cycle byte = starts[4] - starts[3];
  // To the poll that finds the unit idle, that pass of the loop, and on to the next store.
  EXPECT_EQ(command, (2 + 14 * 5) + 5 + 12);
  EXPECT_EQ(byte, (1 + 4 * 5) + 5 + 5);
  expect_within_5_percent(command, 88);
  expect_within_5_percent(byte, 30);
}

// Each handler of the video generator expects TMR2 to have reached a certain count when it comes
// out of WAIT. The program arms the three compares again on every line.
TEST(SiliconIo, TheHandlersOfAVideoLineStartAtTheirAuthorsCounts) {
  OnChip board(with_macros(R"(
        .macro note_count saved
        enter \saved
        la $v0, TMR2
        lhu $v0, 0($v0)
        sw $v0, 0($s0)
        addiu $s0, 4
        .endm

main:   start
        move $s0, $gp
        write PR2, 3631
        write IPC1, 2 << 18
        write IPC2, 2 << 18 | 2 << 2
        write IPC3, 2 << 18
        write IEC0, 1 << 7 | 1 << 9 | 1 << 12 | 1 << 17
        write T2CON, 0x8000
        ei
1:      wait
        b 1b
        nop

vector_8:
        note_count 3
        write OC1R, 266; write OC1CON, 0x8001
        write OC2R, 567; write OC2CON, 0x8001
        write OC3R, 3360; write OC3CON, 0x8001
        write IFS0CLR, 1 << 9
        leave
vector_6:
        note_count 3
        write IFS0CLR, 1 << 7
        leave
vector_10:
        note_count 12
        write IFS0CLR, 1 << 12
        leave
vector_14:
        note_count 3
        write IFS0CLR, 1 << 17
        leave)"));
  board.run_until(4 * 3632);
  std::array<std::array<std::uint32_t, 4>, 3> lines{};
  board.engine.peek(0xA000'0000, {reinterpret_cast<std::uint8_t*>(lines.data()), sizeof lines});
  EXPECT_THAT(lines, Each(ElementsAre(22, 269 + 22, 601, 3363 + 22)));
}

TEST(SiliconIo, PixelsAreFourCyclesApartAcrossAFlashLoadAndABranch) {
  OnChip board(with_macros(R"(
main:   start
        write TRISBCLR, 1
        la $a0, main
        li $t0, 10
        li $t1, 1
1:      sb $t1, %lo(LATBINV)($t9)
        nop
        lbu $t2, 0($a0)
        sb $t1, %lo(LATBINV)($t9)
        addiu $t0, -1
        bnez $t0, 1b
        nop
2:      b 2b
        nop)"));
  std::vector<Cycle> gaps;
  Cycle last = 0;
  board.chip.fabric.pins.at("RB0").net().changed.listen(
      [&] { gaps.push_back(board.timeline.now() - std::exchange(last, board.timeline.now())); });
  board.run_until(300);
  ASSERT_EQ(gaps.size(), 1 + 20);
  EXPECT_THAT(std::span(gaps).subspan(2), Each(4));
}

// Reference manual 10.3.2: at 1:8 a read waits up to 7 cycles for the bus clock. The ports and the
// interrupt controller run from SYSCLK.
TEST(PeripheralBus, ADividedClockSlowsOnlyItsOwnRegisters) {
  for (const unsigned shift : {0, 1, 2, 3}) {
    ProgramOptions options;
    options.configuration[2] |= shift << 12;
    const Scratch scratch;
    const Image image = load_image(assemble(scratch, R"(
        .macro time result, access, register
        lui $t0, %hi(\register)
        read $v0, PR2                   # this ends in step with the bus clock
        mfc0 $t1, $9
        .rept 16
        \access $0, %lo(\register)($t0)
        .endr
        nop
        mfc0 \result, $9
        subu \result, $t1
        .endm
main:   time $s0, lw, TMR2
        time $s1, sw, PR3
        time $s2, lw, PORTB
1:      b 1b
        nop)",
                                            options));
    for (const auto mode :
         {mips::Cpu::Mode::plain, mips::Cpu::Mode::threaded, mips::Cpu::Mode::translated}) {
      OnChip board(image, mode);
      board.run_until(2000);
      // Count goes up every second cycle. The last write is posted, and nothing waits for it.
      EXPECT_NEAR(board.gpr(s0), (std::array{18, 33, 65, 129})[shift] / 2.0, 0.5) << shift;
      EXPECT_NEAR(board.gpr(s1), (std::array{18, 32, 62, 122})[shift] / 2.0, 0.5) << shift;
      EXPECT_EQ(board.gpr(s2), 18 / 2) << shift;
    }
  }
}

}  // namespace
}  // namespace bigboard::test
