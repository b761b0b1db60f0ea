#include "ui/window/gui/scope/scope_panel.hpp"

#include "sim/base/io/text.hpp"
#include "ui/window/gui/scope/saving.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::gui {
namespace {

using Mode = scope::Trigger::Mode;

float caption_width() { return px(62); }

void begin_section() { ImGui::Dummy({0, px(1)}); }

bool drag_number(const char* id, double& value, double per_pixel, const char* unit) {
  const std::string format = fmt::format("%.4g {}", unit);
  const bool has_changed =
      ImGui::DragScalar(id, ImGuiDataType_Double, &value, per_pixel, nullptr, nullptr,
                        format.c_str(), ImGuiSliderFlags_NoRoundToFormat);
  mark(id);
  tip("Drag, or double-click to type");
  value = std::isfinite(value) ? value : 0;
  return has_changed;
}

void draw_run_buttons(Bench& bench) {
  scope::Oscilloscope& scope = bench.scope;
  const ImVec2 size{share_of_row(3), 0};
  if (scope.is_running() ? button("Stop", size) : button("Run", size, colour::cardinal)) {
    scope.is_running() ? scope.stop() : scope.run();
  }
  tip("Stops the scope, not the board. Then scroll to zoom and drag to pan.");
  ImGui::SameLine();
  if (button("Autoset", size) || was_typed('a')) {
    scope.autoset(bench.scope_inputs.live());
  }
  tip("Fits the scope to the latest signal (A). Press it again to see the waves within a sound.");
  ImGui::SameLine();
  if (button("Default", size)) {
    scope.restart();
    scope.knobs = {};
    for (std::size_t i = 0; i < scope::probe_count; ++i) {
      bench.scope_inputs.move_probe(i, scope::Knobs().channels[i].source);
    }
  }
  tip("Puts the knobs and probes back as they started");
  if ((button("Frame the last sound", {share_of_row(1), 0}) || was_typed('f')) &&
      !scope.frame_last_sound(bench.scope_inputs.live())) {
    bench.messages.remark("There is no sound in the scope's memory.");
  }
  tip("Stops the scope, with the last sound on it from its attack to its decay (F)");
}

void draw_timebase(scope::Oscilloscope& scope) {
  begin_section();
  caption("Time", caption_width());
  scope.zoom(
      knob("time", scope::with_prefix(scope.knobs.seconds_per_division, "s/div"), share_of_row(1)));
  caption("Position", caption_width());
  if (double position = scope.knobs.position; drag_number("##position", position, 0.02, "div")) {
    scope.pan(position - scope.knobs.position);
  }
}

void draw_trigger(scope::Oscilloscope& scope) {
  scope::Trigger& trigger = scope.knobs.trigger;
  begin_section();
  caption("Trigger", caption_width());
  trigger.channel = segments({"1", "2"}, trigger.channel, px(46)).value_or(trigger.channel);
  ImGui::SameLine();
  if (button(trigger.rising ? "↑ Rising###slope" : "↓ Falling###slope", {share_of_row(1), 0})) {
    trigger.rising = !trigger.rising;
  }
  const scope::Channel& source = scope.knobs.channels[trigger.channel];
  caption("Level", caption_width());
  drag_number("##level", trigger.level, source.per_division / 50, source.source.unit());
  caption("Holdoff", caption_width());
  if (const int clicks =
          knob("holdoff", trigger.holdoff == 0 ? "Auto" : scope::with_prefix(trigger.holdoff, "s"),
               share_of_row(1))) {
    trigger.turn_holdoff(clicks);
  }
  tip("The least time from one trigger to the next. From 5 ms per division on, Auto waits for the "
      "start of a sound.");
  if (const auto mode =
          segments({"Auto", "Normal", "Single"}, static_cast<int>(trigger.mode), share_of_row(1))) {
    trigger.mode = static_cast<Mode>(*mode);
    scope.run();
  }
}

void draw_lane_menu(Bench& bench) {
  std::string group;
  for (const bench::Lane& lane : bench.board.setup().lanes) {
    if (std::exchange(group, lane.group) != lane.group) {
      if (bool shown = bench.scope_inputs.shows_lanes(group);
          ImGui::Checkbox(group.c_str(), &shown)) {
        bench.scope_inputs.show_lanes(group, shown);
      }
    }
  }
}

}  // namespace

void ScopePanel::draw_source_list(Bench& bench, std::size_t index) {
  const auto move_to = [&](const scope::Source& source) {
    bench.messages.attempt([&] { bench.scope_inputs.move_probe(index, source); });
    ImGui::CloseCurrentPopup();
  };
  if (ImGui::IsWindowAppearing()) {
    variable_.clear();
  }
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (ImGui::InputTextWithHint("##variable", "A variable's name, then Enter", &variable_,
                               ImGuiInputTextFlags_EnterReturnsTrue)) {
    move_to({std::string(trim(variable_)), true});
  }
  mark("probe variable");
  std::vector<std::string> nets = bench.board.setup().nets;
  std::stable_partition(nets.begin(), nets.end(), [](const std::string& net) {
    return std::ranges::count(pin_names(), net) == 0;
  });
  constexpr std::size_t columns = 6;
  for (std::size_t i = 0; i < nets.size(); ++i) {
    const scope::Source source{nets[i]};
    if (i % columns != 0) {
      ImGui::SameLine();
    }
    const bool is_present = source == bench.scope.knobs.channels[index].source;
    if (button(source.title(), {px(54), 0}, is_present ? colour::accent : 0)) {
      move_to(source);
    }
  }
  const Wiring& wiring = bench.board.setup().wiring;
  for (const Control& reading : readings_of(wiring)) {
    if (!wiring.parts[reading.part].type->names_its_net &&
        ImGui::Selectable(reading.name.c_str())) {
      move_to(scope::Source::of_reading(reading.name));
    }
  }
}

void ScopePanel::draw_channel(Bench& bench, std::size_t index) {
  const std::string name = fmt::format("Probe {}", index + 1);
  const IdScope id(name);
  scope::Channel& channel = bench.scope.knobs.channels[index];
  begin_section();
  ImGui::PushStyleColor(ImGuiCol_Text, channel.shown ? colour::screen : colour::probes[index]);
  if (button(name, {caption_width() - ImGui::GetStyle().ItemSpacing.x, 0},
             channel.shown ? colour::probes[index] : 0)) {
    channel.shown = !channel.shown;
  }
  ImGui::PopStyleColor();
  tip("Shows or hides this channel");
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (ImGui::BeginCombo("##source", channel.source.title().c_str(),
                        ImGuiComboFlags_HeightLargest)) {
    draw_source_list(bench, index);
    ImGui::EndCombo();
  } else {
    mark(name + " source");
    tip("Moves the probe to any pin, variable or reading of a part");
  }

  const float coupling_width = caption_width() - ImGui::GetStyle().ItemSpacing.x;
  if (const auto coupling = segments({"DC", "AC"}, channel.ac_coupled, coupling_width)) {
    bench.scope.couple(index, *coupling == 1);
  }
  ImGui::SameLine();
  channel.turn(knob(name, channel.source.format(channel.per_division) + "/div", share_of_row(1)));
  caption("Offset", caption_width());
  drag_number("##offset", channel.offset, channel.per_division / 50, channel.source.unit());
}

void ScopePanel::draw_tools(Bench& bench) {
  begin_section();
  const ImVec2 size{share_of_row(3), 0};
  if (button("Cursors", size, screen_.cursors.shown ? colour::accent : 0)) {
    screen_.cursors.shown = !screen_.cursors.shown;
  }
  ImGui::SameLine();
  if (button("Lanes", size)) {
    ImGui::OpenPopup("lanes");
  }
  ImGui::SameLine();
  if (button("Save", size)) {
    ImGui::OpenPopup("save");
  }
  if (ImGui::BeginPopup("lanes")) {
    draw_lane_menu(bench);
    ImGui::EndPopup();
  }
  if (ImGui::BeginPopup("save")) {
    if (ImGui::Selectable("The screen as a labelled PNG")) {
      save_scope_figure(bench);
    }
    mark("PNG");
    if (ImGui::Selectable("The traces as CSV")) {
      save_scope_csv(bench);
    }
    mark("CSV");
    ImGui::EndPopup();
  }
}

void ScopePanel::draw(Bench& bench, ImRect place, bool is_compact) {
  const Area card("scope", place, Area::Look::card);
  ImRect rest = space_left();
  const ImRect front_panel = cut_right(rest, px(208), px(8));
  screen_.draw(bench, rest, is_compact);

  const Area knobs("knobs", front_panel, Area::Look::bare, ImGuiWindowFlags_None);
  draw_run_buttons(bench);
  draw_timebase(bench.scope);
  if (is_compact) {
    return;
  }
  for (std::size_t i = 0; i < scope::probe_count; ++i) {
    draw_channel(bench, i);
  }
  draw_trigger(bench.scope);
  draw_tools(bench);
}

}  // namespace bigboard::gui
