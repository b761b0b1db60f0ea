#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// What a type of device declares about itself. It is plain data: the wiring reader, the board,
// the command line, scenarios and the window all work from it, and know no device by name.
namespace bigboard::devices {

class Device;
struct DeviceSetup;

/// A pin, which a wiring file joins to a net.
struct PinSpec {
  enum class Role {
    /// The pin is only an input, or it belongs to a switch or a resistor.
    passive,
    /// No other output may be on its net.
    output,
    /// An open-drain or three-state output, which may share its net with others of its kind.
    shared_output,
  };

  std::string key;
  Role role = Role::passive;
  /// A wiring file may leave it out, and it is then not connected.
  bool is_optional = false;
  /// If this is above 1, the key takes a list of this many pins.
  unsigned count = 1;
  /// The list may be shorter, or be a single pin. The device gets only the pins that are given.
  bool takes_fewer = false;
};

/// A value that a wiring file gives to a device.
struct SettingSpec {
  /// The device gets a number for each kind before `sound`: 0 or 1 for a boolean, the index of a
  /// choice, 0 to 1 for a share, and otherwise the value in its unit.
  enum class Kind {
    boolean,
    choice,
    integer,
    number,
    /// A percentage.
    share,
    /// A percentage of the supply, or a voltage.
    share_of_supply,
    volts,
    hertz,
    time,
    ohms,
    farads,
    /// A whole number that is shown in hexadecimal.
    address,
    /// The name of a sound file.
    sound,
    /// The name of a CSV file of motion.
    motion,
    /// The name of another part, which carries this one. Its type must have `can_carry`.
    carrier,
  };

  std::string key;
  Kind kind;
  /// The range, for the kinds from `integer` to `address`.
  double least = 0;
  double most = 1;
  /// The value when the wiring file gives none.
  std::optional<double> initial;
  std::vector<std::string> choices;
  /// A word, such as "auto", that leaves the setting without a value.
  std::string word_for_none;
  /// It can be changed while the board runs, through Device::adjust().
  bool is_adjustable = false;
  /// Of the settings that have this mark, a wiring file must give exactly one.
  bool is_alternative = false;
  /// Unless this is empty, the setting may be given only together with one of these keys.
  std::vector<std::string> only_with;
  /// The unit of a `number`, such as "deg". A user may write it or leave it out.
  std::string unit;
};

/// A net that the device brings with it, such as an output of a DAC.
struct NetSpec {
  std::string name;
  /// The device always drives it with a voltage.
  bool is_analog_output = false;
};

/// Something that a user can see on the device, through Device::read(). Scenarios can judge it, and
/// the scope can show it.
struct ReadingSpec {
  enum class Kind { light, number };

  /// If it is empty, the reading has the name of the part.
  std::string name;
  Kind kind = Kind::number;
  std::string unit;
};

struct DeviceType {
  /// The value of `type` in a wiring file.
  std::string name;
  /// What messages call it: "DAC".
  std::string noun;
  std::unique_ptr<Device> (*create)(const char* module_name, const DeviceSetup& setup);

  std::vector<PinSpec> pins;
  std::vector<SettingSpec> settings;
  std::vector<NetSpec> nets;
  /// What a user can press, through Device::press(). An empty name stands for the part's name.
  std::vector<std::string> buttons;
  std::vector<ReadingSpec> readings;

  /// If this is above 0, the buttons are laid out in a grid with this many columns.
  unsigned button_columns = 0;
  /// The key of an adjustable setting that the part's name alone stands for.
  std::string main_setting;
  /// The part's name is a second name for the net of its first pin.
  bool names_its_net = false;
  /// It shows a picture, through Device::picture().
  bool has_screen = false;
  /// A sensor can be mounted on it, and then follows Device::swing().
  bool can_carry = false;
  /// It takes live sound, through Device::hear().
  bool hears = false;
};

/// The samples of a `sound` setting, with full scale at -1 and 1.
struct SoundSamples {
  double rate = 0;
  std::vector<float> samples;
};

/// One row of a `motion` setting.
struct MotionSample {
  double seconds = 0;
  /// Roll, pitch and yaw, in degrees.
  std::array<double, 3> angles{};
  /// Along the sensor's own axes, in g, without gravity.
  std::array<double, 3> acceleration{};
};

struct SettingValue {
  std::optional<double> number;
  std::shared_ptr<const SoundSamples> sound;
  /// It has at least one row, and its times never go back.
  std::shared_ptr<const std::vector<MotionSample>> motion;
  /// The name of a `carrier`, or empty.
  std::string part;
};

}  // namespace bigboard::devices
