#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {
namespace {

/// Has one control of each kind in the course's serial protocol. The user chooses its number.
class ProtocolPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Other controls"; }

  void draw(Bench& bench) override {
    const CompactScope compact;
    draw_button_and_toggle(bench);
    draw_slider(bench);
    draw_choice(bench, "List", list_, 'l', 0);
    draw_choice(bench, "Radio", radio_, 'r', 1);
    caption("Text", px(52));
    if (ImGui::InputTextWithHint("##text", "sent after a $ on Enter", &text_,
                                 ImGuiInputTextFlags_EnterReturnsTrue)) {
      bench.serial.send("$" + std::exchange(text_, {}) + "\r");
      ImGui::SetKeyboardFocusHere(-1);
    }
    draw_replies(bench);
  }

 private:
  struct Choice {
    int id = 1;
    std::map<int, int> chosen;
  };

  static void number(const std::string& kind, int& id, int most) {
    caption(kind, px(52));
    ImGui::SetNextItemWidth(px(34));
    ImGui::DragInt(("##" + kind).c_str(), &id, 0.1F, 0, most, "#%d", ImGuiSliderFlags_AlwaysClamp);
    id = std::clamp(id + wheel_clicks(), 0, most);
    tip("The control's number: drag, scroll or double-click");
    ImGui::SameLine();
  }

  void draw_button_and_toggle(Bench& bench) {
    number("Button", button_, 99);
    button("Press", {px(62), 0});
    if (ImGui::IsItemActivated() || ImGui::IsItemDeactivated()) {
      bench.serial.press_button(button_, ImGui::IsItemActivated());
    }
    ImGui::SameLine(0, px(12));
    number("Toggle", toggle_, 99);
    bool& is_on = toggles_[toggle_];
    if (button(is_on ? "On###toggle" : "Off###toggle", {share_of_row(1), 0},
               is_on ? colour::accent : 0)) {
      is_on = !is_on;
      bench.serial.send(fmt::format("t{:02}{:d}\r", toggle_, is_on));
    }
  }

  void draw_slider(Bench& bench) {
    number("Slider", slider_, 99);
    Slider& chosen = sliders_[slider_];
    ImGui::SetNextItemWidth(-px(78));
    slider("##value", chosen.value, 0, chosen.most, "%.1f");
    if (ImGui::IsItemDeactivatedAfterEdit()) {
      bench.serial.send(fmt::format("s {} {:.1f}\r", slider_, chosen.value));
    }
    tip("Sent when you let go. Ctrl-click to type a value.");
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::DragFloat("##most", &chosen.most, 10, 1, 1e6F, "to %.0f", ImGuiSliderFlags_AlwaysClamp);
    tip("The top of the slider's range");
  }

  static void draw_choice(Bench& bench, const std::string& kind, Choice& choice, char letter,
                          int first) {
    const IdScope id(kind);
    number(kind, choice.id, 9);
    std::vector<std::string> labels;
    for (int value = first; value <= 9; ++value) {
      labels.push_back(std::to_string(value));
    }
    int& chosen = choice.chosen.try_emplace(choice.id, -1).first->second;
    if (const std::optional<int> clicked = segments(labels, chosen, share_of_row(1))) {
      chosen = *clicked;
      bench.serial.send(fmt::format("{}0{}{}\r", letter, choice.id, first + chosen));
    }
  }

  struct Slider {
    float value = 0;
    float most = 1000;
  };

  int button_ = 1;
  int toggle_ = 1;
  std::map<int, bool> toggles_;
  int slider_ = 1;
  std::map<int, Slider> sliders_;
  Choice list_;
  Choice radio_;
  std::string text_;
};

}  // namespace

std::unique_ptr<Panel> protocol_panel() { return std::make_unique<ProtocolPanel>(); }

}  // namespace bigboard::gui
