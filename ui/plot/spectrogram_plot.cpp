#include "ui/plot/spectrogram_plot.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bigboard::plot {
namespace {

/// Short enough to follow a chirp of 80 kHz a second, and long enough to separate tones 300 Hz
/// apart.
constexpr double spectrogram_window_seconds = 0.014;
constexpr std::size_t most_spectrogram_columns = 2048;
constexpr double decibels_shown = 60;

signal::SpectrumAnalyzer spectrogram_analyzer(double rate) {
  const std::size_t size = 16 * std::max(1L, std::lround(rate * spectrogram_window_seconds / 16));
  return {size, std::bit_ceil(size * 3 / 2), signal::Window::blackman_harris};
}

}  // namespace

SpectrogramPlot::SpectrogramPlot(double rate, double highest_hertz)
    : rate_(rate),
      highest_hertz_(highest_hertz),
      analyzer_(spectrogram_analyzer(rate)),
      rows_(std::min<std::size_t>(analyzer_.bins(),
                                  highest_hertz / rate * analyzer_.transform_size() + 2)),
      samples_per_column_(analyzer_.window_size() / 16) {
  power_.reserve(most_spectrogram_columns * rows_);
}

void SpectrogramPlot::add(std::span<const float> samples) {
  const std::size_t half_window = analyzer_.window_size() / 2;
  while (!samples.empty()) {
    const std::size_t missing = next_centre_ + half_window - recent_start_ - recent_.size();
    const auto taken = samples.first(std::min(missing, samples.size()));
    recent_.insert(recent_.end(), taken.begin(), taken.end());
    samples = samples.subspan(taken.size());
    if (taken.size() == missing) {
      add_frame(next_centre_);
      next_centre_ += std::min(samples_per_column_, half_window);
      const std::size_t start = std::max(next_centre_, half_window) - half_window;
      recent_.erase(recent_.begin(), recent_.begin() + (start - recent_start_));
      recent_start_ = start;
    }
  }
}

void SpectrogramPlot::add_frame(std::size_t centre) {
  if (centre / samples_per_column_ >= most_spectrogram_columns) {
    for (std::size_t cell = 0; cell < power_.size() / 2; ++cell) {
      const std::size_t left = 2 * cell - cell % rows_;
      power_[cell] = std::max(power_[left], power_[left + rows_]);
    }
    power_.resize(power_.size() / 2);
    samples_per_column_ *= 2;
  }
  const std::size_t first = centre / samples_per_column_ * rows_;
  power_.resize(first + rows_);
  const auto [least, most] = std::ranges::minmax(recent_);
  if (most - least < 1e-7F) {
    return;
  }
  const auto frame = analyzer_.power(recent_, centre - recent_start_);
  for (std::size_t row = 0; row < rows_; ++row) {
    power_[first + row] = std::max(power_[first + row], frame[row]);
  }
}

std::vector<float> SpectrogramPlot::finished_power() const {
  std::vector<float> power = power_;
  signal::SpectrumAnalyzer analyzer = spectrogram_analyzer(rate_);
  for (std::size_t column = power.size() / rows_;
       column * samples_per_column_ < recent_start_ + recent_.size(); ++column) {
    const auto frame = analyzer.power(recent_, column * samples_per_column_ - recent_start_);
    power.insert(power.end(), frame.begin(), frame.begin() + rows_);
  }
  return power;
}

void SpectrogramPlot::write(OutputFile& file, double start_seconds) const {
  const double seconds = (recent_start_ + recent_.size()) / rate_;
  Canvas canvas(1200, 600);
  draw(canvas, {80, 45, 1010, 495},
       {"Time", "s", {start_seconds, start_seconds + std::max(seconds, 1e-3)}}, top_decibels(),
       start_seconds)
      .title("Spectrogram");
  canvas.write(file);
}

double SpectrogramPlot::top_decibels() const {
  const double loudest = signal::decibels(power_.empty() ? 0 : std::ranges::max(power_));
  return loudest < -100 ? 0 : 10 * std::ceil(loudest / 10 - 0.01);
}

Axes SpectrogramPlot::draw(Canvas& canvas, Box box, const Scale& time, double top_decibels,
                           double start_seconds) const {
  std::vector<float> levels = finished_power();
  std::ranges::transform(levels, levels.begin(), signal::decibels);

  // A column's frames are centred from its start to one hop before its end.
  const double start =
      start_seconds - 0.5 * std::min(samples_per_column_, analyzer_.window_size() / 2) / rate_;
  const std::size_t columns = levels.size() / rows_;
  const double end = start + columns * samples_per_column_ / rate_;
  const double bin = rate_ / analyzer_.transform_size() / highest_hertz_;
  Axes axes(canvas, box, time, {"Frequency", "Hz", {0, highest_hertz_}});
  axes.heat_map(
      {rows_, levels, {time.share(start), time.share(end)}, {-bin / 2, (rows_ - 0.5) * bin}},
      {"Level", "dBFS", {top_decibels - decibels_shown, top_decibels}});
  return axes;
}

}  // namespace bigboard::plot
