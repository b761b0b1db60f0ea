#include <gmock/gmock.h>

#include "sim/base/io/sound_file.hpp"
#include "sim/base/signal/tone.hpp"
#include "sim/birds/song/song_file.hpp"
#include "sim/birds/syrinx/control_path.hpp"
#include "sim/birds/syrinx/table_cache.hpp"
#include "tests/ui/window/desktop/user.hpp"
#include "ui/system/environment/environment.hpp"
#include "ui/window/bench/guarded.hpp"

namespace bigboard::test {
namespace {

constexpr double whistle_hertz = 3000;

/// The median of several looks, since a busy machine can leave a gap in the sound.
double strongest_hertz(std::span<const float> samples, signal::Band band) {
  signal::ToneMeter meter(audio::rate, 0.01);
  std::array<double, 9> looks{};
  for (std::size_t i = 0; i < looks.size(); ++i) {
    looks[i] = meter.at(samples, 0.05 + 0.01 * i, band).hertz;
  }
  std::ranges::sort(looks);
  return looks[looks.size() / 2];
}

/// The window on a sound card that the test listens to.
class SyrinxPanelTest : public testing::Test {
 protected:
  /// 0.4 s long, with a whistle from 0.1 to 0.3 s.
  std::filesystem::path write_whistle() const {
    std::vector<float> samples(audio::rate * 4 / 10);
    for (std::size_t i = audio::rate / 10; i < audio::rate * 3 / 10; ++i) {
      samples[i] = 0.2 * std::sin(2 * std::numbers::pi * whistle_hertz * i / audio::rate);
    }
    WavWriter wav(home / "whistle.WAV", audio::rate, 1);
    wav.write(samples);
    wav.commit();
    return home / "whistle.WAV";
  }

  /// Whether 150 ms of sound has come, not counting silence.
  bool has_heard_enough() {
    std::ranges::copy(arriving.take(), std::back_inserter(heard));
    return heard.size() > audio::rate * 15 / 100;
  }

  /// Waits for the sound to come and go.
  double pitch_heard(signal::Band band = {}) {
    user.wait_until([&] { return has_heard_enough(); });
    const double hertz = strongest_hertz(heard, band);
    user.wait_until([&] {
      return !user.bench.sound.seconds_played() && user.bench.sound.mixer.window.queued() == 0;
    });
    user.run_for(0.6);
    arriving.take();
    heard.clear();
    return hertz;
  }

  Home home;
  VirtualDisplay display{1280, 720};
  bench::Guarded<std::vector<float>> arriving;
  std::vector<float> heard;
  VirtualSoundCard card{home, [this](std::span<const audio::Frame> frames) {
                          if (std::ranges::any_of(frames, [](const audio::Frame& frame) {
                                return std::abs(frame.left) > 0.002F;
                              })) {
                            arriving.change([&](std::vector<float>& samples) {
                              for (const audio::Frame& frame : frames) {
                                samples.push_back(frame.left);
                              }
                            });
                          }
                        }};
  User user{home, {.firmware = "birdsong"}, card.clock()};
};

TEST_F(SyrinxPanelTest, ThePadSoundsAsTheModelDoesThereWhileItIsHeld) {
  const syrinx::Bird bird = syrinx::find_bird("small");
  user.click("Syrinx");
  for (const float across : {0.5F, 0.7F}) {
    // The pad's axes are in equal ratios: 50 Pa to 6.4 kPa, and a membrane of 125 Hz to 11 kHz.
    const double membrane_hertz = 125 * std::pow(88, across);
    const syrinx::Controls there{50 * std::sqrt(128), bird.sides[0].tension_for(membrane_hertz)};
    const signal::Band fundamental{0.8 * membrane_hertz, 1.5 * membrane_hertz};
    const std::vector<float> wanted = syrinx::render(bird, {{0, there}, {0.2, there}});
    user.hold("pad", {across, 0.5F}, [&] { return has_heard_enough(); });
    EXPECT_NEAR(pitch_heard(fundamental) / strongest_hertz(wanted, fundamental), 1, 0.02) << across;
  }
  EXPECT_FALSE(has_heard_enough());

  user.click("Back to the scope");
  user.place_of("graticule");
}

TEST_F(SyrinxPanelTest, ADroppedRecordingIsSungByTheBoardAndTheModelAndAlongItsPath) {
  user.application.open(home.write("empty.wav", ""));
  user.wait_until([&] { return !user.bench.messages.error.empty(); });
  EXPECT_THAT(user.bench.messages.error, testing::HasSubstr("empty.wav"));

  // Under a sanitizer the table takes longer than the user would wait.
  const syrinx::Bird bird = syrinx::find_bird("small");
  syrinx::cached_table(bird, syrinx::Grid::standard(bird), cache_folder());
  user.click("small");
  user.application.open(write_whistle());
  EXPECT_NEAR(pitch_heard() / whistle_hertz, 1, 0.005) << "the board";
  EXPECT_EQ(user.bench.messages.error, "");
  user.click("Original");
  EXPECT_NEAR(pitch_heard() / whistle_hertz, 1, 0.001);
  user.click("Model");
  EXPECT_NEAR(pitch_heard() / whistle_hertz, 1, 0.02);
  user.hold("##path", {0.5F, 0.5F}, [&] { return has_heard_enough(); });
  EXPECT_NEAR(pitch_heard() / whistle_hertz, 1, 0.02);

  // Each picture has the whistle a quarter of the way up, and only in its middle half.
  for (const char* take : {"take 1", "take 2", "take 3"}) {
    const ImRect place = user.place_of(take);
    const Picture window = user.application.photograph();
    const auto red_at = [&](float share) {
      const ImVec2 point = ImLerp(place.GetBL(), place.GetTR(), ImVec2(share, 0.25F));
      return window.at(point.x, point.y) >> 16U;
    };
    EXPECT_LT(red_at(0.2F), 30) << take;
    EXPECT_GT(red_at(0.3F), 200) << take;
    EXPECT_GT(red_at(0.7F), 200) << take;
    EXPECT_LT(red_at(0.8F), 30) << take;
  }

  user.click("Save song");
  EXPECT_EQ(song::load(home / "whistle-1.song").name, "whistle");

  // A drag from the middle of the original to its last quarter fits those 100 ms.
  user.drag("take 1", {user.place_of("take 1").GetWidth() / 4, 0});
  user.place_of("Whole file");
  user.click("Save song");
  EXPECT_NEAR(to_seconds(song::load(home / "whistle-2.song").duration), 0.1, 0.005);
}

}  // namespace
}  // namespace bigboard::test
