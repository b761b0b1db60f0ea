#include "sim/base/io/text.hpp"
#include "ui/window/bench/start_up.hpp"
#include "ui/window/gui/chart.hpp"
#include "ui/window/gui/panels/panels.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::gui {
namespace {

using bench::VariableRow;

const char* title_of(VariableRow::Group group) {
  switch (group) {
  case VariableRow::Group::watch: return "Added";
  case VariableRow::Group::local: return "Local";
  case VariableRow::Group::global: break;
  }
  return "Global and static";
}

void draw_array(const std::string& name, const std::vector<double>& numbers, ImRect place) {
  plot::Range values;
  std::vector<plot::Point> points;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (std::isfinite(numbers[i])) {
      values.include(numbers[i]);
      points.push_back({static_cast<double>(i), numbers[i]});
    }
  }
  const double last = std::max<double>(numbers.size() - 1, 1);
  const Chart chart(place, {"Index in " + name, "", {0, last}},
                    {"Value", "", values.padded(0.06, values.size() > 0 ? 0 : 2)});
  chart.draw_grid();
  chart.draw_curve(points, colour::probes[1]);
  static_cast<void>(chart.held_at("array plot"));
  if (ImGui::IsItemHovered()) {
    const float share = (ImGui::GetMousePos().x - chart.screen().Min.x) / chart.screen().GetWidth();
    const auto index =
        std::min<std::size_t>(std::lround(ImSaturate(share) * last), numbers.size() - 1);
    const FontScope small(Font::small);
    ImGui::GetWindowDrawList()->AddCircleFilled(chart.at(index, numbers[index]), px(3),
                                                colour::text);
    draw_text(chart.screen().GetTR() + ImVec2(-px(5), px(3)), {1, 0}, colour::text,
              fmt::format("[{}] = {}", index, scope::plain_number(numbers[index], 6)));
  }
}

class VariablesPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Variables"; }

  // Reading them takes time, so they are asked for only while the panel is drawn.
  void update(Bench& bench) override {
    bench.debugger.request.shows_variables = std::exchange(was_drawn_, false);
  }

  void draw(Bench& bench) override {
    was_drawn_ = true;
    if (bench.board.setup().symbols.empty()) {
      wrapped_text(bench::is_stand_in(bench.board.status().report.origin)
                       ? "No firmware is running."
                       : "A hex file has no names. Open the .elf to see its variables.",
                   colour::dim);
      return;
    }
    const CompactScope compact;
    draw_filter(bench);
    const bench::DebugView& view = bench.debugger.view();
    ImRect place = space_left();
    const auto chosen = std::ranges::find(view.variables, chosen_,
                                          [](const VariableRow& row) { return row.value.path; });
    if (chosen != view.variables.end() && !chosen_.empty()) {
      const Area actions("actions",
                         cut_bottom(place, 2 * ImGui::GetFrameHeightWithSpacing(), px(4)),
                         Area::Look::bare);
      draw_actions(bench, *chosen);
    }
    if (!view.plotted.empty() && place.GetHeight() > px(200)) {
      draw_array(bench.debugger.request.plotted, view.plotted,
                 cut_bottom(place, std::min(ImFloor(place.GetHeight() / 2), px(240)), px(4)));
    }
    ImGui::SetCursorScreenPos(place.Min);
    draw_table(bench, place.GetSize());
  }

 private:
  void draw_filter(Bench& bench) {
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::InputTextWithHint("##filter", "Find a name, or add table[3] or TMR2 with Enter",
                                 &filter_, ImGuiInputTextFlags_EnterReturnsTrue) &&
        !trim(filter_).empty()) {
      chosen_ = trim(filter_);
      filter_.clear();
      std::vector<std::string>& watches = bench.debugger.request.watches;
      if (std::ranges::count(watches, chosen_) == 0) {
        watches.push_back(chosen_);
      }
    }
    mark("variable filter");
  }

  void draw_table(Bench& bench, ImVec2 size) {
    if (!ImGui::BeginTable("variables", 2, ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg, size)) {
      return;
    }
    std::optional<VariableRow::Group> group;
    bool is_listed = true;
    for (const VariableRow& row : bench.debugger.view().variables) {
      is_listed = row.depth != 0 ? is_listed : mentions(row.value.name, filter_);
      if (!is_listed) {
        continue;
      }
      if (std::exchange(group, row.group) != row.group) {
        const FontScope small(Font::small);
        ImGui::TableNextRow();
        ImGui::TableNextColumn();
        text(title_of(row.group), colour::dim);
      }
      draw_row(bench, row);
    }
    ImGui::EndTable();
  }

  void draw_row(Bench& bench, const VariableRow& row) {
    const InspectedValue& value = row.value;
    std::set<std::string>& expanded = bench.debugger.request.expanded;
    const FontScope mono(Font::mono);
    const IdScope id(title_of(row.group) + value.path);
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    if (ImGui::Selectable("##row", !chosen_.empty() && value.path == chosen_,
                          ImGuiSelectableFlags_SpanAllColumns)) {
      chosen_ = value.path;
      new_value_.clear();
      if (value.children != 0 && expanded.erase(value.path) == 0) {
        expanded.insert(value.path);
      }
    }
    if (!ImGui::IsItemVisible()) {
      return;
    }
    mark("variable " + value.path);
    tip(fmt::format("{} {} = {}", value.type, value.path, value.text));
    ImGui::SameLine(0, px(12) * row.depth);
    const char* arrow = expanded.contains(value.path) ? "▾" : "▸";
    text(value.children != 0 ? arrow : " ", colour::dim);
    ImGui::SameLine(0, px(3));
    fitted_text(value.name, share_of_row(1));
    ImGui::TableNextColumn();
    fitted_text(value.text, share_of_row(1),
                value.number || value.children != 0 ? colour::probes[1] : colour::dim);
  }

  void draw_actions(Bench& bench, const VariableRow& row) {
    const InspectedValue& value = row.value;
    bench::DebugRequest& request = bench.debugger.request;
    if (value.can_be_set) {
      ImGui::SetNextItemWidth(-FLT_MIN);
      if (ImGui::InputTextWithHint("##value", ("A new value for " + value.path).c_str(),
                                   &new_value_, ImGuiInputTextFlags_EnterReturnsTrue)) {
        bench.debugger.set_variable(value.path, std::exchange(new_value_, {}));
      }
      mark("new value");
    } else {
      ImGui::AlignTextToFramePadding();
      fitted_text(std::string(trim(value.type + " " + value.path)), share_of_row(1), colour::dim);
    }
    const FontScope small(Font::small);
    if (const bool is_plotted = request.plotted == value.path;
        value.can_be_plotted && action("Plot", "Draws the array as a curve", is_plotted)) {
      request.plotted = is_plotted ? "" : value.path;
      request.expanded.erase(value.path);
      bench.sources.set_open(true);  // It has room for the plot.
    }
    if (value.bytes && !bench.debugger.view().history.empty()) {
      draw_actions_on_writes(bench, value);
    }
    for (std::size_t probe = 0; value.number && value.bytes && probe < scope::probe_count;
         ++probe) {
      if (action(fmt::format("To probe {}", probe + 1), "Shows it on the scope")) {
        bench.messages.attempt([&] { bench.scope_inputs.move_probe(probe, {value.path, true}); });
      }
    }
    if (row.group == VariableRow::Group::watch && row.depth == 0 &&
        action("×", "Removes it from the list")) {
      std::erase(request.watches, value.path);
    }
  }

  static void draw_actions_on_writes(Bench& bench, const InspectedValue& value) {
    const bool is_watched = std::ranges::count(bench.debugger.request.watchpoints, value.path,
                                               &bench::NamedWatchpoint::path) != 0;
    if (action("Watch", "Halts the board whenever the program writes to it", is_watched)) {
      bench.debugger.toggle_watchpoint(value.path, *value.bytes);
    }
    if (action("Last write", "Goes back to the line that last wrote to it")) {
      bench.debugger.go_to_write(*value.bytes);
      bench.sources.expect_jump();
    }
  }

  static bool action(const std::string& label, const std::string& explanation, bool is_on = false) {
    const bool is_clicked = button(label, {}, is_on ? colour::accent : 0);
    tip(explanation);
    ImGui::SameLine();
    return is_clicked;
  }

  std::string filter_;
  /// The path of the row whose actions are offered.
  std::string chosen_;
  std::string new_value_;
  bool was_drawn_ = false;
};

}  // namespace

std::unique_ptr<Panel> variables_panel() { return std::make_unique<VariablesPanel>(); }

}  // namespace bigboard::gui
