#include "ui/window/gui/widgets.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "sim/base/io/text.hpp"

namespace bigboard::gui {

std::map<std::string, ImRect>& landmarks() {
  static std::map<std::string, ImRect> places;
  return places;
}

void mark(const std::string& name) {
  landmarks()[name] = {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
}

Area::Area(const char* id, ImRect place, Look look, ImGuiWindowFlags flags) {
  const bool is_card = look == Look::card;
  ImGui::SetCursorScreenPos(place.Min);
  ImGui::PushStyleColor(ImGuiCol_ChildBg, is_card ? colour::card : 0);
  ImGui::BeginChild(id, ImMax(place.GetSize(), {1, 1}), false,
                    flags | (is_card ? ImGuiWindowFlags_AlwaysUseWindowPadding : 0));
  ImGui::PopStyleColor();
}

ImRect space_left() {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  return {corner, corner + ImGui::GetContentRegionAvail()};
}

ImRect cut_left(ImRect& rect, float width, float gap) {
  const ImRect strip{rect.Min, {rect.Min.x + width, rect.Max.y}};
  rect.Min.x += width + gap;
  return strip;
}

ImRect cut_right(ImRect& rect, float width, float gap) {
  const ImRect strip{{rect.Max.x - width, rect.Min.y}, rect.Max};
  rect.Max.x -= width + gap;
  return strip;
}

ImRect cut_top(ImRect& rect, float height, float gap) {
  const ImRect strip{rect.Min, {rect.Max.x, rect.Min.y + height}};
  rect.Min.y += height + gap;
  return strip;
}

ImRect cut_bottom(ImRect& rect, float height, float gap) {
  const ImRect strip{{rect.Min.x, rect.Max.y - height}, rect.Max};
  rect.Max.y -= height + gap;
  return strip;
}

float share_of_row(int count) {
  const float gaps = (count - 1) * ImGui::GetStyle().ItemSpacing.x;
  return ImFloor((ImGui::GetContentRegionAvail().x - gaps) / count);
}

void text(const std::string& words, ImU32 ink) {
  ImGui::PushStyleColor(ImGuiCol_Text, ink);
  ImGui::TextUnformatted(words.data(), words.data() + words.size());
  ImGui::PopStyleColor();
}

void wrapped_text(const std::string& words, ImU32 ink) {
  ImGui::PushTextWrapPos(0);
  text(words, ink);
  ImGui::PopTextWrapPos();
}

void fitted_text(const std::string& words, float width, ImU32 ink) {
  if (ImGui::CalcTextSize(words.c_str()).x <= width) {
    text(words, ink);
    return;
  }
  const char* end = nullptr;
  ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), width - ImGui::CalcTextSize("…").x, 0,
                                  words.c_str(), nullptr, &end);
  text(std::string(words.c_str(), end) + "…", ink);
  tip(words);
}

void caption(const std::string& words, float width) {
  const float left = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  text(words, colour::dim);
  ImGui::SameLine();
  ImGui::SetCursorPosX(left + width);
  ImGui::SetNextItemWidth(-FLT_MIN);
}

void draw_text(ImVec2 at, ImVec2 anchor, ImU32 ink, const std::string& words) {
  ImGui::GetWindowDrawList()->AddText(ImFloor(at - ImGui::CalcTextSize(words.c_str()) * anchor),
                                      ink, words.c_str());
}

void tip(const std::string& words) {
  constexpr float delay_seconds = 0.5F;
  static ImVec2 resting_at;
  static double resting_since = 0;
  if (!ImGui::IsItemHovered() || ImGui::IsAnyMouseDown()) {
    return;
  }
  if (ImLengthSqr(ImGui::GetMousePos() - resting_at) > px(8) * px(8)) {
    resting_at = ImGui::GetMousePos();
    resting_since = ImGui::GetTime();
  }
  if (ImGui::GetTime() > resting_since + delay_seconds) {
    const FontScope body(Font::body);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(px(380));
    text(words);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
  }
}

bool button(const std::string& label, ImVec2 size, ImU32 light) {
  if (light != 0) {
    ImGui::PushStyleColor(ImGuiCol_Button, light);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, ImAlphaBlendColors(light, rgb(0xFFFFFF, 28)));
  }
  // A button of a given width centres its label, so it needs no margin.
  const ImVec2 padding = ImGui::GetStyle().FramePadding;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {size.x > 0 ? 0 : padding.x, padding.y});
  const bool is_clicked = ImGui::Button(label.c_str(), size);
  ImGui::PopStyleVar();
  ImGui::PopStyleColor(light != 0 ? 2 : 0);
  mark(label);
  return is_clicked;
}

bool link(const std::string& words, const std::string& name, ImU32 ink) {
  wrapped_text(words, ink);
  mark(name);
  const ImRect place{ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
  const ImGuiID id = ImGui::GetID(name.c_str());
  bool is_hovered = false;
  const bool is_clicked =
      ImGui::ItemAdd(place, id) && ImGui::ButtonBehavior(place, id, &is_hovered, nullptr);
  if (is_hovered) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  }
  ImGui::GetWindowDrawList()->AddRectFilled(place.GetBL(), place.Max + ImVec2(0, 1),
                                            faded(ink, is_hovered ? 255 : 90));
  return is_clicked;
}

std::optional<int> segments(const std::vector<std::string>& labels, int chosen, float width) {
  const int count = labels.size();
  float spare = width - (count - 1) * px(1);
  for (const std::string& label : labels) {
    spare -= ImGui::CalcTextSize(label.c_str()).x;
  }
  std::optional<int> clicked;
  for (int i = 0; i < count; ++i) {
    if (i != 0) {
      ImGui::SameLine(0, px(1));
    }
    const float margin = ImFloor(spare / (count - i));
    spare -= margin;
    if (button(labels[i], {ImGui::CalcTextSize(labels[i].c_str()).x + margin, 0},
               i == chosen ? colour::accent : 0)) {
      clicked = i;
    }
  }
  return clicked;
}

std::optional<std::size_t> choice(const char* id, const std::string& shown,
                                  const std::vector<std::string>& items) {
  std::optional<std::size_t> picked;
  if (!ImGui::BeginCombo(id, shown.c_str(), ImGuiComboFlags_HeightLarge)) {
    mark(id);
    return picked;
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (ImGui::Selectable(items[i].c_str(), items[i] == shown)) {
      picked = i;
    }
    mark(items[i]);
  }
  ImGui::EndCombo();
  return picked;
}

bool slider(const std::string& id, float& value, float least, float most, const char* format,
            bool logarithmic) {
  // The fill goes under the text, where the usual grab would hide it.
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size{ImGui::CalcItemWidth(), ImGui::GetFrameHeight()};
  const float share = logarithmic ? std::log(value / least) / std::log(most / least)
                                  : (value - least) / (most - least);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float rounding = ImGui::GetStyle().FrameRounding;
  list.AddRectFilled(corner, corner + size, colour::control, rounding);
  list.PushClipRect(corner, corner + size * ImVec2(ImSaturate(share), 1), true);
  list.AddRectFilled(corner, corner + size, faded(colour::accent, 150), rounding);
  list.PopClipRect();
  for (const ImGuiCol part : {ImGuiCol_FrameBg, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}) {
    ImGui::PushStyleColor(part, 0);
  }
  for (const ImGuiCol part : {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive}) {
    ImGui::PushStyleColor(part, rgb(0xFFFFFF, 16));
  }
  const bool has_changed = ImGui::SliderFloat(
      id.c_str(), &value, least, most, format,
      ImGuiSliderFlags_AlwaysClamp | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
  ImGui::PopStyleColor(5);
  mark(id);
  return has_changed;
}

int knob(const std::string& name, const std::string& value, float width) {
  const float side = ImGui::GetFrameHeight();
  int clicks = 0;
  ImGui::BeginGroup();
  ImGui::PushButtonRepeat(true);
  clicks -= button("−##" + name, {side, 0}) ? 1 : 0;
  ImGui::SameLine(0, 0);
  ImGui::Dummy({width - 2 * side, side});
  draw_text((ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) / 2, {0.5F, 0.5F}, colour::text,
            value);
  ImGui::SameLine(0, 0);
  clicks += button("+##" + name, {side, 0}) ? 1 : 0;
  ImGui::PopButtonRepeat();
  ImGui::EndGroup();
  return clicks - wheel_clicks();
}

int wheel_clicks() {
  // A touchpad scrolls by fractions of a click.
  static float turned = 0;
  if (!ImGui::IsItemHovered()) {
    return 0;
  }
  ImGui::SetItemUsingMouseWheel();
  turned += ImGui::GetIO().MouseWheel;
  const int clicks = static_cast<int>(turned);
  turned -= clicks;
  return clicks;
}

bool was_clicked_in_place() {
  return ImGui::IsItemDeactivated() && ImGui::IsItemHovered() &&
         ImGui::GetIO().MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < px(3) * px(3);
}

bool mentions(std::string_view name, const std::string& filter) {
  return lower_case(name).find(lower_case(trim(filter))) != std::string::npos;
}

bool was_typed(char character) {
  const ImGuiIO& io = ImGui::GetIO();
  const auto matches = [&](ImWchar typed) {
    return typed < 128 && std::tolower(typed) == character;
  };
  return !io.WantTextInput && !io.KeyCtrl && ImGui::GetTopMostPopupModal() == nullptr &&
         std::any_of(io.InputQueueCharacters.begin(), io.InputQueueCharacters.end(), matches);
}

}  // namespace bigboard::gui
