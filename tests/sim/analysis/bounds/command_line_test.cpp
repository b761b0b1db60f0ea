#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "sim/board/loader/loader.hpp"
#include "tests/sim/analysis/bounds/trial.hpp"

namespace bigboard::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(BoundOnTheCommandLine, BirdsongIsWithinFivePercentOfItsWorstCall) {
  const Image image = load_firmware("birdsong");
  const Bounds bounds =
      find_bounds(image, run_start_up(image, big_board(), std::chrono::milliseconds(5)));
  Simulation simulation(image);
  const InterruptTiming timing(simulation);
  simulation.run_for(Time(std::chrono::milliseconds(5)));
  // The handler's worst case is a song of two voices.
  simulation.send(
      "$bigboard-song 2\r$tone 50 700 level 50\r$voice 2\r$tone 50 900 level 50\r$play\r");
  simulation.run_for(Time(std::chrono::milliseconds(80)));
  simulation.send("b041\r");
  simulation.run_for(Time(std::chrono::milliseconds(1500)));
  for (const HandlerBound& bound : bounds.handlers) {
    const Cycle measured = timing.finished_calls(bound.vector).self.max;
    EXPECT_GE(bound.cycles, measured) << bound.vector;
    EXPECT_TRUE(bound.vector != 8 || bound.cycles <= measured * 105 / 100) << measured;
  }
}

TEST(BoundOnTheCommandLine, ABudgetIsProvenOrShowsItsPath) {
  const Scratch scratch;
  const auto kept =
      scratch.run("bigboard bound birdsong --start-up 5ms --budget audio_handler=60%");
  EXPECT_EQ(kept.status, 0);
  EXPECT_THAT(kept.out, AllOf(HasSubstr("Budget audio_handler=60% proven"),
                              HasSubstr("timing model"), testing::Not(HasSubstr("by function"))));
  const auto broken =
      scratch.run("bigboard bound birdsong --start-up 5ms --budget TIMER_2=10 --budget TIMER_5=10");
  EXPECT_EQ(broken.status, 1);
  EXPECT_THAT(broken.out, AllOf(HasSubstr("by function"), HasSubstr("by source line"),
                                HasSubstr("TIMER_5=10 FAILED: the program has no such handler")));
}

TEST(BoundOnTheCommandLine, FloatAndSineNeedNoHintAndAHexFileGivesTheSameBound) {
  const Scratch scratch;
  scratch.write("tone.c", R"(#include <plib.h>
#include <math.h>
#include <stdfix.h>
volatile float phase, step, level;
volatile _Accum gain, sample;
void __ISR(_TIMER_2_VECTOR, ipl2) tone(void) {
  mT2ClearIntFlag();
  phase += step;
  sample = gain * (_Accum)(level * sin(phase) / step);
}
int main(void) {
  OpenTimer2(T2_ON, 4000);
  ConfigIntTimer2(T2_INT_ON | T2_INT_PRIOR_2);
  INTEnableSystemMultiVectoredInt();
  for (;;) {}
})");
  const auto result = scratch.run(
      "bigboard build tone.c -o tone && bigboard bound tone.elf --start-up 20ms --report elf.json "
      "&& "
      "bigboard bound tone.hex --start-up 20ms --report hex.json");
  ASSERT_EQ(result.status, 0) << result.err;
  const auto elf = nlohmann::json::parse(scratch.read("elf.json"));
  const auto hex = nlohmann::json::parse(scratch.read("hex.json"));
  EXPECT_EQ(elf["format"], 1);
  const auto& bound = elf["bounds"].at(0);
  EXPECT_EQ(bound["vector"], 8);
  EXPECT_EQ(bound["name"], "TIMER_2");
  EXPECT_EQ(bound["handler"], "tone");
  ASSERT_EQ(bound["reason"], nullptr);
  EXPECT_EQ(hex["bounds"].at(0)["handler"], nullptr);
  EXPECT_EQ(hex["bounds"].at(0)["cycles"], bound["cycles"]);
  EXPECT_EQ(hex["stack"]["bytes"], elf["stack"]["bytes"]);
  EXPECT_GE(bound["cycles"], Trial(scratch / "tone.elf").longest_call(8, 64, 8'000'000));
}

TEST(BoundOnTheCommandLine, BadOptionsAreRefusedBeforeAnyWork) {
  const Scratch scratch;
  for (const auto& [options, message] : std::vector<std::pair<std::string, std::string>>{
           {"--loop 5", "--loop 5: expected PLACE=PASSES"},
           {"--range nothing=1..2", "no global or static variable is named 'nothing'"},
           {"--effort 0", "--effort: expected a whole number"},
           {"--report missing/r.json", "missing/r.json"}}) {
    const auto result = scratch.run("bigboard bound birdsong " + options);
    EXPECT_EQ(result.status, 2) << options;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace bigboard::test
