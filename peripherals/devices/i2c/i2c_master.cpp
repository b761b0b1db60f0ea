#include "peripherals/devices/i2c/i2c_master.hpp"

namespace bigboard::devices {

const DeviceType& i2c_master_type() {
  using enum SettingSpec::Kind;
  const auto byte = [](const char* key, double most) -> SettingSpec {
    return {.key = key, .kind = address, .most = most, .initial = 0, .is_adjustable = true};
  };
  static const DeviceType type{
      .name = "i2c_master",
      .noun = "I2C master",
      .create = create<I2cMaster>,
      .pins = I2cPart::pins_with(),
      .settings = {byte("address", 0x7F),
                   byte("register", 0xFF),
                   byte("value", 0xFF),
                   {.key = "rate", .kind = hertz, .least = 1e3, .most = 1e6, .initial = 1e5}},
      .buttons = {"write", "read"},
      .readings = {{.name = "answer"}, {.name = "acknowledged", .kind = ReadingSpec::Kind::light}}};
  return type;
}

I2cMaster::I2cMaster(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : I2cPart(name, setup),
      hz_(setup.number("rate")),
      scl_(setup.pin("scl")),
      sequencer_(timeline_, bus_,
                 {.cycles_of =
                      [this](unsigned halves) {
                        return timeline_.cycles_in(from_seconds(halves / (2 * hz_)));
                      },
                  .pull_scl = [this](bool low) { pull(scl_, low); },
                  .pull_sda = [this](bool low) { pull(sda_, low); },
                  .on_done = [this](Action action, unsigned bits) { on_step_done(action, bits); },
                  .on_collision =
                      [this](Action, const Net&) {
                        steps_.clear();
                        was_acknowledged_ = false;
                      }}),
      message_{static_cast<std::uint8_t>(setup.number("address")),
               static_cast<std::uint8_t>(setup.number("register")),
               static_cast<std::uint8_t>(setup.number("value"))} {}

void I2cMaster::press(unsigned button, bool down) {
  if (!down || !steps_.empty()) {
    return;
  }
  const auto [address, number, value] = message_;
  const auto to_write = static_cast<std::uint8_t>(address << 1U);
  steps_ = {{Action::start}, {Action::send, to_write}, {Action::send, number}};
  if (button == 0) {
    steps_.push_back({Action::send, value});
  } else {
    steps_.insert(steps_.end(), {{Action::restart},
                                 {Action::send, static_cast<std::uint8_t>(to_write | 1U)},
                                 {Action::receive},
                                 {Action::acknowledge, 1}});
  }
  steps_.push_back({Action::stop});
  was_acknowledged_ = true;
  begin_step();
}

void I2cMaster::adjust(unsigned setting, std::optional<double> value) {
  message_.at(setting) = static_cast<std::uint8_t>(value.value());
}

double I2cMaster::read(unsigned reading) {
  if (reading == 0) {
    return answer_;
  }
  return was_acknowledged_ && steps_.empty() ? 1 : 0;
}

void I2cMaster::begin_step() { sequencer_.begin(steps_.front().action, steps_.front().data); }

void I2cMaster::on_step_done(Action action, unsigned bits) {
  steps_.pop_front();
  if (action == Action::send && (bits & 1U) != 0) {
    was_acknowledged_ = false;
    steps_ = {{Action::stop}};
  } else if (action == Action::receive) {
    answer_ = bits;
  }
  if (!steps_.empty()) {
    begin_step();
  }
}

}  // namespace bigboard::devices
