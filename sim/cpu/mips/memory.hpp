#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "peripherals/core/chip_model.hpp"
#include "peripherals/core/register.hpp"

namespace bigboard::mips {

/// The processor's path to everything except plain memory. Addresses are physical, and an access
/// takes place at the timeline's present cycle.
class Bus {
 public:
  virtual ~Bus() = default;

  struct Reply {
    std::uint32_t value;
    bool answered;
    /// The same read would give the same value, until an alarm rings or another access is made.
    bool steady;
  };
  /// On a bus error, read() returns with `answered` false, and write() returns false.
  virtual Reply read(std::uint32_t address, unsigned size) = 0;
  virtual bool write(std::uint32_t address, std::uint32_t value, unsigned size) = 0;
  /// The result is empty if every access to the address must be made through this object.
  virtual Shortcut shortcut_to(std::uint32_t address) = 0;
};

/// A steady reply that is still valid. With it, a loop can poll a register without using the bus.
struct SteadyRead {
  /// The virtual address of the read.
  std::uint32_t address = 0;
  /// The size is 0 if there is no valid reply.
  unsigned size = 0;
  std::uint32_t value = 0;
  /// The divider of the register's clock.
  unsigned divider = 1;
};

inline constexpr std::uint32_t kseg0 = 0x8000'0000;
inline constexpr std::uint32_t kseg1 = 0xA000'0000;
inline constexpr std::uint32_t kseg2 = 0xC000'0000;

/// A memory as KSEG0 and KSEG1 show it. One AND tests the segment, the range and the alignment.
class KernelWindow {
 public:
  /// The memory's size is a power of two.
  constexpr explicit KernelWindow(Region memory) {
    for (const unsigned size : {1, 2, 4}) {
      fixed_bits_[size / 2] = ~((kseg0 ^ kseg1) | (memory.size - size));
    }
  }

  /// `base` is the memory's. The caller gives it so that it is a constant in the host's code.
  [[nodiscard]] bool contains(std::uint32_t base, std::uint32_t address, unsigned size) const {
    return (address & fixed_bits_[size / 2]) == (kseg0 | base);
  }

 private:
  /// The address bits that must match, for accesses of 1, 2 and 4 bytes.
  std::array<std::uint32_t, 3> fixed_bits_{};
};

inline constexpr KernelWindow register_window(memory_map::sfrs);

/// The memories that the processor accesses without the bus. Each has the size of its region.
struct Memories {
  const ChipModel* chip = &default_chip();
  std::uint8_t* ram = nullptr;
  const std::uint8_t* program_flash = nullptr;
  const std::uint8_t* boot_flash = nullptr;
  KernelWindow ram_window{chip->ram};
  KernelWindow flash_window{chip->program_flash};

  /// The byte at a physical address, or null if that is not in flash.
  [[nodiscard]] const std::uint8_t* flash_at(std::uint32_t address) const {
    if (chip->program_flash.contains(address)) {
      return program_flash + (address - chip->program_flash.base);
    }
    if (memory_map::boot_flash.contains(address)) {
      return boot_flash + (address - memory_map::boot_flash.base);
    }
    return nullptr;
  }
};

inline std::uint32_t read_bytes(const std::uint8_t* bytes, unsigned size) {
  std::uint32_t value = 0;
  std::memcpy(&value, bytes, size);
  return value;
}

inline void write_bytes(std::uint8_t* bytes, std::uint32_t value, unsigned size) {
  std::memcpy(bytes, &value, size);
}

/// The fixed mapping. `error_level` is Status.ERL, which leaves the user segment unmapped.
constexpr std::uint32_t to_physical(std::uint32_t address, bool error_level) {
  if (address < kseg0) {
    return error_level ? address : address + 0x4000'0000;
  }
  return address < kseg2 ? memory_map::physical(address) : address;
}

}  // namespace bigboard::mips
