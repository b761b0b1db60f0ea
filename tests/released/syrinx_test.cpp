// Bird files, controls files, and the song that `bigboard syrinx fit` wrote.
#include "tests/released/samples.hpp"

namespace bigboard::test {
namespace {

class ReleasedSyrinx : public Released {
 protected:
  std::vector<int> render(const std::string& controls, const std::string& bird = "small") {
    run("bigboard syrinx render controls/" + controls + " --bird " + bird + " --wav a.wav");
    return read_wav("a.wav");
  }

  /// Converting millimetres to metres can change the last bit of a sample.
  static bool sound_the_same(const std::vector<int>& first, const std::vector<int>& second) {
    return std::ranges::equal(first, second, [](int a, int b) { return std::abs(a - b) <= 1; });
  }
};

TEST_F(ReleasedSyrinx, ControlsGiveTheNotesThatTheReleaseGave) {
  for (const auto& [controls, second_note] :
       {std::pair{"two-notes.csv", 4780}, {"spreadsheet.csv", 4780}, {"fitted.csv", 4740}}) {
    SCOPED_TRACE(controls);
    const std::vector<int> sound = render(controls);
    EXPECT_EQ(sound.size(), 12'000);
    EXPECT_EQ(peak(sound, 0, 0.04), 0) << "there is no pressure yet";
    // The measurement has steps of 20 Hz.
    EXPECT_NEAR(hertz(sound, 0.09, 0.14), 4680, 25);
    EXPECT_NEAR(hertz(sound, 0.19, 0.24), second_note, 25);
  }
}

TEST_F(ReleasedSyrinx, ABirdFileWithABuiltInBirdsDimensionsIsThatBird) {
  EXPECT_TRUE(
      sound_the_same(render("steady.csv", "birds/large.yaml"), render("steady.csv", "large")));
  EXPECT_TRUE(
      sound_the_same(render("steady.csv", "birds/raven.yaml"), render("steady.csv", "raven")));
}

TEST_F(ReleasedSyrinx, EachDimensionOfABirdChangesItsSound) {
  const std::vector<int> whole = render("steady.csv", "birds/large.yaml");
  // These lines are the trachea's two and the left side's nine.
  for (const int line : {5, 6, 18, 19, 20, 21, 22, 23, 24, 25, 26}) {
    run("sed " + std::to_string(line) + "d birds/large.yaml > changed.yaml");
    EXPECT_FALSE(sound_the_same(render("steady.csv", "changed.yaml"), whole)) << line;
  }
}

TEST_F(ReleasedSyrinx, EachOptionalColumnOfControlsChangesTheSound) {
  const std::vector<int> whole = render("throat.csv", "medium");
  run("bigboard syrinx render controls/throat.csv --wav named.wav");
  EXPECT_EQ(read_wav("named.wav"), whole);
  for (const std::string columns : {"1-3,5-7", "1-4,7"}) {
    run("cut -d, -f" + columns + " controls/throat.csv > controls/fewer.csv");
    EXPECT_FALSE(sound_the_same(render("fewer.csv", "medium"), whole)) << columns;
  }
}

TEST_F(ReleasedSyrinx, TheBoardSingsASongOfFormatTwo) {
  folder.write("sing.yaml", R"(
    firmware: birdsong
    steps:
      - wait_for: birdsong ready
      - send_song: songs/duet.song
      - wait_for: done
      - wait: 50ms
      - expect:
          sounds:
            - {length: 100ms ± 3ms, pitch: 2kHz ± 0.5%}
            - {length: 100ms ± 3ms, pitch: 2kHz ± 0.5%}
            - {length: 100ms ± 3ms, pitch: 3kHz ± 0.5%}
            - {length: 100ms ± 3ms, pitch: 4kHz ± 0.5%}
            - {length: 100ms ± 3ms})");
  run("bigboard test sing.yaml");
}

TEST_F(ReleasedSyrinx, TheBoardSingsAFittedSong) {
  folder.write("sing.yaml", R"(
    firmware: birdsong
    steps:
      - wait_for: birdsong ready
      - send_song: songs/fitted.song
      - wait_for: done
      - wait: 50ms
      - expect: {sounds: [{length: 205ms ± 5ms, pitch: {25%: 4682Hz ± 0.5%, 75%: 4778Hz ± 0.5%}}]})");
  run("bigboard test sing.yaml");
}

}  // namespace
}  // namespace bigboard::test
