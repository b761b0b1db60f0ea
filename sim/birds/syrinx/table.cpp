#include "sim/birds/syrinx/table.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <thread>

namespace bigboard::syrinx {
namespace {

constexpr std::size_t onset_samples = 240;
constexpr std::size_t settling_samples = 1200;
constexpr std::size_t frames_per_voice = 6;
constexpr std::size_t voice_samples =
    settling_samples + frame_window + (frames_per_voice - 1) * frame_hop;

/// Bins below this, in a normalised spectrum, are skipped for speed. They hardly change the
/// cosines.
constexpr float faintest_bin = 0.002F;

/// Whether the membrane's oscillation sustains itself, and is not just ringing from the onset.
bool is_sustained(Controls controls, double first_amplitude, double last_amplitude) {
  constexpr double least_share_of_pressure = 0.01;
  return last_amplitude > 0.7 * first_amplitude &&
         last_amplitude * Model::full_scale_pressure > least_share_of_pressure * controls.pressure;
}

Voice measure_voice(Model& model, signal::SpectrumAnalyzer& analyzer, Controls controls) {
  std::array<float, voice_samples> sound{};
  model.reset();
  model.render({0, controls.tension}, {});
  model.render(controls, std::span(sound).first(onset_samples));
  model.render(controls, std::span(sound).subspan(onset_samples));

  Voice voice;
  std::array<double, frames_per_voice> amplitudes{};
  for (std::size_t frame = 0; frame < frames_per_voice; ++frame) {
    Spectrum spectrum =
        fitted_band(analyzer.power(sound, settling_samples + frame_window / 2 + frame * frame_hop));
    amplitudes[frame] = amplitude_of(spectrum);
    voice.amplitude += amplitudes[frame] / frames_per_voice;
    normalise(spectrum);
    std::ranges::transform(voice.spectrum, spectrum, voice.spectrum.begin(), std::plus());
  }
  voice.steadiness = normalise(voice.spectrum) / frames_per_voice;
  const auto middle = amplitudes.begin() + frames_per_voice / 2;
  return is_sustained(controls, *std::max_element(amplitudes.begin(), middle),
                      *std::max_element(middle, amplitudes.end()))
             ? voice
             : Voice{};
}

void store(Table& table, std::size_t entry, const Voice& voice) {
  const std::size_t entries = table.grid.size();
  table.numbers[entry] = voice.steadiness;
  table.numbers[entries + entry] = voice.amplitude;
  for (std::size_t bin = 0; bin < frame_bins; ++bin) {
    table.numbers[(2 + bin) * entries + entry] = voice.spectrum[bin];
  }
}

}  // namespace

double GridAxis::at(double place) const {
  // Rounded so that a controls file is both exact and readable.
  const double value = lowest * std::exp(place * log_step());
  const double scale = std::pow(10, std::max(0.0, 3 - std::floor(std::log10(value))));
  return std::round(value * scale) / scale;
}

double GridAxis::log_step() const { return std::log(highest / lowest) / (count - 1); }

Grid Grid::standard(const Bird& bird) {
  const auto tensions = [&](double hertz) {
    return std::pair<double, double>(
        std::minmax({bird.sides.front().tension_for(hertz), bird.sides.back().tension_for(hertz)}));
  };
  return {{50, 6400, 22},
          {tensions(125).first, std::min(tensions(11'000).second, highest_controls.tension), 300}};
}

Controls Grid::controls(std::size_t entry) const {
  const std::size_t column = entry / pressures.count;
  return {pressures.at(entry % pressures.count), tensions.at(column)};
}

Voice voice_at(const Bird& bird, Controls controls) {
  Model model(bird);
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  return measure_voice(model, analyzer, controls);
}

Spectrum Table::spectrum(std::size_t entry) const {
  Spectrum power{};
  for (std::size_t bin = 0; bin < frame_bins; ++bin) {
    power[bin] = row(2 + bin)[entry];
  }
  return power;
}

std::vector<float> Table::cosines(Spectrum spectrum) const {
  normalise(spectrum);
  std::vector<float> sums(grid.size());
  for (std::size_t bin = lowest_bin; bin < frame_bins; ++bin) {
    if (const float power = spectrum[bin]; power > faintest_bin) {
      std::ranges::transform(sums, row(2 + bin), sums.begin(),
                             [power](float sum, float entry) { return sum + power * entry; });
    }
  }
  return sums;
}

std::vector<float> Table::likelihoods(const Spectrum& spectrum) const {
  std::vector<float> matrix = cosines(spectrum);
  std::ranges::transform(matrix, matrix.begin(), likelihood_of);
  return matrix;
}

Table build_table(const Bird& bird, const Grid& grid, const Progress& progress) {
  Table table{bird, grid, std::vector<float>(Table::numbers_per_entry * grid.size())};
  std::atomic<std::size_t> next_entry = 0;
  const auto work = [&](const Progress& listener) {
    Model model(bird);
    signal::SpectrumAnalyzer analyzer = frame_analyzer();
    for (std::size_t entry = 0; (entry = next_entry++) < grid.size();) {
      store(table, entry, measure_voice(model, analyzer, grid.controls(entry)));
      report(listener, static_cast<double>(entry) / grid.size());
    }
  };
  // A future waits for its thread when it is destroyed. A browser counts one core, and starts none.
  std::vector<std::future<void>> workers;
  for (unsigned core = 1; core < std::thread::hardware_concurrency(); ++core) {
    workers.push_back(std::async(std::launch::async, work, Progress()));
  }
  try {
    work(progress);
  } catch (...) {
    next_entry = grid.size();  // Each worker stops after its present entry.
    throw;
  }
  for (std::future<void>& worker : workers) {
    worker.get();
  }
  report(progress, 1);
  return table;
}

}  // namespace bigboard::syrinx
