// Measures the syrinx model, its table, the fit and the plots against the length of their sound,
// in processor time. It exits with 1 if any misses its target.

#include <cmath>
#include <ctime>
#include <fmt/core.h>
#include <random>
#include <sys/resource.h>

#include "sim/birds/syrinx/board_song.hpp"
#include "sim/birds/syrinx/fit.hpp"
#include "ui/plot/scope_plot.hpp"
#include "ui/plot/spectrogram_plot.hpp"

namespace bigboard::syrinx {
namespace {

template <typename Job>
double seconds_for(const Job& job) {
  const std::clock_t start = std::clock();
  job();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss / 1024.0;
}

/// It never pauses, which is the most work.
ControlPath endless_song(int seconds) {
  ControlPath path;
  for (int step = 0; step <= 20 * seconds; ++step) {
    path.push_back({step / 20.0,
                    {900 + 400 * std::sin(step * 0.7), 5 * std::exp(1.5 * std::sin(step * 0.4))}});
  }
  return path;
}

Sound noisy_song(const Bird& bird, int seconds) {
  std::vector<float> sound = render(bird, endless_song(seconds));
  std::minstd_rand random;
  std::uniform_real_distribution<float> noise(-0.01F, 0.01F);
  for (float& sample : sound) {
    sample += noise(random);
  }
  return {sample_rate, std::move(sound)};
}

/// Seconds of song fitted in a second.
double fitting_speed(const Table& table, int seconds, Method method) {
  Sound sound = noisy_song(table.bird, seconds);
  return seconds / seconds_for([&] { fit(Recording(std::move(sound)), table, method); });
}

void measure_plots() {
  constexpr int seconds = 600;
  const std::vector<float> sound = render(find_bird("small"), endless_song(1));
  plot::ScopePlot scope({"A"});
  plot::SpectrogramPlot spectrogram(sample_rate);
  const double scope_seconds = seconds_for([&] {
    for (int step = 0; step < seconds * sample_rate; ++step) {
      scope.add(0, step * (1.0 / sample_rate), sound[step % sample_rate]);
    }
  });
  const double spectrogram_seconds = seconds_for([&] {
    for (int second = 0; second < seconds; ++second) {
      spectrogram.add(sound);
    }
  });
  fmt::print(
      "Ten minutes of plots: scope {:.1f} ns a step, spectrogram {:.0f} x real time, {:.0f} MB\n",
      1e9 * scope_seconds / seconds / sample_rate, seconds / spectrogram_seconds, peak_megabytes());
}

bool meets_targets() {
  bool all_met = true;
  const auto show = [&](const char* what, double value, const char* target, bool met) {
    fmt::print("{:44} {:7.1f}  {}{}\n", what, value, target, met ? "" : ": MISSED");
    all_met &= met;
  };
  const Bird small = find_bird("small");
  Bird lopsided = small;
  lopsided.sides[1].membrane_thickness *= 2;
  const double twins = 20 / seconds_for([&] { render(small, endless_song(20)); });
  show("Rendering, x real time", twins, "at least 20", twins >= 20);
  const double apart = 20 / seconds_for([&] { render(lopsided, endless_song(20)); });
  show("Rendering an asymmetric bird, x real time", apart, "at least 20", apart >= 20);

  Table table;
  const double building = seconds_for([&] { table = build_table(small, Grid::standard(small)); });
  show("A table, seconds summed over all cores", building, "under 60", building < 60);

  const double full = fitting_speed(table, 30, Method::path);
  show("Fitting with throat and sides, x real time", full, "at least 2", full >= 2);
  const Recording recording(noisy_song(small, 15));
  const double song = 15 / seconds_for([&] { song_of(recording, ""); });
  show("Writing a song, x real time", song, "at least 2", song >= 2);
  const double minute = fitting_speed(table, 60, Method::paper);
  show("Paper's method, one minute, x real time", minute, "at least 10", minute >= 10);
  const double ten = fitting_speed(table, 600, Method::paper);
  show("Paper's method, ten minutes, x real time", ten, "at least 10", ten >= 10);
  show("Time for ten minutes over time for one", 10 * minute / ten, "under 13", minute < 1.3 * ten);
  show("Peak memory, MB", peak_megabytes(), "under 1000", peak_megabytes() < 1000);
  return all_met;
}

}  // namespace
}  // namespace bigboard::syrinx

int main() {
  bigboard::syrinx::measure_plots();
  return bigboard::syrinx::meets_targets() ? 0 : 1;
}
