// Songs of format 2, on the board.
#include <fmt/core.h>
#include <random>

#include "sim/birds/song/song_file.hpp"
#include "tests/firmware/recorded_board/recorded_board.hpp"

namespace bigboard::test {
namespace {

using namespace std::chrono_literals;

/// The most work that a song can ask for: all harmonics, and the shortest steps of the slowest law.
std::string densest_duet(int repeats) {
  std::string text = "bigboard-song 2\n";
  for (const auto& [voice, harmonics] : {std::pair{"1", "fedcba9876543211"}, {"2", "fedc"}}) {
    text += fmt::format(
        "voice {}\nrepeat {}\ntone 2ms 700 to 900 law atan-2pi attack 0.5 release 0.5 noise 30 "
        "level 50 harmonics {}\nend\n",
        voice, repeats, harmonics);
  }
  return text;
}

/// Whether DAC A gave each sample of the song, with none missing and none added.
void expect_whole_song(const RecordedBoard& board, const std::string& text) {
  const std::vector<float> expected = song::sing(text, "", 10);
  const auto is_loud = [](float code) { return std::abs(code) > 100; };
  const auto onset = std::ranges::find_if(
      expected, [&](float level) { return is_loud(std::round(2047 * level)); });
  const std::ptrdiff_t start = (std::ranges::find_if(board.sound, is_loud) - board.sound.begin()) -
                               (onset - expected.begin());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    ASSERT_NEAR(board.sound.at(start + i), 2047 * expected[i], 0.501) << i;
  }
}

class BirdsongDuet : public EngineTest {
 protected:
  RecordedBoard board{"birdsong", GetParam()};
};
ON_BOTH_ENGINES(BirdsongDuet);

TEST_P(BirdsongDuet, TheDacGivesTheSynthesisersSamplesWhileTheBoardDrawsAndTalks) {
  const std::string text = densest_duet(150);
  board.send(song::parse(text, "").serial_bytes);
  for (int i = 0; i < 30; ++i) {
    board.send("$help\r$status\r");
    board.run(10ms);
  }
  board.run_until_said("done");
  expect_whole_song(board, text);
}

TEST_P(BirdsongDuet, TakesItsTurnInARecording) {
  board.send("t011\r" +
             song::parse("bigboard-song 2\ntone 100ms 500 harmonics ff level 50", "").serial_bytes +
             "b031\rb011\rb031\rb051\rt010\r");
  board.run_until_said("done");
  const std::vector<SampleRange> sounds = board.sounds();
  ASSERT_EQ(sounds.size(), 3);
  for (const auto& [index, samples, envelope] :
       {std::tuple{0, 4400, 2047}, {1, 5720, 4095}, {2, 4400, 2047}}) {
    EXPECT_NEAR(sounds[index].size(), samples, 1);
    EXPECT_NEAR(board.envelope[sounds[index].begin + 2000], envelope, 1);
  }
}

TEST_P(BirdsongDuet, FadesWhenItInterruptsOrIsInterrupted) {
  board.send(song::parse("bigboard-song 2\ntone 1s 100 harmonics ff", "").serial_bytes);
  std::mt19937 random(3);
  for (int press = 0; press < 40; ++press) {
    board.send(std::array{"b011\r", "b051\r", "b051\r", "$stop\r"}.at(random() % 4));
    board.run(std::chrono::microseconds(random() % (press % 3 == 0 ? 3000 : 20'000)));
  }
  board.ask("$stop");
  board.run(5ms);
  EXPECT_GT(std::ranges::count_if(board.envelope, [](int code) { return code > 4090; }), 1000);
  for (std::size_t i = 1; i < board.envelope.size(); ++i) {
    ASSERT_LE(std::abs(board.envelope[i] - board.envelope[i - 1]), 4096 / 128) << i;
  }
  EXPECT_EQ(board.sound.back(), 0);
}

TEST(BirdsongDuetTiming, StaysWithinSixtyPercentOfThePeriod) {
  RecordedBoard board("birdsong", EngineKind::mips);
  board.send(song::parse(densest_duet(100), "").serial_bytes);
  board.run_until_said("done");
  const HandlerTiming audio = board.handler("TIMER_2");
  EXPECT_GT(audio.cycles.max, 400);
  EXPECT_LE(audio.cycles.max, 0.6 * 909);
  EXPECT_EQ(audio.overruns + audio.lost, 0);
  EXPECT_LE(board.jitter(909), 40);
  EXPECT_THAT(board.findings(), testing::IsEmpty());
}

}  // namespace
}  // namespace bigboard::test
