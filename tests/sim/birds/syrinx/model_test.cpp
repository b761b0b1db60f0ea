#include <gmock/gmock.h>

#include "sim/base/signal/tone.hpp"
#include "sim/birds/syrinx/control_path.hpp"
#include "tests/sim/birds/syrinx/sounds.hpp"

namespace bigboard::syrinx {
namespace {

struct Motion {
  double hertz;
  double share_closed;
  double mean_flow;
};

/// Pitch is the rate at which the opening rises through its mean, from 0.3 to 0.6 s.
Motion raven_motion(double pressure, double mode_hertz) {
  const Bird raven = find_bird("raven");
  const double tension = raven.sides[0].tension_for(mode_hertz);
  Model model(raven);
  model.render({0, tension}, {});
  std::vector<float> sound(sample_rate * 3 / 10);
  model.render({pressure, tension}, std::span(sound).first(sample_rate / 100));
  model.render({pressure, tension}, std::span(sound).subspan(sample_rate / 100));

  Motion motion{};
  std::vector<double> openings;
  for (float& sample : sound) {
    model.render({pressure, tension}, {&sample, 1});
    openings.push_back(model.valve(0).opening());
    motion.share_closed += openings.back() <= 0 ? 1.0 / sound.size() : 0;
    motion.mean_flow += model.valve(0).flow() / sound.size();
  }
  const double mean = std::accumulate(openings.begin(), openings.end(), 0.0) / openings.size();
  std::vector<double> rises;
  for (std::size_t i = 1; i < openings.size(); ++i) {
    if (openings[i - 1] < mean && openings[i] >= mean) {
      rises.push_back(i);
    }
  }
  motion.hertz = (rises.size() - 1) * sample_rate / (rises.back() - rises.front());
  return motion;
}

std::vector<float> held(const Bird& bird, Controls controls, double seconds = 0.1) {
  return render(bird, {{0, {0, controls.tension}}, {0.005, controls}, {seconds, controls}});
}

// The raven's figures come from a separate integration of the same equations, at 352.8 kHz.

TEST(Raven, FollowsPressureAsASecondIntegrationDoes) {
  EXPECT_NEAR(find_bird("raven").sides[0].tension_for(150), 0.218, 0.0005);
  for (const auto& [pressure, expected] : {std::pair{100, Motion{202, 0.28, 21e-6}},
                                           {300, {217, 0.31, 61e-6}},
                                           {1000, {230, 0.33, 195e-6}},
                                           {3000, {236, 0.34, 567e-6}}}) {
    const Motion motion = raven_motion(pressure, 150);
    EXPECT_NEAR(motion.hertz / expected.hertz, 1, 0.02) << pressure;
    EXPECT_NEAR(motion.share_closed, expected.share_closed, 0.01) << pressure;
    EXPECT_NEAR(motion.mean_flow / expected.mean_flow, 1, 0.03) << pressure;
  }
}

TEST(Raven, StallsUnderTheTubesResonanceAndThenJumps) {
  for (const auto& [mode_hertz, pitch] : {std::pair{300, 441},
                                          {600, 657},
                                          {900, 828},
                                          {1100, 926},
                                          {1500, 1105},
                                          {2000, 1159},
                                          {2500, 1173},
                                          {3000, 3077},
                                          {3500, 3375}}) {
    EXPECT_NEAR(raven_motion(1000, mode_hertz).hertz / pitch, 1, 0.02) << mode_hertz;
  }
}

TEST(Waveguide, DelaysByTheRoundTripAndLosesWhatTheWallTakes) {
  Waveguide tube({0.07, 3.5e-3}, 1241);
  double total = 0;
  double moment = 0;
  for (int step = 0; step < 200; ++step) {
    total += tube.arriving();
    moment += step * tube.arriving();
    tube.send_down(tube.carry_up(step == 0 ? 1 : 0));
  }
  EXPECT_NEAR(total, 0.93, 0.003);
  EXPECT_NEAR(moment / total * step_seconds, 0.14 / 347.4, 1e-12);
}

TEST(OpenEnd, ReflectsHalfThePowerWhereKaIsAHalf) {
  OpenEnd beak({0.07, 3.5e-3});
  std::vector<float> wave(19'200);
  add_sweep(wave, 0, 0.1, 7900, 7900, 1, 1 / step_seconds);
  for (float& sample : wave) {
    sample = beak.reflect(sample);
  }
  EXPECT_NEAR(rms_of(wave), 0.5, 0.003);
}

TEST(Model, StaysBoundedOverAndBeyondTheControlRange) {
  std::vector<Bird> birds = built_in_birds();
  const Side least{{1e-3, 0.5e-3}, 0.5e-3, 20e-6, 500, 1e-9, 50, 1e-3, 2};
  const Side most{{0.2, 10e-3}, 10e-3, 1e-3, 2000, 1e-4, 50, 0.1, 2};
  birds.push_back({"least", {least, least}, {2e-3, 0.5e-3}});
  birds.push_back({"most", {most, most}, {1, 20e-3}});
  birds.push_back({"lopsided", {least, most}, {2e-3, 0.5e-3}});
  std::vector<float> sound(960);
  for (const Bird& bird : birds) {
    Model model(bird);
    for (const double pressure : {1e9, 0.0, 1e-3, 300.0, double{NAN}, 20'000.0, -5.0}) {
      for (const double tension : {0.0, 0.01, 1.0, 2000.0, 30.0, double{INFINITY}, 0.2}) {
        model.render({pressure, tension}, {});
        model.render({pressure, tension}, sound);
        // No louder than twice the hardest blowing.
        ASSERT_LT(rms_of(sound) * Model::full_scale_pressure, 2 * highest_controls.pressure)
            << bird.name << ' ' << pressure << ' ' << tension;
      }
    }
  }
}

TEST(Model, PressureMakesItLouderAndWithoutAnyItFallsSilent) {
  const Bird bird = find_bird("small");
  EXPECT_GT(rms_of(held(bird, {1200, 5})), 3 * rms_of(held(bird, {300, 5})));
  const auto sound = render(bird, {{0.1, {900, 5}}, {0.2, {900, 5}}, {0.2, {0, 5}}, {0.5, {0, 5}}});
  ASSERT_EQ(sound.size(), 24'000);
  EXPECT_EQ(rms_of(between(sound, 0, 0.1)), 0);
  EXPECT_GT(rms_of(between(sound, 0.1, 0.2)), 0.01);
  EXPECT_EQ(rms_of(between(sound, 0.4, 0.5)), 0);
}

TEST(Model, BlocksOfAnySizeMakeTheSameSound) {
  Model whole(find_bird("medium"));
  whole.render({700, 9}, {});
  Model pieces = whole;
  std::vector<float> at_once(1000);
  std::vector<float> by_blocks(1000);
  whole.render({700, 9}, at_once);
  pieces.render({700, 9}, std::span(by_blocks).first(37));
  pieces.render({700, 9}, std::span(by_blocks).subspan(37));
  EXPECT_GT(rms_of(at_once), 0.01);
  EXPECT_EQ(by_blocks, at_once);
}

TEST(Model, TwinsAsOneBranchSoundLikeTwoBranches) {
  const Bird twins = find_bird("small");
  Bird apart = twins;
  apart.sides[1].damping += 1e-9;
  EXPECT_THAT(held(apart, {600, 6}, 0.02),
              testing::Pointwise(testing::FloatNear(1e-5), held(twins, {600, 6}, 0.02)));
}

TEST(Model, EachSideOfALopsidedBirdHasItsOwnVoice) {
  Bird bird = find_bird("small");
  bird.sides[1].membrane_thickness *= 3;
  Model model(bird);
  model.render({200, 10}, {});
  std::array<std::vector<float>, 2> openings;
  for (int i = 0; i < 9600; ++i) {
    float sample = 0;
    model.render({200, 10}, {&sample, 1});
    openings[0].push_back(model.valve(0).opening());
    openings[1].push_back(model.valve(1).opening());
  }
  const auto pitch = [&](int side) { return signal::strongest_tone(openings[side], sample_rate); };
  EXPECT_NEAR(pitch(0).hertz / pitch(1).hertz, std::sqrt(3), 0.25);
}

std::vector<float> held(const Controls& controls) {
  Controls start = controls;
  start.pressure = 0;
  return render(find_bird("small"), {{0, start}, {0.01, controls}, {0.2, controls}});
}

TEST(Model, TheThroatIsAResonanceOfItsFrequencyAndQuality) {
  const double tension = find_bird("small").sides[0].tension_for(600);
  const std::vector<float> open = held({1000, tension});
  const std::vector<float> tuned = held({1000, tension, 1, {2500, 4}});
  signal::ToneMeter meter(sample_rate, 0.05);
  const double pitch = meter.at(open, 0.15, {500, 1000}).hertz;
  for (int k = 1; k <= 5; ++k) {
    const signal::Band band{(k - 0.2) * pitch, (k + 0.2) * pitch};
    const double ratio = k * pitch / 2500;
    EXPECT_NEAR(meter.at(tuned, 0.15, band).amplitude / meter.at(open, 0.15, band).amplitude *
                    std::hypot(1, 4 * (ratio - 1 / ratio)),
                1, 0.04)
        << k;
  }
}

TEST(Model, SidesOfDifferentTensionSingTwoNotes) {
  const Side side = find_bird("small").sides[0];
  const double low = side.tension_for(2000);
  const double high = side.tension_for(3300);
  const std::vector<float> both = held({400, low, high / low});
  signal::ToneMeter meter(sample_rate, 0.05);
  for (const double tension : {low, high}) {
    const signal::Tone alone = meter.at(held({400, tension}), 0.15);
    const signal::Tone together = meter.at(both, 0.15, {0.9 * alone.hertz, 1.1 * alone.hertz});
    EXPECT_GT(together.amplitude, alone.amplitude / 5) << tension;
  }
  // The same two tensions give the same sound, whichever side has which.
  EXPECT_THAT(
      between(held({400, high, low / high}), 0, 0.02),
      testing::Pointwise(testing::FloatNear(1e-5), std::vector(both.begin(), both.begin() + 960)));
}

}  // namespace
}  // namespace bigboard::syrinx
