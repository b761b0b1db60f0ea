#include "sim/board/wiring/wiring_reader.hpp"

#include <array>
#include <tuple>

#include "sim/base/io/yaml_node.hpp"
#include "sim/board/wiring/lookup.hpp"
#include "sim/board/wiring/part_reader.hpp"

namespace bigboard {
namespace {

using devices::DeviceType;

constexpr long newest_wiring_format = 1;
constexpr std::ptrdiff_t most_parts_in_group = 64;

/// A key at the top of a file that stands for parts of one type.
struct Shorthand {
  std::string_view key;
  const DeviceType& (*type)();
  /// Null if the key holds a group of named parts. Otherwise the key is the name of one part, and
  /// this is its Part::short_prefix.
  const char* short_prefix;
};

constexpr std::array shorthands{
    Shorthand{"dac", devices::mcp4822_type, "DAC"},
    Shorthand{"display", devices::ili9340_type, ""},
    Shorthand{"expander", devices::mcp23s17_type, ""},
    Shorthand{"serial", devices::serial_cable_type, ""},
    Shorthand{"keypad", devices::keypad_type, ""},
    Shorthand{"piezo", devices::piezo_type, ""},
    Shorthand{"leds", devices::led_type, nullptr},
    Shorthand{"buttons", devices::push_button_type, nullptr},
    Shorthand{"potentiometers", devices::potentiometer_type, nullptr},
    Shorthand{"sources", devices::signal_source_type, nullptr},
};

const DeviceType& read_type(const YamlNode& node) {
  std::vector<std::string> names;
  for (const DeviceType* type : devices::device_types()) {
    if (equal_ignoring_case(trim(node.text()), type->name)) {
      return *type;
    }
    names.push_back(type->name);
  }
  node.fail("unknown type '{}'; {}", node.text(), suggest(node.text(), names));
}

/// The names of the reset button, the serial line's break and the keypad's keys.
void refuse_name_of_button(const YamlNode& entry) {
  const std::string name = lower_case(entry.key());
  if (name == "reset" || name == "break" ||
      (name.size() == 1 && name.find_first_of("0123456789*#") == 0)) {
    entry.fail("'{}' already names a key or a control of the board; choose another name", name);
  }
}

/// A name under `parts` goes into the names of nets, and so into options and the files of results.
void check_name_of_part(const YamlNode& entry) {
  const std::string name = lower_case(entry.key());
  refuse_name_of_button(entry);
  if (name.find_first_of("abcdefghijklmnopqrstuvwxyz") != 0 ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos) {
    entry.fail("'{}' cannot name a part: start with a letter, and use letters, digits, _ and -",
               entry.key());
  }
  if (index_of_name(Wiring().nets(), name) || name == "daca" || name == "dacb") {
    entry.fail("'{}' already names a net of the board; choose another name", entry.key());
  }
}

class WiringReader {
 public:
  WiringReader(Wiring& wiring, std::optional<std::filesystem::path> folder)
      : wiring_(wiring), parts_(wiring.parts), part_reader_(std::move(folder), wiring.files) {}

  void read(const YamlNode& root) {
    if (const YamlNode* format = root.find("format");
        format != nullptr && format->integer(1, 1'000'000) > newest_wiring_format) {
      format->fail("format {} needs a newer Bigboard", format->text());
    }
    std::vector<std::string> keys{"format", "parts", "speaker", "crystal"};
    for (const Shorthand& shorthand : shorthands) {
      keys.emplace_back(shorthand.key);
    }
    root.allow_only(keys);

    for (const Shorthand& shorthand : shorthands) {
      if (const YamlNode* node = root.find(shorthand.key)) {
        read_shorthand(*node, shorthand);
      }
    }
    if (const YamlNode* parts = root.find("parts")) {
      for (const YamlNode& entry : parts->entries()) {
        read_entry_of_parts(entry);
      }
    }
    if (const YamlNode* speaker = root.find("speaker")) {
      read_speaker(*speaker);
    }
    if (const YamlNode* crystal = root.find("crystal")) {
      wiring_.crystal_hz = read_frequency(*crystal, 1e6, 50e6);
    }
    sort_parts();
    resolve_connections();
  }

 private:
  void read_shorthand(const YamlNode& node, const Shorthand& shorthand) {
    const std::string group(shorthand.key);
    if (shorthand.short_prefix != nullptr) {
      read_entry(node, shorthand.type(), "");
    } else if (says_none(node)) {
      std::erase_if(parts_, [&](const Part& part) { return part.group == group; });
    } else {
      for (const YamlNode& entry : node.entries()) {
        if (!shorthand.type().buttons.empty() && !says_none(entry)) {
          refuse_name_of_button(entry);
        }
        read_entry(entry, shorthand.type(), group);
      }
    }
  }

  /// Adds, changes or removes the part that the entry names.
  void read_entry(const YamlNode& entry, const DeviceType& type, const std::string& group) {
    const auto found = std::ranges::find_if(parts_, [&](const Part& part) {
      return part.group == group && part.name == lower_case(entry.key());
    });
    if (!says_none(entry)) {
      part_reader_.read(entry, found != parts_.end() ? *found : add_part(entry, type, group), {});
    } else if (found != parts_.end()) {
      parts_.erase(found);
    }
  }

  /// The same under `parts`, where a name can mean any part of the Big Board.
  void read_entry_of_parts(const YamlNode& entry) {
    check_name_of_part(entry);
    const std::string name = lower_case(entry.key());
    for (const Part& part : parts_) {
      if (part.name == name && !part.place.empty()) {
        entry.fail("'{}' already names a part ({}); choose another name", name, part.place);
      }
    }
    const auto found = std::ranges::find(parts_, name, &Part::name);
    if (says_none(entry)) {
      if (found == parts_.end()) {
        entry.fail("there is no part '{}' to unplug; {}", name, suggest(name, names_of(parts_)));
      }
      parts_.erase(found);
      return;
    }
    const bool keeps_type = found != parts_.end() && (!entry.is_map() || !entry.find("type"));
    const DeviceType& type = keeps_type ? *found->type : read_type(entry.at("type"));
    if (found != parts_.end() && found->type == &type) {
      part_reader_.read(entry, *found, {"type"});
      return;
    }
    if (found != parts_.end()) {
      parts_.erase(found);
    }
    part_reader_.read(entry, add_part(entry, type, ""), {"type"});
  }

  Part& add_part(const YamlNode& entry, const DeviceType& type, const std::string& group) {
    if (std::ranges::count(parts_, group, &Part::group) == most_parts_in_group) {
      entry.fail("more than the limit of {} {}", most_parts_in_group,
                 group.empty() ? "parts" : group);
    }
    Part part{lower_case(entry.key()), &type, group, part_reader_.place_of(entry)};
    for (const Shorthand& shorthand : shorthands) {
      if (shorthand.short_prefix != nullptr && shorthand.key == part.name &&
          &shorthand.type() == &type) {
        part.short_prefix = shorthand.short_prefix;
      }
    }
    return parts_.emplace_back(std::move(part));
  }

  void read_speaker(const YamlNode& node) {
    node.allow_only({"low_pass"});
    if (const YamlNode* value = node.find("low_pass")) {
      wiring_.speaker_low_pass_hz = read_frequency(*value, 10, 1e6);
    }
  }

  std::optional<double> read_frequency(const YamlNode& node, double least, double most) {
    const devices::SettingSpec spec{.key = lower_case(node.key()),
                                    .kind = devices::SettingSpec::Kind::hertz,
                                    .least = least,
                                    .most = most,
                                    .word_for_none = "none"};
    return part_reader_.read_setting(node, spec).number;
  }

  void sort_parts() {
    std::ranges::stable_sort(parts_, {}, [](const Part& part) {
      return std::tuple(std::ranges::find(devices::device_types(), part.type),
                        !part.short_prefix.has_value(), std::string_view(part.name));
    });
  }

  /// Gives each net its usual name. This comes last, because a pin may be on the net of a part
  /// that the file lists later.
  void resolve_connections() {
    std::vector<NamedNet> nets = wiring_.nets();
    std::erase_if(nets, [](const NamedNet& net) { return !net.takes_pins; });
    for (Part& part : parts_) {
      for (auto& [key, connections] : part.pins) {
        for (Connection& connection : connections) {
          if (!connection.net.empty() && !connection.place.empty()) {
            connection.net = usual_name(connection, nets);
          }
        }
      }
    }
  }

  [[nodiscard]] std::string usual_name(const Connection& connection,
                                       const std::vector<NamedNet>& nets) const {
    if (const auto index = index_of_name(nets, connection.net)) {
      return nets[*index].name;
    }
    throw UserError("{}: unknown pin '{}'; {}", connection.place, connection.net,
                    connection.net.find('.') != std::string::npos
                        ? suggest(connection.net, names_of(nets))
                        : fmt::format("the chip has RA0 to RA4 and RB0 to RB15{}, and the expander "
                                      "Y0 to Y7 and Z0 to Z7",
                                      wiring_.chip->has("RB6") ? "" : " without RB6 and RB12"));
  }

  Wiring& wiring_;
  std::vector<Part>& parts_;
  PartReader part_reader_;
};

}  // namespace

void read_wiring(const YamlNode& root, const std::optional<std::filesystem::path>& folder,
                 Wiring& wiring) {
  WiringReader(wiring, folder).read(root);
}

}  // namespace bigboard
