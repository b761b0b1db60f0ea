#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {
namespace {

/// The target and the gains of the built-in program `helicopter`.
class HelicopterPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Helicopter"; }
  [[nodiscard]] bool is_offered(const Bench& bench) const override {
    return bench.board.program() == "helicopter";
  }

  void start(Bench& /*bench*/) override { commands_ = at_reset; }
  void update(Bench& bench) override {
    if (std::ranges::count(bench.serial.replies(), "helicopter ready") != 0) {
      start(bench);
    }
  }

  void draw(Bench& bench) override {
    if (bench.board.setup().wiring.first(devices::helicopter_type()) == nullptr) {
      wrapped_text("This wiring has no helicopter.", colour::warning);
      if (button("Plug it in", {share_of_row(1), 0})) {
        bench.messages.attempt([&] { bench.firmware.use_wiring("helicopter"); });
      }
      return;
    }
    const CompactScope compact;
    for (Command& command : commands_) {
      caption(command.title, px(96));
      slider(std::string("##") + command.name, command.value, 0, command.most, "%.0f");
      if (ImGui::IsItemDeactivatedAfterEdit()) {
        bench.serial.send(fmt::format("${} {:.0f}\r", command.name, command.value));
      }
    }
    draw_replies(bench);
  }

 private:
  struct Command {
    const char* title;
    const char* name;
    float most;
    float value;
  };
  static constexpr std::array<Command, 4> at_reset{{{"Angle", "angle", 150, 60},
                                                    {"Proportional", "p", 100, 12},
                                                    {"Integral", "i", 100, 20},
                                                    {"Derivative", "d", 50, 3}}};

  std::array<Command, 4> commands_ = at_reset;
};

}  // namespace

std::unique_ptr<Panel> helicopter_panel() { return std::make_unique<HelicopterPanel>(); }

}  // namespace bigboard::gui
