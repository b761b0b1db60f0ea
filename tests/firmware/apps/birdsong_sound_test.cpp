#include <numbers>
#include <random>

#include "sim/base/io/sound_file.hpp"
#include "sim/base/signal/tone.hpp"
#include "sim/birds/song/song_file.hpp"
#include "tests/firmware/recorded_board/recorded_board.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::test {
namespace {

using namespace std::chrono_literals;
using std::numbers::pi;
using testing::IsEmpty;

constexpr double birdsong_rate = 40e6 / 909;

/// The lab's formulas, of the samples since the sound began.
double lab_swoop(double x, double samples) { return -260 * std::sin(-pi / samples * x) + 1740; }

/// The worst share by which the pitch is off, every millisecond from 3 ms to 127.
template <typename Formula>
double worst_pitch_error(const std::vector<float>& codes, double rate, const Formula& formula) {
  signal::ToneMeter meter(rate, 0.004);
  double worst = 0;
  for (int ms = 3; ms <= 127; ++ms) {
    const double hertz = meter.at(codes, ms / 1e3).hertz;
    worst = std::max(worst, std::abs(hertz / formula(ms / 1e3 * rate) - 1));
  }
  return worst;
}

/// In decibels below the tone.
double worst_spur(std::span<const float> samples) {
  constexpr std::size_t size = 16'384;
  signal::SpectrumAnalyzer analyzer(size, size, signal::Window::blackman_harris);
  const std::span<const float> power = analyzer.power(samples, samples.size() / 2);
  const auto peak = std::ranges::max_element(power) - power.begin();
  float spur = 0;
  for (std::ptrdiff_t bin = 0; bin < std::ssize(power); ++bin) {
    spur = std::abs(bin - peak) > 5 ? std::max(spur, power[bin]) : spur;
  }
  return signal::decibels(power[peak]) - signal::decibels(spur);
}

/// A click spreads to where no bird sings. This is the most at 14 kHz and up, in codes.
double loudest_splash(const std::vector<float>& codes) {
  constexpr std::size_t size = 64;
  signal::SpectrumAnalyzer analyzer(size, size, signal::Window::blackman_harris);
  float loudest = 0;
  for (std::size_t centre = size; centre + size < codes.size(); centre += size / 4) {
    const auto high = analyzer.power(codes, centre).subspan(14'000 * size / birdsong_rate);
    loudest = std::max(loudest, std::ranges::max(high));
  }
  return std::sqrt(loudest);
}

class BirdsongSound : public EngineTest {
 protected:
  std::vector<float> play(const std::string& message) {
    board.send(message);
    board.run_until_said("done");
    return board.codes_of(board.sounds().back());
  }

  RecordedBoard board{"birdsong", GetParam()};
};
ON_BOTH_ENGINES(BirdsongSound);

TEST_P(BirdsongSound, SwoopAndChirpFollowTheLab) {
  const std::vector<float> swoop = play("b011\rb010\r");
  const std::vector<float> chirp = play("b021\rb020\r");
  EXPECT_EQ(swoop.size(), 5720);
  EXPECT_EQ(chirp.size(), 5720);
  EXPECT_EQ(board.handler("TIMER_2").period, 909);
  const double swoop_error =
      worst_pitch_error(swoop, birdsong_rate, [](double x) { return lab_swoop(x, 5720); });
  const double chirp_error =
      worst_pitch_error(chirp, birdsong_rate, [](double x) { return 1.53e-4 * x * x + 2000; });
  RecordProperty("errors", testing::PrintToString(std::pair(swoop_error, chirp_error)));
  EXPECT_LT(swoop_error, 0.005);
  EXPECT_LT(chirp_error, 0.005);
}

TEST_P(BirdsongSound, TheFortyKilohertzFormComesOutToo) {
  const std::vector<float> swoop = play("$rate 40000\rb011\r");
  const std::vector<float> chirp = play("b021\r");
  EXPECT_EQ(swoop.size(), 5200);
  EXPECT_EQ(chirp.size(), 5200);
  EXPECT_EQ(board.handler("TIMER_2").period, 1000);
  EXPECT_LT(worst_pitch_error(swoop, 40e3, [](double x) { return lab_swoop(x, 5200); }), 0.005);
  EXPECT_LT(worst_pitch_error(chirp, 40e3, [](double x) { return 1.84e-4 * x * x + 2000; }), 0.005);
}

TEST_P(BirdsongSound, ChannelBIsTheEnvelope) {
  play("b021\r");
  const SampleRange chirp = board.sounds().at(0);
  for (std::size_t i = 0; i < chirp.size(); ++i) {
    const double expected = std::min({(i + 0.5) / 999, (5719.5 - i) / 999, 1.0});
    ASSERT_NEAR(board.envelope[chirp.begin + i], 4095.5 * expected, 1) << i;
    ASSERT_LE(std::abs(board.sound[chirp.begin + i]), 2047 * expected + 1) << i;
  }
}

TEST_P(BirdsongSound, NoInterruptionClicks) {
  std::mt19937 random(2);
  for (int press = 0; press < 60; ++press) {
    board.send(std::array{"b011\r", "b021\r", "b031\r", "b041\r", "t011\rt010\r"}.at(random() % 5));
    board.run(std::chrono::microseconds(press % 4 == 0 ? random() % 3000 : random() % 60'000));
  }
  board.ask("$stop");
  EXPECT_GT(std::ranges::count(board.envelope, 4095), 1000);
  // A fade from full loudness takes 128 samples.
  for (std::size_t i = 1; i < board.envelope.size(); ++i) {
    ASSERT_LE(std::abs(board.envelope[i] - board.envelope[i - 1]), 4096 / 128) << i;
  }
  EXPECT_LT(loudest_splash(board.sound), 2);

  std::vector<float> chopped = board.sound;
  std::fill(std::ranges::max_element(chopped), chopped.end(), 0);
  EXPECT_GT(loudest_splash(chopped), 50);
}

TEST_P(BirdsongSound, ASentSongFollowsItsPoints) {
  const std::vector<float> codes = play(song::parse("bigboard-song 1\npoint 0 1000 0\n"
                                                    "point 100ms 3000Hz 50%\npoint 100ms 2kHz 0%",
                                                    "")
                                            .serial_bytes);
  signal::ToneMeter meter(birdsong_rate, 0.004);
  for (const auto& [seconds, hertz, level] :
       {std::tuple{0.05, 2000, 0.25}, {0.09, 2800, 0.45}, {0.15, 2500, 0.25}}) {
    EXPECT_NEAR(meter.at(codes, seconds).hertz, hertz, hertz * 0.005);
    EXPECT_NEAR(meter.at(codes, seconds).amplitude, 2047 * level, 10);
  }
}

TEST_P(BirdsongSound, TheCardinalFileIsButtonFour) {
  board.send("b041\r");
  board.run_until_said("done");
  const std::size_t by_button = board.sounds().size();
  board.send(song::load("cardinal").serial_bytes);
  board.run_until_said("done");
  const std::vector<SampleRange> sounds = board.sounds();
  ASSERT_EQ(by_button, 6);
  ASSERT_EQ(sounds.size(), 12);
  EXPECT_EQ(board.codes_of({sounds[0].begin, sounds[5].end}),
            board.codes_of({sounds[6].begin, sounds[11].end}));
}

TEST(BirdsongEngines, GiveTheSameCodesForEachSound) {
  for (const std::string& message :
       {std::string("b011\r"), std::string("b021\r"), std::string("b041\r"),
        std::string("t011\rb021\rb031\rb011\rt010\r"), song::load("oriole").serial_bytes,
        song::load("finch").serial_bytes}) {
    std::vector<std::pair<std::vector<float>, std::vector<int>>> outputs;
    for (const EngineKind engine : {EngineKind::mips, EngineKind::host}) {
      RecordedBoard board("birdsong", engine);
      board.send(message);
      board.run_until_said("done");
      const SampleRange all{board.sounds().at(0).begin, board.sounds().back().end};
      outputs.emplace_back(board.codes_of(all), std::vector(board.envelope.begin() + all.begin,
                                                            board.envelope.begin() + all.end));
    }
    EXPECT_TRUE(outputs[0] == outputs[1]) << message;
  }
}

// The WAV has the DAC's timing in it as well as its codes.
TEST(BirdsongSpurs, AreSeventyDecibelsDown) {
  const Scratch scratch;
  for (const std::string hertz : {"440", "1000", "2000", "3500", "6997"}) {
    scratch.write("tone.song", "bigboard-song 1\ntone 1s " + hertz);
    ASSERT_EQ(scratch.run("bigboard run birdsong --song tone.song --for 0.6s --wav a.wav").status,
              0);
    const double spur = worst_spur(read_sound_file(scratch / "a.wav").samples);
    RecordProperty("spur_at_" + hertz, std::to_string(spur));
    EXPECT_GE(spur, 70) << hertz;
  }
}

TEST(BirdsongTiming, HoldsWhileItDrawsAndTalks) {
  // The very file that a programmer would be given.
  RecordedBoard board(load_image(build_folder() / "share/bigboard/firmware/birdsong.hex"));
  board.send("b041\r");
  board.run(300ms);
  const std::array<std::string, 3> messages{"t011\rb021\rb011\rb041\rb031\r$help\rt010\r",
                                            song::load("oriole").serial_bytes,
                                            "t011\rb011\rb021\rb021\r$status\rt010\r"};
  for (int round = 0; round < 30; ++round) {
    const std::uint64_t revision =
        board.simulation.picture_revision(screens_of(board.simulation.wiring()).front());
    board.send(messages.at(round % 3));
    board.run(111ms);
    EXPECT_NE(board.simulation.picture_revision(screens_of(board.simulation.wiring()).front()),
              revision)
        << round;
  }
  const HandlerTiming audio = board.handler("TIMER_2");
  RecordProperty("figures", testing::PrintToString(std::pair(audio.cycles.max, board.jitter(909))));
  EXPECT_LE(audio.cycles.max, 250);
  EXPECT_EQ(audio.overruns + audio.lost, 0);
  EXPECT_LE(board.jitter(909), 40);
  EXPECT_THAT(board.findings(), IsEmpty());
}

TEST(BirdsongTiming, KeepsUpWithTheDensestSongWhileItDraws) {
  std::string text = "bigboard-song 1\nrepeat 300\n";
  for (const std::string law : {"chromatic", "atan-2pi", "sinc-middle"}) {
    text += "tone 0.5ms 2kHz to 3kHz attack 0.1ms release 0.1ms law " + law + "\n";
  }
  RecordedBoard board("birdsong", EngineKind::mips);
  board.send(song::parse(text + "end", "").serial_bytes);
  board.run_until_said("done");
  // One gap would part it in two. 450 ms are 19801.98 samples.
  ASSERT_EQ(board.sounds().size(), 1);
  EXPECT_EQ(board.sounds()[0].size(), 19'801);
}

}  // namespace
}  // namespace bigboard::test
