#include "tests/scenarios/running.hpp"

namespace bigboard::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

class Budgets : public Running {
 protected:
  /// A handler of `cycles`, counted by hand, every 1000 cycles. Entry and ERET take 7, the vector's
  /// jump 2, ERET itself 1 and clearing the flag 3. `main` takes 400 bytes of stack.
  void build(int cycles) {
    assemble(scratch_, R"(
      main: addiu $sp, $sp, -400
            write PR2, 999
            write IPC2, 2 << 2
            write IEC0SET, 1 << 9
            write T2CONSET, 0x8000
            ei
      1:    wait
            b 1b
            nop
      function vector_8
            lui $k0, %hi(IFS0CLR)
            li $k1, 1 << 9
            sw $k1, %lo(IFS0CLR)($k0)
            .rept )" + std::to_string(cycles - 13) +
                           "\n nop\n .endr\n eret\n");
  }
  CommandResult judge(const std::string& text, const std::string& arguments = "") {
    return test_text("firmware: program.elf\nsteps: [wait: 10ms]\n" + text, arguments);
  }
};

TEST_F(Budgets, PassAtTheHandCountAndFailOneBelow) {
  build(100);
  EXPECT_EQ(judge("budgets: {TIMER_2: 100, vector_8: {cycles: 10%, latency: 0cyc, overruns: 0, "
                  "lost: 0}, load: 10%, stack: 400 bytes}")
                .status,
            0);
  const CommandResult result = judge("budgets: {timer2: 99, load: 9.9%, stack: 399B}");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(failures(),
              ElementsAre("s.yaml:3: the worst call of timer2: at most 99 cycles | 100 cycles",
                          HasSubstr("share of the processor: at most 9.9% | 9.9"),
                          "s.yaml:3: the bytes of stack in use: at most 399 | 400"));
  EXPECT_THAT(result.out, HasSubstr("vector_8")) << "where the cycles went";
}

TEST_F(Budgets, CountOverrunsLostEventsAndLatency) {
  build(2500);
  judge("budgets: {TIMER_2: {overruns: 0, lost: 0, latency: 1us}}");
  EXPECT_THAT(failures(), ElementsAre(HasSubstr("latency of TIMER_2: at most 40 cycles (1us)"),
                                      HasSubstr("overruns of TIMER_2: at most 0"),
                                      HasSubstr("lost events of TIMER_2: at most 0")));
}

TEST_F(Budgets, FailForAHandlerThatNeverRan) {
  build(100);
  for (const std::string limit : {"1000", "{latency: 1s}", "{overruns: 0}", "{lost: 5}"}) {
    EXPECT_EQ(judge("budgets: {TIMER_3: " + limit + "}").status, 1);
    EXPECT_THAT(failures(), ElementsAre(HasSubstr("the handler never ran")));
  }
  EXPECT_THAT(judge("budgets: {TIMR_2: 5}").err, HasSubstr("s.yaml:3: 'TIMR_2' is not a vector"));
}

TEST_F(Budgets, AreRefusedOnTheHostEngine) {
  const CommandResult result = test("birdsong/budgets --engine host");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("use the mips engine"));
}

TEST_F(Budgets, ABaselineAllowsGrowthUpToItsTolerance) {
  const std::string text = "baseline: {report: good.json, tolerance: 5%}";
  build(100);
  EXPECT_EQ(judge(text).status, 2);
  EXPECT_EQ(judge(text, "--save saved").status, 1);
  ASSERT_EQ(scratch_.run("bigboard run program.elf --for 10ms --report good.json").status, 0);
  EXPECT_EQ(scratch_.read("saved/s.json"), scratch_.read("good.json"));
  for (const int cycles : {50, 100, 105}) {
    build(cycles);
    EXPECT_EQ(judge(text).status, 0) << cycles;
  }
  build(106);
  EXPECT_EQ(judge(text).status, 1);
  EXPECT_THAT(failures(), Contains("s.yaml:3: the worst cycles of TIMER_2: at most 105: the "
                                   "baseline's 100 and 5% more | 106"));
  EXPECT_EQ(judge(text, "--firmware board-test").status, 1);
  EXPECT_THAT(failures(), Contains(HasSubstr("TIMER_1: none: the baseline has no such handler")));
}

TEST_F(Budgets, ABaselineIsNeverOverwrittenOrMisread) {
  build(100);
  scratch_.write("s.json", "{\"format\": 1}");
  EXPECT_EQ(judge("baseline: {report: s.json, tolerance: 5%}", "--save .").status, 2);
  EXPECT_EQ(scratch_.read("s.json"), "{\"format\": 1}");
  for (const std::string& text : {std::string("{}"), std::string("x"), std::string(100'000, '[')}) {
    scratch_.write("s.json", text);
    const CommandResult result = judge("baseline: {report: s.json, tolerance: 5%}");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("s.yaml:3: s.json: "));
  }
}

}  // namespace
}  // namespace bigboard::test
