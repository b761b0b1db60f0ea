#include "peripherals/devices/i2c/st_imu.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

#include "peripherals/core/register_info.hpp"

namespace bigboard::devices {

struct StImu::Layout {
  struct Sensor {
    /// The register with the fields of the data rate and the range.
    std::uint8_t control;
    Field rate;
    Field range;
    /// By the values of those fields. A rate of 0 is power-down.
    std::vector<double> hz;
    std::vector<double> units_per_count;
    double noise_density;
    /// The first of its six output registers.
    std::uint8_t output;

    [[nodiscard]] bool has_output(std::uint8_t number) const {
      return number >= output && number < output + 6;
    }
  };

  std::uint8_t identity;
  Sensor accelerometer;
  Sensor gyroscope;
  /// The accelerometer runs whenever the gyroscope does, and at its rate.
  bool gyroscope_leads;
  /// The register with the bits for a reset, for counting up the register number, and for the
  /// polarity of the interrupt.
  std::uint8_t common_control;
  std::uint8_t interrupt_control;
  std::uint8_t temperature;
  std::vector<std::uint8_t> status;
  std::uint8_t fifo_control;
};

namespace {

namespace st {

constexpr std::uint8_t WHO_AM_I = 0x0F;
// The bits of the common control register.
constexpr std::uint8_t BOOT = 0x80, H_LACTIVE = 0x20, IF_INC = 0x04, BLE = 0x02, SW_RESET = 0x01;
// The bits of the status and of the interrupt control.
constexpr std::uint8_t XLDA = 0x01, GDA = 0x02;

const StImu::Layout& lsm6ds33() {
  static const std::vector<double> hz{0,    13,   26,   52, 104, 208, 416, 833,
                                      1660, 3330, 6660, 0,  0,   0,   0,   0};
  static const StImu::Layout layout{
      .identity = 0x69,
      .accelerometer = {0x10,
                        {"ODR_XL", 4, 4},
                        {"FS_XL", 2, 2},
                        hz,
                        {61e-6, 488e-6, 122e-6, 244e-6},
                        90e-6,
                        0x28},
      // The lowest bit of the range is FS_125, which overrides the other two.
      .gyroscope = {0x11,
                    {"ODR_G", 4, 4},
                    {"FS_G", 1, 3},
                    hz,
                    {8.75e-3, 4.375e-3, 17.5e-3, 4.375e-3, 35e-3, 4.375e-3, 70e-3, 4.375e-3},
                    0.007,
                    0x22},
      .gyroscope_leads = false,
      .common_control = 0x12,
      .interrupt_control = 0x0D,
      .temperature = 0x20,
      .status = {0x1E},
      .fifo_control = 0x0A};
  return layout;
}

// Its data sheet gives no noise figures, so those of the LSM6DS33 stand in.
const StImu::Layout& lsm9ds1() {
  static const StImu::Layout layout{.identity = 0x68,
                                    .accelerometer = {0x20,
                                                      {"ODR_XL", 5, 3},
                                                      {"FS_XL", 3, 2},
                                                      {0, 10, 50, 119, 238, 476, 952, 0},
                                                      {61e-6, 732e-6, 122e-6, 244e-6},
                                                      90e-6,
                                                      0x28},
                                    .gyroscope = {0x10,
                                                  {"ODR_G", 5, 3},
                                                  {"FS_G", 3, 2},
                                                  {0, 14.9, 59.5, 119, 238, 476, 952, 0},
                                                  {8.75e-3, 17.5e-3, 35e-3, 70e-3},
                                                  0.007,
                                                  0x18},
                                    .gyroscope_leads = true,
                                    .common_control = 0x22,
                                    .interrupt_control = 0x0C,
                                    .temperature = 0x15,
                                    .status = {0x17, 0x27},
                                    .fifo_control = 0x2E};
  return layout;
}

template <const StImu::Layout& (*layout)()>
std::unique_ptr<Device> create_with(const char* module_name, const DeviceSetup& setup) {
  return std::make_unique<StImu>(module_name, setup, layout());
}

}  // namespace st
}  // namespace

const DeviceType& lsm6ds33_type() {
  static const DeviceType type =
      Imu::type_of({.name = "lsm6ds33", .create = st::create_with<st::lsm6ds33>}, 0x6A, 0x6B);
  return type;
}

const DeviceType& lsm9ds1_type() {
  static const DeviceType type =
      Imu::type_of({.name = "lsm9ds1", .create = st::create_with<st::lsm9ds1>}, 0x6A, 0x6B);
  return type;
}

StImu::StImu(const sc_core::sc_module_name& name, const DeviceSetup& setup, const Layout& layout)
    : Imu(name, setup), layout_(layout), interrupt_(setup.pin("int")) {
  reset();
}

void StImu::reset() {
  registers_ = {};
  registers_[layout_.common_control] = st::IF_INC;
  latest_ = {};
  set_status(0);
}

void StImu::begin_reading() {
  for (unsigned axis = 0; axis < 3; ++axis) {
    store(layout_.accelerometer.output + 2 * axis, latest_.accelerometer[axis]);
    store(layout_.gyroscope.output + 2 * axis, latest_.gyroscope[axis]);
  }
  store(layout_.temperature, static_cast<std::int16_t>(std::lround((celsius() - 25) * 16)));
  for (const std::uint8_t number : layout_.status) {
    registers_[number] = status_;
  }
  registers_[st::WHO_AM_I] = layout_.identity;
}

void StImu::store(std::uint8_t number, std::int16_t value) {
  const auto bits = static_cast<std::uint16_t>(value);
  const unsigned low_byte = (registers_[layout_.common_control] & st::BLE) != 0 ? 1 : 0;
  registers_[number + low_byte] = bits & 0xFFU;
  registers_[number + 1 - low_byte] = bits >> 8U;
}

// The top bit of a register's number is ignored.
std::uint8_t StImu::read_register(std::uint8_t number) {
  number &= 0x7FU;
  const bool is_gyroscope = layout_.gyroscope.has_output(number);
  if (is_gyroscope || layout_.accelerometer.has_output(number)) {
    set_status(status_ & ~(is_gyroscope ? st::GDA : st::XLDA));
    // A program that uses one sensor may read the other's registers in passing.
    if (!is_sampling()) {
      const Layout::Sensor& sensor = is_gyroscope ? layout_.gyroscope : layout_.accelerometer;
      report_asleep(is_gyroscope ? "gyroscope" : "accelerometer",
                    fmt::format("It starts powered down. Set the field {} of its register {:#04x}.",
                                sensor.rate.name, sensor.control));
    }
  }
  return registers_[number];
}

void StImu::write_register(std::uint8_t number, std::uint8_t value) {
  using namespace st;
  number &= 0x7FU;
  registers_[number] = number == layout_.common_control ? value & ~BOOT : value;
  if (number == layout_.common_control && (value & SW_RESET) != 0) {
    reset();
  } else if (number == layout_.fifo_control && value != 0) {
    warn_unmodelled("the FIFO");
  } else if (number == layout_.interrupt_control && (value & ~(XLDA | GDA)) != 0) {
    warn_unmodelled("an interrupt other than data-ready");
  }
  set_sample_rate(std::max(accelerometer_hz(), gyroscope_hz()));
  set_status(status_);
}

std::uint8_t StImu::register_after(std::uint8_t number) const {
  return (registers_[layout_.common_control] & st::IF_INC) != 0 ? number + 1 : number;
}

double StImu::gyroscope_hz() const {
  const Layout::Sensor& sensor = layout_.gyroscope;
  return sensor.hz[sensor.rate.of(registers_[sensor.control])];
}

double StImu::accelerometer_hz() const {
  const Layout::Sensor& sensor = layout_.accelerometer;
  return layout_.gyroscope_leads && gyroscope_hz() != 0
             ? gyroscope_hz()
             : sensor.hz[sensor.rate.of(registers_[sensor.control])];
}

void StImu::take_sample() {
  const auto sensing = [this](const Layout::Sensor& sensor, double hz) -> std::optional<Sensing> {
    const double unit = sensor.units_per_count[sensor.range.of(registers_[sensor.control])];
    return hz != 0 ? std::optional(Sensing{1 / unit, hz / 2, sensor.noise_density}) : std::nullopt;
  };
  latest_ = measure(sensing(layout_.accelerometer, accelerometer_hz()),
                    sensing(layout_.gyroscope, gyroscope_hz()));
  set_status((accelerometer_hz() != 0 ? st::XLDA : 0) | (gyroscope_hz() != 0 ? st::GDA : 0));
}

void StImu::set_status(std::uint8_t status) {
  status_ = status;
  const bool is_active = (status & registers_[layout_.interrupt_control]) != 0;
  const bool is_inverted = (registers_[layout_.common_control] & st::H_LACTIVE) != 0;
  interrupt_.drive(Signal::level(is_active != is_inverted, Strength::series));
}

}  // namespace bigboard::devices
