#include "ui/plot/scope_plot.hpp"

#include <array>
#include <fmt/core.h>
#include <stdexcept>
#include <utility>

#include "ui/plot/axes.hpp"
#include "ui/plot/scope_framing.hpp"

namespace bigboard::plot {
namespace {

constexpr std::array<Colour, 2> channel_colours{colours::blue, colours::orange};

/// One range of values for each pixel of the width.
std::vector<Range> columns_of(const FigureChannel& channel, Range seconds, int width) {
  const double pixel = seconds.size() / width;
  // Waves too fine to draw would beat against the pixels, so each column then takes in a period.
  constexpr double finest_wave_pixels = 6;
  const double period = 1.1 * channel.period;
  const double reach = std::max(pixel, period < finest_wave_pixels * pixel ? period : 0) / 2;
  std::vector<Range> columns(width);
  for (int x = 0; x < width; ++x) {
    const double middle = seconds.low + (x + 0.5) * pixel;
    columns[x] = channel.values({middle - reach, middle + reach});
  }
  return columns;
}

/// Draws these channels of a figure over `seconds`, which `time` labels. The last lies on top.
Axes draw_traces(Canvas& canvas, Box box, const ScopeFigure& figure,
                 const std::vector<std::size_t>& channels, Range seconds, const Scale& time,
                 Range shaded = {}) {
  Range values;
  bool is_in_volts = true;
  std::vector<LegendEntry> legend;
  for (const std::size_t i : channels) {
    values.include(figure.channels[i].values(seconds));
    is_in_volts &= figure.channels[i].is_in_volts;
    legend.push_back({figure.channels[i].name, channel_colours[i]});
  }
  values = values.padded(0.06, values.size() > 0 ? 0.05 : 1);
  Axes axes(canvas, box, time,
            is_in_volts ? Scale{"Voltage", "V", values} : Scale{"Value", "", values}, shaded);
  for (const std::size_t i : channels) {
    axes.envelope(columns_of(figure.channels[i], seconds, box.width), channel_colours[i]);
  }
  std::ranges::sort(legend, {}, &LegendEntry::name);
  axes.legend(legend);
  return axes;
}

Scale time_since_start_of(Range seconds) {
  return {seconds.low > 0 ? fmt::format("Time after {:.4f} s", seconds.low) : "Time",
          "s",
          {0, seconds.size()}};
}

}  // namespace

void ScopeFigure::write(OutputFile& file) const {
  const auto part = [&](Range range) { return range.size() < whole.size() / 2 ? range : Range{}; };
  // Far from time zero, the labels of a short stretch would need too many digits.
  const Scale time =
      shown.size() < shown.low / 1000 ? time_since_start_of(shown) : Scale{"Time", "s", shown};
  const Range zoom_on_axis{zoom.low - shown.low + time.range.low,
                           zoom.high - shown.low + time.range.low};
  const bool is_shaded = !part(zoom).empty() && zoom.size() < shown.size();

  Canvas canvas(1200, 900);
  const bool two = channels.size() == 2;
  draw_traces(canvas, {80, 45, 1090, two ? 290.0 : 480.0}, *this, {0}, shown,
              {two ? "" : time.quantity, "s", time.range}, is_shaded ? zoom_on_axis : Range{})
      .title(title);
  if (two) {
    draw_traces(canvas, {80, 375, 1090, 150}, *this, {1}, shown, time);
  }
  draw_traces(canvas, {80, 620, 500, 220}, *this, {lead}, zoom, time_since_start_of(zoom))
      .title(is_shaded ? "Close-up, shaded above" : "Close-up");
  // The busier channel goes behind, where it cannot hide the other.
  draw_traces(canvas, {670, 620, 500, 220}, *this,
              two ? std::vector{lead, 1 - lead} : std::vector{lead}, whole, {"Time", "s", whole},
              part(shown))
      .title(whole_title);
  canvas.write(file);
}

ScopePlot::ScopePlot(std::vector<std::string> channel_names)
    : names_(std::move(channel_names)), traces_(names_.size()) {
  if (names_.empty() || names_.size() > channel_colours.size()) {
    throw std::invalid_argument("a scope has one or two channels");
  }
}

void ScopePlot::write(OutputFile& file, double end_seconds) const {
  ScopeFigure figure{.whole_title = "The whole run"};
  std::vector<Framing> framings;
  for (std::size_t i = 0; i < traces_.size(); ++i) {
    framings.push_back(frame_trace(traces_[i], end_seconds));
    figure.channels.push_back({names_[i],
                               [&trace = traces_[i]](Range part) { return trace.values(part); },
                               framings[i].period});
  }
  const auto interest = [&](std::size_t i) {
    return std::pair(framings[i].period > 0, traces_[i].steps().size() > 2);
  };
  figure.lead = traces_.size() == 2 && interest(1) > interest(0) ? 1 : 0;
  const Framing& framing = framings[figure.lead];
  figure.title =
      framing.period > 0 ? "Scope: the first sound" : "Scope: no repeating wave in this run";
  figure.shown = framing.call;
  figure.zoom = framing.zoom;
  figure.whole = {0, std::max(end_seconds, framing.call.high)};
  figure.write(file);
}

}  // namespace bigboard::plot
