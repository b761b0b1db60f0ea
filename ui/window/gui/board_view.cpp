#include "ui/window/gui/board_view.hpp"

#include <cmath>

#include "sim/board/wiring/lookup.hpp"
#include "ui/window/gui/parts/drawings.hpp"

namespace bigboard::gui {
namespace {

constexpr float display_long_side = 320;
constexpr float display_short_side = 240;

/// A video monitor has more pixels than the TFT, and is shrunk to the same card.
bool is_video(const Picture& picture) { return picture.width > display_long_side; }

float display_margin() { return px(10); }

/// The Big Board's own controls have labels as a board would print them.
std::string label_of(const std::string& name) {
  const std::map<std::string, std::string> labels{
      {"led", "LED"}, {"pot", "Pot"}, {"reset", "Reset"}};
  return labels.contains(name) ? labels.at(name) : name;
}

/// A serial cable is at the computer's end, and a part with a drawing is in the Parts panel.
bool is_on_board(const Wiring& wiring, const Control& control) {
  const Part& part = wiring.parts[control.part];
  return part.type != &devices::serial_cable_type() && drawing_of(part) == nullptr;
}

void draw_button_grid(Bench& bench, const Part& part, ImRect place) {
  const Area area("keypad", place, Area::Look::bare);
  const std::vector<std::string>& keys = part.type->buttons;
  const std::size_t columns = part.type->button_columns;
  const std::size_t rows = (keys.size() + columns - 1) / columns;
  const ImVec2 count(columns, rows);
  const ImVec2 gap(px(3), px(3));
  const ImVec2 size = ImFloor((place.GetSize() - gap * (count - ImVec2(1, 1))) / count);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::string name = part.short_name_of(keys[i]);
    const std::size_t row = i / columns;
    ImGui::SetCursorScreenPos(place.Min + (size + gap) * ImVec2(i % columns, row));
    momentary_button(bench, keys[i], name, size);
    tip(description_of(part) + ". The same key on your keyboard presses it too.");
    if (keys[i].size() == 1 && was_typed(keys[i][0])) {
      bench.board.press(name, true);
      bench.board.press(name, false);
    }
  }
}

/// Draws the buttons of every part but `grid`. The reset button goes last.
void draw_buttons(Bench& bench, const Part* grid) {
  const Wiring& wiring = bench.board.setup().wiring;
  std::vector<Control> buttons = buttons_of(wiring);
  std::stable_partition(buttons.begin(), buttons.end(),
                        [](const Control& each) { return each.name != "reset"; });
  for (const Control& each : buttons) {
    if (&wiring.parts[each.part] != grid && is_on_board(wiring, each)) {
      draw_button(bench, each, each.name == "reset" ? label_of(each.name) : each.name);
    }
  }
}

}  // namespace

ImVec2 BoardView::display_card_size(const Bench& bench, ImVec2 room) {
  const float density = ImGui::GetIO().DisplayFramebufferScale.x;
  const std::optional<Picture>& picture = bench.board.display();
  const float height = picture && !is_video(*picture) ? picture->height : display_short_side;
  // The card is as wide as the display's long side, however the display is turned, so that nothing
  // else moves.
  const ImVec2 pixels = ImVec2(display_long_side, height) / density;
  const float scale = std::max(ImFloor(std::min(room.x / pixels.x, room.y / pixels.y)), 1.0F);
  return pixels * scale + ImVec2(2, 2) * display_margin();
}

float BoardView::parts_card_height() { return px(130); }

void BoardView::draw_display(const Bench& bench, ImRect place) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(place.Min, place.Max, colour::card, ImGui::GetStyle().ChildRounding);
  if (!bench.board.display()) {
    draw_text(place.GetCenter(), {0.5F, 0.5F}, colour::dim, "The TFT is unplugged");
    return;
  }
  const Picture& picture = *bench.board.display();
  Texture& texture = is_video(picture) ? video_texture_ : texture_;
  if (std::exchange(revision_, bench.board.display_revision()) != bench.board.display_revision()) {
    texture.load(picture.width, picture.height, picture.pixels);
  }
  const float scale = (place.GetHeight() - 2 * display_margin()) / picture.height;
  const ImVec2 size = ImVec2(picture.width, picture.height) * scale;
  const ImVec2 corner = ImFloor(place.GetCenter() - size / 2);
  list.AddRect(corner - ImVec2(1, 1), corner + size + ImVec2(1, 1), colour::axis);
  ImGui::SetCursorScreenPos(corner);
  ImGui::Image(texture.id(), size);
  mark("TFT");
  if (ImGui::IsItemHovered()) {
    const ImVec2 at =
        ImClamp((ImGui::GetMousePos() - corner) / scale, {0, 0}, size / scale - ImVec2(1, 1));
    tip(fmt::format("The {}. Pixel {}, {} is #{:06X}.", is_video(picture) ? "monitor" : "TFT",
                    static_cast<int>(at.x), static_cast<int>(at.y), picture.at(at.x, at.y)));
  }
}

void BoardView::draw_choice_of_screen(Bench& bench) {
  const std::vector<std::string> names = names_of(screens_of(bench.board.setup().wiring));
  if (names.size() < 2) {
    return;
  }
  caption("Show", px(52));
  if (const auto picked = choice("##screen", names.at(screen_), names)) {
    screen_ = *picked;
    bench.board.show_screen(names[screen_]);
  }
  tip("Which display is shown above");
}

void BoardView::draw_parts(Bench& bench, ImRect place) {
  if (std::exchange(loads_, bench.board.loads()) != bench.board.loads()) {
    screen_ = 0;
    knobs_.apply_again(bench);
  }
  const Area card("parts", place, Area::Look::card);
  const Wiring& wiring = bench.board.setup().wiring;
  ImRect rest = space_left();
  const auto found = std::ranges::find_if(
      wiring.parts, [](const Part& part) { return part.type->button_columns != 0; });
  const Part* grid = found != wiring.parts.end() ? &*found : nullptr;
  if (grid != nullptr) {
    draw_button_grid(bench, *grid,
                     cut_left(rest, std::min(px(150), ImFloor(rest.GetWidth() * 0.38F)), px(16)));
  }
  const Area others("others", rest, Area::Look::bare, ImGuiWindowFlags_None);
  {
    const FontScope bold(Font::bold);
    ImGui::AlignTextToFramePadding();
    text("The board");
  }
  draw_choice_of_screen(bench);
  for (const Control& reading : readings_of(wiring)) {
    if (is_on_board(wiring, reading)) {
      draw_reading(bench, reading, label_of(reading.name));
    }
  }
  for (const Control& setting : adjustable_settings_of(wiring)) {
    if (is_on_board(wiring, setting)) {
      knobs_.draw(bench, setting, label_of(setting.name));
    }
  }
  draw_buttons(bench, grid);
}

}  // namespace bigboard::gui
