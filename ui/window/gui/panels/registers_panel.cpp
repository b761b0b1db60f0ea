#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {
namespace {

class RegistersPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Registers"; }

  void draw(Bench& bench) override {
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputTextWithHint("##filter", "Find a register or a field: T2CON, SPI2, BRG", &filter_);
    mark("register filter");
    const std::vector<std::uint32_t>& values = bench.board.status().registers;
    const FontScope mono(Font::mono);
    if (!ImGui::BeginTable("registers", 3, ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg)) {
      return;
    }
    ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed, px(78));
    ImGui::TableSetupColumn("value", ImGuiTableColumnFlags_WidthFixed, px(76));
    draw_processor(bench.debugger.view().registers);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const RegisterInfo& info = pic32::register_table[i];
      // With no filter, the list shows the registers that the firmware has set up.
      if (filter_.empty() ? values[i] != info.reset_value : matches(info)) {
        draw_register(info, values[i]);
      }
    }
    ImGui::EndTable();
  }

 private:
  [[nodiscard]] bool matches(const RegisterInfo& info) const {
    return mentions(info.name, filter_) ||
           std::ranges::any_of(info.fields,
                               [&](const Field& field) { return mentions(field.name, filter_); });
  }

  /// The processor's own registers are known only while it is halted.
  void draw_processor(const std::vector<std::uint32_t>& values) const {
    for (unsigned number = 1; number < values.size(); ++number) {
      if (const std::string name(register_name(number)); mentions(name, filter_)) {
        ImGui::TableNextColumn();
        text(name);
        ImGui::TableNextColumn();
        text(fmt::format("0x{:08X}", values[number]), colour::probes[1]);
        ImGui::TableNextColumn();
        text(std::to_string(static_cast<std::int32_t>(values[number])), colour::dim);
      }
    }
  }

  void draw_register(const RegisterInfo& info, std::uint32_t value) const {
    ImGui::TableNextColumn();
    text(std::string(info.name));
    tip(fmt::format("At 0x{:08X}; 0x{:08X} after reset", info.address, info.reset_value));
    ImGui::TableNextColumn();
    text(fmt::format("0x{:08X}", value), colour::probes[1]);
    ImGui::TableNextColumn();
    std::string fields = info.fields.empty() ? std::to_string(value) : "";
    for (const Field& field : info.fields) {
      if (!filter_.empty() || field.of(value) != 0) {
        fields += fmt::format("{}={} ", field.name, field.of(value));
      }
    }
    wrapped_text(fields, colour::dim);
  }

  std::string filter_;
};

}  // namespace

std::unique_ptr<Panel> registers_panel() { return std::make_unique<RegistersPanel>(); }

}  // namespace bigboard::gui
