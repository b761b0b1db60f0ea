#include <cmath>
#include <numbers>

#include "peripherals/devices/video/ntsc.hpp"
#include "sim/board/simulation/board.hpp"
#include "tests/peripherals/devices/i2c_rig.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Makes a black picture with a white bar, from a sync pin and a video pin.
class VideoRig : public Rig {
 public:
  VideoRig() : Rig(only_parts("tv: {type: video, sync: RB7, video: RB8}")) {}

  /// Each line is one word on each pin, in 64 steps of about a microsecond. The bar covers the
  /// steps 30 to 39.
  void send_field(unsigned lines = 262, unsigned late_line = ~0U) {
    for (unsigned line = 0; line < lines; ++line) {
      const Cycle delay = line == late_line ? step : 0;
      wait(delay);
      const bool has_bar = line >= 50 && line < 200;
      drive("RB7", Signal::run(now(), step, line < 3 ? 0x1F : ~0ULL >> 5U, 64, true));
      drive("RB8", Signal::run(now(), step, has_bar ? 0x3FFULL << 24U : 0, 64, false));
      wait(64 * step - delay);
    }
  }
  void send_fields(unsigned count, unsigned lines = 262) {
    while (count-- > 0) {
      send_field(lines);
    }
  }

  Cycle step = 40;
};

/// Where the bar begins in a line, which counts from the start of vertical sync.
int edge_of_bar(const Picture& picture, int line) {
  int x = 0;
  while (x < picture.width && picture.at(x, 2 * (line - 18)) < 0x808080) {
    ++x;
  }
  return x;
}

std::string last_message(Rig& rig) {
  return rig.board().chip.fabric.diagnostics.findings().back().message;
}

TEST(VideoMonitor, LocksAndShowsASteadyPicture) {
  VideoRig rig;
  rig.wait(123'456);
  rig.send_fields(4);
  const Picture picture = rig.picture();
  EXPECT_EQ(rig.reading("tv.locked"), 1);
  EXPECT_NEAR(rig.reading("tv.line"), 64, 1e-3);
  EXPECT_EQ(rig.reading("tv.lines"), 262);
  // The 640 pixels show 9.43 to 62.09 us.
  EXPECT_NEAR(edge_of_bar(picture, 50), (30 - 9.43) / 52.66 * 640, 1);
  EXPECT_EQ(edge_of_bar(picture, 199), edge_of_bar(picture, 50));
  EXPECT_EQ(edge_of_bar(picture, 49), 640);
  EXPECT_EQ(edge_of_bar(picture, 200), 640);
  EXPECT_GE(picture.at(300, 200), 0xFCFCFC);
  EXPECT_EQ(picture.at(100, 200), 0);
  rig.send_fields(8);
  EXPECT_EQ(rig.picture(), picture);
  EXPECT_THAT(rig.finding_ids(), IsEmpty());
}

TEST(VideoMonitor, ALateLineMovesRightAndBendsTheNextFewLeft) {
  VideoRig rig;
  rig.send_fields(4);
  rig.send_field(262, 100);
  const Picture picture = rig.picture();
  const int straight = edge_of_bar(picture, 99);
  EXPECT_NEAR(edge_of_bar(picture, 100) - straight, 640 / 52.66, 1) << "one microsecond";
  EXPECT_LT(edge_of_bar(picture, 101), edge_of_bar(picture, 104));
  EXPECT_NEAR(edge_of_bar(picture, 150), straight, 1);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("video-jitter"));
  EXPECT_THAT(last_message(rig), HasSubstr("line 100 came 1.00 us late"));
}

TEST(VideoMonitor, SaysWhyItCannotLock) {
  for (const auto& [step, lines, why] : {std::tuple{36, 262, "pulses come every 57.6 us"},
                                         {20, 524, "pulses come every 32.0 us"},
                                         {40, 200, "the picture rolls"}}) {
    VideoRig rig;
    rig.step = step;
    rig.send_fields(12, lines);
    EXPECT_EQ(rig.reading("tv.locked"), 0) << why;
    ASSERT_THAT(rig.finding_ids(), ElementsAre("video-sync")) << why;
    EXPECT_THAT(last_message(rig), HasSubstr(why));
  }
}

TEST(VideoMonitor, WeighsTheLaddersPinsInPowersOfTwo) {
  Rig rig(only_parts("tv: {type: video, video: [RB0, RB1, RB2], full_scale: 1.05V}"));
  rig.write("TRISB", 0);
  for (unsigned line = 0; line < 3 * 262; ++line) {
    for (const auto& [code, cycles] : {std::pair{0, 190}, {2, 1000}, {5, 1250}, {2, 102}}) {
      rig.write("LATB", line % 262 < 3 && cycles > 102 ? 0 : code);
      rig.wait(cycles);
    }
  }
  EXPECT_NEAR(rig.picture().at(400, 200) & 0xFFU, 255 * 3 * 0.15 / 0.714, 2);
}

TEST(Ntsc, DecodesColourAgainstTheBurstInAnyPhase) {
  using namespace devices::ntsc;
  // Red at 75%, from the equations of SMPTE 170M.
  const double y = 0.299 * 0.75;
  const double u = 0.492 * -y;
  const double v = 0.877 * (0.75 - y);
  for (const double phase : {0.0, 1.0, 4.0}) {
    std::vector<std::uint8_t> samples(visible_lines * samples_per_line);
    for (unsigned at = 0; at < samples_per_line; ++at) {
      const double angle = phase + at * std::numbers::pi / 2;
      const double level =
          at < 120 ? -0.2 * std::sin(angle) : y + u * std::sin(angle) + v * std::cos(angle);
      samples[at] = std::lround((sync_volts + level * white_volts) * counts_per_volt);
    }
    const std::uint32_t pixel = decode(samples).at(320, 0);
    EXPECT_NEAR(pixel >> 16U, 191, 6);
    EXPECT_LE(pixel >> 8U & 0xFFU, 6);
    EXPECT_LE(pixel & 0xFFU, 10);
  }
}

}  // namespace
}  // namespace bigboard::test
