#include "tests/sim/cpu/mips/programs/assembled.hpp"

namespace bigboard::test {
namespace {

// Were the passes not skipped, this would take a quarter of an hour.
TEST(FastMode, SkipsAnIdleLoopAndStillCountsEveryPass) {
  const Assembled program(R"(
        mark
1:      lw $t0, 0($s6)
        andi $t0, 1
        beqz $t0, 1b
        nop
        mark)");
  BareCpu bare(program.flash());
  bare.run_until(100);
  constexpr std::uint64_t passes = 200'000'000'000;
  const Cycle start = marks(bare).at(0) + 1;
  Alarm dma(bare.timeline, [&] { bare.ram[0] = 1; });
  dma.set(start + 5 * passes - 2);
  const Cycle end = start + 5 * (passes + 1);
  bare.run_until(end + 1);
  EXPECT_EQ(marks(bare).at(1), end);

  BareCpu one_pass(program.flash());
  one_pass.ram[0] = 1;
  one_pass.run_until(start + 5 + 1);
  EXPECT_EQ(bare.instructions(), one_pass.instructions() + 4 * passes);
}

TEST(FastMode, SeldomAsksASteadyRegisterAgainUntilSomethingHappens) {
  const Assembled program("1: jal busy; nop; beqz $v0, 1b; addiu $s0, 1",
                          "busy: jr $ra; lw $v0, STEADY($s7)");
  BareCpu bare(program.flash());
  Alarm done(bare.timeline, [&] { bare.steady_value() = 1; });
  done.set(Cycle{100'000});
  bare.run_until(200'000);
  EXPECT_EQ(bare.gpr(v0), 1);
  EXPECT_GT(bare.gpr(s0), 14'000);
  EXPECT_LT(bare.steady_reads, 100);
}

#ifdef __x86_64__
// Were the passes not skipped, this would take some minutes.
TEST(FastMode, SkipsALoopThatPollsThroughACallWithAStackFrame) {
  const Assembled program(R"(
        addiu $sp, $s6, 0x100
        mark
1:      jal ready
        nop
        beqz $v0, 1b
        nop
        mark)",
                          R"(
ready:  sw $ra, -4($sp)
        lw $v0, STEADY($s7)
        lw $ra, -4($sp)
        jr $ra
        nop)");
  BareCpu one_pass(program.flash(), Mode::plain);
  one_pass.steady_value() = 1;
  one_pass.run_until(200);
  const Cycle start = marks(one_pass).at(0) + 1;
  const Cycle period = marks(one_pass).at(1) - start;

  constexpr std::uint64_t passes = 20'000'000'000;
  BareCpu bare(program.flash());
  Alarm done(bare.timeline, [&] { bare.steady_value() = 1; });
  done.set(start + period * passes);
  bare.run_until(start + period * (passes + 2));
  EXPECT_EQ(marks(bare).at(1), start + period * (passes + 1));
}
#endif

// A backtrace starts from there, since the target has no code.
TEST(FastMode, RemembersTheJumpThatLedNowhere) {
  const Assembled program("b 1f; nop; 1: lw $t0, 0($s6); wild: jalr $t0; nop");
  for (const Mode mode : {Mode::plain, Mode::threaded, Mode::translated}) {
    BareCpu bare(program.flash(), mode);
    std::vector<std::uint32_t> jumps;
    bare.exception_entered.listen(
        [&](const auto&) { jumps.push_back(bare.cpu.state().branch_pc); });
    bare.run_until(100);
    EXPECT_EQ(jumps.at(0), program["wild"]);
  }
}

TEST(FastMode, PassesOnAnExceptionThatAModelThrows) {
  const Assembled program("sw $0, RESET($s7)");
  for (const Mode mode : {Mode::plain, Mode::threaded, Mode::translated}) {
    BareCpu bare(program.flash(), mode);
    bare.link.reset.listen([](ResetCause /*cause*/) { throw std::range_error("from a model"); });
    EXPECT_THROW(bare.run_until(100), std::range_error);
  }
}

TEST(FastMode, RunsFlashAsItIsAfterARewrite) {
  const Assembled program("head: li $v0, 1; b head; nop");
  BareCpu bare(program.flash());
  bare.run_until(1000);
  bare.program_word(program["head"], 0x2442'0001);  // ADDIU v0, v0, 1: no longer an idle loop
  bare.run_until(4000);
  EXPECT_EQ(bare.gpr(v0), 1001);
}

}  // namespace
}  // namespace bigboard::test
