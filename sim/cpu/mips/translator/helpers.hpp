#pragma once

#include <deque>
#include <exception>

#include "peripherals/core/register.hpp"
#include "peripherals/core/time.hpp"

namespace bigboard::mips {
class Cpu;
}

namespace bigboard::mips::translator {

/// The functions that translated code calls, and what they share with it while it runs.
class Helpers {
 public:
  /// A load or a store whose register was looked up when it was translated.
  struct Site {
    Helpers& helpers;
    Cpu& cpu;
    Register& reg;
    AccessGate& gate;
    Register::Part part;
    std::uint32_t pc;
    std::uint32_t physical_address;
    unsigned size;
    /// The divider of the register's clock.
    unsigned divider;
  };

  explicit Helpers(Cpu& cpu) : cpu_(cpu) {}

  /// Returns null unless the access goes to one of the chip's registers. The site is for the
  /// present divider of the peripheral bus, and stays valid until clear().
  const Site* add_site(std::uint32_t pc, std::uint32_t address, unsigned size);
  void clear() { sites_.clear(); }

  // These two take a Site. They leave the last cycle of the access in State::cycle.
  static std::uint32_t load(const void* context, std::uint32_t clock, std::uint32_t unused);
  static std::uint32_t store(const void* context, std::uint32_t clock, std::uint32_t value);
  /// Takes this object, and returns what CP0 Count is `offset` cycles after the clock.
  static std::uint32_t read_count(const void* context, std::uint32_t clock, std::uint32_t offset);

  /// What the clock of translated code lacks: the high word of State::cycle.
  Cycle clock_base = 0;
  /// Translated code stops at this cycle. It is 0, or shares its high word with the clock.
  Cycle limit = 0;
  /// An exception cannot pass through translated code, so it waits here.
  std::exception_ptr failure;

 private:
  static std::uint32_t access(const Site& site, std::uint32_t clock, const auto& action);

  Cpu& cpu_;
  std::deque<Site> sites_;
};

}  // namespace bigboard::mips::translator
