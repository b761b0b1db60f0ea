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
  /// Calls set_level() for `count` lines in turn. Bit 0 of `asserted` is for the first.
  void set_levels(Irq first, unsigned count, unsigned asserted) {
    for (unsigned changed = (levels_ >> number_of(first) ^ asserted) & ((1U << count) - 1);
         changed != 0; changed &= changed - 1) {
      const unsigned line = std::countr_zero(changed);
      set_level(first + line, (asserted >> line & 1U) != 0);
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
