#include "sim/analysis/debugger/line_costs.hpp"
#include "tests/sim/analysis/debugger/debugged.hpp"

namespace bigboard::test {
namespace {

using Reason = Halt::Reason;

/// The interrupt comes every 150 cycles, so it falls into nearly every step.
constexpr const char* stepped_program = R"(volatile int ticks, total, rare;
ISR(8) {
  IFS0CLR = 1 << 9; // clear
  ++ticks; // tick
}
__attribute__((noinline)) int factorial(int n) {
  if (n < 2) // test
    return 1; // base
  total = n * factorial(n - 1); // recurse
  return total; // result
} // end
static inline __attribute__((always_inline)) void add(int amount) {
  total += amount; // inlined first
  total += 1; // inlined second
}
int main(void) {
  PR2 = 149; IPC2 = 4; IEC0SET = 1 << 9; T2CON = 0x8000; enable_interrupts();
  rare = 77; // rare
  for (;;) {
    total = 0; // first
    factorial(3); // call
    add(ticks); // inline
    total = 9; __asm__ volatile("nop"); // last
  }
}
)";

class Stepping : public testing::TestWithParam<const char*> {
 protected:
  Debugged board{stepped_program, GetParam()};
};

INSTANTIATE_TEST_SUITE_P(, Stepping, testing::Values("-g -O0", "-gdwarf-2 -O1"));

TEST_P(Stepping, StepsOverStayInTheirFunctionInBothDirections) {
  board.run_to("first");
  std::vector<Cycle> cycles;
  for (int pass = 0; pass < 10; ++pass) {
    for (const char* next : {"call", "inline", "last"}) {
      cycles.push_back(board.now());
      ASSERT_EQ(board.step(Step::over), next);
    }
    // The jump back to the start of the loop may count as a line.
    do {
      cycles.push_back(board.now());
    } while (board.step(Step::over) != "first" && cycles.size() < 100);
  }
  EXPECT_GT(std::stoi(board.text_of("ticks")), 5);
  for (; !cycles.empty(); cycles.pop_back()) {
    board.step_back(Step::over);
    ASSERT_EQ(board.now(), cycles.back()) << board.place();
  }
}

TEST_P(Stepping, AStepIntoACallSeesItsArgumentAndRecursionDoesNotEndAStepEarly) {
  board.run_to("call");
  EXPECT_EQ(board.step(Step::into), "test");
  EXPECT_EQ(board.text_of("n"), "3");
  board.run_to("recurse");
  EXPECT_EQ(board.step(Step::into), "test");
  EXPECT_EQ(board.text_of("n"), "2");
  EXPECT_EQ(board.text_of("n", 1), "3");
  board.step(Step::out);
  EXPECT_EQ(board.text_of("n"), "3");
  EXPECT_EQ(board.step(Step::over), "result");
  EXPECT_EQ(board.text_of("total"), "6");
  EXPECT_EQ(board.step_back(Step::out), "call");
  EXPECT_EQ(board.text_of("total"), "0");
}

TEST_P(Stepping, AnInlinedFunctionHasAFrameOfItsOwn) {
  board.run_to("inline");
  EXPECT_EQ(board.place(), "inline");
  EXPECT_EQ(board.step(Step::into), "inlined first");
  EXPECT_EQ(board.debugger.call_stack().front().function, "add");
  EXPECT_EQ(board.place(1), "inline");
  EXPECT_EQ(board.step(Step::over), "inlined second");
  board.step(Step::out);
  EXPECT_EQ(board.debugger.call_stack().front().function, "main");
}

TEST_P(Stepping, TheCallStackAndItsVariablesGoThroughAnInterrupt) {
  do {
    board.run_to("tick");
  } while (board.place(1) != "test" && board.now() < 100'000);
  const std::vector<StackFrame> stack = board.debugger.call_stack();
  EXPECT_EQ(stack.at(0).function, "vector_8");
  EXPECT_TRUE(stack.at(1).interrupted);
  const std::string argument = board.text_of("n", 1);
  // Each call of factorial has one frame, and main comes after them.
  EXPECT_EQ(stack.at(5 - std::stoi(argument)).function, "main");
  EXPECT_EQ(board.step(Step::out), "test");
  EXPECT_EQ(board.text_of("n"), argument);
}

TEST_P(Stepping, AStepByInterruptIsOneCallOfTheHandler) {
  board.run_to("last");
  board.step(Step::interrupt);
  const std::uint32_t start = board.debugger.pc();
  const int ticks = std::stoi(board.text_of("ticks"));
  board.step(Step::interrupt);
  board.step(Step::interrupt);
  EXPECT_EQ(board.text_of("ticks"), std::to_string(ticks + 2));
  board.run_to("tick");
  board.step_back(Step::interrupt);
  EXPECT_EQ(board.text_of("ticks"), std::to_string(ticks + 1));
  EXPECT_EQ(board.debugger.pc(), start);
  EXPECT_EQ(board.debugger.call_stack().front().function, "vector_8");
}

TEST_P(Stepping, ItGoesBackToABreakpointAndToTheLastWrite) {
  board.run_until(100'000);
  board.run_to("last");
  const Cycle before = board.now();
  board.run_to("call");
  board.debugger.breakpoints().add(board.line_marked("last"));
  board.debugger.resume_backwards();
  EXPECT_EQ(board.finish(), Reason::breakpoint);
  EXPECT_EQ(board.now(), before);

  board.debugger.go_to_write(Inspector(board.debugger).value("IFS0").bytes.value(), board.now());
  board.finish();
  EXPECT_EQ(board.place(), "clear");

  const Region rare = Inspector(board.debugger).value("rare").bytes.value();
  board.debugger.go_to_write(rare, board.now());
  EXPECT_EQ(board.finish(), Reason::watchpoint);
  EXPECT_EQ(board.place(), "rare");
  EXPECT_EQ(board.text_of("rare"), "0");
  board.step(Step::instruction);
  EXPECT_EQ(board.text_of("rare"), "77");

  board.debugger.go_to_write({0xA000'4000, 4}, board.now());
  EXPECT_EQ(board.finish(), Reason::start_of_history);
  EXPECT_EQ(board.now(), 0);
}

TEST(SteppingThroughACrash, AFindingLeadsToItsInstructionAndAnExceptionCanHalt) {
  Debugged board(R"(int* volatile nowhere;
    int main(void) {
      for (volatile int i = 0; i < 100; ++i) {}
      return *nowhere; // crash
    })",
                 "-g -O0");
  board.run_until(20'000);
  const Finding finding = board.simulation.diagnostics().findings().at(0);
  board.debugger.go_to_instruction_at(finding.cycle);
  board.finish();
  EXPECT_EQ(board.debugger.pc(), finding.pc);

  board.debugger.halts_at_exceptions = true;
  board.debugger.resume();
  EXPECT_EQ(board.finish(), Reason::exception);
  EXPECT_EQ(board.place(), "crash");
}

TEST(LineCosts, ALineHasTheCyclesOfTheFunctionThatIsInlinedInIt) {
  Debugged board(R"(static inline __attribute__((always_inline)) void rest(void) {
  __asm__ volatile("nop; nop; nop; nop; nop"); // inner
}
int main(void) {
  for (;;) {
    TMR1 = 0;
    rest(); // call
    TMR1 = 1;
  }
})",
                 "-g -O1");
  board.run_until(10'000);
  board.run.measure_lines();
  board.finish();
  for (const char* mark : {"inner", "call"}) {
    EXPECT_NEAR(board.run.line_costs()->lines().at(board.line_marked(mark).brief()).average, 5,
                0.01)
        << mark;
  }
}

TEST(LineCosts, TheyAreTheCyclesOfTheWorstCallAndOfTheAverageOne) {
  // Each of these instructions takes one cycle. Every fourth call runs the second line.
  Debugged board(R"(unsigned calls;
    void work(void) { TMR1 = 2; } // callee
    ISR(8) {
      IFS0CLR = 1 << 9;
      work(); // caller
      __asm__ volatile("nop; nop; nop"); // always
      if (++calls % 4 == 0)
        __asm__ volatile("nop; nop; nop; nop; nop; nop; nop; nop"); // sometimes
    }
    int main(void) {
      PR2 = 999; IPC2 = 4; IEC0SET = 1 << 9; T2CON = 0x8000; enable_interrupts();
      for (;;) {
        TMR1 = 0;
        __asm__ volatile("nop; nop; nop; nop; nop"); // idle
        TMR1 = 1;
      }
    })",
                 "-g -O0");
  do {
    board.run_to("idle");
  } while (board.text_of("calls") != "8" || board.debugger.is_in_handler());
  const Cycle before = board.now();
  board.run.measure_lines();
  EXPECT_EQ(board.finish(), Reason::breakpoint);
  EXPECT_EQ(board.now(), before);
  const auto cost = [&](const char* mark) {
    const LineCost& line = board.run.line_costs()->lines().at(board.line_marked(mark).brief());
    return std::tuple(line.vector, line.in_worst_call, line.average);
  };
  EXPECT_EQ(cost("always"), std::tuple(std::optional(8U), Cycle{3}, 3.0));
  EXPECT_EQ(cost("sometimes"), std::tuple(std::optional(8U), Cycle{8}, 2.0));
  // A call adds JAL and its delay slot.
  EXPECT_EQ(std::get<1>(cost("caller")), std::get<1>(cost("callee")) + 2);
  EXPECT_EQ(cost("idle"), std::tuple(std::optional<unsigned>(), Cycle{0}, 5.0));
}

}  // namespace
}  // namespace bigboard::test
