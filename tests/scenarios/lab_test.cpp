#include "tests/scenarios/running.hpp"

namespace bigboard::test {
namespace {

using testing::Contains;
using testing::ContainsRegex;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;

class Lab : public Running {
 protected:
  int grade(const std::string& week, const std::string& variant) {
    return test("lab/" + week + " --firmware " + program(variant + ".hex")).status;
  }
};

TEST_F(Lab, PassesASolutionThatIsSlowAndWritesNothingWhileSilent) {
  const CommandResult result = test("lab --firmware " + program("PLAIN.hex"));
  EXPECT_EQ(result.status, 0) << result.out;
  EXPECT_THAT(result.out, HasSubstr("2 of 2 passed"));
}

TEST_F(Lab, PassesADacThatIdlesAtZero) {
  EXPECT_EQ(grade("week-two", "IDLES_AT_ZERO"), 0) << testing::PrintToString(failures());
}

TEST_F(Lab, FailsAChirpThatRisesInAStraightLine) {
  EXPECT_EQ(grade("week-one", "WRONG_SWEEP"), 1);
  // Half way, the parabola is at 3250 Hz and the line at 4500 Hz.
  EXPECT_THAT(failures(),
              ElementsAre(ContainsRegex(
                  R"(pitch of sound 1 after 6[45]\..* ms: 3.25 kHz ± 6% \| 4\.(49|5))")));
}

TEST_F(Lab, WantsAnEnvelopeOnlyInWeekTwo) {
  EXPECT_EQ(grade("week-one", "NO_ENVELOPE"), 0);
  EXPECT_EQ(grade("week-two", "NO_ENVELOPE"), 1);
  EXPECT_THAT(failures(), Each(HasSubstr("the number of clicks on DACB")));
  EXPECT_THAT(failures(), Contains(HasSubstr("0 | 2")));
}

TEST_F(Lab, FailsASoundThatRepeatsWhileHeld) {
  EXPECT_EQ(grade("week-two", "REPEATS_WHILE_HELD"), 1);
  for (const auto& result : results_["scenarios"][0]["cases"]) {
    EXPECT_EQ(result["passed"], result["name"] != "A button that is held plays its sound once");
  }
}

TEST_F(Lab, FailsASoundOnTheReleaseToo) {
  EXPECT_EQ(grade("week-one", "PLAYS_ON_RELEASE_TOO"), 1);
  const auto two_sounds = HasSubstr("the number of sounds on DACB: 1 | 2");
  EXPECT_THAT(failures(), ElementsAre(two_sounds, two_sounds));
}

TEST_F(Lab, FailsARecordingThatDropsItsPauses) {
  EXPECT_EQ(grade("week-two", "FORGETS_PAUSES"), 1);
  EXPECT_THAT(failures(), Contains(HasSubstr("the gap before sound 2: 117ms to 200ms")));
  EXPECT_TRUE(results_["scenarios"][0]["cases"][0]["passed"]);
}

}  // namespace
}  // namespace bigboard::test
