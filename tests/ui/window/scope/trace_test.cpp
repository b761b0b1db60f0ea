#include <gmock/gmock.h>
#include <random>

#include "tests/ui/window/scope/signals.hpp"
#include "ui/window/scope/oscilloscope.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::scope {
namespace {

TEST(Trace, ExtentOfAnyStretchIsThatOfItsSamples) {
  std::mt19937 random(1);
  std::vector<float> samples(9000);
  SignalTrace trace;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    samples[i] = random() % 100'000;
    trace.add({static_cast<double>(i), samples[i]});
  }
  for (int round = 0; round < 300; ++round) {
    const std::size_t first = random() % 8000;
    const std::size_t last = first + random() % 1000;
    const auto expected = std::minmax_element(&samples[first], &samples[last] + 1);
    const Range found = trace.extent({first + 0.5, last + 0.5});
    ASSERT_EQ(found.low, *expected.first);
    ASSERT_EQ(found.high, *expected.second);
  }
}

TEST(Trace, ACutTraceGoesOnWithOtherValuesAndItsCopyKeepsTheOld) {
  for (const int last_kept : {0, 63, 64, 65, 2047, 2048, 3000}) {
    SignalTrace trace;
    for (int i = 0; i < 5000; ++i) {
      trace.add({static_cast<double>(i), static_cast<float>(i)});
    }
    const SignalTrace copy = trace;
    trace.cut(last_kept + 0.5);
    for (int i = last_kept + 1; i < 5000; ++i) {
      trace.add({static_cast<double>(i), static_cast<float>(-i)});
    }
    EXPECT_EQ(trace.extent({-1, 5000}).high, last_kept);
    EXPECT_EQ(trace.extent({-1, 4000.5}).low, -4000);
    EXPECT_EQ(copy.value_at(last_kept + 1.5), last_kept + 1);
    EXPECT_EQ(copy.extent({-1, 5000}).low, 0);
  }
}

TEST(Source, AVariablesValueHasNoPrefix) {
  EXPECT_EQ((Source{"gain", true}).format(0.5), "0.5");
  EXPECT_EQ((Source{"phase", true}).format(2e9), "2000000000");
  EXPECT_EQ(Source{"DACA"}.format(0.5), "500 mV");
}

TEST(Trace, ZoomedOutAToneAtTheRateOfThePixelsFillsEachOfThem) {
  const Recording recording = recording_of(sine(1000, 1, 1), 1);
  const SignalTrace& trace = recording.lines[0].trace;
  EXPECT_FALSE(trace.outline({0, 1}, 0, 1500));
  for (int pixel = 0; pixel < 1000; ++pixel) {
    ASSERT_NEAR(trace.extent({pixel / 1000.0, (pixel + 1) / 1000.0}).size(), 2, 1e-6);
  }
}

TEST(Trace, ADacStepTakesItsHeightOverTheSlewRate) {
  SignalTrace trace;
  trace.add({0, 0});
  trace.add({1e-3, 1.1F});
  const std::vector<Point> points = trace.outline({0, 2e-3}, 0.55e6, 100).value();
  ASSERT_EQ(points.size(), 4);
  EXPECT_DOUBLE_EQ(points[1].x, 1e-3);
  EXPECT_EQ(points[1].y, 0);
  EXPECT_NEAR(points[2].x, 1e-3 + 2e-6, 1e-12);
  EXPECT_FLOAT_EQ(points[2].y, 1.1F);
}

TEST(Trace, AWordHasItsEdgesAndThenRests) {
  SignalTrace trace;
  trace.add({0, 0});
  trace.add({.start = 8, .level = 0, .pace = 0.5, .pattern = 0b1101U << 28U, .steps = 4});
  EXPECT_EQ(trace.first_edge({0, 20}, 1, true), 8);
  EXPECT_EQ(trace.first_edge({0, 20}, 1, false), 9);
  EXPECT_EQ(trace.first_edge({8.1, 20}, 1, true), 9.5);
  EXPECT_EQ(trace.first_edge({9.6, 20}, 1, false), 10);
  EXPECT_EQ(trace.first_edge({9.6, 20}, 1, true), std::nullopt);
}

TEST(Trace, ARampIsCrossedBetweenItsEnds) {
  SignalTrace trace;
  trace.add({.start = 1, .level = 0, .pace = 2});
  EXPECT_EQ(trace.first_edge({0, 3}, 1, true), 1.5);
  EXPECT_EQ(trace.value_at(2), 2);
  EXPECT_EQ(trace.value_at(0.5), std::nullopt);
}

TEST(Recording, KeepsTwelveSecondsAndACopyIsFrozen) {
  Recording live = recording_of(sine(1000, 1, 1), 0.5);
  const Recording frozen = live;
  play(live, sine(500, 2, 2), 14);
  EXPECT_EQ(live.seconds.low, 2);
  EXPECT_THAT(live.lines[0].trace.begins(), testing::AllOf(testing::Gt(1.9), testing::Le(2)));
  EXPECT_NEAR(frozen.lines[0].trace.extent({0, 14}).high, 2, 1e-6);
}

TEST(Measurements, OfASteppedSineAreThoseOfTheFormula) {
  for (const double hertz : {440.0, 1740.0, 6980.0}) {
    const Recording recording = recording_of(sine(hertz, 1, 1.5), 0.1);
    const Measurements found = measure(recording.lines[0].trace, {0.0101, 0.0301});
    EXPECT_NEAR(1 / found.period.value(), hertz, hertz * 2e-4);
    EXPECT_NEAR(found.duty.value(), 0.5, 0.005);
    EXPECT_NEAR(found.values.size(), 2, 0.005);
    EXPECT_NEAR(found.rms, std::sqrt(1.5 * 1.5 + 0.5), 0.002);
    EXPECT_NEAR(found.rms_about_mean(), std::sqrt(0.5), 0.002);
  }
}

TEST(Measurements, OfPulsesAreExactWhateverPartOfAPeriodIsLeftOver) {
  SignalTrace trace;
  for (int pulse = 0; pulse < 10; ++pulse) {
    trace.add({pulse * 8.0, 3});
    trace.add({pulse * 8.0 + 2, 0});
  }
  const Measurements found = measure(trace, {1, 41.5});
  EXPECT_EQ(found.period, 8);
  EXPECT_EQ(found.duty, 0.25);
  EXPECT_EQ(found.mean, 0.75);
  EXPECT_EQ(found.rms, 1.5);
}

TEST(Measurements, RippleMakesNoPeriodAndALevelHasNone) {
  const auto rippled = [](double t) { return sine(50, 1, 1)(t) + sine(5000, 0.08, 0)(t); };
  EXPECT_NEAR(measure(recording_of(rippled, 0.2).lines[0].trace, {0, 0.2}).period.value(), 0.02,
              1e-5);
  const Measurements level = measure(recording_of(sine(0, 0, 2), 0.1).lines[0].trace, {0, 0.1});
  EXPECT_EQ(level.period, std::nullopt);
  EXPECT_DOUBLE_EQ(level.rms, 2);
}

TEST(Steps, GoOneTwoFiveAndAreNamedWithPrefixes) {
  std::vector<std::string> names(5);
  for (int click = 0; click < 5; ++click) {
    names[click] = with_prefix(turn_125(100e-9, click), "s");
  }
  EXPECT_THAT(names, testing::ElementsAre("100 ns", "200 ns", "500 ns", "1 µs", "2 µs"));
  EXPECT_EQ(turn_125(100e-9, 21), 1);
  EXPECT_EQ(round_up_125(2.01), 5);
  EXPECT_EQ(with_prefix(999.97, "Hz"), "1 kHz");
  EXPECT_EQ(with_prefix(-0.0225, "V"), "-22.5 mV");
}

}  // namespace
}  // namespace bigboard::scope
