#pragma once

#include <gmock/gmock.h>

#include "tests/rig/rig.hpp"

namespace bigboard::test {

/// One cycle is 25 ns.
inline constexpr Cycle cycles_per_ms = 40'000;

/// The text of a wiring with nothing but these parts.
inline std::string only_parts(const std::string& parts) {
  return "{dac: none, display: none, expander: none, serial: none, keypad: none, piezo: none, "
         "leds: none, potentiometers: none, parts: {" +
         parts + "}}";
}

/// A rig whose I2C1 is a master at 387 kHz.
class I2cRig : public Rig {
 public:
  explicit I2cRig(const std::string& parts) : Rig(only_parts(parts)) {
    write("I2C1BRG", 48);
    write("I2C1CON", 0x8200);
  }

  /// Returns when the master is idle, or after 2,000 cycles.
  void await() {
    for (int i = 0; i < 100 && is_busy(); ++i) {
      wait(20);
    }
  }
  bool is_busy() { return (read("I2C1CON") & 0x1FU) != 0 || field("I2C1STAT", "TRSTAT") != 0; }
  void start() { act(1); }
  void restart() { act(2); }
  void stop() { act(4); }
  /// Returns whether the byte was acknowledged.
  bool send(unsigned byte) {
    write("I2C1TRN", byte);
    await();
    return field("I2C1STAT", "ACKSTAT") == 0;
  }
  unsigned receive(bool acknowledges) {
    act(8);
    write(acknowledges ? "I2C1CONCLR" : "I2C1CONSET", 0x20);
    act(0x10);
    return read("I2C1RCV");
  }

  void set(unsigned number, unsigned value) {
    start();
    EXPECT_TRUE(send(address << 1U) && send(number) && send(value));
    stop();
  }
  std::vector<unsigned> get(unsigned number, unsigned count) {
    start();
    EXPECT_TRUE(send(address << 1U) && send(number));
    restart();
    EXPECT_TRUE(send(address << 1U | 1U));
    std::vector<unsigned> bytes(count);
    for (unsigned i = 0; i < count; ++i) {
      bytes[i] = receive(i + 1 < count);
    }
    stop();
    return bytes;
  }
  unsigned get(unsigned number) { return get(number, 1).front(); }
  /// Three signed words from six registers.
  std::vector<int> axes(unsigned number, bool high_byte_first = true) {
    const std::vector<unsigned> bytes = get(number, 6);
    const unsigned high = high_byte_first ? 0 : 1;
    std::vector<int> words;
    for (unsigned i = 0; i < 6; i += 2) {
      words.push_back(static_cast<std::int16_t>(bytes[i + high] << 8U | bytes[i + 1 - high]));
    }
    return words;
  }

  /// The device that set() and get() talk to.
  unsigned address = 0x68;

 private:
  void act(unsigned bit) {
    write("I2C1CONSET", bit);
    await();
  }
};

}  // namespace bigboard::test
