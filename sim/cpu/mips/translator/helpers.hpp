#pragma once

#include <deque>
#include <exception>

#include "peripherals/core/register.hpp"
#include "peripherals/core/timeline.hpp"
#include "sim/cpu/mips/state.hpp"
#include "sim/cpu/mips/translator/emitter.hpp"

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
    State& state;
    Timeline& timeline;
    Register& reg;
    AccessGate& gate;
    Register::Part part;
    std::uint32_t pc;
    /// The divider of the register's clock.
    unsigned divider;
  };

  explicit Helpers(Cpu& cpu) : cpu_(cpu) {}

  /// Returns null unless the access goes to one of the chip's registers. The site is for the
  /// present divider of the peripheral bus, and stays valid until clear().
  const Site* add_site(std::uint32_t pc, std::uint32_t address, unsigned size);
  void clear() { sites_.clear(); }

  // These helpers take the Site. They may be called only before the deadline, and while the gate is
  // open. They leave the last cycle of the access in State::cycle.
  static Helper loader_for(const Site& site);
  static Helper storer_for(const Site& site);
  /// Takes this object, and returns what CP0 Count is `offset` cycles after the clock.
  static std::uint32_t read_count(const void* context, std::uint32_t clock, std::uint32_t offset);

  /// What the clock of translated code lacks: the high word of State::cycle.
  Cycle clock_base = 0;
  /// An idle loop has gone round since translated code was entered.
  bool has_polled = false;
  /// An exception cannot pass through translated code, so it waits here.
  std::exception_ptr failure;

 private:
  Cpu& cpu_;
  std::deque<Site> sites_;
};

}  // namespace bigboard::mips::translator
