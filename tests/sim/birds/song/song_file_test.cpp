#include "sim/birds/song/song_file.hpp"

#include <gmock/gmock.h>
#include <random>

#include "tests/support/scratch.hpp"
#include "tests/support/seed.hpp"

namespace bigboard::song {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string error_in(const std::string& lines) {
  return test::error_of([&] { parse("bigboard-song 1\n" + lines, "x.song"); });
}

TEST(SongFile, GoesOnTheWireLineByLine) {
  const Upload upload = parse(
      "# a bird\nbigboard-song 1\nname Wren\n\nrepeat 3\n  tone  0.1s  2kHz # high\n  rest "
      "50\nend\n",
      "x.song");
  EXPECT_EQ(upload.serial_bytes,
            "$bigboard-song 1\r$name Wren\r$repeat 3\r$tone 0.1s 2kHz\r$rest 50\r$end\r$play\r");
  EXPECT_EQ(upload.name, "Wren");
  EXPECT_EQ(upload.steps, 4);
  EXPECT_EQ(upload.duration, 450ms);
}

TEST(SongFile, TakesUnitsAsPeopleTypeThem) {
  for (const char* time : {"130ms", "130 MS", "130", "0.13s", ".13 s", "130000us", "130000\u00B5s",
                           "130\u00A0ms", "130.ms"}) {
    EXPECT_EQ(parse(std::string("Bigboard-Song 1\nREST\t") + time, "").duration, 130ms) << time;
  }
}

TEST(SongFile, ReadsTheSameHoweverItWasSaved) {
  const test::Scratch scratch;
  const std::string clean = "bigboard-song 1\ntone 1s 440Hz\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : clean) {
    utf16 += {c, '\0'};
  }
  for (const std::string& bytes : {utf16, "\xEF\xBB\xBF" + clean, clean + "\x1A",
                                   std::string("bigboard-song 1 \r\n\r\ntone 1s 440Hz")}) {
    EXPECT_EQ(load(scratch.write("a.song", bytes)).serial_bytes, parse(clean, "").serial_bytes);
  }
}

TEST(SongFile, RefusesNonsenseWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "x.song:1: the song is empty"},
      {"\n\nwhistle 1s", "x.song:4: expected tone, point"},
      {"tone 0ms 1kHz", "x.song:2: expected a duration"},
      {"tone 61s 1kHz", "x.song:2: expected a duration"},
      {"tone 1,5ms 1kHz", "x.song:2: expected a duration"},
      {"tone 1s 0Hz", "x.song:2: expected a frequency"},
      {"tone 1s -5Hz", "x.song:2: expected a frequency"},
      {"tone 1s 99999999999999999999Hz", "x.song:2: expected a frequency"},
      {"tone 1s 1kHz law wavy", "x.song:2: expected a law"},
      {"tone 1s 1kHz level 101%", "x.song:2: expected a level"},
      {"tone 1s 1kHz loud", "x.song:2: expected to, law"},
      {"tone 10ms 1kHz attack 6ms", "x.song:2: the attack and release"},
      {"tone 1s 100 to 5000 law sinc-end", "x.song:2: the law swings below"},
      {"rest 1s 2s", "x.song:2: there is more"},
      {"point 5ms 1kHz 50%\n\nrest 1s", "x.song:2: a run of points must end"},
      {"point 5ms 1kHz 50%\n# end", "x.song:2: a run of points must end"},
      {"point 0ms 1kHz 50%", "x.song:2: a point of 0ms"},
      {"repeat 2\nrest 1s", "x.song:2: this repeat has no end"},
      {"repeat 0", "x.song:2: expected from 1 to 1000"},
      {"repeat 2\npoint 0 1kHz 0\nend", "x.song:4: there is nothing to repeat"},
      {"rest 1s\nend", "x.song:3: this end has no repeat"},
      {"repeat 2\nrepeat 2\nrepeat 2\nrepeat 2\nrepeat 2", "x.song:6: repeats can be nested"},
      {"name " + std::string(200, 'a'), "x.song:2: the line is longer"},
  };
  for (const auto& [lines, message] : cases) {
    EXPECT_THAT(error_in(lines), StartsWith(message));
  }
  EXPECT_THAT(test::error_of([] { parse("tone 1s 1kHz", "x"); }), HasSubstr("x:1: a song begins"));
  EXPECT_THAT(test::error_of([] { parse("bigboard-song 3", "x"); }),
              HasSubstr("only versions 1 and 2"));
}

// Half of 40 MHz / 909 is 22002.2 Hz.
TEST(SongFile, RefusesWhatReachesHalfTheSampleRate) {
  const std::string message = "x.song:2: the frequency reaches half the sample rate";
  EXPECT_EQ(error_in("tone 1s 22002Hz"), "no error");
  EXPECT_EQ(error_in("tone 1s 22003Hz"), message);
  EXPECT_EQ(error_in("tone 1s 1kHz to 30kHz"), message);
  EXPECT_EQ(error_in("point 1s 30kHz 0%"), message);
  // The trough of the sinc carries it 0.217 x 10 kHz above its start.
  EXPECT_EQ(error_in("tone 1s 20kHz to 10kHz law sinc-middle"), message);
  EXPECT_EQ(error_in("tone 1s 20kHz to 10kHz law sinc-middle lobes 1"), "no error");
}

TEST(SongFile, HoldsAThousandSteps) {
  std::string lines;
  for (int i = 0; i < 1000; ++i) {
    lines += "rest 1ms\n";
  }
  EXPECT_EQ(error_in(lines), "no error");
  EXPECT_THAT(error_in(lines + "rest 1ms"), StartsWith("x.song:1002: the song is too long"));
}

TEST(SongFile, ShippedSongsLoadByName) {
  EXPECT_THAT(shipped_names(), ElementsAre("cardinal", "cardinal-cheer", "finch", "oriole"));
  EXPECT_EQ(load("cardinal").duration, 6 * 390ms);
  EXPECT_EQ(load("cardinal-cheer").duration, 3 * 530ms + 7 * 180ms);
  EXPECT_EQ(load("Oriole").name, "Oriole");
  EXPECT_THAT(test::error_of([] { load("oriol"); }), HasSubstr("did you mean 'oriole'"));
}

TEST(SongFile, DamagedTextIsASongOrAnErrorWithItsLine) {
  const std::string steps =
      "repeat 2\ntone 9ms 2kHz to 3kHz law sinc-end lobes 4 attack 1ms level 60\n"
      "point 2ms 900Hz 50%\npoint 1ms 800Hz 0%\nend\n";
  const std::array clean{"bigboard-song 1\n" + steps,
                         "bigboard-song 2\n" + steps + "voice 2\n3 700 20 f84 30\n1 800 0\n"};
  std::mt19937 random(test::seed(1));
  for (int trial = 0; trial < 2000; ++trial) {
    std::string text = clean[trial / 2 % 2];
    for (int i = 0; i < 3; ++i) {
      text[random() % text.size()] = trial % 2 == 0 ? random() : "0123456789. \n"[random() % 13];
    }
    const std::string error = test::error_of([&] { sing(text, "x", 0.03); });
    EXPECT_TRUE(error == "no error" || (error.starts_with("x:") && std::isdigit(error[2]) != 0));
  }
}

}  // namespace
}  // namespace bigboard::song
