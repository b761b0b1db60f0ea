#include "sim/base/io/sound_reader.hpp"

#include <cmath>
#include <gmock/gmock.h>

#include "tests/support/scratch.hpp"

namespace bigboard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class SoundReader : public testing::Test {
 protected:
  /// One second at 8 kHz. Each channel is the same wave times its gain.
  void write(const std::vector<float>& gains) {
    WavWriter wav(path, 8000, gains.size());
    for (int i = 0; i < 8000; ++i) {
      for (const float gain : gains) {
        wav.write(std::vector{gain * wave(i)});
      }
    }
    wav.commit();
  }
  static float wave(int index) { return 0.5F * std::sin(static_cast<float>(index)); }

  test::Scratch scratch;
  std::filesystem::path path = scratch / "a.wav";
};

TEST_F(SoundReader, ChannelsInOppositePhaseDoNotCancel) {
  write({1, -0.8F});
  const auto [sound, warnings] = read_recording(path, {}, 10);
  EXPECT_NEAR(sound.samples[2], 0.9 * wave(2), 1e-4);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("a.wav: its channels are in opposite phase")));

  write({0, 1});
  EXPECT_NEAR(read_recording(path, {}, 10).sound.samples[2], 0.5 * wave(2), 1e-4);
  EXPECT_THAT(read_recording(path, {}, 10).warnings, IsEmpty());
}

TEST_F(SoundReader, AnExcerptIsExactAndOnlyItMustBeShort) {
  write({1});
  const auto [sound, warnings] = read_recording(path, {0.6, 0.75}, 0.2);
  ASSERT_EQ(sound.samples.size(), 1200);
  EXPECT_NEAR(sound.samples[0], wave(4800), 1e-4);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_THAT(read_recording(path, {0.9, 5}, 0.2).warnings,
              ElementsAre(HasSubstr("ends at 1.000 s")));
  EXPECT_THAT(test::error_of([&] { read_recording(path, {0.7}, 0.2); }),
              HasSubstr("longer than the limit of 1600 samples"));
  EXPECT_THAT(test::error_of([&] { read_recording(path, {2}, 10); }),
              HasSubstr("ends at 1.000 s, and there is nothing from 2 s on"));
}

TEST_F(SoundReader, AWavThatWasCutShortSaysSoUnlessItStatedNoLength) {
  write({1});
  std::filesystem::resize_file(path, 44 + 12'000);
  EXPECT_THAT(read_recording(path, {}, 10).warnings,
              ElementsAre(HasSubstr("its last 25% is lost")));

  scratch.write("a.wav", scratch.read("a.wav").replace(40, 4, "\xD8\xFF\xFF\xFF"));
  EXPECT_THAT(read_recording(path, {}, 10).warnings, IsEmpty());
}

}  // namespace
}  // namespace bigboard
