#include "ui/window/gui/debug/source_view.hpp"

#include "sim/base/io/text.hpp"
#include "ui/window/gui/debug/halt_text.hpp"

namespace bigboard::gui {
namespace {

struct StepButton {
  const char* name;
  Step step;
  /// The keys, or 0.
  char forwards_key;
  char backwards_key;
  const char* forwards_tip;
  const char* backwards_tip;
};

constexpr std::array<StepButton, 5> step_buttons{{
    {"Over", Step::over, 'l', 'b', "Runs to the next line of this function (L)",
     "Goes back to the line before (B)"},
    {"Into", Step::into, 'i', 0, "Runs to the next line, and enters any call (I)",
     "Goes back by a line, and enters any call from its end"},
    {"Out", Step::out, 'u', 0, "Runs until this function returns (U)",
     "Goes back to the call of this function"},
    {"Instruction", Step::instruction, 0, 0, "Runs one instruction",
     "Goes back by one instruction"},
    {"Interrupt", Step::interrupt, 0, 0, "Runs to the next call of this handler, or of any",
     "Goes back to the call before"},
}};

/// A button with a smaller one for going backwards at its left. Returns the one that was clicked.
std::optional<Direction> two_way_button(const std::string& name, const char* forwards_tip,
                                        const char* backwards_tip) {
  std::optional<Direction> clicked;
  if (button("◀##" + name, {px(19), 0})) {
    clicked = Direction::backwards;
  }
  mark(name + " back");
  tip(backwards_tip);
  ImGui::SameLine(0, px(1));
  if (button(name)) {
    clicked = Direction::forwards;
  }
  tip(forwards_tip);
  return clicked;
}

void draw_step_buttons(Bench& bench) {
  const CompactScope compact;
  for (const StepButton& each : step_buttons) {
    std::optional<Direction> direction =
        two_way_button(each.name, each.forwards_tip, each.backwards_tip);
    if (was_typed(each.forwards_key) || was_typed(each.backwards_key)) {
      direction = was_typed(each.forwards_key) ? Direction::forwards : Direction::backwards;
    }
    if (direction) {
      bench.debugger.step(each.step, *direction);
    }
    ImGui::SameLine(0, px(6));
  }
  if (const auto direction = two_way_button("Continue", "Runs to the next breakpoint (Space)",
                                            "Goes back to the last breakpoint or watchpoint")) {
    *direction == Direction::forwards ? bench.debugger.set_paused(false)
                                      : bench.debugger.run_backwards();
  }
}

void draw_state(Bench& bench) {
  const bench::DebugView& view = bench.debugger.view();
  const CompactScope compact;
  const float button_width = view.is_in_past ? px(112) : 0;
  const float right = ImGui::GetContentRegionMax().x - button_width;
  std::string words = view.halt ? reason_for_halt(bench.debugger) : "The board is running.";
  if (bench.debugger.is_searching()) {
    words = "Searching the history… Halt gives up.";
  }
  ImGui::AlignTextToFramePadding();
  fitted_text(words, right - px(16), view.halt ? colour::warning : colour::dim);
  mark(words);
  if (view.is_in_past) {
    ImGui::SameLine(right);
    if (button("To the present", {button_width, 0})) {
      bench.debugger.return_to_present();
    }
    tip("Goes to the furthest moment that the board has reached");
  }
}

std::string file_name_of(const std::string& path) {
  return printable(std::filesystem::path(with_forward_slashes(path)).filename().string());
}

void draw_file_list(Bench& bench) {
  std::vector<std::string> files = bench.sources.files();
  std::ranges::stable_sort(files, {}, [](const std::string& file) {
    return std::pair(!lower_case(file).ends_with(".c"), lower_case(file_name_of(file)));
  });
  for (const std::string& file : files) {
    const IdScope id(file);
    if (ImGui::Selectable("##file", file == bench.sources.text().path)) {
      bench.sources.show_file(file);
    }
    mark(file_name_of(file));
    tip(printable(file));
    ImGui::SameLine(0, 0);
    text(file_name_of(file));
  }
}

}  // namespace

bool SourceView::draw_choice_of_file(Bench& bench) {
  const CompactScope compact;
  const std::string& path = bench.sources.text().path;
  ImGui::SetNextItemWidth(-px(318));
  if (ImGui::BeginCombo("##file", path.empty() ? "No source file" : file_name_of(path).c_str(),
                        ImGuiComboFlags_HeightLarge)) {
    draw_file_list(bench);
    ImGui::EndCombo();
  } else {
    mark("source file");
  }
  ImGui::SameLine();
  const bool wants_folder = button("Folder…", {px(66), 0});
  tip("Says where the sources of an .elf file are");
  ImGui::SameLine();
  prefers_code_ = segments({"C", "Assembly"}, prefers_code_, px(112)).value_or(prefers_code_) != 0;
  ImGui::SameLine();
  if (button("Restart", {px(66), 0})) {
    bench.firmware.reload();
  }
  tip("Starts the program again. The breakpoints on lines stay.");
  ImGui::SameLine();
  if (button("Close", {share_of_row(1), 0})) {
    bench.sources.set_open(false);
  }
  tip("Goes back to the instruments (D)");
  return wants_folder;
}

bool SourceView::draw_listing(Bench& bench, ImRect place) {
  const bench::SourceText& source = bench.sources.text();
  const bool has_code = !bench.debugger.view().code.empty();
  if (!source.lines.empty() && !(prefers_code_ && has_code)) {
    source_.draw(bench, place);
    return false;
  }
  bool wants_folder = false;
  if (source.lines.empty() && !source.path.empty()) {
    wants_folder = link(
        fmt::format("{} was not found. Open the folder of its project.", file_name_of(source.path)),
        "missing source");
  } else if (bench.sources.files().empty()) {
    wrapped_text("This firmware has no source lines. Its .elf file may have them.", colour::dim);
  }
  if (has_code) {
    code_.draw(bench, space_left());
  } else {
    wrapped_text("Halt the board to see its instructions.", colour::dim);
  }
  return wants_folder;
}

bool SourceView::draw(Bench& bench, ImRect place) {
  const Area card("debugger", place, Area::Look::card);
  const bool wants_folder = draw_choice_of_file(bench);
  draw_step_buttons(bench);
  draw_state(bench);
  return draw_listing(bench, space_left()) || wants_folder;
}

}  // namespace bigboard::gui
