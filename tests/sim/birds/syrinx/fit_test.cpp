#include "sim/birds/syrinx/fit.hpp"

#include <gmock/gmock.h>

#include "sim/base/signal/tone.hpp"
#include "sim/birds/syrinx/minimum_action.hpp"
#include "sim/birds/syrinx/path_search.hpp"
#include "tests/sim/birds/syrinx/sounds.hpp"

namespace bigboard::syrinx {
namespace {

using testing::ElementsAre;

Table coarse_table() { return build_table(find_bird("small"), {{200, 1600, 7}, {1.5, 20, 70}}); }

/// Three syllables, none of it on the table's grid.
ControlPath known_song() {
  return {{0.05, {0, 2.1}},  {0.06, {410, 2.1}},   {0.25, {930, 4.7}},  {0.26, {0, 4.7}},
          {0.35, {0, 17.3}}, {0.36, {1210, 17.3}}, {0.5, {640, 8.9}},   {0.51, {0, 8.9}},
          {0.6, {0, 3.3}},   {0.61, {470, 3.3}},   {0.75, {530, 3.05}}, {0.76, {0, 3.05}},
          {0.85, {0, 3.05}}};
}

Recording noisy_recording(const std::vector<float>& clean) {
  return Recording({sample_rate, with_noise(clean, rms_of(clean) / 10)});
}

/// In samples: the first shift that brings the wave back onto itself, as in de Cheveigné and
/// Kawahara's YIN. It shares nothing with the fit. Zero if there is none.
double period_at(std::span<const float> sound, double seconds) {
  const auto here = between(sound, seconds - 0.003, seconds + 0.006);
  std::vector<double> misfits{1};
  double total = 0;
  for (std::size_t shift = 1; shift < 100; ++shift) {
    double misfit = 0;
    for (std::size_t i = 0; i < 288; ++i) {
      misfit += (here[i] - here[i + shift]) * (here[i] - here[i + shift]);
    }
    total += misfit;
    const double before = shift > 1 ? misfits[shift - 2] : 0;
    const double dip = misfits.back();
    misfits.push_back(misfit);
    if (dip < 0.3 * total / shift && dip < before && dip <= misfit) {
      return shift - 1 + (before - misfit) / (2 * (before - 2 * dip + misfit));
    }
  }
  return 0;
}

double median_of(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

TEST(Fit, RecoversKnownControlsThroughNoise) {
  const Table table = coarse_table();
  const std::vector<float> clean = render(table.bird, known_song());
  const Recording recording = noisy_recording(clean);
  for (const Method method : {Method::path, Method::paper}) {
    const Fit result = fit(recording, table, method);
    double in_tune = 0;
    std::vector<double> tension_errors;
    std::vector<double> pressure_errors;
    for (const auto& [seconds, controls] : result.path) {
      if (const Controls truth = controls_at(known_song(), seconds); truth.pressure > 100) {
        const double ratio = period_at(result.resynthesis, seconds) / period_at(clean, seconds);
        in_tune += std::abs(ratio - 1) < 0.02 ? 1 : 0;
        tension_errors.push_back(std::abs(controls.tension / truth.tension - 1));
        pressure_errors.push_back(std::abs(controls.pressure / truth.pressure - 1));
      }
    }
    EXPECT_GE(in_tune / tension_errors.size(), 0.9);
    EXPECT_GT(result.score.likeness, std::max(0.6, result.score.shuffled + 0.2));
    if (method == Method::path) {
      // Within one step of this grid.
      EXPECT_LT(median_of(tension_errors), 0.038);
      EXPECT_LT(median_of(pressure_errors), 0.41);
    }
  }
}

TEST(Fit, TheResynthesisKeepsTheRecordingsTimeAndLoudnessButNotItsNoise) {
  const Table table = coarse_table();
  const std::vector<float> clean = render(table.bird, known_song());
  const Fit result = fit(noisy_recording(clean), table);
  ASSERT_EQ(result.resynthesis.size(), clean.size());
  for (const double start : {0.07, 0.22, 0.37, 0.47, 0.62, 0.72}) {
    EXPECT_NEAR(rms_of(between(result.resynthesis, start, start + 0.02)) /
                    rms_of(between(clean, start, start + 0.02)),
                1, 0.06)
        << start;
  }
  for (const double pause : {0.0, 0.29, 0.54, 0.8}) {
    EXPECT_EQ(rms_of(between(result.resynthesis, pause, pause + 0.04)), 0) << pause;
    EXPECT_EQ(controls_at(result.path, pause + 0.02).pressure, 0) << pause;
  }
}

TEST(Fit, FindsTheFundamentalOfAStackWhereThePaperTakesAHarmonic) {
  const Table table = build_table(find_bird("small"), {{400, 1600, 3}, {0.1, 15, 200}});
  std::vector<float> samples(sample_rate * 4 / 10);
  add_stack(samples, 0.1, 0.3, 640, 700);
  const Recording recording({sample_rate, with_noise(samples, 3e-4)});
  const Fit path = fit(recording, table);
  EXPECT_NEAR(sample_rate / period_at(path.resynthesis, 0.2), 670, 15);
  EXPECT_NEAR(controls_at(path.path, 0.2).throat.hertz, 4 * 670, 500);
  EXPECT_GT(path.score.timbre, 0.8);
  EXPECT_FALSE(path.score.is_chance());

  const Fit paper = fit(recording, table, Method::paper);
  EXPECT_GT(sample_rate / period_at(paper.resynthesis, 0.2), 1000);
  for (const Keyframe& keyframe : paper.path) {
    ASSERT_EQ(keyframe.controls, (Controls{keyframe.controls.pressure, keyframe.controls.tension}));
  }
}

TEST(Fit, GivesEachOfTwoNotesToOneSide) {
  std::vector<float> samples(sample_rate * 4 / 10);
  add_sweep(samples, 0.1, 0.3, 2100, 2100, 0.2);
  add_sweep(samples, 0.1, 0.3, 3400, 3400, 0.15);
  const Table table = build_table(find_bird("small"), {{100, 400, 3}, {4, 40, 80}});
  const Fit result = fit(Recording({sample_rate, with_noise(samples, 3e-4)}), table);
  const Controls middle = controls_at(result.path, 0.2);
  std::vector<double> pitches;
  for (const double tension : {middle.tension, middle.tension * middle.right_tension_ratio}) {
    const Controls alone{middle.pressure, tension};
    pitches.push_back(sample_rate /
                      period_at(render(table.bird, {{0, alone}, {0.1, alone}}), 0.08));
  }
  EXPECT_THAT(pitches, testing::UnorderedElementsAre(testing::DoubleNear(2100, 100),
                                                     testing::DoubleNear(3400, 150)));
}

TEST(Fit, OfNoiseIsNoBetterThanChance) {
  const Recording noise({sample_rate, with_noise(std::vector<float>(sample_rate / 3), 0.1)});
  EXPECT_TRUE(fit(noise, coarse_table()).score.is_chance());
}

TEST(Fit, ReportsRisingProgressAndCanBeCancelled) {
  const Table table = build_table(find_bird("small"), {{200, 1600, 2}, {1.5, 20, 5}});
  const Recording recording = noisy_recording(render(table.bird, known_song()));
  std::vector<double> shares;
  fit(recording, table, Method::path, [&](double share) {
    shares.push_back(share);
    return true;
  });
  EXPECT_TRUE(std::ranges::is_sorted(shares));
  EXPECT_EQ(shares.back(), 1);
  EXPECT_THROW(fit(recording, table, Method::path, [](double share) { return share < 0.7; }),
               Cancelled);
}

TEST(Table, HoldsEquationSevenAtItsBestScale) {
  const Bird bird = find_bird("small");
  const Table table = build_table(bird, {{300, 600, 2}, {3, 3.2, 2}});
  const Spectrum heard = voice_at(bird, {450, 3.1}).spectrum;
  const Spectrum tabled = voice_at(bird, table.grid.controls(2)).spectrum;
  double best = 0;
  for (int step = 1; step < 300; ++step) {
    double apart = 0;
    double together = 0;
    for (std::size_t bin = 0; bin < frame_bins; ++bin) {
      apart += std::pow(heard[bin] - step / 100.0 * tabled[bin], 2);
      together += std::pow(heard[bin] + step / 100.0 * tabled[bin], 2);
    }
    best = std::max(best, 1 - apart / together);
  }
  EXPECT_LT(best, 0.99);
  EXPECT_NEAR(table.likelihoods(heard)[2], best, 1e-3);
}

TEST(Score, IsOneForTheSameSoundAndAHalfForTwoNotesShuffled) {
  std::vector<float> notes(sample_rate);
  std::vector<float> swapped(sample_rate);
  add_sweep(notes, 0, 0.3, 2000, 2000, 0.5);
  add_sweep(notes, 0.4, 0.7, 5000, 5000, 0.3);
  add_sweep(notes, 0.8, 1, 7000, 7000, 0.04);
  add_sweep(swapped, 0, 0.3, 5000, 5000, 0.5);
  add_sweep(swapped, 0.4, 0.7, 2000, 2000, 0.5);
  const Score same = score(notes, notes);
  EXPECT_NEAR(same.likeness, 1, 1e-6);
  EXPECT_NEAR(same.shuffled, 0.5, 0.05);
  EXPECT_EQ(same.frames, 2 * 61);
  EXPECT_LT(score(notes, swapped).likeness, 0.01);
  EXPECT_NEAR(same.timbre, 1, 1e-6);
  EXPECT_TRUE(score(notes, swapped).is_chance());
}

TEST(Score, TimbreCountsAWeakHarmonicThatEquationSevenHides) {
  // Each sine is in the middle of a bin of 48 kHz / 560, so its neighbours are 6 dB lower.
  std::vector<float> plain(2 * sample_rate);
  add_sweep(plain, 0, 2, 3000, 3000, 0.5);
  std::vector<float> rich = plain;
  add_sweep(rich, 0, 2, 6000, 6000, 0.05);
  // The heights in the 113 bins are 34, 40 and 34, and for the harmonic 14, 20 and 14.
  const double strong = 34 * 34 + 40 * 40 + 34 * 34;
  const double weak = 14 * 14 + 20 * 20 + 14 * 14;
  const double correlation =
      (strong - 108 * 156 / 113.0) /
      std::sqrt((strong - 108 * 108 / 113.0) * (strong + weak - 156 * 156 / 113.0));
  const Score result = score(rich, plain);
  EXPECT_NEAR(result.timbre, correlation, 0.002);
  EXPECT_GT(result.likeness, 0.999);
}

TEST(MinimumAction, FiltersDropABlipAndSlowAJump) {
  EXPECT_THAT(median_filtered({9, 1, 1, 7, 1, 4, 4, 4}, 1), ElementsAre(1, 1, 1, 1, 4, 4, 4, 4));
  EXPECT_THAT(median_filtered({3}, 2), ElementsAre(3));
  EXPECT_THAT(slew_limited({0, 5, 5, 5, 0}, 2), ElementsAre(0, 2, 4, 5, 3));
}

TEST(PathSearch, FindsWhatTryingEveryPathFinds) {
  constexpr int rows = 3;
  constexpr int cells = 9;
  std::mt19937 random;
  for (int trial = 0; trial < 20; ++trial) {
    PathSearch search(rows, 0.25F, 0.125F);
    std::vector<std::vector<float>> stack(4, std::vector<float>(cells));
    for (std::vector<float>& matrix : stack) {
      std::ranges::generate(matrix, [&] { return random() % 64 / 64.0F; });
      search.add(matrix);
    }
    const auto worth = [&](const auto& path) {
      float total = stack[0][path[0]];
      for (std::size_t step = 1; step < stack.size(); ++step) {
        const int from = path[step - 1];
        const int to = path[step];
        const int columns_moved = std::abs(to / rows - from / rows);
        total +=
            stack[step][to] - 0.25F * std::abs(to % rows - from % rows) - 0.125F * columns_moved;
      }
      return total;
    };
    float best = 0;
    for (int code = 0; code < cells * cells * cells * cells; ++code) {
      best = std::max(best, worth(std::array{code % 9, code / 9 % 9, code / 81 % 9, code / 729}));
    }
    EXPECT_EQ(worth(search.finish()), best);
  }
}

TEST(PathSearch, KeepsItsWayThroughALongStack) {
  PathSearch search(1, 0, 0.6F);
  std::vector<std::size_t> expected;
  for (std::size_t step = 0; step < 3000; ++step) {
    expected.push_back(step / 590 % 2);
    std::vector<float> rewards(2);
    // A blip is not worth going there and back for.
    rewards[step % 50 == 25 ? 1 - expected.back() : expected.back()] = 1;
    search.add(rewards);
  }
  EXPECT_EQ(search.finish(), expected);
}

}  // namespace
}  // namespace bigboard::syrinx
