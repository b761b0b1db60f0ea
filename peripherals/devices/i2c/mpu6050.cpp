#include "peripherals/devices/i2c/mpu6050.hpp"

#include <algorithm>
#include <cmath>

#include "peripherals/core/register_info.hpp"

namespace bigboard::devices {
namespace {

namespace mpu {

enum Number : std::uint8_t {
  SMPLRT_DIV = 0x19,
  CONFIG = 0x1A,
  GYRO_CONFIG = 0x1B,
  ACCEL_CONFIG = 0x1C,
  FIFO_EN = 0x23,
  INT_PIN_CFG = 0x37,
  INT_ENABLE = 0x38,
  INT_STATUS = 0x3A,
  ACCEL_XOUT_H = 0x3B,
  TEMP_OUT_H = 0x41,
  GYRO_XOUT_H = 0x43,
  GYRO_ZOUT_L = 0x48,
  EXT_SENS_DATA_23 = 0x60,
  SIGNAL_PATH_RESET = 0x68,
  USER_CTRL = 0x6A,
  PWR_MGMT_1 = 0x6B,
  PWR_MGMT_2 = 0x6C,
  FIFO_COUNTH = 0x72,
  FIFO_COUNTL = 0x73,
  FIFO_R_W = 0x74,
  WHO_AM_I = 0x75,
};

constexpr Field DLPF_CFG{"DLPF_CFG", 0, 3};
constexpr Field FS_SEL{"FS_SEL", 3, 2};
constexpr Field LP_WAKE_CTRL{"LP_WAKE_CTRL", 6, 2};
// The bits of PWR_MGMT_1.
constexpr std::uint8_t DEVICE_RESET = 0x80, SLEEP = 0x40, CYCLE = 0x20, TEMP_DIS = 0x08;
// The bits of INT_PIN_CFG.
constexpr std::uint8_t INT_LEVEL = 0x80, INT_OPEN = 0x40, LATCH_INT_EN = 0x20, INT_RD_CLEAR = 0x10;
// The bits of INT_ENABLE and INT_STATUS.
constexpr std::uint8_t MOT_INT = 0x40, FIFO_OFLOW_INT = 0x10, DATA_RDY_INT = 0x01;
// The bits of USER_CTRL.
constexpr std::uint8_t DMP_EN = 0x80, USE_FIFO = 0x40, I2C_MST_EN = 0x20, FIFO_RESET = 0x04,
                       SIG_COND_RESET = 0x01;
constexpr std::uint8_t self_test_bits = 0xE0;

/// By DLPF_CFG.
constexpr std::array accelerometer_hz{260, 184, 94, 44, 21, 10, 5, 260};
constexpr std::array gyroscope_hz{256, 188, 98, 42, 20, 10, 5, 256};
/// By FS_SEL.
constexpr std::array counts_per_degree{131.0, 65.5, 32.8, 16.4};
/// By LP_WAKE_CTRL.
constexpr std::array wake_up_hz{1.25, 5.0, 20.0, 40.0};
/// For each word of the measurements, its bit in FIFO_EN and its standby bit in PWR_MGMT_2.
constexpr std::array<std::uint8_t, 7> fifo_bits{0x08, 0x08, 0x08, 0x80, 0x40, 0x20, 0x10};
constexpr std::array<std::uint8_t, 7> standby_bits{0x20, 0x10, 0x08, 0, 0x04, 0x02, 0x01};
constexpr std::size_t fifo_bytes = 1024;
constexpr std::chrono::microseconds pulse_length{50};

}  // namespace mpu
}  // namespace

const DeviceType& mpu6050_type() {
  static const DeviceType type =
      Imu::type_of({.name = "mpu6050", .create = create<Mpu6050>}, 0x68, 0x68);
  return type;
}

Mpu6050::Mpu6050(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Imu(name, setup), interrupt_(setup.pin("int")) {
  reset();
}

void Mpu6050::reset() {
  registers_ = {};
  registers_[mpu::PWR_MGMT_1] = mpu::SLEEP;
  registers_[mpu::WHO_AM_I] = 0x68;  // whatever the pin AD0 says
  latest_ = {};
  fifo_.clear();
  set_interrupt(false);
}

void Mpu6050::begin_reading() {
  std::ranges::copy(latest_, registers_.begin() + mpu::ACCEL_XOUT_H);
  registers_[mpu::FIFO_COUNTH] = fifo_.size() >> 8U;
  registers_[mpu::FIFO_COUNTL] = fifo_.size() & 0xFFU;
}

std::uint8_t Mpu6050::read_register(std::uint8_t number) {
  using namespace mpu;
  if (number == FIFO_R_W && !fifo_.empty()) {
    registers_[FIFO_R_W] = fifo_.front();
    fifo_.pop_front();
  }
  if (number >= ACCEL_XOUT_H && number <= GYRO_ZOUT_L && !is_sampling()) {
    report_asleep(number < GYRO_XOUT_H ? "accelerometer" : "gyroscope",
                  "The MPU-6050 starts asleep. Write 0 to its register 0x6B, PWR_MGMT_1.");
  }
  const std::uint8_t value = number < registers_.size() ? registers_[number] : 0;
  if (number == INT_STATUS || (registers_[INT_PIN_CFG] & INT_RD_CLEAR) != 0) {
    registers_[INT_STATUS] = 0;
    set_interrupt(pulse_end_.is_set());
  }
  return value;
}

void Mpu6050::write_register(std::uint8_t number, std::uint8_t value) {
  using namespace mpu;
  const bool is_read_only = (number >= INT_STATUS && number <= EXT_SENS_DATA_23) ||
                            number == SIGNAL_PATH_RESET || number >= FIFO_COUNTH;
  if (is_read_only) {
    return;
  }
  registers_[number] = value;
  if (number == PWR_MGMT_1 && (value & DEVICE_RESET) != 0) {
    reset();
  } else if (number == USER_CTRL) {
    control_written(value);
  } else if ((number == GYRO_CONFIG || number == ACCEL_CONFIG) && (value & self_test_bits) != 0) {
    warn_unmodelled("the self-test");
  } else if (number == INT_ENABLE && (value & MOT_INT) != 0) {
    warn_unmodelled("the motion detector");
  }
  set_sample_rate(sample_rate());
  set_interrupt(is_interrupting_);
}

void Mpu6050::control_written(std::uint8_t value) {
  using namespace mpu;
  registers_[USER_CTRL] = value & 0xF0U;  // the bits that reset something clear themselves
  if ((value & FIFO_RESET) != 0) {
    fifo_.clear();
  }
  if ((value & SIG_COND_RESET) != 0) {
    latest_ = {};
  }
  if ((value & (DMP_EN | I2C_MST_EN)) != 0) {
    warn_unmodelled((value & DMP_EN) != 0 ? "the motion processor" : "the auxiliary I2C master");
  }
}

std::uint8_t Mpu6050::register_after(std::uint8_t number) const {
  return number == mpu::FIFO_R_W ? number : number + 1;
}

double Mpu6050::sample_rate() const {
  using namespace mpu;
  if ((registers_[PWR_MGMT_1] & SLEEP) != 0) {
    return 0;
  }
  if ((registers_[PWR_MGMT_1] & CYCLE) != 0) {
    return wake_up_hz[LP_WAKE_CTRL.of(registers_[PWR_MGMT_2])];
  }
  const bool is_filtered = DLPF_CFG.of(registers_[CONFIG]) % 7 != 0;
  return (is_filtered ? 1000.0 : 8000.0) / (1 + registers_[SMPLRT_DIV]);
}

bool Mpu6050::has_gyroscope_on() const { return (registers_[mpu::PWR_MGMT_1] & mpu::CYCLE) == 0; }

void Mpu6050::take_sample() {
  using namespace mpu;
  const unsigned filter = DLPF_CFG.of(registers_[CONFIG]);
  const Sensing gyroscope{counts_per_degree[FS_SEL.of(registers_[GYRO_CONFIG])],
                          1.0 * gyroscope_hz[filter], 0.005};
  const Sample sample = measure(Sensing{1.0 * (16384U >> FS_SEL.of(registers_[ACCEL_CONFIG])),
                                        1.0 * accelerometer_hz[filter], 400e-6},
                                has_gyroscope_on() ? std::optional(gyroscope) : std::nullopt);
  for (unsigned axis = 0; axis < 3; ++axis) {
    store(axis, sample.accelerometer[axis]);
    store(4 + axis, sample.gyroscope[axis]);
  }
  if ((registers_[PWR_MGMT_1] & TEMP_DIS) == 0) {
    store(3, static_cast<std::int16_t>(std::lround((celsius() - 36.53) * 340)));
  }
  if ((registers_[USER_CTRL] & USE_FIFO) != 0) {
    fill_fifo();
  }
  raise(DATA_RDY_INT);
}

void Mpu6050::store(unsigned word, std::int16_t value) {
  const bool is_on = (registers_[mpu::PWR_MGMT_2] & mpu::standby_bits[word]) == 0;
  const unsigned bits = is_on ? static_cast<std::uint16_t>(value) : 0;
  latest_[2 * word] = bits >> 8U;
  latest_[2 * word + 1] = bits & 0xFFU;
}

void Mpu6050::fill_fifo() {
  using namespace mpu;
  for (unsigned byte = 0; byte < latest_.size(); ++byte) {
    if ((registers_[FIFO_EN] & fifo_bits[byte / 2]) != 0) {
      fifo_.push_back(latest_[byte]);
    }
  }
  if (fifo_.size() > fifo_bytes) {
    fifo_.erase(fifo_.begin(), fifo_.end() - fifo_bytes);
    raise(FIFO_OFLOW_INT);
  }
}

void Mpu6050::raise(std::uint8_t flag) {
  using namespace mpu;
  registers_[INT_STATUS] |= flag;
  if ((registers_[INT_ENABLE] & flag) == 0) {
    return;
  }
  if ((registers_[INT_PIN_CFG] & LATCH_INT_EN) == 0) {
    pulse_end_.set(timeline_.time() + pulse_length);
  }
  set_interrupt(true);
}

void Mpu6050::set_interrupt(bool is_active) {
  using namespace mpu;
  is_interrupting_ = is_active;
  const bool high = is_active != ((registers_[INT_PIN_CFG] & INT_LEVEL) != 0);
  const bool is_open = high && (registers_[INT_PIN_CFG] & INT_OPEN) != 0;
  interrupt_.drive(is_open ? Signal{} : Signal::level(high, Strength::series));
}

}  // namespace bigboard::devices
