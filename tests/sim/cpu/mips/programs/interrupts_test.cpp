#include "tests/sim/cpu/mips/programs/assembled.hpp"

namespace bigboard::test {
namespace {

using testing::_;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

using Interrupts = testing::TestWithParam<Mode>;
INSTANTIATE_TEST_SUITE_P(, Interrupts, all_modes(), mode_name);

constexpr std::string_view dropping_handler = "vector_1: sw $0, REQUEST($s7); eret";

TEST_P(Interrupts, OneInstructionFollowsEiBeforeEntry) {
  const Assembled program("li $t0, 1; sw $t0, REQUEST($s7); mark; ei; nop; next: nop",
                          dropping_handler);
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(300);
  const Cycle entry = marks(bare).at(0) + 3;
  EXPECT_THAT(bare.events_of(Kind::interrupt),
              ElementsAre(FieldsAre(_, entry, program["next"], 0x9D01'F220)));
  EXPECT_THAT(bare.events_of(Kind::returned),
              ElementsAre(FieldsAre(_, entry + 4 + 7, program["next"], _)));
}

TEST_P(Interrupts, OnlyAPriorityAboveTheProcessorsGetsIn) {
  const Assembled program(R"(
        li $t0, 3 << 10 | 1
        mtc0 $t0, $12
        li $t0, 3
        sw $t0, REQUEST($s7)
        li $t0, 4
        sw $t0, REQUEST($s7)
next:   nop)",
                          "vector_1: mfc0 $v0, $13; sw $0, REQUEST($s7); eret");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(300);
  EXPECT_THAT(bare.events_of(Kind::interrupt), ElementsAre(FieldsAre(_, _, program["next"], _)));
  EXPECT_EQ(bare.gpr(v0), 1U << 23 | 4U << 10);
}

TEST_P(Interrupts, TheVectorFollowsEbaseSpacingAndMode) {
  const auto vector_after = [](std::string_view set_up, bool multi_vector) {
    BareCpu bare(Assembled(fmt::format("{}; ei", set_up)).flash(), GetParam());
    bare.link.request = {.vector = 5, .priority = 1, .multi_vector = multi_vector};
    bare.run_until(100);
    return bare.events_of(Kind::interrupt).at(0).value;
  };
  EXPECT_EQ(vector_after("li $t0, 64; mtc0 $t0, $12, 1", true), 0x9D01'F200 + 5 * 64);
  EXPECT_EQ(vector_after("nop", false), 0x9D01'F200);
  EXPECT_EQ(vector_after("mtc0 $0, $13", true), 0x9D01'F180);
  EXPECT_EQ(vector_after("lui $t0, 0x40; mtc0 $t0, $12", true), 0xBFC0'0400);
}

TEST_P(Interrupts, AnExceptionInAHandlerDoesNotEndIt) {
  const Assembled program("ei; li $t0, 1; sw $t0, REQUEST($s7); next: nop", R"(
vector_1:
        sw $0, REQUEST($s7)
        mfc0 $s0, $14
        mtc0 $0, $12
        syscall
        li $t0, 2
        mtc0 $t0, $12
        mtc0 $s0, $14
        ehb
        eret
general_exception:
        mfc0 $k0, $14; addiu $k0, 4; mtc0 $k0, $14; ehb; eret)");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(300);
  EXPECT_EQ(bare.exceptions.size(), 1);
  EXPECT_THAT(bare.events_of(Kind::returned), ElementsAre(FieldsAre(_, _, program["next"], _)));
}

TEST_P(Interrupts, WaitEndsAtTheRequestEvenWithInterruptsDisabled) {
  BareCpu bare(Assembled("wait; mark").flash(), GetParam());
  constexpr Cycle much_later = 1'000'000'000'000;
  Alarm request(bare.timeline, [&] { bare.request(1); });
  request.set(much_later);
  bare.run_until(much_later + 10);
  EXPECT_THAT(marks(bare), ElementsAre(much_later));
  EXPECT_THAT(bare.events_of(Kind::waiting),
              ElementsAre(FieldsAre(_, _, _, 1), FieldsAre(_, much_later, _, 0)));
  EXPECT_THAT(bare.events_of(Kind::interrupt), IsEmpty());
}

TEST_P(Interrupts, ANonMaskableOneGoesThroughTheResetVectorAndBack) {
  const Assembled program("wait; next: mfc0 $v0, $12");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(200);
  bare.link.non_maskable_interrupt();
  bare.run_until(201);
  EXPECT_EQ(bare.pc(), 0xBFC0'0000);
  EXPECT_EQ(bare.cpu.cp0().status(), 0x0048'0004);
  EXPECT_EQ(bare.cpu.read_cp0(mips::Cp0Register::error_epc), program["next"]);
  bare.run_until(300);
  EXPECT_THAT(*bare.pc(), testing::AnyOf(program["end"], program["end"] + 4));
  EXPECT_THAT(bare.events_of(Kind::returned), IsEmpty());
}

TEST_P(Interrupts, NothingRunsWhileTheChipHaltsTheProcessor) {
  BareCpu bare(Assembled("mark").flash(), GetParam());
  BareCpu unhalted(bare.flash, GetParam());
  unhalted.run_until(100);
  bare.link.halted = true;
  bare.run_until(5000);
  EXPECT_EQ(bare.instructions(), 0);
  bare.link.halted = false;
  bare.run_until(5100);
  EXPECT_THAT(marks(bare), ElementsAre(5000 + marks(unhalted).at(0)));
}

TEST_P(Interrupts, ASoftwareRequestRisesAfterThreeInstructionsOrAtEhb) {
  BareCpu bare(Assembled(R"(
        li $t0, 0x100
        li $t1, 0x300
        mark
        mtc0 $t0, $13
        .rept 8; nop; .endr
        mtc0 $t1, $13
        ehb)")
                   .flash(),
               GetParam());
  bare.run_until(300);
  const Cycle write = marks(bare).at(0) + 1;
  EXPECT_THAT(bare.events_of(Kind::core_request),
              ElementsAre(FieldsAre(_, write + 4, 1, 1), FieldsAre(_, write + 10, 2, 1)));
}

TEST_P(Interrupts, TheCoreTimerRequestsFromTheMatchUntilCompareIsWritten) {
  BareCpu bare(Assembled(R"(
        li $t0, 0xFFFFFFF0
        li $t1, 4
        mark
        mtc0 $t0, $9
        mtc0 $t1, $11
1:      mfc0 $t2, $13
        sll $t2, 1
        bgez $t2, 1b
        nop
        mark
        mtc0 $0, $11)")
                   .flash(),
               GetParam());
  bare.run_until(300);
  EXPECT_THAT(bare.events_of(Kind::core_request),
              ElementsAre(FieldsAre(_, marks(bare).at(0) + 1 + 2 * 20, 0, 1),
                          FieldsAre(_, marks(bare).at(1) + 1 + 5, 0, 0)));
}

TEST_P(Interrupts, CountStandsStillInSleepAndWhileDisabled) {
  BareCpu bare(Assembled(R"(
        mtc0 $0, $9
        .rept 19; nop; .endr
        lui $t0, 0x0800
        mtc0 $t0, $13           # Cause.DC, 21 cycles on
        .rept 30; nop; .endr
        mfc0 $v0, $9
        mtc0 $0, $13)")
                   .flash(),
               GetParam());
  bare.run_until(200);
  EXPECT_EQ(bare.gpr(v0), 10);
  const std::uint32_t before = bare.cpu.read_cp0(mips::Cp0Register::count);
  bare.link.asleep(true);
  bare.run_until(1200);
  bare.link.asleep(false);
  bare.run_until(1300);
  EXPECT_EQ(bare.cpu.read_cp0(mips::Cp0Register::count), before + 50);
}

}  // namespace
}  // namespace bigboard::test
