#include "ui/window/scope/oscilloscope.hpp"

#include <gmock/gmock.h>

#include "tests/support/scratch.hpp"
#include "tests/ui/window/scope/signals.hpp"

namespace bigboard::scope {
namespace {

using State = Oscilloscope::State;

/// 2 V for a millisecond from each of the given times, and otherwise 0 V.
Wave pulses_at(const std::vector<double>& times) {
  return [=](double seconds) {
    const auto is_on = [&](double time) {
      return seconds > time - 1e-9 && seconds < time + 0.999e-3;
    };
    return std::ranges::any_of(times, is_on) ? 2 : 0;
  };
}

/// From each of the given times: 130 ms of 2 kHz, with the lab's attack and decay of 1000 samples.
Wave swoops_at(const std::vector<double>& times) {
  return [=](double seconds) {
    double volume = 0;
    for (const double time : times) {
      volume += std::clamp(std::min(seconds - time, time + 0.13 - seconds) * 44, 0.0, 1.0);
    }
    return sine(2000, volume, 1)(seconds);
  };
}

class OscilloscopeTest : public testing::Test {
 protected:
  /// In frames of 10 ms, as the window does.
  void watch(const Wave& wave, double until) {
    for (long frame = std::lround(live.seconds.high * 100); frame < std::lround(until * 100);) {
      play(live, wave, ++frame / 100.0);
      scope.acquire(live);
    }
  }

  Recording live;
  Oscilloscope scope;
};

TEST_F(OscilloscopeTest, TriggersOnTheChosenSlopeAtTheChosenPosition) {
  scope.knobs.position = -4;
  watch(pulses_at({0.05, 0.25}), 0.1);
  EXPECT_EQ(scope.state(), State::triggered);
  EXPECT_DOUBLE_EQ(scope.reference(), 0.05);
  EXPECT_DOUBLE_EQ(scope.screen().low, 0.0499);
  EXPECT_DOUBLE_EQ(scope.screen().high, 0.0509);
  scope.knobs.trigger.rising = false;
  watch(pulses_at({0.05, 0.25}), 0.3);
  EXPECT_DOUBLE_EQ(scope.reference(), 0.251);
}

TEST_F(OscilloscopeTest, NormalKeepsItsSweepLongAfterTheMemoryHasMovedOn) {
  watch(pulses_at({0.05}), 14);
  EXPECT_EQ(scope.state(), State::waiting);
  EXPECT_DOUBLE_EQ(scope.reference(), 0.05);
  EXPECT_EQ(scope.measurements(0).values.size(), 2);
}

TEST_F(OscilloscopeTest, AutoRunsFreeWhenTheLevelIsOutOfReach) {
  scope.knobs.trigger = {.mode = Trigger::Mode::automatic, .level = 2.5};
  watch(sine(1000, 1, 1), 0.3);
  EXPECT_EQ(scope.state(), State::free_running);
  EXPECT_DOUBLE_EQ(scope.screen().high, 0.3);
  scope.knobs.trigger.level = 1.5;
  watch(sine(1000, 1, 1), 0.4);
  EXPECT_EQ(scope.state(), State::triggered);
  // The fourth of a period's forty samples is the first above sin(30 degrees).
  EXPECT_NEAR(std::fmod(scope.reference(), 1e-3), 4 / dac_rate, 1e-9);
}

TEST_F(OscilloscopeTest, SingleStopsAtTheFirstEdgeAfterItIsArmed) {
  const Wave wave = pulses_at({0.052, 0.056, 0.15, 0.25});
  scope.knobs.trigger.mode = Trigger::Mode::single;
  watch(wave, 0.2);
  EXPECT_EQ(scope.state(), State::stopped);
  EXPECT_DOUBLE_EQ(scope.reference(), 0.052);
  scope.run();
  watch(wave, 0.3);
  EXPECT_DOUBLE_EQ(scope.reference(), 0.25);
}

TEST_F(OscilloscopeTest, StoppedItZoomsAboutAPointAndPansTenSecondsBack) {
  const Wave wave = pulses_at({0.5, 11});
  watch(wave, 11.2);
  scope.stop();
  watch(wave, 13);
  const double under_mouse = scope.screen().low + 0.2 * scope.screen().size();
  scope.zoom(4, 0.2);
  EXPECT_EQ(scope.knobs.seconds_per_division, 2e-3);
  EXPECT_NEAR(scope.screen().low + 0.2 * scope.screen().size(), under_mouse, 1e-12);
  scope.pan((scope.screen().middle() - 0.5) / 2e-3);
  EXPECT_EQ(scope.measurements(0).values.size(), 2);
  scope.pan(1e9);
  EXPECT_NEAR(scope.screen().middle(), 0, 1e-9);
  scope.zoom(100);
  EXPECT_EQ(scope.knobs.seconds_per_division, 1);
  scope.zoom(-100);
  EXPECT_EQ(scope.knobs.seconds_per_division, 100e-9);
}

TEST_F(OscilloscopeTest, AcCouplingTakesTheMeanFromTheTraceAndTheTrigger) {
  watch(sine(4000, 0.5, 1.25), 0.2);
  scope.couple(0, true);
  EXPECT_NEAR(scope.knobs.trigger.level, 0.25, 1e-6);
  watch(sine(4000, 0.5, 2.5), 0.5);
  EXPECT_EQ(scope.state(), State::triggered);
  EXPECT_NEAR(scope.measurements(0).values.middle(), 0, 1e-6);
  EXPECT_NEAR(scope.measurements(0).rms, 0.5 / std::sqrt(2), 1e-6);
}

TEST_F(OscilloscopeTest, AutosetFindsAFaintToneThatHasAlreadyEnded) {
  watch([](double t) { return t > 0.1 && t < 0.3 ? sine(200, 0.04, 1)(t) : 1; }, 1);
  scope.autoset(live);
  EXPECT_EQ(scope.knobs.seconds_per_division, 50e-3) << "first the whole of it";
  scope.autoset(live);
  EXPECT_EQ(scope.knobs.channels[0].per_division, 0.02);
  EXPECT_EQ(scope.knobs.seconds_per_division, 2e-3);
  const Measurements found = scope.measurements(0);
  EXPECT_NEAR(1 / found.period.value(), 200, 0.01);
  EXPECT_GE(found.values.low, scope.knobs.channels[0].screen().low);
  EXPECT_LE(found.values.high, scope.knobs.channels[0].screen().high + 1e-6);
}

// The attack passes the level of 1.5 V half way through its 22.7 ms.
TEST_F(OscilloscopeTest, ABurstsTailDoesNotTriggerButASteadyToneDoes) {
  scope.knobs.seconds_per_division = 20e-3;
  watch(swoops_at({0.1, 0.5}), 0.45);
  EXPECT_NEAR(scope.reference(), 0.1114, 0.5e-3);
  watch(swoops_at({0.1, 0.5}), 0.9);
  EXPECT_NEAR(scope.reference(), 0.5114, 0.5e-3);
  watch(sine(2000, 1, 1), 3.2);
  EXPECT_NEAR(scope.reference(), 0.9 + 0.1 + 2, 0.01);
}

TEST_F(OscilloscopeTest, HoldoffIsTheLeastTimeBetweenTriggers) {
  scope.knobs.trigger.turn_holdoff(7);
  EXPECT_EQ(scope.knobs.trigger.holdoff, 0.1);
  watch(pulses_at({0.05, 0.14, 0.16, 0.25}), 0.3);
  EXPECT_DOUBLE_EQ(scope.reference(), 0.16);
  scope.knobs.trigger.turn_holdoff(-9);
  EXPECT_EQ(scope.knobs.trigger.holdoff, 0);
}

TEST_F(OscilloscopeTest, SingleKeepsWhatFollowsItsSweep) {
  scope.knobs.trigger.mode = Trigger::Mode::single;
  watch(swoops_at({0.1}), 0.5);
  EXPECT_EQ(scope.state(), State::stopped);
  EXPECT_NEAR(scope.reference(), 0.1114, 0.5e-3);
  EXPECT_EQ(scope.shown().seconds.high, 0.5);
}

TEST_F(OscilloscopeTest, TheLastSoundIsFramedWholeAndAutosetFramesTheNextOneToo) {
  const Wave wave = swoops_at({0.1, 0.5, 1.2});
  watch(wave, 0.05);
  EXPECT_FALSE(scope.frame_last_sound(live));
  watch(wave, 1);
  EXPECT_TRUE(scope.frame_last_sound(live));
  EXPECT_EQ(scope.state(), State::stopped);
  EXPECT_EQ(scope.knobs.seconds_per_division, 20e-3);
  EXPECT_NEAR(scope.screen().middle(), 0.565, 0.006);

  scope.knobs = {};
  scope.autoset(live);
  EXPECT_EQ(scope.knobs.seconds_per_division, 20e-3);
  EXPECT_NEAR(scope.screen().middle(), 0.565, 0.002);
  watch(wave, 1.6);
  EXPECT_NEAR(scope.screen().middle(), 1.265, 0.002);
}

TEST_F(OscilloscopeTest, CsvHasARowForEachChangeOnTheScreen) {
  scope.knobs.seconds_per_division = 1e-3;
  watch(pulses_at({0.05}), 0.1);
  const test::Scratch scratch;
  OutputFile file(scratch / "scope.csv");
  scope.write_csv(file);
  file.commit();
  EXPECT_EQ(scratch.read("scope.csv"),
            "time_s,DACA_volts,DACB_volts\n0.045000000,0,\n0.050000000,2,\n0.051000000,0,\n");
}

}  // namespace
}  // namespace bigboard::scope
