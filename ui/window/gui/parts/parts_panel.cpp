#include "ui/window/gui/panels/panels.hpp"
#include "ui/window/gui/parts/drawings.hpp"

namespace bigboard::gui {
namespace {

/// A card for each motor, sensor and the like: its drawing, its readings and its controls.
class PartsPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Parts"; }
  [[nodiscard]] bool is_offered(const Bench& bench) const override {
    return std::ranges::any_of(bench.board.setup().wiring.parts, drawing_of);
  }
  void start(Bench& bench) override { knobs_.apply_again(bench); }

  void draw(Bench& bench) override {
    const std::vector<Part>& parts = bench.board.setup().wiring.parts;
    const int cards = std::ranges::count_if(parts, drawing_of);
    const int columns = std::clamp<int>(ImGui::GetContentRegionAvail().x / px(205), 1, cards);
    const CompactScope compact;
    if (!ImGui::BeginTable("cards", columns, ImGuiTableFlags_BordersInner)) {
      return;
    }
    for (std::size_t index = 0; index < parts.size(); ++index) {
      if (drawing_of(parts[index]) != nullptr) {
        ImGui::TableNextColumn();
        draw_card(bench, index, cards == 1 ? px(140) : px(76));
      }
    }
    ImGui::EndTable();
  }

 private:
  void draw_card(Bench& bench, std::size_t index, float side) {
    const Wiring& wiring = bench.board.setup().wiring;
    const Part& part = wiring.parts[index];
    const IdScope id(part.name);
    ImGui::InvisibleButton("drawing", {side, side});
    mark(part.name);
    const ImRect square{ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
    ImGui::GetWindowDrawList()->AddRectFilled(square.Min, square.Max, colour::screen, px(4));
    drawing_of(part)(bench, part, knobs_, square);

    ImGui::SameLine();
    ImGui::BeginGroup();
    {
      const FontScope bold(Font::bold);
      text(part.name);
    }
    tip(description_of(part));
    for (const Control& reading : readings_of(wiring)) {
      if (reading.part == index) {
        draw_reading(bench, reading, part.type->readings[reading.index].name);
      }
    }
    // In a wide card the controls go beside the drawing, and otherwise below it.
    const bool is_wide = ImGui::GetContentRegionAvail().x > px(190);
    if (is_wide) {
      draw_controls(bench, index);
    }
    ImGui::EndGroup();
    if (!is_wide) {
      draw_controls(bench, index);
    }
  }

  void draw_controls(Bench& bench, std::size_t index) {
    const Wiring& wiring = bench.board.setup().wiring;
    const devices::DeviceType& type = *wiring.parts[index].type;
    for (const Control& setting : adjustable_settings_of(wiring)) {
      if (setting.part == index) {
        knobs_.draw(bench, setting, type.settings[setting.index].key);
      }
    }
    for (const Control& button : buttons_of(wiring)) {
      if (button.part == index) {
        draw_button(bench, button, type.buttons[button.index]);
      }
    }
  }

  PartKnobs knobs_;
};

}  // namespace

std::unique_ptr<Panel> parts_panel() { return std::make_unique<PartsPanel>(); }

}  // namespace bigboard::gui
