#include "tests/sim/cpu/mips/programs/assembled.hpp"

namespace bigboard::test {
namespace {

using Reason = mips::Stop::Reason;

constexpr std::string_view counting_loop = R"(
        li $s0, 0
head:   lw $t0, 0x40($s6)
        addiu $s0, 1
store:  sh $s0, 0x42($s6)
        div $0, $s0, $s0
        mflo $t1
jump:   b head
slot:   mark)";

TEST(Debugging, ABreakpointStopsBeforeItsInstructionOnEveryPass) {
  const Assembled program(counting_loop);
  BareCpu bare(program.flash());
  bare.cpu.debug.stop_at({{program["store"]}});
  for (unsigned pass = 1; pass <= 3; ++pass) {
    bare.run_until(1000);
    EXPECT_EQ(bare.pc(), program["store"]);
    EXPECT_EQ(bare.gpr(s0), pass);
    EXPECT_EQ(bare.ram[0x42], pass - 1);
    EXPECT_EQ(bare.stops.back().reason, Reason::breakpoint);
    EXPECT_EQ(bare.timeline.now(), bare.cpu.state().cycle);
  }
}

TEST(Debugging, AWatchpointStopsAfterAnAccessOfItsKindThroughEitherSegment) {
  const Assembled program(counting_loop);
  BareCpu bare(program.flash());
  const mips::Watchpoint on_write{0x8000'0043, 1, false, true};
  bare.cpu.debug.stop_at({.watchpoints = {{0xA000'0044, 4, true, true}, on_write}});
  bare.run_until(1000);
  EXPECT_EQ(bare.pc(), program["store"] + 4);
  EXPECT_EQ(bare.stops.back().watchpoint, on_write);
  bare.cpu.debug.stop_at({.watchpoints = {{0xA000'0040, 4, true, false}}});
  bare.run_until(1000);
  EXPECT_EQ(bare.pc(), program["head"] + 4);
}

TEST(Debugging, TheFastModeStopsAtTheSameCyclesAsThePlainOneAlsoAfterALoad) {
  const Assembled program(R"(
head:   addu $s0, $t1
        lw $t0, 0x40($s6)
use:    addu $s0, $t0
        b head
slot:   lw $t1, 0x44($s6))");
  for (const char* label : {"head", "use", "slot"}) {
    const auto stops_in = [&](mips::Cpu::Mode mode) {
      BareCpu bare(program.flash());
      bare.cpu.set_mode(mode);
      std::vector<Cycle> cycles;
      bare.cpu.debug.condition = [&](const mips::Stop&) {
        cycles.push_back(bare.cpu.state().cycle);
        return false;
      };
      bare.cpu.debug.stop_at({{program[label]}});
      bare.run_until(500);
      return cycles;
    };
    EXPECT_GT(stops_in(mips::Cpu::Mode::plain).size(), 40);
    for (const auto mode : {mips::Cpu::Mode::threaded, mips::Cpu::Mode::translated}) {
      EXPECT_EQ(stops_in(mode), stops_in(mips::Cpu::Mode::plain)) << label;
    }
  }
}

TEST(Debugging, StoppingChangesNoCycle) {
  const Assembled program(fmt::format("ei; {}", counting_loop),
                          "vector_1: sw $0, REQUEST($s7); eret");
  BareCpu free(program.flash());
  BareCpu debugged(program.flash());
  debugged.cpu.debug.stop_at({{program["slot"]}, {{0xA000'0040, 4, true, true}}});
  for (BareCpu* bare : {&free, &debugged}) {
    Alarm tick(bare->timeline, [&] {
      bare->request(1);
      tick.set(bare->timeline.now() + 53);
    });
    tick.set(Cycle{100});
    while (bare->timeline.now() < 3000) {
      bare->run_until(3000);
    }
  }
  EXPECT_GT(debugged.stops.size(), 200);
  EXPECT_EQ(debugged.events, free.events);
  EXPECT_EQ(debugged.registers(), free.registers());
}

TEST(Debugging, SdbbpStopsForADebuggerWhoCanChangeTheRegisters) {
  const Assembled program("sdbbp; next: li $v0, 1; other: addiu $v1, $s0, 1");
  BareCpu bare(program.flash());
  bare.cpu.debug.set_attached(true);
  bare.run_until(1000);
  EXPECT_EQ(bare.stops.at(0).reason, Reason::sdbbp);
  EXPECT_EQ(bare.pc(), program["next"]);
  bare.cpu.set_gpr(s0, 41);
  bare.cpu.set_gpr(0, 5);
  bare.cpu.set_pc(program["other"]);
  bare.run_until(1000);
  EXPECT_EQ(bare.gpr(0), 0);
  EXPECT_EQ(bare.gpr(v0), 0);
  EXPECT_EQ(bare.gpr(v1), 42);
  EXPECT_TRUE(bare.diagnostics.findings().empty());
}

TEST(Debugging, ACompletedResetShowsAtOnceAndDoesNotUndoLaterChanges) {
  const Assembled program("nop", "other: b other; li $v0, 7");
  BareCpu bare(program.flash());
  bare.run_until(1000);
  bare.link.reset(ResetCause::pin);
  bare.cpu.complete_reset();
  EXPECT_EQ(bare.pc(), 0xBFC0'0000);
  bare.cpu.set_pc(program["other"]);
  bare.run_until(1010);
  EXPECT_EQ(bare.gpr(v0), 7);
}

TEST(Debugging, ATracerCanBeOnForOneHandlerAndSeesAllItsCycles) {
  const Assembled program("ei; li $t0, 1; sw $t0, REQUEST($s7)",
                          "vector_1: lw $t0, 0($s6); use: sw $t0, REQUEST($s7); last: eret");
  BareCpu bare(program.flash());
  std::vector<std::pair<std::uint32_t, unsigned>> trace;
  bare.interrupt_entered.listen([&](const InterruptEntry& /*entry*/) {
    bare.cpu.set_tracer(
        [&](const mips::Instruction& i, unsigned cycles) { trace.emplace_back(i.pc, cycles); });
  });
  bare.interrupt_returned.listen([&](Cycle /*cycle*/) { bare.cpu.set_tracer({}); });
  bare.run_until(1000);
  using testing::Pair;
  EXPECT_THAT(trace, testing::ElementsAre(Pair(0x9D01'F220, 1), Pair(0x9D01'F224, 1),
                                          Pair(program["vector_1"], 1), Pair(program["use"], 2),
                                          Pair(program["last"], 4)));
}

TEST(Debugging, TheLowestStackPointerIgnoresHowTheStackWasSetUp) {
  const Assembled program(R"(
        li $sp, 0xA0007001      # LUI leaves it at the foot of RAM
        addiu $sp, -1
        addiu $sp, -0x100
        li $t0, 0x200
        subu $sp, $t0
        addiu $sp, 0x300)");
  BareCpu bare(program.flash());
  bare.run_until(1000);
  EXPECT_EQ(bare.cpu.state().lowest_sp, 0xA000'6D00);
}

}  // namespace
}  // namespace bigboard::test
