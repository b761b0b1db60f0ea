#include "sim/board/wiring/part_reader.hpp"

#include <algorithm>
#include <fmt/format.h>

#include "sim/base/io/sound_file.hpp"
#include "sim/base/io/text.hpp"
#include "sim/base/io/yaml_node.hpp"
#include "sim/board/wiring/motion_file.hpp"
#include "sim/board/wiring/setting_text.hpp"

namespace bigboard {
namespace {

/// Some settings exclude each other, and some make sense only beside another.
void check_combination(const YamlNode& node, const Part& part) {
  const auto is_given = [&part](const std::string& key) { return part.settings.contains(key); };
  std::vector<std::string> alternatives;
  for (const devices::SettingSpec& spec : part.type->settings) {
    if (spec.is_alternative) {
      alternatives.push_back(spec.key);
    }
  }
  if (!alternatives.empty() && std::ranges::count_if(alternatives, is_given) != 1) {
    node.fail("{} takes exactly one of these keys: {}", part.title(),
              fmt::join(alternatives, ", "));
  }
  for (const devices::SettingSpec& spec : part.type->settings) {
    if (!spec.only_with.empty() && is_given(spec.key) &&
        std::ranges::none_of(spec.only_with, is_given)) {
      node.at(spec.key).fail("'{}' goes only with one of these keys: {}", spec.key,
                             fmt::join(spec.only_with, ", "));
    }
  }
}

}  // namespace

bool says_none(const YamlNode& node) {
  return node.is_scalar() && equal_ignoring_case(trim(node.text()), "none");
}

std::string PartReader::place_of(const YamlNode& node) const { return folder_ ? node.place() : ""; }

void PartReader::read(const YamlNode& node, Part& part, std::vector<std::string> keys) {
  const devices::DeviceType& type = *part.type;
  if (node.is_scalar() && type.pins.size() == 1) {
    read_pins(node, type.pins.front(), part);
    check_combination(node, part);
    return;
  }
  for (const devices::PinSpec& pin : type.pins) {
    keys.push_back(pin.key);
  }
  for (const devices::SettingSpec& setting : type.settings) {
    keys.push_back(setting.key);
  }
  node.allow_only(keys);

  for (const devices::PinSpec& pin : type.pins) {
    const bool is_required = !pin.is_optional && !part.pins.contains(pin.key);
    part.pins.try_emplace(pin.key, pin.count);
    if (is_required || node.find(pin.key) != nullptr) {
      read_pins(node.at(pin.key), pin, part);
    }
  }
  for (const devices::SettingSpec& setting : type.settings) {
    if (const YamlNode* value = node.find(setting.key)) {
      part.settings[setting.key] = read_setting(*value, setting);
    }
  }
  check_combination(node, part);
}

void PartReader::read_pins(const YamlNode& node, const devices::PinSpec& pin, Part& part) const {
  const bool is_list = pin.count > 1 && !(pin.takes_fewer && node.is_scalar());
  const std::size_t count = is_list ? node.items().size() : 1;
  if (count > pin.count || count < (pin.takes_fewer ? 1 : pin.count)) {
    node.fail("'{}' takes {}{} pins, not {}", node.key(), pin.takes_fewer ? "1 to " : "", pin.count,
              count);
  }
  std::vector<Connection> connections;
  for (std::size_t i = 0; i < count; ++i) {
    const YamlNode& item = is_list ? node.items()[i] : node;
    if (trim(item.text()).empty()) {
      item.fail("the name of a pin is missing; write none for a pin that is not connected");
    }
    connections.push_back({says_none(item) ? "" : item.text(), place_of(item)});
  }
  part.pins[pin.key] = std::move(connections);
}

devices::SettingValue PartReader::read_setting(const YamlNode& node,
                                               const devices::SettingSpec& spec) {
  using Kind = devices::SettingSpec::Kind;
  if (spec.kind == Kind::carrier) {
    return {.part = says_none(node) ? "" : lower_case(trim(node.text()))};
  }
  if (spec.kind != Kind::sound && spec.kind != Kind::motion) {
    return {node.as([&spec](std::string_view text) { return parse_setting(spec, text); })};
  }
  const std::string relative = with_forward_slashes(node.text());
  const std::filesystem::path& path = files_.emplace_back(folder_.value_or("") / relative);
  if (spec.kind == Kind::motion) {
    return {.motion = std::make_shared<std::vector<devices::MotionSample>>(
                at_place(node.place(), [&] { return read_motion_file(path); }))};
  }
  Sound file = at_place(node.place(), [&] { return read_sound_file(path); });
  if (file.rate > 2e6) {
    node.fail("{} has more than the limit of 2 million samples a second", path.string());
  }
  return {.sound = std::make_shared<devices::SoundSamples>(
              devices::SoundSamples{file.rate, std::move(file.samples)})};
}

}  // namespace bigboard
