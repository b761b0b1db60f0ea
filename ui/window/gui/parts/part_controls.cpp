#include "ui/window/gui/parts/part_controls.hpp"

#include <cmath>

#include "sim/board/wiring/lookup.hpp"
#include "sim/board/wiring/setting_text.hpp"

namespace bigboard::gui {
namespace {

float label_width(const std::string& name) {
  return std::max(px(52), ImGui::CalcTextSize(name.c_str()).x + px(8));
}

void draw_light(const std::string& name, const std::string& label, const Part& part, bool is_lit) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  caption(label, label_width(label));
  const float side = ImGui::GetFrameHeight();
  ImGui::Dummy({side, side});
  mark(name);
  const ImVec2 centre = ImGui::GetItemRectMin() + ImVec2(side, side) / 2;
  // An LED is red. Other lights say that all is well.
  const bool is_led = part.type == &devices::led_type();
  if (is_lit) {
    list.AddCircleFilled(centre, px(11), faded(is_led ? colour::bad : colour::good, 50));
  }
  const ImU32 lit = is_led ? rgb(0xFF5A50) : colour::good;
  const ImU32 dark = is_led ? rgb(0x43222A) : colour::control;
  list.AddCircleFilled(centre, px(7), is_lit ? lit : dark);
  if (part.type->names_its_net) {
    ImGui::SameLine();
    text("on " + part.pin(part.type->pins.front().key).net, colour::dim);
  }
}

/// Draws a list or a slider, and returns the value if the user changed it.
std::optional<double> edit_setting(const std::string& id, const devices::SettingSpec& spec,
                                   double value) {
  using Kind = devices::SettingSpec::Kind;
  if (spec.kind == Kind::boolean || spec.kind == Kind::choice) {
    const std::vector<std::string> truths{"false", "true"};
    return choice(id.c_str(), format_setting(spec, value),
                  spec.kind == Kind::choice ? spec.choices : truths);
  }
  double scale = 1;
  std::string format = "%.4g " + spec.unit;
  if (spec.kind == Kind::share || spec.kind == Kind::share_of_supply) {
    scale = 100;
    format = "%.0f%%";
  } else if (spec.kind == Kind::farads || spec.kind == Kind::ohms) {
    scale = spec.kind == Kind::farads ? 1e9 : 1e-3;
    format = spec.kind == Kind::farads ? "%.3f nF" : "%.2f kohm";
  } else if (spec.kind == Kind::address) {
    format = fmt::format("%.0f ({})", format_setting(spec, value));
  }
  const bool spans_decades = spec.least > 0 && spec.most >= 100 * spec.least;
  auto shown = static_cast<float>(value * scale);
  if (!slider(id, shown, spec.least * scale, spec.most * scale, format.c_str(), spans_decades)) {
    return std::nullopt;
  }
  const bool is_whole = spec.kind == Kind::integer || spec.kind == Kind::address;
  return std::clamp(is_whole ? std::round(shown) : shown / scale, spec.least, spec.most);
}

/// Parts move slowly and have no edges, so the scope gets a long sweep that needs no trigger.
void show_on_scope(Bench& bench, const std::string& reading, const std::string& unit) {
  // The units of a division, and the value at the middle of the screen.
  static const std::map<std::string, std::pair<double, double>> scales{
      {"deg", {50, 0}}, {"deg/s", {100, 0}}, {"rpm", {500, 1500}},
      {"%", {20, 40}},  {"V", {0.5, 1.5}},   {"ms", {0.5, 1.5}}};
  bench.scope_inputs.move_probe(1, scope::Source::of_reading(reading));
  scope::Knobs& knobs = bench.scope.knobs;
  std::tie(knobs.channels[1].per_division, knobs.channels[1].offset) =
      scales.contains(unit) ? scales.at(unit) : std::pair(2.0, value_of(bench, reading));
  knobs.seconds_per_division = std::max(knobs.seconds_per_division, 0.5);
  knobs.trigger.mode = scope::Trigger::Mode::automatic;
  bench.scope.run();
}

const devices::SettingSpec& spec_of(const Bench& bench, const Control& setting) {
  return bench.board.setup().wiring.parts[setting.part].type->settings[setting.index];
}

}  // namespace

std::string description_of(const Part& part) {
  std::string words = "T" + part.title().substr(1);
  if (part.type->pins.size() == 1 && !part.pins.begin()->second.front().net.empty()) {
    words += " on " + part.pins.begin()->second.front().net;
  }
  return words;
}

double value_of(const Bench& bench, const std::string& reading) {
  const auto found = bench.board.readings().find(reading);
  return found != bench.board.readings().end() ? found->second : 0;
}

void momentary_button(Bench& bench, const std::string& label, const std::string& name,
                      ImVec2 size) {
  button(label, size);
  if (ImGui::IsItemActivated() || ImGui::IsItemDeactivated()) {
    bench.board.press(name, ImGui::IsItemActivated());
  }
}

void draw_button(Bench& bench, const Control& button, const std::string& label) {
  momentary_button(bench, label, button.name, {share_of_row(1), 0});
  tip(description_of(bench.board.setup().wiring.parts[button.part]));
}

void draw_reading(Bench& bench, const Control& reading, const std::string& label) {
  const Part& part = bench.board.setup().wiring.parts[reading.part];
  const devices::ReadingSpec& spec = part.type->readings[reading.index];
  const double value = value_of(bench, reading.name);
  if (spec.kind == devices::ReadingSpec::Kind::light) {
    draw_light(reading.name, label, part, value != 0);
    return;
  }
  text(label, colour::dim);
  ImGui::SameLine(0, label_width(label) - ImGui::GetItemRectSize().x);
  // Adding 0 turns a negative zero into a plain one.
  text(fmt::format("{:.5g} {}", std::round(value * 100) / 100 + 0, spec.unit), colour::link);
  mark(reading.name);
  tip("Click to show it on the scope, with probe 2.");
  if (ImGui::IsItemClicked()) {
    show_on_scope(bench, reading.name, spec.unit);
  }
}

void PartKnobs::apply_again(Bench& bench) {
  const std::vector<Control> settings = adjustable_settings_of(bench.board.setup().wiring);
  for (const auto& [name, value] : values_) {
    if (index_of_name(settings, name)) {
      bench.board.adjust(name, value);
    }
  }
}

double PartKnobs::value(const Bench& bench, const Control& setting) const {
  const Part& part = bench.board.setup().wiring.parts[setting.part];
  const devices::SettingSpec& spec = spec_of(bench, setting);
  const auto changed = values_.find(setting.name);
  return changed != values_.end() ? changed->second
                                  : part.setting(spec.key).number.value_or(spec.least);
}

void PartKnobs::set(Bench& bench, const Control& setting, double value) {
  values_[setting.name] = value;
  bench.board.adjust(setting.name, value);
}

void PartKnobs::draw(Bench& bench, const Control& setting, const std::string& label) {
  const devices::SettingSpec& spec = spec_of(bench, setting);
  const double present = value(bench, setting);
  caption(label, label_width(label));
  if (const std::optional<double> changed = edit_setting("##" + setting.name, spec, present)) {
    set(bench, setting, *changed);
  }
  // A reading can have the same name, and then keeps it as its landmark.
  if (!landmarks().contains(setting.name)) {
    mark(setting.name);
  }
  tip(description_of(bench.board.setup().wiring.parts[setting.part]) + ": " +
      (spec.kind == devices::SettingSpec::Kind::share_of_supply
           ? fmt::format("{:.2f} V", supply_volts * present)
           : format_setting(spec, present)));
}

}  // namespace bigboard::gui
