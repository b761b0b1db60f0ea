#include "peripherals/devices/i2c/i2c_device.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace bigboard::devices {
namespace {

constexpr double fastest_i2c_hz = 400e3;
/// The real rate depends on how fast the lines rise, which is not modelled.
constexpr double i2c_speed_margin = 1.1;

constexpr FindingKind i2c_too_fast{
    "i2c-speed", Severity::warning,
    "Raise I2CxBRG, to 48 or more with a bus clock of 40 MHz. If the program makes the clock "
    "itself, wait 1.25 us after each edge."};
constexpr FindingKind i2c_driven_high{
    "i2c-pins", Severity::warning,
    "Never drive an I2C line high. Make the pin an input for a 1, or set its bit in ODCx."};
constexpr FindingKind i2c_feature_unmodelled{
    "unmodelled-feature", Severity::warning,
    "Check this part of the program on a real board; docs/parts.md says what is modelled."};

}  // namespace

std::vector<PinSpec> I2cPart::pins_with(const std::vector<PinSpec>& others) {
  std::vector<PinSpec> pins{{"scl", PinSpec::Role::shared_output},
                            {"sda", PinSpec::Role::shared_output}};
  pins.insert(pins.end(), others.begin(), others.end());
  return pins;
}

I2cPart::I2cPart(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      bus_(timeline_, setup.pin("scl"), setup.pin("sda")),
      sda_(setup.pin("sda")),
      scl_pull_up_(setup.pin("scl")),
      sda_pull_up_(setup.pin("sda")) {
  scl_pull_up_.drive(Signal::level(true, Strength::resistor));
  sda_pull_up_.drive(Signal::level(true, Strength::resistor));
  bus_.enable(true);
}

I2cDevice::I2cDevice(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : I2cPart(name, setup),
      I2cResponder(bus_),
      address_(static_cast<unsigned>(setup.number("address"))) {
  bus_.byte_seen.listen([this](const I2cByte& byte) {
    if (is_addressed()) {
      check_acknowledgement(byte);
    }
  });
}

bool I2cDevice::on_address(std::uint8_t byte) {
  if (byte >> 1U != address_) {
    return false;
  }
  awaits_selection_ = true;
  if ((byte & 1U) != 0) {
    begin_reading();
  }
  return true;
}

bool I2cDevice::on_byte_received(std::uint8_t byte) {
  if (std::exchange(awaits_selection_, false)) {
    selected_ = byte;
  } else {
    write_register(selected_, byte);
    selected_ = register_after(selected_);
  }
  return true;
}

void I2cDevice::on_byte_over(const I2cByte& /*byte*/) {
  if (is_sending()) {
    send(read_register(selected_));
    selected_ = register_after(selected_);
  }
}

void I2cDevice::check_acknowledgement(const I2cByte& byte) const {
  if (byte.is_acknowledged && sda_.others() == Signal::level(true)) {
    report(i2c_driven_high, [&] {
      return fmt::format("the program drives SDA ({}) high while {} pulls it low",
                         sda_.net().name(), title());
    });
  }
  const double hz = 8.0 * timeline_.sysclk_hz() / std::max<Cycle>(byte.end - byte.start, 1);
  if (hz > fastest_i2c_hz * i2c_speed_margin) {
    report(i2c_too_fast, [&] {
      return fmt::format("{} is clocked at {:.0f} kHz, and takes at most {:.0f} kHz", title(),
                         hz / 1e3, fastest_i2c_hz / 1e3);
    });
  }
}

void I2cDevice::warn_unmodelled(std::string_view feature) const {
  std::string message =
      fmt::format("the program turns on {} of {}, which is not modelled", feature, title());
  diagnostics_.report(i2c_feature_unmodelled, std::hash<std::string>()(message),
                      [&message] { return message; });
}

}  // namespace bigboard::devices
