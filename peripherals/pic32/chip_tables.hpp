#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "peripherals/core/chip_model.hpp"
#include "peripherals/core/register_info.hpp"

namespace bigboard::pic32 {

/// A row of the interrupt table, which is indexed by Irq.
struct InterruptInfo {
  std::string_view source;
  std::uint8_t vector;
  std::string_view vector_name;
  std::string_view flag;
  /// Clearing the flag has no effect while its cause remains.
  bool persistent;
};

/// A row of a pin-select table: writing `value` to the register `selector` joins `function` and
/// `pin`.
struct PinChoice {
  std::string_view selector;
  std::uint32_t value;
  std::string_view function;
  std::string_view pin;
};

// From firmware/sdk/chip: a namespace sfr::NAME with each register's address and fields,
// register_table, enum class Irq, interrupt_table, input_choices and output_choices. The registers
// are those of the default part, and the pin choices those of the whole family.
#include "pic32mx250_tables.inc"

inline constexpr unsigned irq_count = std::size(interrupt_table);
inline constexpr unsigned vector_count = interrupt_table[irq_count - 1].vector + 1;

/// For each vector, a bit for each of its requests.
inline constexpr auto requests_of = [] {
  std::array<std::uint64_t, vector_count> masks{};
  for (unsigned irq = 0; irq < irq_count; ++irq) {
    masks[interrupt_table[irq].vector] |= std::uint64_t{1} << irq;
  }
  return masks;
}();

/// Returns the request that is `steps` rows after `irq` in the table. The requests of units of one
/// kind are evenly spaced there.
constexpr Irq operator+(Irq irq, unsigned steps) {
  return static_cast<Irq>(static_cast<unsigned>(irq) + steps);
}
constexpr unsigned number_of(Irq irq) { return static_cast<unsigned>(irq); }
constexpr const InterruptInfo& info_of(Irq irq) { return interrupt_table[number_of(irq)]; }

/// `vector` must be below vector_count.
std::string_view vector_name(unsigned vector);

/// The registers of one part, with its own fields and reset values.
std::span<const RegisterInfo> registers_of(const ChipModel& chip);

/// Throws std::logic_error for a name that the chip lacks. A "{}" in it stands for `number`.
const RegisterInfo& register_named(std::string_view name, std::string_view number = "",
                                   const ChipModel& chip = default_chip());
const RegisterInfo& register_named(std::string_view name, unsigned number,
                                   const ChipModel& chip = default_chip());

}  // namespace bigboard::pic32
