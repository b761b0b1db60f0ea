#pragma once

#include <array>

#include "sim/probes/causes/context.hpp"

namespace bigboard::causes {

/// Detects a program that writes to the latch of a pin that it has left as an input.
class LatchMonitor {
 public:
  explicit LatchMonitor(Context& context);

  void serialize(Archive& archive) { archive(ports_, periodic_check_); }

 private:
  /// The writes that were aimed at an input's latch.
  struct Writes {
    unsigned count = 0;
    Time first{};
    Backtrace place;
  };
  struct WatchedPort {
    char letter;
    /// The pins that are not judged until the next reset, for example because they have been
    /// outputs.
    std::uint32_t exempt = 0;
    /// The latches that were changed by a write that was aimed at other pins too.
    std::uint32_t changed_in_passing = 0;
    std::array<Writes, 16> pins{};
  };

  void watch(WatchedPort& port);
  /// A write to LATx or PORTx has changed the latch of a pin that is not exempt.
  [[gnu::noinline]] void on_change(WatchedPort& port, const Register& reg,
                                   const RegisterWrite& write, bool is_port_register);
  void record(WatchedPort& port, std::uint32_t pins);
  /// Whether a pin is driven all the same, for example by a UART.
  [[nodiscard]] bool is_driven(const WatchedPort& port, unsigned bit) const;
  void check(WatchedPort& port);

  Context& context_;
  std::array<WatchedPort, 2> ports_{{{'A'}, {'B'}}};
  PeriodicCheck periodic_check_;
};

}  // namespace bigboard::causes
