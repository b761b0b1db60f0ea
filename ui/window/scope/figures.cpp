#include "ui/window/scope/figures.hpp"

#include "sim/base/io/error.hpp"
#include "ui/plot/scope_framing.hpp"
#include "ui/plot/scope_plot.hpp"
#include "ui/plot/spectrogram_plot.hpp"

namespace bigboard::scope {
namespace {

/// The framing's times count from the start of `seconds`.
plot::Framing framing_of(const SignalTrace& trace, Range seconds) {
  traces::OverviewTrace steps;
  std::size_t count = 0;
  trace.walk(seconds, [&](const Segment& segment) {
    steps.add(segment.start - seconds.low, segment.first);
    return ++count < Track<Piece>::most_items;
  });
  return plot::frame_trace(steps, seconds.size());
}

}  // namespace

void write_scope_figure(OutputFile& file, const Oscilloscope& scope) {
  const Recording& recording = scope.shown();
  plot::ScopeFigure figure{.title = "Scope",
                           .shown = recording.within(scope.screen()),
                           .whole = recording.seconds,
                           .whole_title = "The scope's memory"};
  for (std::size_t i = 0; i < probe_count && figure.shown.size() > 0; ++i) {
    const Channel& channel = scope.knobs.channels[i];
    const SignalTrace& trace = recording.lines[i].trace;
    if (!channel.shown) {
      continue;
    }
    const plot::Framing framing = framing_of(trace, figure.shown);
    if (figure.channels.empty() || (figure.channels[0].period == 0 && framing.period > 0)) {
      figure.lead = figure.channels.size();
      figure.zoom = recording.within(
          {figure.shown.low + framing.zoom.low, figure.shown.low + framing.zoom.high});
    }
    const auto values = [&recording, &trace, bias = scope.bias(i)](Range seconds) {
      // Neighbouring columns overlap, so that a step on their boundary is drawn.
      const Range extent = trace.extent(recording.within({seconds.low - 1e-10, seconds.high}));
      return Range{extent.low - bias, extent.high - bias};
    };
    figure.channels.push_back(
        {channel.source.title(), values, framing.period, !channel.source.is_variable});
  }
  if (figure.channels.empty()) {
    throw UserError("there is no trace on the scope's screen to save");
  }
  figure.write(file);
}

void write_spectrogram_figure(OutputFile& file, const Recording& recording, Range seconds) {
  seconds = recording.within(seconds);
  if (seconds.size() <= 0) {
    throw UserError("there is no sound in the spectrogram to save");
  }
  std::vector<float> samples(seconds.size() * SoundTrack::rate);
  recording.sound.read(seconds.low * SoundTrack::rate, samples);
  plot::SpectrogramPlot plot(SoundTrack::rate);
  plot.add(samples);
  plot.write(file, seconds.low);
}

}  // namespace bigboard::scope
