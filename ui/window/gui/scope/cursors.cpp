#include "ui/window/gui/scope/cursors.hpp"

#include <fmt/core.h>

#include "ui/window/scope/steps.hpp"

namespace bigboard::gui {

bool drag_handle(const std::string& name, ImRect place, ImGuiMouseCursor pointer) {
  ImGui::SetCursorScreenPos(place.Min);
  ImGui::InvisibleButton(name.c_str(), ImMax(place.GetSize(), {1, 1}));
  mark(name);
  if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
    ImGui::SetMouseCursor(pointer);
  }
  return ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1);
}

void Cursors::take_mouse(ImRect screen) {
  const ImVec2 mouse = (ImGui::GetMousePos() - screen.Min) / screen.GetSize();
  for (int i = 0; shown && i < 2; ++i) {
    const ImVec2 at = ImLerp(screen.Min, screen.Max, ImVec2(across_[i], down_[i]));
    if (drag_handle(fmt::format("time cursor {}", i + 1),
                    {at.x - px(4), screen.Min.y, at.x + px(4), screen.Max.y},
                    ImGuiMouseCursor_ResizeEW)) {
      across_[i] = ImSaturate(mouse.x);
    }
    if (drag_handle(fmt::format("value cursor {}", i + 1),
                    {screen.Min.x, at.y - px(4), screen.Max.x, at.y + px(4)},
                    ImGuiMouseCursor_ResizeNS)) {
      down_[i] = ImSaturate(mouse.y);
    }
  }
}

void Cursors::draw(const scope::Oscilloscope& scope, ImRect screen) const {
  using scope::with_prefix;
  if (!shown) {
    return;
  }
  ImDrawList& list = *ImGui::GetWindowDrawList();
  for (int i = 0; i < 2; ++i) {
    const ImVec2 at = ImFloor(ImLerp(screen.Min, screen.Max, ImVec2(across_[i], down_[i])));
    list.AddRectFilled({at.x, screen.Min.y}, {at.x + 1, screen.Max.y}, faded(colour::text, 150));
    list.AddRectFilled({screen.Min.x, at.y}, {screen.Max.x, at.y + 1}, faded(colour::text, 150));
  }
  const scope::Channel& channel = scope.knobs.channels[scope.knobs.trigger.channel];
  const auto value_at = [&](float down) {
    return channel.screen().high - down * channel.screen().size();
  };
  const double seconds = std::abs(across_[1] - across_[0]) * scope.screen().size();
  const std::string reading = fmt::format(
      "Δt {}    1/Δt {}    {}: {} to {}, Δ {}", with_prefix(seconds, "s"),
      seconds > 0 ? with_prefix(1 / seconds, "Hz") : "–", channel.source.title(),
      channel.source.format(value_at(down_[1]), 3), channel.source.format(value_at(down_[0]), 3),
      channel.source.format(std::abs(value_at(down_[0]) - value_at(down_[1])), 3));
  const ImVec2 half = ImGui::CalcTextSize(reading.c_str()) / 2 + ImVec2(px(8), px(3));
  const ImVec2 centre{screen.GetCenter().x, screen.Max.y - half.y - px(3)};
  list.AddRectFilled(centre - half, centre + half, colour::control, px(4));
  draw_text(centre, {0.5F, 0.5F}, colour::text, reading);
}

}  // namespace bigboard::gui
