#include "ui/plot/syrinx_plot.hpp"

#include <cmath>
#include <fmt/core.h>

#include "ui/plot/spectrogram_plot.hpp"

namespace bigboard::plot {
namespace {

SpectrogramPlot spectrogram_of(std::span<const float> samples) {
  SpectrogramPlot spectrogram(syrinx::sample_rate, syrinx::frame_bins * syrinx::bin_hertz);
  spectrogram.add(samples);
  return spectrogram;
}

Scale scale_of(const char* quantity, const char* unit, const syrinx::GridAxis& axis) {
  return {quantity, unit, {axis.at(-0.5), axis.at(axis.count - 0.5)}, true};
}

/// One control, while the bird sounds.
Axes draw_trajectory(Canvas& canvas, Box box, const syrinx::ControlPath& path,
                     double syrinx::Controls::*control, const Scale& time, Scale scale,
                     Range shaded) {
  std::vector<Point> points;
  Range values;
  for (const auto& [seconds, controls] : path) {
    points.push_back({seconds, controls.pressure > 0 ? controls.*control : NAN});
    if (controls.pressure > 0) {
      values.include(controls.*control);
    }
  }
  scale.range = {values.low / 1.6, values.high * 1.6};
  Axes axes(canvas, box, time, scale, shaded);
  axes.line(points, colours::blue);
  return axes;
}

}  // namespace

Scale pressure_scale(const syrinx::Grid& grid) {
  return scale_of("Pressure", "Pa", grid.pressures);
}
Scale tension_scale(const syrinx::Grid& grid) { return scale_of("Tension", "N/m", grid.tensions); }

void write_fit_plot(OutputFile& file, const syrinx::Recording& recording,
                    const syrinx::Table& table, const syrinx::Fit& fit) {
  const Scale time{"Time", "s", {0, recording.seconds()}};
  const Scale shared_time{"", "s", time.range};
  const Scale pressure = pressure_scale(table.grid);
  const Scale tension = tension_scale(table.grid);
  const syrinx::Keyframe& shown = fit.path[recording.loudest_frame()];
  const Range moment = Range{shown.seconds, shown.seconds}.padded(0, syrinx::frame_seconds(1));
  const auto row = [](double top, double height) { return Box{80, top, 1210, height}; };

  Canvas canvas(1400, 1300);
  const SpectrogramPlot heard = spectrogram_of(recording.samples());
  heard.draw(canvas, row(40, 240), shared_time, heard.top_decibels()).title("Recording");
  draw_trajectory(canvas, row(325, 120), fit.path, &syrinx::Controls::pressure, shared_time,
                  pressure, moment)
      .title(fmt::format("Fitted controls (bird: {})", table.bird.name));
  draw_trajectory(canvas, row(465, 150), fit.path, &syrinx::Controls::tension, shared_time, tension,
                  moment);
  spectrogram_of(fit.resynthesis)
      .draw(canvas, row(660, 240), time, heard.top_decibels())
      .title(fmt::format("Resynthesis: score {:.2f}, against {:.2f} when shuffled",
                         fit.score.likeness, fit.score.shuffled));

  signal::SpectrumAnalyzer analyzer = syrinx::frame_analyzer();
  const std::vector<float> matrix = table.likelihoods(
      recording.song_around(recording.loudest_frame() * syrinx::frame_hop, analyzer));
  Axes axes(canvas, row(990, 250), tension, pressure);
  axes.heat_map({table.grid.pressures.count, matrix}, {"Likelihood", "", {0, 1}});
  constexpr Colour cyan = 0x00E5FF;
  axes.ring({shown.controls.tension, shown.controls.pressure}, cyan);
  axes.title(fmt::format("Likelihood at {:.3f} s, the loudest frame", shown.seconds));
  axes.legend({{"fitted controls", cyan}});
  canvas.write(file);
}

}  // namespace bigboard::plot
