#pragma once

#include <fmt/core.h>
#include <imgui.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ui/window/gui/theme.hpp"

namespace bigboard::gui {

/// Where each named button and area was in the last frame: for saving a part of the window, and
/// for driving it from outside.
std::map<std::string, ImRect>& landmarks();
/// Names the last item.
void mark(const std::string& name);

/// Each of these lasts until the end of its block.
class FontScope {
 public:
  explicit FontScope(Font which) { ImGui::PushFont(font(which)); }
  ~FontScope() { ImGui::PopFont(); }
};

class IdScope {
 public:
  explicit IdScope(const std::string& id) { ImGui::PushID(id.c_str()); }
  ~IdScope() { ImGui::PopID(); }
};

/// Makes controls less tall, and puts them closer together.
class CompactScope {
 public:
  CompactScope() {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(6), px(2)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(4), px(3)});
  }
  ~CompactScope() { ImGui::PopStyleVar(2); }
};

/// A part of the window with a place of its own. A card has a background and a margin.
class Area {
 public:
  enum class Look { bare, card };
  Area(const char* id, ImRect place, Look look, ImGuiWindowFlags flags = fixed);
  ~Area() { ImGui::EndChild(); }

  static constexpr ImGuiWindowFlags fixed =
      ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
};

/// From the cursor to the far corner of the present area.
ImRect space_left();
/// Each takes a strip off `rect` and returns it.
ImRect cut_left(ImRect& rect, float width, float gap = 0);
ImRect cut_right(ImRect& rect, float width, float gap = 0);
ImRect cut_top(ImRect& rect, float height, float gap = 0);
ImRect cut_bottom(ImRect& rect, float height, float gap = 0);
/// The width of each of `count` items that share the rest of the row.
float share_of_row(int count);

// These never treat the text as a printf format.
void text(const std::string& words, ImU32 ink = colour::text);
void wrapped_text(const std::string& words, ImU32 ink = colour::text);
/// If the text is wider than `width`, it ends in an ellipsis and a tooltip shows all of it.
void fitted_text(const std::string& words, float width, ImU32 ink = colour::text);
/// Dim text before a control, which then starts `width` from the left and fills the row.
void caption(const std::string& words, float width);
/// `anchor` is the point of the text's box that goes at `at`: {0.5, 0.5} centres it.
void draw_text(ImVec2 at, ImVec2 anchor, ImU32 ink, const std::string& words);
/// Shown while the mouse rests on the last item.
void tip(const std::string& words);

/// A button that is lit in `light` when that is not 0.
bool button(const std::string& label, ImVec2 size = {}, ImU32 light = 0);
/// Wrapped text that can be clicked. `name` is its landmark.
bool link(const std::string& words, const std::string& name, ImU32 ink = colour::link);
/// A row of buttons of which one is lit. Returns the one clicked.
std::optional<int> segments(const std::vector<std::string>& labels, int chosen, float width);
/// A drop-down list. Returns the item picked.
std::optional<std::size_t> choice(const char* id, const std::string& shown,
                                  const std::vector<std::string>& items);
/// A bar that fills from the left. Ctrl-click types a value.
bool slider(const std::string& id, float& value, float least, float most, const char* format,
            bool logarithmic = false);
/// Shows a value between a minus button and a plus button. Returns the clicks on them, or the
/// clicks of the mouse wheel.
int knob(const std::string& name, const std::string& value, float width);
/// The whole clicks of the mouse wheel over the last item. Turning it away from the user is
/// positive.
int wheel_clicks();
/// Whether the last item has just been clicked, and not dragged.
bool was_clicked_in_place();
/// Whether a name passes what the user has typed into a filter.
bool mentions(std::string_view name, const std::string& filter);
/// Whether a lower-case character was typed in this frame, and not into a text field.
bool was_typed(char character);

}  // namespace bigboard::gui
