#include "ui/window/gui/debug/listing.hpp"

#include "ui/window/gui/debug/c_syntax.hpp"

namespace bigboard::gui {
namespace {

// The margin's columns end at these numbers of characters from the left.
constexpr float worst_column = 7;
constexpr float mean_column = 13;
constexpr float number_column = 18;
constexpr float text_column = 19.5F;
constexpr float address_margin = 11;

float row_height() { return ImGui::GetFontSize() + px(2); }
float characters(float count) { return ImFloor(count * ImGui::CalcTextSize("0000000000").x / 10); }

struct RowLook {
  bool has_breakpoint = false;
  /// The colour behind the row, or 0.
  ImU32 light = 0;
};

/// Makes room for a row, and lights it. Returns whether its margin was clicked.
bool begin_row(const std::string& name, float margin, float width, RowLook look) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float full_width = std::max(width, ImGui::GetContentRegionAvail().x);
  list.AddRectFilled(corner, corner + ImVec2(full_width, row_height()), look.light);
  const bool is_clicked = ImGui::InvisibleButton(name.c_str(), {margin, row_height()});
  mark(name);
  if (look.has_breakpoint || ImGui::IsItemHovered()) {
    list.AddCircleFilled(corner + ImVec2(px(7), row_height() / 2), px(5),
                         faded(colour::bad, look.has_breakpoint ? 255 : 90));
  }
  return is_clicked;
}

void end_row(float width) {
  ImGui::SameLine(0, 0);
  ImGui::Dummy({width, row_height()});
}

ImU32 light_of_frame(const bench::DebugView& view) {
  return view.frame == 0 ? faded(colour::good, 60) : faded(colour::accent, 90);
}

/// Scrolls only if the row is near an edge or beyond it, so that steps leave the text still.
void reveal_row(int row) {
  const float top = row * row_height();
  const float margin = 2 * row_height();
  if (top < ImGui::GetScrollY() + margin ||
      top > ImGui::GetScrollY() + ImGui::GetWindowHeight() * 0.65F) {
    ImGui::SetScrollY(std::max(top - ImFloor(ImGui::GetWindowHeight() * 0.4F), 0.0F));
  }
}

/// A scrolling area of rows that touch each other.
class Rows {
 public:
  Rows(const char* id, ImRect place) {
    ImGui::GetWindowDrawList()->AddRectFilled(place.Min, place.Max, colour::screen, px(4));
    area_.emplace(id, place, Area::Look::bare, ImGuiWindowFlags_HorizontalScrollbar);
    landmarks()[id] = place;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  }
  ~Rows() { ImGui::PopStyleVar(); }

 private:
  std::optional<Area> area_;
};

ImU32 ink_of(SyntaxSpan::Kind kind) {
  switch (kind) {
  case SyntaxSpan::Kind::keyword: return colour::link;
  case SyntaxSpan::Kind::literal: return rgb(0xE9C08B);
  case SyntaxSpan::Kind::comment: return rgb(0x7F9A86);
  case SyntaxSpan::Kind::directive: return rgb(0xC5A3F5);
  case SyntaxSpan::Kind::plain: break;
  }
  return colour::text;
}

std::string brief_cycles(double cycles) {
  if (cycles >= 1e4) {
    return cycles >= 1e6 ? fmt::format("{:.1f}M", cycles / 1e6)
                         : fmt::format("{:.0f}k", cycles / 1e3);
  }
  return fmt::format("{:.{}f}", cycles,
                     cycles < 9.95 && std::lround(10 * cycles) % 10 != 0 ? 1 : 0);
}

void draw_cost(const LineCost& cost, ImVec2 corner) {
  const ImU32 ink = cost.vector ? colour::of_vector(*cost.vector) : colour::dim;
  if (cost.in_worst_call != 0) {
    draw_text(corner + ImVec2(characters(worst_column), 0), {1, 0}, ink,
              brief_cycles(cost.in_worst_call));
  }
  draw_text(corner + ImVec2(characters(mean_column), 0), {1, 0}, faded(ink, 170),
            brief_cycles(cost.average));
  tip(cost.vector
          ? fmt::format("This line took {} cycles in the worst call of the {} handler, and {:.1f} "
                        "per call in the last 0.2 s. That includes the functions that it calls.",
                        cost.in_worst_call, pic32::vector_name(*cost.vector), cost.average)
          : fmt::format(
                "This line took {:.1f} cycles each time that it ran in the last 0.2 s. That "
                "includes the functions that it calls, but not interrupts.",
                cost.average));
}

}  // namespace

void SourceListing::study(const bench::SourceText& source) {
  starts_in_comment_.clear();
  longest_line_ = 0;
  bool in_comment = false;
  for (const std::string& line : source.lines) {
    starts_in_comment_.push_back(in_comment);
    split_c_line(line, in_comment);
    longest_line_ = std::max(longest_line_, line.size());
  }
}

void SourceListing::draw_line(Bench& bench, int number) const {
  const bench::SourceText& source = bench.sources.text();
  const SourceLine line{source.path, number};
  const StackFrame* frame = bench.debugger.frame();
  RowLook look{std::ranges::count(bench.debugger.request.breakpoints, line) != 0};
  if (number == bench.sources.marked_line()) {
    look.light = faded(colour::bad, 70);
  } else if (frame != nullptr && frame->line == line) {
    look.light = light_of_frame(bench.debugger.view());
  }
  const ImVec2 corner = ImGui::GetCursorScreenPos() + ImVec2(0, px(1));
  const float width = characters(longest_line_ + 2);
  if (begin_row(fmt::format("line {}", number), characters(text_column),
                characters(text_column) + width, look)) {
    bench.debugger.toggle_breakpoint(line);
  }
  const auto& costs = bench.debugger.line_costs();
  if (const auto cost = costs.find(line.brief()); cost != costs.end()) {
    draw_cost(cost->second, corner);
  }
  const bool has_code =
      std::binary_search(source.lines_with_code.begin(), source.lines_with_code.end(), number);
  draw_text(corner + ImVec2(characters(number_column), 0), {1, 0},
            has_code ? colour::dim : faded(colour::dim, 90), std::to_string(number));
  ImVec2 at = corner + ImVec2(characters(text_column), 0);
  bool in_comment = starts_in_comment_[number - 1];
  for (const SyntaxSpan& span : split_c_line(source.lines[number - 1], in_comment)) {
    const std::string words(span.text);
    draw_text(at, {0, 0}, ink_of(span.kind), words);
    at.x += ImGui::CalcTextSize(words.c_str()).x;
  }
  end_row(width);
}

void SourceListing::draw(Bench& bench, ImRect place) {
  const bench::SourceText& source = bench.sources.text();
  if (std::exchange(revision_, source.revision) != source.revision) {
    study(source);
  }
  const FontScope mono(Font::mono);
  const ImVec2 heading = cut_top(place, row_height()).Min;
  for (const auto& [column, title] :
       {std::pair{worst_column, "worst"}, {mean_column, "mean"}, {number_column, "line"}}) {
    draw_text(heading + ImVec2(characters(column), 0), {1, 0}, colour::dim, title);
  }
  {
    const ImVec2 note = heading + ImVec2(characters(text_column), 0);
    const FontScope small(Font::small);
    draw_text(note, {0, 0}, source.is_newer ? colour::warning : colour::dim,
              source.is_newer ? "This file has changed since the running program was built."
                              : "Click in the margin to set a breakpoint.");
  }

  const Rows rows("source", place);
  if (const std::optional<int> line = bench.sources.take_line_to_reveal()) {
    reveal_row(*line - 1);
  }
  ImGuiListClipper visible;
  visible.Begin(source.lines.size(), row_height());
  while (visible.Step()) {
    for (int row = visible.DisplayStart; row < visible.DisplayEnd; ++row) {
      draw_line(bench, row + 1);
    }
  }
  ImGui::Dummy({1, px(130)});  // The last lines can then be scrolled out from under an error.
}

void CodeListing::draw(Bench& bench, ImRect place) {
  const bench::DebugView& view = bench.debugger.view();
  const FontScope mono(Font::mono);
  const Rows rows("instructions", place);
  const bool has_moved = std::exchange(revealed_, {view.halts, view.frame}) != revealed_;
  std::optional<SourceLine> last_line;
  int row = 0;
  for (const Disassembly& each : view.code) {
    if (each.label) {
      text(" " + *each.label + ":", colour::link);
      ImGui::Dummy({0, row_height() - ImGui::GetFontSize()});
      ++row;
    }
    const std::uint32_t address = each.pc & ~1U;
    const bool is_current = code_key(address) == code_key(view.stack[view.frame].pc);
    if (is_current && has_moved) {
      reveal_row(row);
    }
    const ImVec2 corner = ImGui::GetCursorScreenPos() + ImVec2(0, px(1));
    if (begin_row(fmt::format("{:08X}", address), characters(address_margin), 0,
                  {bench.debugger.request.code_breakpoints.contains(address),
                   is_current ? light_of_frame(view) : 0})) {
      bench.debugger.toggle_breakpoint(address);
    }
    draw_text(corner + ImVec2(characters(2), 0), {0, 0}, colour::dim,
              fmt::format("{:08X}", address));
    const std::string words = fmt::format("{:<8}{}{}", each.mnemonic, each.operands,
                                          each.target_name ? " <" + *each.target_name + ">" : "");
    draw_text(corner + ImVec2(characters(address_margin + 1), 0), {0, 0}, colour::text, words);
    if (std::exchange(last_line, each.line) != each.line && each.line) {
      draw_text(
          corner + ImVec2(characters(address_margin + 3 + std::max<float>(words.size(), 32)), 0),
          {0, 0}, colour::dim, each.line->brief());
    }
    end_row(0);
    ++row;
  }
}

}  // namespace bigboard::gui
