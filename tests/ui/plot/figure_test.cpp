#include <cmath>
#include <gmock/gmock.h>
#include <numbers>

#include "tests/support/scratch.hpp"
#include "ui/plot/spectrogram_plot.hpp"

namespace bigboard::plot {
namespace {

using testing::ElementsAre;

std::vector<std::string> labels(const Scale& scale, int most) {
  std::vector<std::string> found;
  for (const Tick& tick : scale.ticks(most)) {
    found.push_back(tick.label);
  }
  return found;
}

template <typename Drawing>
Picture picture_of(const Drawing& drawing) {
  const test::Scratch scratch;
  OutputFile file(scratch / "a.png");
  drawing.write(file);
  file.commit();
  return read_png(scratch / "a.png");
}

TEST(Scale, TicksAreRoundAndInTheUnitThatReadsBest) {
  const Scale time{"Time", "s", {0.013, 0.27}};
  EXPECT_EQ(time.caption(), "Time (ms)");
  EXPECT_THAT(labels(time, 6), ElementsAre("50", "100", "150", "200", "250"));
  const Scale pitch{"Pitch", "Hz", {0, 10'000}};
  EXPECT_EQ(pitch.caption(), "Pitch (kHz)");
  EXPECT_THAT(labels(pitch, 5), ElementsAre("0", "2", "4", "6", "8", "10"));
  EXPECT_THAT(labels({"", "V", {-0.1, 0.2}}, 3), ElementsAre("-0.1", "0.0", "0.1", "0.2"));
  EXPECT_THAT(labels({"", "", {0.4, 12}, true}, 8), ElementsAre("0.5", "1", "2", "5", "10"));
  EXPECT_THAT(labels({"", "", {1, 1}}, 5), ElementsAre());
}

TEST(Axes, AHeatMapKeepsACellNarrowerThanAPixel) {
  std::vector<float> values(1000);
  values[505] = 1;
  Canvas canvas(320, 200);
  Axes(canvas, {100, 50, 100, 50}, {"x", "", {0, 1}}, {"y", "", {0, 1}})
      .heat_map({1, values}, {"z", "", {0, 1}});
  const Picture picture = picture_of(canvas);
  EXPECT_EQ(picture.at(149, 70), heat_colour(0));
  EXPECT_EQ(picture.at(150, 70), heat_colour(1));
  EXPECT_EQ(picture.at(151, 70), heat_colour(0));
}

TEST(Canvas, TextThatIsNotUtf8DoesNotStopTheDrawing) {
  Canvas canvas(50, 50);
  canvas.text({0, 10}, "m\xE9sange");
  canvas.fill({0, 40, 50, 10}, colours::blue);
  EXPECT_EQ(picture_of(canvas).at(5, 45), colours::blue);
}

TEST(SpectrogramPlot, ABeepStandsAtItsTimeAndPitchAfterColumnsHaveMerged) {
  constexpr int rate = 48'000;
  SpectrogramPlot plot(rate);
  std::vector<float> second(rate);
  for (int seconds = 0; seconds < 20; ++seconds) {
    for (int i = 0; i < rate / 20; ++i) {
      second[i] = seconds == 5 ? std::sin(2 * std::numbers::pi * 7000 * i / rate) : 0;
    }
    plot.add(second);
  }
  Canvas canvas(420, 200);
  plot.draw(canvas, {100, 50, 200, 100}, {"Time", "s", {0, 20}}, plot.top_decibels());
  const Picture picture = picture_of(canvas);
  const auto green = [&](int x, int y) { return picture.at(100 + x, 150 - y) >> 8U & 0xFFU; };
  EXPECT_GT(green(50, 70), 240);
  for (const auto& [x, y] : {std::pair{47, 70}, {53, 70}, {50, 50}, {50, 90}}) {
    EXPECT_LT(green(x, y), 100) << x << ' ' << y;
  }
}

TEST(SpectrogramPlot, NoSoundAtAllGivesAnEmptyPlot) {
  EXPECT_EQ(picture_of(SpectrogramPlot(48'000)).at(600, 300), heat_colour(0));
}

}  // namespace
}  // namespace bigboard::plot
