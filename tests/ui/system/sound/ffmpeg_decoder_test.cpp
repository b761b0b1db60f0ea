#include "ui/system/sound/ffmpeg_decoder.hpp"

#include <gmock/gmock.h>

#include "sim/base/io/input_file.hpp"
#include "sim/base/io/sound_reader.hpp"
#include "sim/base/signal/tone.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class CompressedSound : public testing::Test {
 protected:
  CompressedSound() { set_compressed_sound_opener(open_with_ffmpeg); }

  static std::string sample(const std::string& name) {
    return read_file(test::source_folder() / "tests/ui/system/sound/samples" / name, mebibyte);
  }
  RecordedSound read(const std::string& name, const std::string& bytes, double most_seconds = 10) {
    return read_recording(scratch.write(name, bytes), {}, most_seconds);
  }
  static double seconds_of(const Sound& sound) { return sound.samples.size() / sound.rate; }
  static signal::Tone tone_at(const Sound& sound, double seconds) {
    return signal::ToneMeter(sound.rate, 0.02).at(sound.samples, seconds);
  }

  test::Scratch scratch;
};

TEST_F(CompressedSound, EachKindIsReadWholeWhateverItsName) {
  for (const std::string name : {"tone.m4a", "tone.webm", "tone.ogg", "tone.flac"}) {
    SCOPED_TRACE(name);
    const auto [sound, warnings] = read("http:a b.wav", sample(name));
    EXPECT_THAT(warnings, IsEmpty());
    // A lossy encoder may pad the last block.
    EXPECT_NEAR(seconds_of(sound), 1, 0.03);
    EXPECT_NEAR(tone_at(sound, 0.9).hertz, 3000, 5);
    EXPECT_NEAR(tone_at(sound, 0.9).amplitude, 0.5, 0.05);
  }
}

TEST_F(CompressedSound, AnMp3OfVariableRateNeedsNoHeader) {
  const auto [sound, warnings] = read("a.mp3", sample("cut.mp3"));
  EXPECT_THAT(warnings, IsEmpty());
  // Without the header, the encoder's delay and padding of up to three blocks stay in.
  EXPECT_NEAR(seconds_of(sound), 1.34, 0.04);
  EXPECT_NEAR(tone_at(sound, 1.3).hertz, 3000, 5);
  EXPECT_THAT(test::error_of([&] { read("a.mp3", sample("cut.mp3"), 1); }),
              HasSubstr("longer than"));
}

TEST_F(CompressedSound, ADamagedBlockBecomesSilenceAndAWarning) {
  std::string bytes = sample("tone.flac");
  bytes[bytes.size() - 3000] ^= 1;
  const auto [sound, warnings] = read("a.flac", bytes);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("0.100 s of lost sound was replaced by silence")));
  EXPECT_EQ(sound.samples.size(), 22'050);
  EXPECT_NEAR(tone_at(sound, 0.97).amplitude, 0.5, 0.01);
}

TEST_F(CompressedSound, AFileThatWasCutShortSaysSo) {
  const std::string bytes = sample("tone.flac");
  EXPECT_THAT(read("a.flac", bytes.substr(0, bytes.size() - 10)).warnings,
              ElementsAre(HasSubstr("should last 1.000 s, but only 0.900 s can be read")));

  // This Ogg ends in the header of a page that is not marked as the last.
  std::string ogg = sample("tone.ogg");
  ogg[ogg.rfind("OggS") + 5] = 0;
  EXPECT_THAT(read("a.ogg", sample("tone.ogg") + ogg.substr(ogg.rfind("OggS"), 27)).warnings,
              ElementsAre(HasSubstr("was cut short")));
}

TEST_F(CompressedSound, WhatIsNoSoundIsRefusedWithAdvice) {
  scratch.write("tone.flac", sample("tone.flac"));
  for (const std::string& bytes : {sample("tone.m4a").substr(0, 2000),
                                   std::string("ffconcat version 1.0\nfile tone.flac\n")}) {
    EXPECT_THAT(test::error_of([&] { read("a.m4a", bytes); }), HasSubstr("convert it to WAV"));
  }
}

TEST_F(CompressedSound, WithoutFfmpegAnMp3ComesWithAWarning) {
  set_compressed_sound_opener(nullptr);
  EXPECT_THAT(read("a.mp3", sample("cut.mp3")).warnings, ElementsAre(HasSubstr("may be lost")));
}

}  // namespace
}  // namespace bigboard
