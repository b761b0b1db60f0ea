#include "ui/window/gui/syrinx/pad.hpp"

#include "ui/plot/syrinx_plot.hpp"

namespace bigboard::gui {
namespace {

void draw_ring(const Chart& chart, syrinx::Controls controls, ImU32 ink) {
  ImGui::GetWindowDrawList()->AddCircle(chart.at(controls.tension, controls.pressure), px(6), ink,
                                        0, px(2));
}

/// The path through the syllable that `frame` is in.
void draw_syllable(const Chart& chart, const bench::FittedRecording& fitted, std::size_t frame) {
  for (const syrinx::Syllable& syllable : fitted.recording.syllables()) {
    if (frame < syllable.first || frame >= syllable.end) {
      continue;
    }
    std::vector<plot::Point> points;
    for (std::size_t i = syllable.first; i < syllable.end; ++i) {
      points.push_back({fitted.fit.path[i].controls.tension, fitted.fit.path[i].controls.pressure});
    }
    chart.draw_curve(points, colour::probes[1]);
    draw_ring(chart, fitted.fit.path[frame].controls, colour::probes[1]);
  }
}

}  // namespace

void Pad::load_likelihoods(const bench::FittedRecording& fitted, std::size_t frame) {
  const syrinx::Grid& grid = fitted.table.grid;
  const std::vector<float> matrix =
      syrinx::likelihoods_at(fitted.recording, frame, fitted.table, fitted.fit.method);
  std::vector<std::uint32_t> pixels(matrix.size());
  for (std::size_t entry = 0; entry < matrix.size(); ++entry) {
    const std::size_t row = grid.pressures.count - 1 - entry % grid.pressures.count;
    pixels[row * grid.tensions.count + entry / grid.pressures.count] =
        plot::heat_colour(matrix[entry]);
  }
  likelihoods_.load(grid.tensions.count, grid.pressures.count, pixels);
}

std::optional<syrinx::Controls> Pad::draw(
    ImRect place, const syrinx::Bird& bird,
    const std::shared_ptr<const bench::FittedRecording>& fitted, std::size_t frame) {
  const syrinx::Grid grid = syrinx::Grid::standard(bird);
  const Chart chart(place, plot::tension_scale(grid), plot::pressure_scale(grid));
  const ImRect& screen = chart.screen();
  if (fitted && fitted->recording.amplitudes()[frame] > 0) {
    if (fitted != loaded_fitted_ || frame != loaded_frame_) {
      load_likelihoods(*fitted, frame);
      loaded_fitted_ = fitted;
      loaded_frame_ = frame;
    }
    ImGui::GetWindowDrawList()->AddImage(likelihoods_.id(), screen.Min, screen.Max);
    draw_syllable(chart, *fitted, frame);
  } else {
    chart.draw_grid();
  }

  const std::optional<ImVec2> held = chart.held_at("pad");
  if (!held) {
    return std::nullopt;
  }
  const syrinx::Controls controls{grid.pressures.at(held->y * grid.pressures.count - 0.5),
                                  grid.tensions.at(held->x * grid.tensions.count - 0.5)};
  draw_ring(chart, controls, colour::text);
  return controls;
}

}  // namespace bigboard::gui
