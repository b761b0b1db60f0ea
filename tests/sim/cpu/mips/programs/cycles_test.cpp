#include "tests/sim/cpu/mips/programs/assembled.hpp"

namespace bigboard::test {
namespace {

/// How long `timed` takes, which must be the same in both modes.
Cycle cycles_of(std::string_view timed, std::string_view before = "", std::string_view rest = "") {
  const Assembled program(fmt::format("{}\nmark\n{}\nmark", before, timed), rest);
  std::vector<Cycle> results;
  for (const Mode mode : {Mode::plain, Mode::threaded, Mode::translated}) {
    BareCpu bare(program.flash(), mode);
    bare.run_until(1000);
    results.push_back(marks(bare).at(1) - marks(bare).at(0) - 1);
  }
  EXPECT_EQ(results[0], results[1]) << timed;
  return results[0];
}

/// The same for MIPS16e, less the JALX, the JR and their slots.
Cycle cycles_of_mips16(std::string_view timed) {
  const std::string callee =
      fmt::format(".set mips16\nfunction callee\n{}\njr $ra\nnop\n.balign 4", timed);
  return cycles_of("jalx callee; nop", "move $s0, $s6", callee) - 4;
}

TEST(Cycles, ResultsOfArithmeticAreReadyAtOnce) {
  EXPECT_EQ(cycles_of("li $t0, 3; addu $t0, $t0, $t0; sll $t0, $t0, 2; clz $t0, $t0;"
                      "ins $t0, $t0, 4, 4; movn $t0, $t0, $t0; sw $t0, 0($s6)"),
            7);
}

TEST(Cycles, BranchesCostNothingBeyondTheirSlot) {
  EXPECT_EQ(cycles_of("b 1f; nop; nop; 1:"), 2);
  EXPECT_EQ(cycles_of("bnez $0, 1f; nop; nop; 1:"), 3);
  EXPECT_EQ(cycles_of("jal leaf; nop", "", "leaf: jr $ra; nop"), 4);
  EXPECT_EQ(cycles_of("1: addiu $t0, -1; bnez $t0, 1b; nop", "li $t0, 100"), 300);
}

TEST(Cycles, AnAnnulledSlotStillTakesItsCycle) {
  EXPECT_EQ(cycles_of("bnel $0, $0, 1f; mul $t0, $t0, $t0; 1:"), 2);
  EXPECT_EQ(cycles_of("beql $0, $0, 1f; nop; nop; 1:"), 2);
}

TEST(Cycles, OnlyTheNextInstructionWaitsForALoad) {
  EXPECT_EQ(cycles_of("lw $t0, 0($s6); addu $t1, $t0, $0"), 3);
  EXPECT_EQ(cycles_of("lbu $t0, 0($s6); addu $t1, $0, $t0"), 3);
  EXPECT_EQ(cycles_of("lw $t0, 0($s6); sw $t0, 4($s6)"), 3);
  EXPECT_EQ(cycles_of("lw $t0, CLOCK($s7); beqz $t0, 1f; nop; 1:"), 4);
  EXPECT_EQ(cycles_of("lw $t0, 0($s6); nop; addu $t1, $t0, $0"), 3);
  EXPECT_EQ(cycles_of("lw $t0, 0($s6); addiu $t0, $t1, 1"), 2);
  EXPECT_EQ(cycles_of("lw $0, 0($s6); addu $t1, $0, $0"), 2);
  EXPECT_EQ(cycles_of("lwl $t0, 4($s6); lwr $t0, 1($s6); addu $t1, $t0, $0"), 4);
}

TEST(Cycles, ALoadInADelaySlotHoldsUpTheTarget) {
  EXPECT_EQ(cycles_of("b 1f; lw $t0, 0($s6); nop; 1: addu $t1, $t0, $0"), 4);
  EXPECT_EQ(cycles_of("b 1f; lw $t0, 0($s6); addu $t1, $t0, $0; 1: nop"), 3);
}

TEST(Cycles, TheDividedPeripheralBusCarriesOneAccessInEachOfItsPeriods) {
  const Assembled program(R"(
      lw $0, CLOCK($s7)
      lw $0, CLOCK($s7)
      nop; nop; nop
      sw $0, 0x100($s7)
      lw $0, 0($s6)
      sw $0, 0x100($s7)
      lw $0, CLOCK($s7)
      lw $0, CLOCK($s7))");
  for (const Mode mode : {Mode::plain, Mode::threaded, Mode::translated}) {
    BareCpu bare(program.flash(), mode);
    bare.link.peripheral_divider = 8;
    bare.run_until(1000);
    const std::span accesses = std::span(bare.events).last(5);
    const Cycle first = accesses[0].cycle;
    EXPECT_EQ(first % 8, 0) << "the read before it ended with a period";
    std::vector<Cycle> starts;
    for (const BareCpu::Event& access : accesses) {
      starts.push_back(access.cycle - first);
    }
    EXPECT_THAT(starts, testing::ElementsAre(0, 8 + 3, 16, 24, 32));
  }
}

TEST(Cycles, MovesFromHiLoAndCp0ComeLate) {
  EXPECT_EQ(cycles_of("mfhi $t0; addu $t1, $t0, $0"), 3);
  EXPECT_EQ(cycles_of("mflo $t0; addu $t1, $t0, $0"), 3);
  EXPECT_EQ(cycles_of("mfc0 $t0, $12; addu $t1, $t0, $0"), 3);
  EXPECT_EQ(cycles_of("mtc0 $0, $14; di; ehb; ssnop; rdpgpr $sp, $sp; wrpgpr $sp, $sp"), 6);
}

TEST(Cycles, TheRamWaitStateCostsOneOnEveryLoadAndStore) {
  constexpr std::string_view on = "li $t0, 1; sw $t0, WAIT_STATE($s7)";
  EXPECT_EQ(cycles_of("lw $t0, 0($s6); sb $t1, 0($s6)"), 2);
  EXPECT_EQ(cycles_of("lw $t0, 0($s6); sb $t1, 0($s6)", on), 4);
  EXPECT_EQ(cycles_of("lw $t0, 0($s6); addu $t1, $t0, $0", on), 4);
  EXPECT_EQ(cycles_of("lw $t0, CLOCK($s7); sw $t1, 0x200($s7)", on), 2);
}

TEST(Cycles, ALoadFromFlashCostsOneMore) {
  EXPECT_EQ(cycles_of("lw $t0, 0($t1)", "lui $t1, 0x9D00"), 2);
  EXPECT_EQ(cycles_of("lw $t0, 0($t1)", "lui $t1, 0xBFC0"), 2);
}

TEST(Cycles, MultiplicationDependsOnTheWidthOfRt) {
  constexpr std::string_view operands = "li $t0, -32768; li $t1, 32768; li $t2, 0x12345678";
  EXPECT_EQ(cycles_of("mult $t2, $t0; mflo $v0", operands), 2);
  EXPECT_EQ(cycles_of("mult $t0, $t1; mflo $v0", operands), 3);
  EXPECT_EQ(cycles_of("multu $t2, $t1; mflo $v0", operands), 2);
  EXPECT_EQ(cycles_of("multu $t2, $t0; mflo $v0", operands), 3);
  EXPECT_EQ(cycles_of("mult $t2, $t2; nop; mfhi $v0", operands), 3);
  EXPECT_EQ(cycles_of("madd $t2, $t0; madd $t2, $t0; msub $t2, $t0", operands), 3);
  EXPECT_EQ(cycles_of("madd $t2, $t2; madd $t2, $t2; msub $t2, $t2", operands), 5);
}

TEST(Cycles, MulAlwaysStallsAndItsResultComesLate) {
  constexpr std::string_view operands = "li $t0, 100; li $t2, 0x12345678";
  EXPECT_EQ(cycles_of("mul $v0, $t2, $t0", operands), 2);
  EXPECT_EQ(cycles_of("mul $v0, $t0, $t2", operands), 3);
  EXPECT_EQ(cycles_of("mul $v0, $t2, $t0; addu $v1, $v0, $0", operands), 4);
  EXPECT_EQ(cycles_of("mul $v0, $t0, $t2; addu $v1, $v0, $0", operands), 5);
}

TEST(Cycles, DivisionDependsOnTheWidthOfTheDividend) {
  const auto latency = [](std::string_view op, std::int64_t dividend) {
    return cycles_of(fmt::format("{} $0, $t0, $t1; mflo $v0", op),
                     fmt::format("li $t0, {}; li $t1, 0x1234567", dividend)) -
           1;
  };
  EXPECT_EQ(latency("div", -128), 12);
  EXPECT_EQ(latency("div", 128), 19);
  EXPECT_EQ(latency("div", 32768), 26);
  EXPECT_EQ(latency("div", -8388609), 33);
  EXPECT_EQ(latency("divu", 255), 12);
  EXPECT_EQ(latency("divu", 65535), 19);
  EXPECT_EQ(latency("divu", 65536), 26);
  EXPECT_EQ(latency("divu", -1), 33);
}

TEST(Cycles, OtherWorkGoesOnDuringADivision) {
  constexpr std::string_view operands = "li $t0, 0x40000000; li $t1, 3";
  EXPECT_EQ(cycles_of("div $0, $t0, $t1; .rept 20; nop; .endr", operands), 21);
  EXPECT_EQ(cycles_of("div $0, $t0, $t1; .rept 20; nop; .endr; mfhi $v0", operands), 34);
  EXPECT_EQ(cycles_of("div $0, $t0, $t1; div $0, $t0, $t1", operands), 33);
  EXPECT_EQ(cycles_of("div $0, $t1, $t1; mul $v0, $t1, $t1", operands), 13);
}

TEST(Cycles, EntryAndEretTogetherAddSeven) {
  // The store that raises the request, the stub's two instructions and the handler's two.
  EXPECT_EQ(cycles_of("sw $t0, REQUEST($s7)", "li $t0, 1; ei; ehb",
                      "vector_1: sw $0, REQUEST($s7); eret"),
            5 + 7);
}

TEST(Cycles, Mips16PaysForASecondHalfword) {
  EXPECT_EQ(cycles_of_mips16("li $v0, 5; addiu $v0, 1"), 2);
  EXPECT_EQ(cycles_of_mips16("li $v0, 5000"), 2);
  EXPECT_EQ(cycles_of_mips16("lw $v0, 1000($s0); addiu $v0, 1"), 4);
}

TEST(Cycles, Mips16LosesACycleOnAJumpWithoutASlot) {
  EXPECT_EQ(cycles_of_mips16("li $v0, 0; beqz $v0, 1f; nop; 1:"), 3);
  EXPECT_EQ(cycles_of_mips16("li $v0, 0; bnez $v0, 1f; 1:"), 2);
  EXPECT_EQ(cycles_of_mips16("jrc $ra"), 0);
}

TEST(Cycles, SaveAndRestoreTakeACycleARegister) {
  EXPECT_EQ(cycles_of_mips16("save 16, $ra, $s0, $s1; restore 16, $ra, $s0, $s1"), 6);
  EXPECT_EQ(cycles_of_mips16("save 16; restore 16"), 2);
}

}  // namespace
}  // namespace bigboard::test
