#include "ui/window/gui/scope/time_axis.hpp"

namespace bigboard::gui {
namespace {

/// Horizontal and vertical lines are drawn on whole pixels, which keeps steps and edges sharp.
void draw_stroke(ImDrawList& list, ImVec2 from, ImVec2 to, ImU32 ink, float thickness) {
  from = ImFloor(from);
  to = ImFloor(to);
  if (from.x == to.x || from.y == to.y) {
    list.AddRectFilled(ImMin(from, to), ImMax(from, to) + ImVec2(thickness, thickness), ink);
  } else {
    const ImVec2 centring = ImVec2(thickness - 1, thickness - 1) / 2;
    list.AddLine(from + centring, to + centring, ink, thickness * 1.2F);
  }
}

}  // namespace

void draw_trace(const scope::SignalTrace& trace, const TimeAxis& axis, ImRect place, Range values,
                ImU32 ink, double slew, double period) {
  if (axis.recorded.empty()) {
    return;
  }
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float thickness = std::max(ImFloor(px(100) / 100), 1.0F);
  const auto y = [&](double value) -> float {
    return place.Max.y -
           std::clamp((value - values.low) / values.size(), -50.0, 50.0) * place.GetHeight();
  };
  if (const auto points = trace.outline(axis.recorded, slew, 1.5 * axis.width)) {
    for (std::size_t i = 1; i < points->size(); ++i) {
      const scope::Point from = (*points)[i - 1];
      const scope::Point to = (*points)[i];
      draw_stroke(list, {axis.x(from.x), y(from.y)}, {axis.x(to.x), y(to.y)}, ink, thickness);
    }
    return;
  }
  // Waves too fine to draw would beat against the pixels, so each column then takes in a period.
  const double pixel = axis.seconds.size() / axis.width;
  const double reach = period < 4 * pixel ? std::max(1.1 * period - pixel, 0.0) / 2 : 0;
  for (int column = 0; column < axis.width; ++column) {
    const Range own = axis.column(column);
    const Range extent =
        own.empty()
            ? own
            : trace.extent({own.low - reach, std::min(own.high + reach, axis.recorded.high)});
    if (!extent.empty()) {
      const ImVec2 top = ImFloor({axis.left + column, y(extent.high)});
      const ImVec2 bottom = ImFloor({axis.left + column, y(extent.low)});
      list.AddRectFilled(top, bottom + ImVec2(1, thickness), faded(ink, 150));
      list.AddRectFilled(top, top + ImVec2(1, thickness), ink);
      list.AddRectFilled(bottom, bottom + ImVec2(1, thickness), ink);
    }
  }
}

void draw_time_mark(const TimeAxis& axis, double seconds, ImRect place, ImU32 ink) {
  if (seconds >= axis.seconds.low && seconds <= axis.seconds.high) {
    const float x = ImFloor(axis.x(seconds));
    ImGui::GetWindowDrawList()->AddRectFilled({x, place.Min.y}, {x + px(1), place.Max.y}, ink);
  }
}

void draw_board_time(const Bench& bench, const TimeAxis& axis, ImRect place) {
  if (const bench::DebugView& view = bench.debugger.view(); view.halt || view.is_in_past) {
    draw_time_mark(axis, view.seconds, place, colour::good);
  }
}

}  // namespace bigboard::gui
