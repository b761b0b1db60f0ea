#include "ui/window/gui/scope/scope_screen.hpp"

#include "ui/window/gui/scope/lanes.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::gui {
namespace {

using scope::Channel;
using scope::divisions_across;
using scope::divisions_up;
using scope::Oscilloscope;
using scope::with_prefix;

constexpr double readout_period_seconds = 0.2;

TimeAxis axis_for(const scope::Recording& recording, Range seconds, ImRect place) {
  return {seconds, recording.within(seconds), place.Min.x, place.GetWidth()};
}

float height_of(const Channel& channel, double value, ImRect graticule) {
  return ImLerp(graticule.Max.y, graticule.Min.y,
                ImSaturate((value - channel.screen().low) / channel.screen().size()));
}

float trigger_place(const Oscilloscope& scope, ImRect graticule) {
  return ImLerp(graticule.Min.x, graticule.Max.x,
                ImSaturate(0.5 + scope.knobs.position / divisions_across));
}

void draw_time_grid(ImRect place) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(place.Min, place.Max, colour::screen);
  for (int i = 1; i < divisions_across; ++i) {
    const float x = ImFloor(place.Min.x + place.GetWidth() * i / divisions_across);
    list.AddRectFilled({x, place.Min.y}, {x + 1, place.Max.y}, colour::grid);
  }
}

void draw_graticule(ImRect place) {
  constexpr int ticks_per_division = 5;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  draw_time_grid(place);
  for (int i = 1; i < divisions_up; ++i) {
    const float y = ImFloor(place.Min.y + place.GetHeight() * i / divisions_up);
    list.AddRectFilled({place.Min.x, y}, {place.Max.x, y + 1}, colour::grid);
  }
  const ImVec2 centre = ImFloor(place.GetCenter());
  const ImVec2 pitch =
      place.GetSize() / ImVec2(divisions_across, divisions_up) / ticks_per_division;
  for (int i = 1; i < divisions_across * ticks_per_division; ++i) {
    const ImVec2 at = ImFloor(place.Min + pitch * i);
    list.AddRectFilled({at.x, centre.y - px(2)}, {at.x + 1, centre.y + px(2) + 1}, colour::axis);
    if (i < divisions_up * ticks_per_division) {
      list.AddRectFilled({centre.x - px(2), at.y}, {centre.x + px(2) + 1, at.y + 1}, colour::axis);
    }
  }
  list.AddRect(place.Min, place.Max, colour::axis);
}

/// Each channel's values go in a column of its own, left of the graticule.
void draw_value_labels(const Oscilloscope& scope, ImRect graticule) {
  const auto& channels = scope.knobs.channels;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Channel& channel = channels[i];
    const float right = graticule.Min.x - px(i == 0 && channels[1].shown ? 54 : 14);
    const double step = channel.per_division * (graticule.GetHeight() < px(170) ? 2 : 1);
    for (int line = 0; channel.shown && line <= divisions_up; ++line) {
      const double value = (std::ceil(channel.screen().low / step - 1e-6) + line) * step;
      const float y = height_of(channel, value, graticule);
      const bool can_occur = channel.source.is_variable || channel.ac_coupled ||
                             (value > -step / 2 && value < supply_volts + step / 2);
      if (can_occur && y > graticule.Min.y + px(4) && y < graticule.Max.y - px(4)) {
        const bool is_plain = !channel.source.is_variable && step >= 0.1;
        const std::string label =
            channel.source.is_variable ? scope::plain_number(value) : with_prefix(value, "");
        draw_text({right, y}, {1, 0.5F}, faded(colour::probes[i], 190),
                  is_plain ? fmt::format("{:.3g} V", value + 0.0) : label);
      }
    }
  }
}

void draw_time_labels(const Oscilloscope& scope, const TimeAxis& axis, ImRect place) {
  const double step = 2 * scope.knobs.seconds_per_division;
  const double first = std::ceil((axis.seconds.low - scope.reference()) / step);
  float taken = place.Min.x;
  for (int i = 0; i <= divisions_across / 2; ++i) {
    const double offset = (first + i) * step;
    const std::string label = with_prefix(offset, "s", 9);
    const float half = ImGui::CalcTextSize(label.c_str()).x / 2;
    const float x = axis.x(scope.reference() + offset);
    if (x - half >= taken && x + half <= place.Max.x) {
      draw_text({x, place.GetCenter().y}, {0.5F, 0.5F}, colour::dim, label);
      taken = x + half + px(8);
    }
  }
}

/// A triangle whose point is at `point`, and whose base is `back` from it.
void draw_pointer(ImVec2 point, ImVec2 back, ImU32 ink) {
  const ImVec2 side = ImVec2(back.y, -back.x) * 0.6F;
  ImGui::GetWindowDrawList()->AddTriangleFilled(point, point + back + side, point + back - side,
                                                ink);
}

void draw_channels(const Oscilloscope& scope, std::span<const scope::Measurements> measured,
                   const TimeAxis& axis, ImRect graticule) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  for (std::size_t i = scope::probe_count; i-- > 0;) {
    const Channel& channel = scope.knobs.channels[i];
    if (channel.shown) {
      const double bias = scope.bias(i);
      list.PushClipRect(graticule.Min, graticule.Max, true);
      draw_trace(scope.shown().lines[i].trace, axis, graticule,
                 {channel.screen().low + bias, channel.screen().high + bias}, colour::probes[i],
                 channel.source.is_dac() ? dac_slew_volts_per_second : 0,
                 measured[i].period.value_or(0));
      list.PopClipRect();
      draw_pointer({graticule.Min.x, height_of(channel, 0, graticule)}, {-px(9), 0},
                   colour::probes[i]);
    }
  }
  const scope::Trigger& trigger = scope.knobs.trigger;
  const Channel& source = scope.knobs.channels[trigger.channel];
  draw_pointer({graticule.Max.x, height_of(source, trigger.level, graticule)}, {px(9), 0},
               colour::warning);
  draw_pointer({trigger_place(scope, graticule), graticule.Min.y + px(8)}, {0, -px(8)},
               colour::warning);
}

/// The whole of the scope's memory, with the part that is on the screen marked.
void draw_memory(Bench& bench, ImRect place) {
  Oscilloscope& scope = bench.scope;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const scope::Recording& recording =
      scope.is_running() ? bench.scope_inputs.live() : scope.shown();
  const double end = recording.seconds.high;
  const double length = scope.is_running() ? scope::Recording::depth_seconds
                                           : std::max(recording.seconds.size(), 1e-6);
  const TimeAxis axis = axis_for(recording, {end - length, end}, place);
  const std::size_t channel = scope.knobs.trigger.channel;
  const scope::SignalTrace& trace = recording.lines[channel].trace;
  const Range values = trace.extent(recording.seconds);

  list.AddRectFilled(place.Min, place.Max, colour::screen, px(3));
  list.PushClipRect(place.Min, place.Max, true);
  if (!values.empty()) {
    draw_trace(trace, axis, place, values.padded(0.15, 0.1), faded(colour::probes[channel], 170));
  }
  const ImRect shown{axis.x(scope.screen().low) - px(1), place.Min.y,
                     axis.x(scope.screen().high) + px(2), place.Max.y};
  list.AddRectFilled(shown.Min, shown.Max, faded(colour::text, 40));
  list.AddRect(shown.Min, shown.Max, colour::text);
  draw_board_time(bench, axis, place);
  list.PopClipRect();
  draw_text({place.Min.x - px(6), place.GetCenter().y}, {1, 0.5F}, colour::dim,
            scope.is_running() ? "Last " + with_prefix(length, "s")
                               : with_prefix(length, "s", 2) + " held");

  drag_handle("memory", place, ImGuiMouseCursor_Hand);
  tip("The scope's memory. Click or drag to stop and look at any part of it.");
  if (ImGui::IsItemActive()) {
    const double wanted = end - length * (place.Max.x - ImGui::GetMousePos().x) / place.GetWidth();
    scope.hold(bench.scope_inputs.live());
    scope.pan((scope.screen().middle() - wanted) / scope.knobs.seconds_per_division);
  }
}

void draw_state(const Oscilloscope& scope, ImRect graticule) {
  const auto [name, ink] = [&]() -> std::pair<const char*, ImU32> {
    switch (scope.state()) {
    case Oscilloscope::State::stopped: return {"Stopped", colour::bad};
    case Oscilloscope::State::triggered: return {"Triggered", colour::good};
    case Oscilloscope::State::free_running: return {"Free running", colour::dim};
    case Oscilloscope::State::waiting: break;
    }
    return {"Waiting for a trigger", colour::dim};
  }();
  draw_text(graticule.GetTR() + ImVec2(-px(7), px(4)), {1, 0}, ink, name);
  draw_text(graticule.Min + ImVec2(px(7), px(4)), {0, 0}, colour::dim,
            with_prefix(scope.knobs.seconds_per_division, "s/div"));
}

/// The signal whose trace is nearest to the mouse. If there is none, it has no name.
scope::Source source_under_mouse(const Bench& bench, const TimeAxis& axis, ImRect graticule,
                                 ImRect lanes) {
  const ImVec2 mouse = ImGui::GetMousePos();
  if (const bench::Lane* lane = lane_at(bench, lanes, mouse.y)) {
    return {lane->net};
  }
  const Oscilloscope& scope = bench.scope;
  scope::Source nearest;
  float least_distance = FLT_MAX;
  for (std::size_t i = 0; i < scope::probe_count; ++i) {
    const Channel& channel = scope.knobs.channels[i];
    const Range values = scope.shown().lines[i].trace.extent(axis.column(mouse.x - axis.left));
    if (channel.shown && !values.empty()) {
      const float top = height_of(channel, values.high - scope.bias(i), graticule);
      const float bottom = height_of(channel, values.low - scope.bias(i), graticule);
      const float distance = std::max({top - mouse.y, mouse.y - bottom, 0.0F});
      nearest = distance < least_distance ? channel.source : nearest;
      least_distance = std::min(least_distance, distance);
    }
  }
  return nearest;
}

}  // namespace

void ScopeScreen::take_mouse(Oscilloscope& scope, ImRect graticule, ImRect with_lanes) {
  const ImVec2 moved =
      ImGui::GetIO().MouseDelta / graticule.GetSize() * ImVec2(divisions_across, -divisions_up);
  const auto around = [](ImVec2 at) {
    return ImRect(at - ImVec2(px(8), px(8)), at + ImVec2(px(8), px(8)));
  };
  for (std::size_t i = 0; i < scope::probe_count; ++i) {
    Channel& channel = scope.knobs.channels[i];
    if (channel.shown &&
        drag_handle(fmt::format("zero {}", i + 1),
                    around({graticule.Min.x - px(4), height_of(channel, 0, graticule)}),
                    ImGuiMouseCursor_ResizeNS)) {
      channel.offset -= moved.y * channel.per_division;
    }
  }
  scope::Trigger& trigger = scope.knobs.trigger;
  const Channel& source = scope.knobs.channels[trigger.channel];
  if (drag_handle("trigger level",
                  around({graticule.Max.x + px(4), height_of(source, trigger.level, graticule)}),
                  ImGuiMouseCursor_ResizeNS)) {
    trigger.level = std::clamp(trigger.level + moved.y * source.per_division, source.screen().low,
                               source.screen().high);
  }
  tip("The trigger's level");
  cursors.take_mouse(graticule);
  if (drag_handle("screen", with_lanes, ImGuiMouseCursor_Arrow)) {
    scope.pan(moved.x);
  }
  if (const int clicks = wheel_clicks(); clicks != 0) {
    scope.zoom(-clicks, (ImGui::GetMousePos().x - graticule.Min.x) / graticule.GetWidth());
  }
}

void ScopeScreen::measure(const Oscilloscope& scope) {
  if (ImGui::GetTime() > measured_at_ + readout_period_seconds) {
    measured_at_ = ImGui::GetTime();
    for (std::size_t i = 0; i < readouts_.size(); ++i) {
      readouts_[i] = scope.knobs.channels[i].shown ? scope.measurements(i) : scope::Measurements();
    }
  }
}

void ScopeScreen::draw_readouts(const Oscilloscope& scope, ImRect place) const {
  const float line = place.GetHeight() / scope::probe_count;
  for (std::size_t i = 0; i < readouts_.size(); ++i) {
    const Channel& channel = scope.knobs.channels[i];
    const scope::Measurements& found = readouts_[i];
    const std::string none = "–";
    const bool has_values = !found.values.empty();
    const std::array<std::pair<std::string, std::string>, 5> figures{{
        {"Freq", found.period ? with_prefix(1 / *found.period, "Hz") : none},
        {"Period", found.period ? with_prefix(*found.period, "s") : none},
        {"Pk-pk", has_values ? channel.source.format(found.values.size()) : none},
        {"RMS", has_values ? channel.source.format(found.rms) : none},
        {"Duty", found.duty ? fmt::format("{:.1f}%", 100 * *found.duty) : none},
    }};
    const float y = place.Min.y + i * line + px(2);
    ImGui::SetCursorScreenPos({place.Min.x, y});
    fitted_text(fmt::format("{}  {}", i + 1, channel.source.title()), px(84), colour::probes[i]);
    const float pitch = std::min(px(140), (place.GetWidth() - px(70)) / figures.size());
    for (std::size_t k = 0; channel.shown && k < figures.size(); ++k) {
      const ImVec2 at{place.Min.x + px(90) + k * pitch, y};
      draw_text(at, {0, 0}, colour::dim, figures[k].first);
      draw_text(at + ImVec2(ImGui::CalcTextSize(figures[k].first.c_str()).x + px(5), 0), {0, 0},
                colour::text, figures[k].second);
    }
  }
}

void ScopeScreen::draw(Bench& bench, ImRect place, bool is_compact) {
  const FontScope small(Font::small);
  Oscilloscope& scope = bench.scope;
  const ImRect readouts = is_compact ? ImRect() : cut_bottom(place, px(32), px(5));
  cut_left(place, px(90));
  cut_right(place, px(10));
  const ImRect memory = cut_top(place, px(20), px(5));
  const ImRect with_lanes = place;
  const float lanes_wanted = is_compact ? 0 : lanes_height(bench);
  const ImRect lanes = cut_bottom(place, std::min(lanes_wanted, place.GetHeight() - px(60)));
  const ImRect time_labels = cut_bottom(place, px(18));
  const ImRect graticule = landmarks()["graticule"] = place;

  take_mouse(scope, graticule, with_lanes);
  // By the time that the button is released, a running scope has moved on.
  if (ImGui::IsItemActivated()) {
    const TimeAxis seen = axis_for(scope.shown(), scope.screen(), graticule);
    pressed_ = {source_under_mouse(bench, seen, graticule, lanes),
                seen.seconds_at(ImGui::GetMousePos().x)};
  }
  if (was_clicked_in_place() && pressed_.second <= scope.shown().seconds.high) {
    bench.go_to_cause(pressed_.first, std::max(pressed_.second, 0.0));
  }
  const bool is_hovered = ImGui::IsItemHovered();
  draw_memory(bench, memory);
  const TimeAxis axis = axis_for(scope.shown(), scope.screen(), graticule);
  draw_graticule(graticule);
  draw_value_labels(scope, graticule);
  draw_time_labels(scope, axis, time_labels);
  measure(scope);
  draw_channels(scope, readouts_, axis, graticule);
  draw_state(scope, graticule);
  if (is_hovered && !cursors.shown) {
    draw_text(graticule.GetBL() + ImVec2(px(7), -px(3)), {0, 1}, colour::dim,
              "Click a point to see the line that made it");
  }
  cursors.draw(scope, graticule);
  if (!is_compact) {
    draw_time_grid(lanes);
    draw_lanes(bench, axis, lanes);
    draw_board_time(bench, axis, lanes);
    draw_readouts(scope, readouts);
  }
  draw_board_time(bench, axis, graticule);
}

}  // namespace bigboard::gui
