#include "sim/board/wiring/wiring.hpp"

#include <algorithm>

#include "sim/base/io/data_folder.hpp"
#include "sim/base/io/text.hpp"
#include "sim/base/io/yaml_node.hpp"
#include "sim/board/wiring/wiring_check.hpp"
#include "sim/board/wiring/wiring_reader.hpp"

namespace bigboard {
namespace {

/// Every board has it, and no wiring file can change it.
Part reset_button() {
  return {.name = "reset",
          .type = &devices::push_button_type(),
          .group = "board",
          .pins = {{"pin", {Connection{"MCLR"}}}}};
}

std::filesystem::path find_wiring_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (path.has_parent_path() || path.has_extension() || std::filesystem::exists(path, ignored)) {
    return path;
  }
  std::vector<std::string> examples;
  for (const auto& entry : std::filesystem::directory_iterator(data_folder() / "boards", ignored)) {
    if (entry.path().stem() == path) {
      return entry.path();
    }
    examples.push_back(entry.path().stem());
  }
  std::ranges::sort(examples);
  throw UserError("{}: neither a file nor a shipped wiring; {}", path.string(),
                  suggest(path.string(), examples));
}

}  // namespace

const devices::SettingSpec& Part::spec(std::string_view key) const {
  const auto found = std::ranges::find(type->settings, key, &devices::SettingSpec::key);
  return type->settings.at(found - type->settings.begin());
}

devices::SettingValue Part::setting(const std::string& key) const {
  const auto given = settings.find(key);
  return given != settings.end() ? given->second : devices::SettingValue{spec(key).initial};
}

std::string Part::title() const {
  return short_prefix ? "the " + type->noun : fmt::format("the {} \"{}\"", type->noun, name);
}

std::string Part::short_name_of(const std::string& member) const {
  return short_prefix && !member.empty() ? *short_prefix + member : long_name_of(member);
}

std::string Part::long_name_of(const std::string& member) const {
  return member.empty() ? name : name + "." + member;
}

const Part* Wiring::first(const devices::DeviceType& type) const {
  const auto found = std::ranges::find(parts, &type, &Part::type);
  return found != parts.end() ? &*found : nullptr;
}

std::optional<std::size_t> Wiring::index_of(std::string_view name) const {
  const auto found = std::ranges::find_if(parts, [name](const Part& part) {
    return part.group.empty() && equal_ignoring_case(part.name, trim(name));
  });
  return found != parts.end() ? std::optional<std::size_t>(found - parts.begin()) : std::nullopt;
}

std::vector<NamedNet> Wiring::nets() const {
  std::vector<NamedNet> all;
  for (const std::string& pin : pin_names()) {
    if (chip->has(pin)) {
      all.push_back({.name = pin, .takes_pins = true});
    }
  }
  all.push_back({.name = "MCLR"});
  all.push_back({.name = "CVREF", .is_analog_output = true});
  for (const Part& part : parts) {
    for (const devices::NetSpec& spec : part.type->nets) {
      NamedNet net{part.short_name_of(spec.name), part.long_name_of(spec.name),
                   spec.is_analog_output, true};
      // The Big Board's expander takes over the nets of its header.
      const auto header = std::ranges::find(all, net.name, &NamedNet::name);
      (header != all.end() ? *header : all.emplace_back()) = std::move(net);
    }
    if (part.type->names_its_net) {
      const std::string& key = part.type->pins.front().key;
      all.push_back(
          {.name = part.name, .long_name = part.long_name_of(key), .same_as = part.pin(key).net});
    }
  }
  return all;
}

const std::vector<std::string>& pin_names() {
  static const std::vector<std::string> names{
      "RA0",  "RA1", "RA2", "RA3", "RA4", "RB0",  "RB1",  "RB2",  "RB3",  "RB4",
      "RB5",  "RB6", "RB7", "RB8", "RB9", "RB10", "RB11", "RB12", "RB13", "RB14",
      "RB15", "Y0",  "Y1",  "Y2",  "Y3",  "Y4",   "Y5",   "Y6",   "Y7",   "Z0",
      "Z1",   "Z2",  "Z3",  "Z4",  "Z5",  "Z6",   "Z7"};
  return names;
}

Wiring big_board(const ChipModel& chip) {
  static constexpr std::string_view text =
#include "big_board.inc"
      ;
  Wiring wiring{.parts = {reset_button()}, .chip = &chip};
  read_wiring(YamlNode::parse(std::string(text), "big-board.yaml"), std::nullopt, wiring);
  return wiring;
}

Wiring big_board_with(const YamlNode& changes, const std::filesystem::path& folder,
                      const ChipModel& chip) {
  Wiring wiring = big_board(chip);
  read_wiring(changes, folder, wiring);
  check_wiring(wiring);
  return wiring;
}

Wiring load_wiring(const std::filesystem::path& path, const ChipModel& chip) {
  const std::filesystem::path file = find_wiring_file(path);
  Wiring wiring = big_board_with(YamlNode::load(file), file.parent_path(), chip);
  wiring.files.push_back(file);
  return wiring;
}

}  // namespace bigboard
