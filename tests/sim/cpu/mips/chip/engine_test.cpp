#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/sim/cpu/mips/chip/on_chip.hpp"

namespace bigboard::test {
namespace {

using Mode = mips::Cpu::Mode;

TEST(MipsEngine, AMatchOnAnyCycleOfADivisionOrABranchGivesOneInterruptAndTheSameResult) {
  // Each round starts Timer2 with a period one cycle longer, so the flag sweeps over the work.
  const Image image = load_image(assemble(Scratch(), R"(
main:   write IPC2, 1 << 2
        write IEC0, 1 << 9
        ei
        li $s3, 2
        li $t0, 2000000011
        li $t1, 7
round:  write TMR2, 0
        sw $s3, PR2
        write T2CON, 0x8000
        .rept 8; nop; .endr
        div $0, $t0, $t1
        mflo $t2
        b 1f
        addu $s1, $t2
        addiu $s1, 1000
1:      bnel $0, $0, round
        addiu $s1, 1000
        jal leaf
        addiu $s1, 1
        .rept 40; nop; .endr
        addiu $s3, 1
        bne $s3, 62, round
        addiu $s2, 1
2:      b 2b
        nop
leaf:   jr $ra
        addiu $s1, 1
vector_8:
        lui $k0, %hi(T2CON)
        sw $0, %lo(T2CON)($k0)
        lui $k0, %hi(IFS0CLR)
        li $k1, 1 << 9
        sw $k1, %lo(IFS0CLR)($k0)
        addiu $s0, 1
        eret)"));
  for (const Mode mode : {Mode::plain, Mode::threaded, Mode::translated}) {
    OnChip board(image, mode);
    board.run_until(20'000);
    EXPECT_EQ(board.gpr(s2), 60);
    EXPECT_EQ(board.gpr(s0), 60);
    EXPECT_EQ(board.gpr(s1), 60U * (2'000'000'011U / 7 + 2));
  }
}

TEST(MipsEngine, CountAgreesWithTheStampsOfEntryAndReturn) {
  OnChip board(R"(
main:   write IPC0, 1 << 10
        write IEC0, 1 << 1
        ei
        li $t0, 1 << 1
        lui $t1, %hi(IFS0SET)
        mfc0 $s0, $9
        sw $t0, %lo(IFS0SET)($t1)
        mfc0 $s1, $9
1:      b 1b
        nop
vector_1:
        sw $t0, %lo(IFS0CLR)($t1)
        li $k0, 100
2:      bnez $k0, 2b
        addiu $k0, -1
        eret)");
  board.run_until(1000);
  constexpr Cycle by_hand = 7 + 2 + 2 + 2 * 101 + 1;
  EXPECT_EQ(board.returns.at(0) - board.entries.at(0).cycle, by_hand);
  // The first MFC0 and the store lie between the readings too.
  EXPECT_EQ(2 * (board.gpr(s1) - board.gpr(s0)), by_hand + 2);
}

TEST(MipsEngine, TheCoreTimerWakesWaitWithoutDrift) {
  OnChip board(R"(
main:   write IPC0, 1 << 2
        write IEC0, 1
        li $s1, 20000
        mtc0 $s1, $11
        ei
1:      wait
        b 1b
        nop
vector_0:
        addiu $s1, 20000
        mtc0 $s1, $11
        write IFS0CLR, 1
        eret)");
  board.run_until(40'001'000);
  ASSERT_EQ(board.entries.size(), 1000);
  EXPECT_EQ(board.entries.back().cycle, 40'000'000);
}

TEST(MipsEngine, NamesAHandlerThroughEitherKindOfStub) {
  OnChip board(R"(
        function main
1:      b 1b
        nop
        function vector_8
        eret
        function general_exception
        eret)");
  const auto name_at = [&](std::uint32_t address) {
    return board.engine.handler_name({0, 0, address, 0});
  };
  EXPECT_EQ(name_at(0x9D01'F300), "vector_8");
  EXPECT_EQ(name_at(0x9D01'F180), "general_exception");
  EXPECT_EQ(name_at(board.image.symbols.address_of("vector_8").value()), "vector_8");
}

TEST(MipsEngine, ABreakpointPausesTheSchedulerAndAPokedInstructionRuns) {
  OnChip board("main: b main; slot: addiu $s0, 1");
  const std::uint32_t slot = board.image.symbols.address_of("slot").value();
  board.run_until(1000);
  board.engine.cpu().debug.stop_at({{slot - 4}});
  EXPECT_FALSE(board.scheduler.run_until(Cycle{2000}));
  EXPECT_EQ(board.engine.pc(), slot - 4);
  board.engine.cpu().debug.stop_at({});
  const std::array<std::uint8_t, 4> add_3_to_s1{0x03, 0x00, 0x31, 0x26};
  ASSERT_TRUE(board.engine.poke(slot, add_3_to_s1));
  board.run_until(board.timeline.now() + 200);
  EXPECT_EQ(board.gpr(s1), 300);
}

TEST(MipsEngine, ARegisterIsSteadyUnlessItMovesWithTimeOrReadingChangesIt) {
  OnChip board("main: b main; nop");
  const auto is_steady = [&](std::uint32_t address) {
    return board.engine.bus.read(address) && board.engine.bus.read_was_steady();
  };
  EXPECT_TRUE(is_steady(0x1F80'5810));   // SPI1STAT
  EXPECT_FALSE(is_steady(0x1F80'5820));  // SPI1BUF
  EXPECT_TRUE(is_steady(0x1F88'1030));   // IFS0
  EXPECT_FALSE(is_steady(0x1F80'0810));  // TMR2
  EXPECT_FALSE(is_steady(0x1F88'6120));  // PORTB
}

TEST(MipsEngine, PollsOfRealRegistersEndAtTheSameCyclesInBothModes) {
  const Image image = load_image(compile(Scratch(), R"(
    ISR(4) { IFS0CLR = 1 << 4; LATBINV = 1; }
    int main(void) {
      PR1 = 333; T1CON = 0x8000; IPC1 = 1 << 2; IEC0 = 1 << 4;
      PR3 = 77; T3CON = 0x8000;
      U2BRG = 1; U2MODE = 0x8000; U2STA = 0x400;
      SPI1CON = 0x8420;
      enable_interrupts();
      for (unsigned n = 0;; ++n) {
        SPI1BUF = n;
        while (SPI1STAT & 0x800) {}
        while (U2STA & 0x200) {}
        U2TXREG = n;
        IFS0CLR = 1 << 14;
        while (!(IFS0 & 1 << 14)) {}
        while (TMR3 < 20) {}
        __asm__ volatile("mfc0 $k0, $9; addu $s7, $k0");
      }
    })",
                                         {.flags = "-ffixed-s7"}));
  std::vector<std::vector<std::uint64_t>> results;
  for (const Mode mode : {Mode::plain, Mode::threaded, Mode::translated}) {
    OnChip board(image, mode);
    board.run_until(200'000);
    EXPECT_EQ(board.entries.size(), 200'000 / 334);
    EXPECT_NE(board.gpr(23), 0);
    results.push_back(board.returns);
    results.back().insert(results.back().end(), {board.gpr(23), board.engine.instructions()});
  }
  EXPECT_EQ(results[0], results[1]);
}

}  // namespace
}  // namespace bigboard::test
