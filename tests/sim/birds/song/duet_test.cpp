// Songs of format 2: their text, and the sound that the firmware's synthesiser makes of them.
#include <cmath>
#include <gmock/gmock.h>
#include <numbers>

#include "sim/base/signal/tone.hpp"
#include "sim/birds/song/duet_writer.hpp"
#include "sim/birds/song/song_file.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::song {
namespace {

using namespace std::chrono_literals;
using std::numbers::pi;
using testing::HasSubstr;
using testing::StartsWith;

const std::string duet_header = "bigboard-song 2\n";

std::vector<float> sound_of(const std::string& lines) { return sing(duet_header + lines, "", 10); }

double amplitude_near(const std::vector<float>& sound, double seconds, double hertz) {
  return signal::ToneMeter(board_rate, 0.02).at(sound, seconds, {hertz - 60, hertz + 60}).amplitude;
}

/// The power from `lowest` to `highest` hertz, as a share of all of it.
double share_within(const std::vector<float>& sound, double lowest, double highest) {
  constexpr std::size_t size = 1024;
  signal::SpectrumAnalyzer analyzer(size, size, signal::Window::blackman_harris);
  double within = 0;
  double all = 0;
  for (std::size_t centre = size; centre + size < sound.size(); centre += size / 2) {
    const std::span<const float> power = analyzer.power(sound, centre);
    for (std::size_t bin = 0; bin < power.size(); ++bin) {
      const double hertz = bin * board_rate / size;
      within += hertz >= lowest && hertz <= highest ? power[bin] : 0;
      all += power[bin];
    }
  }
  return within / all;
}

TEST(Duet, IsTheSumOfItsHarmonicsInBothVoices) {
  const std::vector<float> sound = sound_of(
      "tone 50ms 701Hz harmonics f0d000000000000b level 60%\n"
      "voice 2\ntone 50ms 1234.5Hz harmonics 000f level 40%");
  // Each step is 3 dB, and the amplitudes add up to the level.
  const std::array gains{1.0, std::pow(10, -0.3), std::pow(10, -0.6)};
  for (int i = 300; i < 1900; ++i) {
    const double turn = 2 * pi * i / board_rate;
    const double stack = gains[0] * std::cos(701 * turn) + gains[1] * std::cos(3 * 701 * turn) +
                         gains[2] * std::cos(16 * 701 * turn);
    const double expected =
        0.6 * stack / (gains[0] + gains[1] + gains[2]) + 0.4 * std::cos(4 * 1234.5 * turn);
    // This is less than one code of the DAC.
    ASSERT_NEAR(sound.at(i), expected, 4e-4) << i;
  }
}

TEST(Duet, EachHarmonicMovesLinearlyFromPointToPoint) {
  const auto sound =
      sound_of("point 10ms 1kHz 20% f\npoint 400ms 1kHz 80% 0f\npoint 100ms 1kHz 0%");
  for (const double share : {0.25, 0.5, 0.75}) {
    EXPECT_NEAR(amplitude_near(sound, 0.01 + 0.4 * share, 1000), 0.2 * (1 - share), 0.003);
    EXPECT_NEAR(amplitude_near(sound, 0.01 + 0.4 * share, 2000), 0.8 * share, 0.003);
  }
  // A fade keeps the timbre.
  EXPECT_NEAR(amplitude_near(sound, 0.46, 2000), 0.4, 0.003);
  EXPECT_LT(amplitude_near(sound, 0.46, 1000), 0.001);
}

TEST(Duet, NoiseIsABandAroundEachHarmonicAndStaysWithinTheLevel) {
  const std::vector<float> sound = sound_of("tone 1s 3kHz harmonics 0f noise 100% level 50%");
  // The integral of sinc^6 is 0.55, and 98.3% of it lies within half the noise's rate of 2750 Hz.
  EXPECT_NEAR(share_within(sound, 6000 - 1375, 6000 + 1375), 0.983, 0.005);
  EXPECT_LT(share_within(sound, 5900, 6100), 0.2);
  EXPECT_LE(std::ranges::max(sound), 0.5);
  double squares = 0;
  for (const float sample : sound) {
    squares += sample * sample;
  }
  EXPECT_NEAR(squares / sound.size(), 0.55 * 0.5 * 0.5 / 2, 0.003);
}

TEST(Duet, LeavesOutHarmonicsThatWouldAlias) {
  // Any alias of these harmonics would come down through the band below the fundamental.
  const auto sound = sound_of("tone 500ms 3kHz to 12kHz harmonics ffffffffffffffff");
  EXPECT_LT(share_within(sound, 0, 2700), 1e-8);
  EXPECT_LT(share_within(sound, 20'000, 23'000), 1e-6);
  EXPECT_NEAR(amplitude_near(sound_of("tone 100ms 9kHz harmonics fff"), 0.05, 18'000), 1 / 3.0,
              0.01);
}

TEST(DuetFile, TheShortFormOfAPointIsTheSameSongAndTheLongerVoiceCounts) {
  EXPECT_EQ(sound_of("5 671 12.5 f8A4 20\n.5 700 0"),
            sound_of("voice 1\npoint 5ms 671Hz 12.5% f8a4 20%\npoint 500us 0.7kHz 0%"));
  const Upload upload = parse(duet_header + "rest 1s\nvoice 2\nrepeat 3\nrest 400.001ms\nend", "");
  EXPECT_EQ(upload.format, 2);
  EXPECT_EQ(upload.duration, 1'200'003us);
}

TEST(DuetFile, RefusesNonsenseWithItsLine) {
  std::string too_long;
  for (int i = 0; i < 10'001; ++i) {
    too_long += "rest 1\n";
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"2\nvoice 2", "x:2: the song is empty"},
      {"2\ntone 1s 1kHz harmonics fg", "x:2: expected the harmonics"},
      {"2\ntone 1s 1kHz harmonics", "x:2: expected the harmonics"},
      {"2\n5 1000 50 fffffffffffffffff", "x:2: expected the harmonics"},
      {"2\ntone 1s 1kHz harmonics 00", "x:2: at least one harmonic"},
      {"2\ntone 1s 1kHz noise 0.5%", "x:2: expected the noise"},
      {"2\n5 1000 50 f 20 3", "x:2: there is more"},
      {"2\nvoice 2\ntone 1s 1kHz harmonics fffff", "x:3: voice 2 has at most 4"},
      {"2\ntone 1.9ms 1kHz", "x:2: a tone of format 2 lasts at least 2ms"},
      {"2\nvoice 3", "x:2: expected voice 1 or voice 2"},
      {"2\nvoice 2\nvoice 1", "x:3: each voice is written in one piece"},
      {"2\n5 1000 50\nvoice 2", "x:2: a run of points must end"},
      {"2\nrepeat 2\nrest 1s\nvoice 2\nend", "x:2: this repeat has no end"},
      {"2\ntone 1s 1kHz level 70%\nvoice 2\ntone 1s 2kHz level 31%", "x:4: the highest levels"},
      {"2\n" + too_long, "x:10002: the song is too long"},
      {"1\ntone 1s 1kHz noise 5%", "x:2: harmonics and noise need"},
      {"1\nvoice 2", "x:2: a second voice needs"},
      {"1\npoint 5 1000 0 ff", "x:2: there is more"},
      {"1\n5 1000 0", "x:2: expected tone, point"}};
  for (const auto& each : cases) {
    EXPECT_THAT(test::error_of([&] { parse("bigboard-song " + each.first, "x"); }),
                StartsWith(each.second));
  }
}

TEST(DuetWriter, KeepsTheCornersAndFadesAcrossALeap) {
  Transcription transcription{0.0025};
  transcription.voices.fill(std::vector<Chord>(31));
  for (int i = 5; i <= 25; ++i) {
    transcription.voices[0][i] =
        i <= 15 ? Chord{1000.0 + 20 * i, {2, 0, 1}} : Chord{4000, {3}, 0.25};
  }
  EXPECT_THAT(write_duet("a", transcription),
              testing::EndsWith("voice 1\n0 1 0\n10 1100 0\n2.5 1100 100 f0d\n25 1300 100 f0d\n"
                                "1.5 1300 0\n0 4000 0\n1 4000 100 f 25\n22.5 4000 100 f 25\n"
                                "2.5 4000 0\n10 1 0\n"));
}

TEST(DuetWriter, SplitsALongSilenceAndRefusesOnlySilence) {
  Transcription transcription{0.5};
  transcription.voices.fill(std::vector<Chord>(301));
  EXPECT_THAT(test::error_of([&] { write_duet("", transcription); }), HasSubstr("no sound"));
  transcription.voices[1][299] = {900, {1}};
  EXPECT_EQ(parse(write_duet("", transcription), "").duration, 150s);
}

}  // namespace
}  // namespace bigboard::song
