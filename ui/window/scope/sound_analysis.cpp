#include "ui/window/scope/sound_analysis.hpp"

#include <array>
#include <cmath>

#include "ui/plot/scale.hpp"

namespace bigboard::scope {
namespace {

constexpr double overview_seconds = 5;

}  // namespace

SpectrumMeter::SpectrumMeter(std::size_t window)
    : analyzer_(window, 2 * window, signal::Window::blackman_harris), samples_(window) {}

std::span<const float> SpectrumMeter::power(const SoundTrack& sound, std::int64_t centre) {
  sound.read(centre - half_window(), samples_);
  return analyzer_.power(samples_, half_window());
}

SoundView sound_view(const Oscilloscope& scope, const Recording& live) {
  const Range screen = scope.screen();
  if (screen.size() > shortest_sound_view * 0.99) {
    return {scope.shown(), screen, true};
  }
  const Recording& recording = scope.is_running() ? live : scope.shown();
  const double end = scope.is_running()
                         ? live.seconds.high
                         : std::min(recording.seconds.high, screen.middle() + overview_seconds / 2);
  const double start = std::max(end - overview_seconds, 0.0);
  return {recording, {start, start + overview_seconds}, false};
}

Range Spectrogram::paint(const SoundView& view) {
  // Two columns are spare, so that the ends of the ring never meet on the screen.
  const double span = view.seconds.size() * SoundTrack::rate;
  const auto length = static_cast<std::int64_t>(span / (columns - 3)) + 1;
  const double start = view.seconds.low * SoundTrack::rate / length;
  const auto first = static_cast<std::int64_t>(std::floor(start)) - 1;
  constexpr std::int64_t ring = columns;
  const std::int64_t first_column = (first % ring + ring) % ring;
  shown_.low = (first_column + start - first) / columns;
  shown_.high = shown_.low + span / length / columns;

  Range changed;
  const SoundTrack& sound = view.recording.sound;
  for (std::int64_t i = 0; i < ring; ++i) {
    const std::int64_t begin = (first + i) * length;
    const Contents wanted{view.recording.history, begin, length,
                          std::clamp(sound.end(), begin, begin + length + meter_.half_window())};
    if (const std::size_t column = (first_column + i) % ring; contents_[column] != wanted) {
      contents_[column] = wanted;
      paint_column(sound, column);
      changed.include(column);
    }
  }
  return changed;
}

void Spectrogram::paint_column(const SoundTrack& sound, std::size_t column) {
  constexpr float inaudible = 1e-9F;
  const Contents& contents = contents_[column];
  // A wide column holds the loudest of several spectra, so that it misses no short sound.
  std::array<float, rows> loudest{};
  const std::int64_t hop = std::min(contents.length, meter_.half_window() * 3 / 2);
  for (std::int64_t centre = contents.first + hop / 2;
       centre < contents.first + contents.length && centre + meter_.half_window() <= sound.end();
       centre += hop) {
    const std::span<const float> power = meter_.power(sound, centre);
    for (std::size_t bin = 0; bin < rows; ++bin) {
      loudest[bin] = std::max(loudest[bin], power[bin]);
    }
  }
  const std::uint32_t silence = plot::heat_colour(0);
  for (std::size_t bin = 0; bin < rows; ++bin) {
    const auto colour = [&] {
      const double share = 1 - signal::decibels(loudest[bin]) / floor_decibels;
      return plot::heat_colour(std::clamp(share, 0.0, 1.0));
    };
    pixels_[(rows - 1 - bin) * columns + column] = loudest[bin] < inaudible ? silence : colour();
  }
}

}  // namespace bigboard::scope
