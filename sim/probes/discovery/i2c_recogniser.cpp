#include <map>
#include <set>

#include "sim/board/simulation/board.hpp"
#include "sim/probes/discovery/recogniser.hpp"

namespace bigboard::discovery {
namespace {

/// What the program has sent through one I2C module.
struct I2cUse {
  bool was_on = false;
  /// For each address that was called, the registers that were then selected.
  std::map<unsigned, std::set<unsigned>> registers;
  /// The address of a write whose first byte has not come yet.
  std::optional<unsigned> selecting;

  [[nodiscard]] bool has_any(unsigned address, std::initializer_list<unsigned> numbers) const {
    return std::ranges::any_of(
        numbers, [&](unsigned number) { return registers.at(address).contains(number); });
  }
};

struct SensorGuess {
  std::string type;
  /// Whether a register that is typical of it was used, and not only its address.
  bool is_confirmed;
};

std::optional<SensorGuess> guess_sensor(const I2cUse& use, unsigned address) {
  if (address == 0x68 || address == 0x69) {
    return {{"mpu6050", use.has_any(address, {0x3B, 0x43, 0x6B, 0x75})}};
  }
  if (address != 0x6A && address != 0x6B) {
    return std::nullopt;
  }
  // Only the LSM9DS1 has a magnetometer at a second address, and its gyroscope at register 0x18.
  if (use.registers.contains(0x1C) || use.registers.contains(0x1E) ||
      use.has_any(address, {0x18, 0x1F})) {
    return {{"lsm9ds1", true}};
  }
  return {{"lsm6ds33", use.has_any(address, {0x11, 0x12, 0x20, 0x22})}};
}

class I2cRecogniser : public Recogniser {
 public:
  explicit I2cRecogniser(Trial& trial)
      : trial_(trial),
        units_{&trial.simulation.board().chip.i2c_1, &trial.simulation.board().chip.i2c_2} {
    for (unsigned index = 0; index < units_.size(); ++index) {
      auto& use = uses_[index];
      units_[index]->bus().byte_seen.listen([&use](const I2cByte& byte) {
        if (byte.is_address) {
          use.registers.try_emplace(byte.value >> 1U);
          use.selecting = (byte.value & 1U) == 0 ? std::optional(byte.value >> 1U) : std::nullopt;
        } else if (const auto address = std::exchange(use.selecting, std::nullopt)) {
          use.registers[*address].insert(byte.value);
        }
      });
    }
  }

  void sample() override {
    for (unsigned index = 0; index < units_.size(); ++index) {
      const std::uint32_t control = trial_.peek("I2C{}CON", std::to_string(index + 1));
      uses_[index].was_on |= pic32::sfr::I2C1CON::ON.of(control) != 0;
    }
  }

  void conclude(Conclusions& conclusions) override {
    for (unsigned index = 0; index < units_.size(); ++index) {
      if (uses_[index].was_on || !uses_[index].registers.empty()) {
        conclude_on(*units_[index], uses_[index], conclusions);
      }
    }
  }

 private:
  static void conclude_on(pic32::I2c& unit, const I2cUse& use, Conclusions& conclusions) {
    const std::string scl = conclusions.take(pin_named(unit.bus().scl().name()));
    const std::string sda = conclusions.take(pin_named(unit.bus().sda().name()));
    const std::string where = fmt::format("I2C{} is on, at {} and {}.", unit.number(), scl, sda);
    // A program that calls more addresses than this is looking for devices.
    constexpr std::size_t most_devices = 8;
    if (use.registers.empty() || use.registers.size() > most_devices) {
      conclusions.doubt(where + " The search could not tell which device it talks to.");
      return;
    }
    for (const auto& [address, registers] : use.registers) {
      const std::optional<SensorGuess> guess = guess_sensor(use, address);
      if (!guess) {
        conclusions.doubt(fmt::format(
            "{} It calls the address {:#04x}, for which there is no part.", where, address));
        continue;
      }
      conclusions.add(
          {"parts",
           conclusions.unused_name("imu"),
           {{"type", guess->type},
            {"scl", scl},
            {"sda", sda},
            {"address", fmt::format("{:#04x}", address)}},
           fmt::format("Seen in use: I2C{} called the address {:#04x}{}.", unit.number(), address,
                       guess->is_confirmed
                           ? ", and used registers of this sensor"
                           : ". Other devices have it too, so the type is a guess")});
    }
  }

  Trial& trial_;
  std::array<pic32::I2c*, 2> units_;
  std::array<I2cUse, 2> uses_;
};

}  // namespace

std::unique_ptr<Recogniser> i2c_recogniser(Trial& trial) {
  return std::make_unique<I2cRecogniser>(trial);
}

}  // namespace bigboard::discovery
