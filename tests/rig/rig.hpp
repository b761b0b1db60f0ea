#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "sim/board/simulation/simulation.hpp"

namespace bigboard::test {

/// 40 MHz from the internal oscillator, the bus undivided, and no watchdog.
inline constexpr std::array<std::uint32_t, 4> course_configuration{0xCFFF'FFFF, 0xFFF9'FFD9,
                                                                   0xFF7F'CF59, 0x7FFF'FFFB};

/// The board with the test in the processor's place: it drives the models through their sockets,
/// and time passes only in wait().
class Rig {
 public:
  /// `wiring` is a --board file's text, and by default unplugs every device.
  static constexpr const char* bare_chip =
      "{dac: none, display: none, expander: none, serial: none, keypad: none, potentiometers: "
      "none}";
  explicit Rig(const std::string& wiring = bare_chip,
               const std::array<std::uint32_t, 4>& configuration = course_configuration,
               const ChipModel& chip = default_chip());
  ~Rig();

  /// By name, with CLR, SET or INV after it for an alias.
  static std::uint32_t address_of(const std::string& name);
  void write(const std::string& name, std::uint32_t value) { store(address_of(name), value); }
  std::uint32_t read(const std::string& name) { return load(address_of(name)).value(); }
  /// "SPI2STAT", "SPIBUSY". A debugger's read, with no side effects.
  std::uint32_t field(const std::string& name, const std::string& field_name);
  bool store(std::uint32_t address, std::uint32_t value, unsigned size = 4);
  std::optional<std::uint32_t> load(std::uint32_t address, unsigned size = 4);
  void unlock();

  void wait(Cycle cycles);
  [[nodiscard]] Cycle now();

  /// Holds a net from outside.
  void drive(const std::string& net_name, const Signal& signal);
  void drive(const std::string& net_name, bool high) { drive(net_name, Signal::level(high)); }
  /// `count` pulses, each `cycles` high and then as long low.
  void pulse(const std::string& net_name, int count, Cycle cycles = 10);
  /// A key or button, and a potentiometer or other setting, by the names that a user gives them.
  void press(const std::string& name, bool down = true);
  void adjust(const std::string& name, double value);
  [[nodiscard]] double reading(const std::string& name);
  [[nodiscard]] Picture picture(const std::string& screen = "");
  [[nodiscard]] Net& net(const std::string& name);
  [[nodiscard]] bool is_high(const std::string& net_name) {
    return net(net_name).signal().is_high_at(now());
  }

  // Each of these lists grows from the moment that it is asked for.
  const std::vector<Cycle>& edges_of(const std::string& net_name);
  /// `source` is as the interrupt table has it: "TIMER_2".
  const std::vector<Cycle>& events_of(const std::string& source);
  const std::vector<ResetCause>& resets();
  const std::vector<DacWord>& dac_words();

  [[nodiscard]] std::vector<std::string> finding_ids();
  [[nodiscard]] Timeline& timeline();
  [[nodiscard]] CoreLink& link();
  [[nodiscard]] Board& board();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace bigboard::test
