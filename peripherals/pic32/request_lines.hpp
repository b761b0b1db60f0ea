#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "peripherals/core/archive.hpp"
#include "peripherals/core/hook.hpp"
#include "peripherals/core/time.hpp"
#include "peripherals/pic32/chip_tables.hpp"

namespace bigboard::pic32 {

constexpr std::uint64_t bit_of(Irq irq) { return std::uint64_t{1} << number_of(irq); }

/// The 64 request lines, from the units to the interrupt controller, DMA and the ADC's trigger.
class RequestLines {
 public:
  /// Signals an event, such as a timer's roll-over.
  void pulse(Irq irq) const { raised(irq); }

  /// Signals a condition that lasts, such as a character waiting to be read.
  void set_level(Irq irq, bool asserted) {
    if (asserted != is_asserted(irq)) {
      levels_ ^= bit_of(irq);
      if (asserted) {
        raised(irq);
      }
    }
  }
  /// Like set_level(), for each of the `lines`.
  void set_levels(std::uint64_t lines, std::uint64_t asserted) {
    levels_ &= asserted | ~lines;
    for (std::uint64_t rising = asserted & ~levels_; rising != 0; rising &= rising - 1) {
      levels_ |= rising & -rising;
      raised(static_cast<Irq>(std::countr_zero(rising)));
    }
  }
  [[nodiscard]] bool is_asserted(Irq irq) const { return (levels_ & bit_of(irq)) != 0; }
  [[nodiscard]] std::uint64_t levels() const { return levels_; }

  Hook<Irq> raised;
  /// The number of cycles between the events of each source, or 0 if they are not periodic. The
  /// probes read it.
  std::array<Cycle, irq_count> periods{};

  void serialize(Archive& archive) { archive(levels_, periods); }

 private:
  std::uint64_t levels_ = 0;
};

}  // namespace bigboard::pic32
