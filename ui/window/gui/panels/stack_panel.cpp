#include "ui/window/gui/debug/halt_text.hpp"
#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {
namespace {

void draw_frames(Bench& bench) {
  const bench::DebugView& view = bench.debugger.view();
  if (view.stack.empty()) {
    wrapped_text(view.history.empty() ? "The host engine has no debugger."
                                      : "Halt the board, or click on the scope's trace.",
                 colour::dim);
  }
  for (std::size_t i = 0; i < view.stack.size(); ++i) {
    if (view.stack[i].interrupted) {
      const FontScope small(Font::small);
      text("The handler above interrupted:", colour::dim);
    }
    const std::string name = fmt::format("frame {}", i);
    if (ImGui::Selectable(("##" + name).c_str(), i == view.frame)) {
      bench.sources.show_frame(i);
    }
    mark(name);
    ImGui::SameLine(0, px(4));
    fitted_text(name_of_frame(view.stack[i]), share_of_row(1));
  }
}

/// Draws a button that removes an item, and returns whether it was clicked.
bool remove_button(const std::string& name) {
  const bool is_clicked = button("×##" + name, {px(20), 0});
  mark("remove " + name);
  tip("Removes it");
  ImGui::SameLine();
  return is_clicked;
}

void draw_breakpoints(Bench& bench) {
  const bench::DebugRequest request = bench.debugger.request;
  if (request.breakpoints.empty() && request.code_breakpoints.empty() &&
      request.watchpoints.empty()) {
    return;
  }
  ImGui::Dummy({0, px(4)});
  text("Breakpoints", colour::dim);
  for (const SourceLine& line : request.breakpoints) {
    if (remove_button(line.brief())) {
      bench.debugger.toggle_breakpoint(line);
    }
    if (link(line.brief(), "breakpoint " + line.brief())) {
      bench.sources.show_line(line);
    }
  }
  for (const std::uint32_t address : request.code_breakpoints) {
    const std::string name = fmt::format("0x{:08X}", address);
    if (remove_button(name)) {
      bench.debugger.toggle_breakpoint(address);
    }
    text(name);
  }
  for (const bench::NamedWatchpoint& each : request.watchpoints) {
    if (remove_button(each.path)) {
      bench.debugger.toggle_watchpoint(each.path, {each.point.address, each.point.size});
    }
    fitted_text("a write to " + each.path, share_of_row(1));
  }
}

class StackPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Call stack"; }
  [[nodiscard]] bool is_offered(const Bench& bench) const override {
    return bench.sources.is_open();
  }

  void draw(Bench& bench) override {
    const CompactScope compact;
    draw_frames(bench);
    draw_breakpoints(bench);
  }
};

}  // namespace

std::unique_ptr<Panel> stack_panel() { return std::make_unique<StackPanel>(); }

}  // namespace bigboard::gui
