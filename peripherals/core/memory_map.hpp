#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace bigboard {

/// A range of physical addresses.
struct Region {
  std::uint32_t base;
  std::uint32_t size;

  [[nodiscard]] constexpr bool contains(std::uint32_t address) const {
    return address - base < size;
  }
  [[nodiscard]] constexpr std::uint32_t end() const { return base + size; }
};

namespace memory_map {

/// The most that any part has. A ChipModel has the first bytes of each, a power of two of them.
inline constexpr Region largest_ram{0x0000'0000, 0x1'0000};
inline constexpr Region largest_program_flash{0x1D00'0000, 0x4'0000};
inline constexpr Region sfrs{0x1F80'0000, 0x10'0000};
/// The part of `sfrs` in which the chip has registers.
inline constexpr Region chip_registers{0x1F80'0000, 0x9'0000};
/// The registers that PBCLK clocks. The ports, DMA, USB, the bus matrix and the interrupt
/// controller lie above them, and run from SYSCLK.
inline constexpr Region peripheral_bus{0x1F80'0000, 0x8'0000};
/// The last four words of boot flash are the configuration words, starting with DEVCFG3.
inline constexpr Region boot_flash{0x1FC0'0000, 0xC00};
inline constexpr Region configuration_words{0x1FC0'0BF0, 0x10};

/// Converts an address in KSEG0 or KSEG1 to a physical address.
constexpr std::uint32_t physical(std::uint32_t address) { return address & 0x1FFF'FFFFU; }

}  // namespace memory_map

/// What a programming tool writes into the chip's flash. Erased bytes are 0xFF, and so are those
/// beyond the end of the part's flash.
struct FlashContents {
  /// It never changes its size. It is on the heap so that an Image is cheap to move.
  std::vector<std::uint8_t> program =
      std::vector<std::uint8_t>(memory_map::largest_program_flash.size, 0xFF);
  std::array<std::uint8_t, memory_map::boot_flash.size> boot;

  FlashContents() { boot.fill(0xFF); }
  bool operator==(const FlashContents&) const = default;
};

}  // namespace bigboard
