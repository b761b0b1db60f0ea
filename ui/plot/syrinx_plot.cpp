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

/// Gives a control's value, or NaN where it has no effect.
using ControlOf = double (*)(const syrinx::Controls&);

double pressure_of(const syrinx::Controls& controls) { return controls.pressure; }
double left_tension_of(const syrinx::Controls& controls) { return controls.tension; }
double right_tension_of(const syrinx::Controls& controls) {
  return controls.right_tension_ratio != 1 ? controls.tension * controls.right_tension_ratio : NAN;
}
double throat_of(const syrinx::Controls& controls) {
  return controls.throat.quality > 0 ? controls.throat.hertz : NAN;
}

/// One or two controls, while the bird sounds. The first is drawn in blue, on top.
Axes draw_trajectories(Canvas& canvas, Box box, const syrinx::ControlPath& path,
                       const std::vector<ControlOf>& controls, const Scale& time, Scale scale,
                       Range shaded) {
  std::vector<std::vector<Point>> lines(controls.size());
  Range values;
  for (std::size_t i = 0; i < controls.size(); ++i) {
    for (const syrinx::Keyframe& keyframe : path) {
      const double value = keyframe.controls.pressure > 0 ? controls[i](keyframe.controls) : NAN;
      lines[i].push_back({keyframe.seconds, value});
      if (!std::isnan(value)) {
        values.include(value);
      }
    }
  }
  if (values.low <= values.high) {
    scale.range = {values.low / 1.6, values.high * 1.6};
  }
  Axes axes(canvas, box, time, scale, shaded);
  for (std::size_t i = lines.size(); i-- > 0;) {
    axes.line(lines[i], i == 0 ? colours::blue : colours::orange);
  }
  return axes;
}

std::string scores_of(const syrinx::Score& score) {
  return fmt::format("score {:.2f} and timbre {:.2f}, against {:.2f} and {:.2f} when shuffled",
                     score.likeness, score.timbre, score.shuffled, score.shuffled_timbre);
}

}  // namespace

Scale pressure_scale(const syrinx::Grid& grid) {
  return scale_of("Pressure", "Pa", grid.pressures);
}
Scale tension_scale(const syrinx::Grid& grid) { return scale_of("Tension", "N/m", grid.tensions); }

void write_fit_plot(OutputFile& file, const syrinx::Recording& recording,
                    const syrinx::Table& table, const syrinx::Fit& fit,
                    const syrinx::BoardSong* song) {
  const Scale time{"Time", "s", {0, recording.seconds()}};
  const Scale shared_time{"", "s", time.range};
  const Scale pressure = pressure_scale(table.grid);
  const Scale tension = tension_scale(table.grid);
  const syrinx::Keyframe& shown = fit.path[recording.loudest_frame()];
  const Range moment = Range{shown.seconds, shown.seconds}.padded(0, syrinx::frame_seconds(1));
  const auto row = [](double top, double height) { return Box{80, top, 1210, height}; };

  const int song_height = song != nullptr ? 320 : 0;

  Canvas canvas(1400, 1440 + song_height);
  const SpectrogramPlot heard = spectrogram_of(recording.samples());
  heard.draw(canvas, row(40, 240), shared_time, heard.top_decibels()).title("Recording");
  draw_trajectories(canvas, row(325, 120), fit.path, {pressure_of}, shared_time, pressure, moment)
      .title(fmt::format("Fitted controls (bird: {})", table.bird.name));
  draw_trajectories(canvas, row(475, 140), fit.path, {left_tension_of, right_tension_of},
                    shared_time, tension, moment)
      .legend({{"left side, or both", colours::blue}, {"right side", colours::orange}});
  draw_trajectories(canvas, row(635, 120), fit.path, {throat_of}, shared_time,
                    {"Throat", "Hz", {250, 11'000}, true}, moment);
  spectrogram_of(fit.resynthesis)
      .draw(canvas, row(800, 240), time, heard.top_decibels())
      .title("Resynthesis: " + scores_of(fit.score));
  if (song != nullptr) {
    const SpectrogramPlot sung = spectrogram_of(song->sound);
    sung.draw(canvas, row(1120, 240), time, sung.top_decibels())
        .title("The board's song: " + scores_of(song->score));
  }

  const std::vector<float> matrix =
      syrinx::likelihoods_at(recording, recording.loudest_frame(), table, fit.method);
  Axes axes(canvas, row(1130 + song_height, 250), tension, pressure);
  axes.heat_map({table.grid.pressures.count, matrix}, {"Likelihood", "", {0, 1}});
  constexpr Colour cyan = 0x00E5FF;
  axes.ring({shown.controls.tension, shown.controls.pressure}, cyan);
  axes.title(fmt::format("Likelihood at {:.3f} s, the loudest frame", shown.seconds));
  axes.legend({{"fitted controls", cyan}});
  canvas.write(file);
}

}  // namespace bigboard::plot
