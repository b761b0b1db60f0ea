#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "peripherals/core/chip_model.hpp"
#include "peripherals/devices/device_types.hpp"

namespace bigboard {

class YamlNode;

/// The net that a device's pin is joined to.
struct Connection {
  /// The name of a net, or empty if the pin is not connected.
  std::string net;
  /// "file:line", or empty if the Big Board has it so.
  std::string place;
};

/// One device on the board.
struct Part {
  /// In lower case.
  std::string name;
  const devices::DeviceType* type;
  /// The key that it is listed under, such as "leds", or empty. Each group has its own names.
  std::string group;
  /// Where a file first names it, or empty if the Big Board has it.
  std::string place;
  /// The nets and buttons of the Big Board's own parts have short names, which start with this:
  /// "DACA" beside "dac.A", and "7" beside "keypad.7".
  std::optional<std::string> short_prefix;
  /// By key. It has every pin of the type, but only the settings that were given.
  std::map<std::string, std::vector<Connection>> pins;
  std::map<std::string, devices::SettingValue> settings;

  [[nodiscard]] const Connection& pin(const std::string& key) const { return pins.at(key).front(); }
  [[nodiscard]] const devices::SettingSpec& spec(std::string_view key) const;
  /// The value that was given, or else the type's initial one.
  [[nodiscard]] devices::SettingValue setting(const std::string& key) const;
  /// For messages: `the DAC`, or `the DAC "left"`.
  [[nodiscard]] std::string title() const;
  /// The two names of one of its nets, buttons or readings. They are the same for most parts.
  [[nodiscard]] std::string short_name_of(const std::string& member) const;
  [[nodiscard]] std::string long_name_of(const std::string& member) const;
};

/// A name by which a user can reach a net.
struct NamedNet {
  /// The name that lists and traces show.
  std::string name;
  /// A second name that is accepted, or empty.
  std::string long_name;
  bool is_analog_output = false;
  /// A wiring file may join pins to it.
  bool takes_pins = false;
  /// For the name of an LED or a piezo: the net that it is on, which is empty if there is none.
  std::optional<std::string> same_as;
};

/// What is joined to the chip's pins. docs/boards.md gives the file format.
struct Wiring {
  /// In the order of device_types(). Within a type the Big Board's own part is first, and the
  /// others follow by name.
  std::vector<Part> parts;
  /// The corner frequency of an RC low-pass filter before the speaker.
  std::optional<double> speaker_low_pass_hz;
  /// The wiring file and the other files that it names.
  std::vector<std::filesystem::path> files;
  /// The chip in the board's socket, which decides what pins there are.
  const ChipModel* chip = &default_chip();
  /// The frequency of the primary crystal, if the board has one.
  std::optional<double> crystal_hz;

  /// The first part of a type, or null if there is none.
  [[nodiscard]] const Part* first(const devices::DeviceType& type) const;
  /// The index of the part with this name under `parts`, in either letter case.
  [[nodiscard]] std::optional<std::size_t> index_of(std::string_view name) const;
  /// The first serial cable, or null if there is none.
  [[nodiscard]] const Part* cable() const { return first(devices::serial_cable_type()); }
  /// The pin_names() that exist with this chip, MCLR and CVREF, and then the nets of the parts.
  [[nodiscard]] std::vector<NamedNet> nets() const;
};

/// RA0 to RB15, and then Y0 to Z7, the board's header for its expander.
const std::vector<std::string>& pin_names();

Wiring big_board(const ChipModel& chip = default_chip());
/// The Big Board with a file's changes. A name with no file behind it, such as "dac-on-ra4", is
/// looked for among the shipped examples. Throws a UserError with the line.
Wiring load_wiring(const std::filesystem::path& path, const ChipModel& chip = default_chip());
/// The same for changes that are already parsed. Sound files are found from `folder`.
Wiring big_board_with(const YamlNode& changes, const std::filesystem::path& folder,
                      const ChipModel& chip = default_chip());

}  // namespace bigboard
