#pragma once

#include <cstdint>

#include "peripherals/core/archive.hpp"
#include "peripherals/core/hook.hpp"
#include "peripherals/core/memory_map.hpp"

namespace bigboard {

/// The request that the interrupt controller presents to the processor. Priority 0 means that there
/// is no request.
struct InterruptRequest {
  std::uint8_t vector = 0;
  std::uint8_t priority = 0;
  /// In single-vector mode every request enters at vector 0's address.
  bool multi_vector = false;
};

enum class ResetCause { power_on, pin, software, watchdog };

/// The interrupt sources inside the processor. Their values are their request numbers.
enum class CoreSource : std::uint8_t { timer, software_0, software_1 };

/// The signals between the processor and the rest of the chip, beside the bus.
struct CoreLink {
  // The chip drives the next members, and calls Timeline::request_attention() after each change,
  // unless it only lowers the request's priority. The hooks can fire in the middle of a bus access,
  // so the processor only records them and acts between instructions.
  InterruptRequest request;
  /// No instruction runs: the chip is held in reset, or flash is being programmed.
  bool halted = false;
  /// An access to RAM takes one wait state (BMXCON.BMXWSDRM).
  bool ram_wait_state = true;
  /// OSCCON.PBDIV: the cycles in one period of the peripheral bus clock, PBCLK.
  unsigned peripheral_divider = 1;
  /// BMXCON.BMXERRIS and BMXERRDS. While they are clear, an unmapped address reads as 0.
  bool fetch_bus_errors = true;
  bool data_bus_errors = true;
  /// The part of RAM that the bus matrix lets the processor execute.
  Region executable_ram{0, 0};
  Hook<ResetCause> reset;
  Hook<> non_maskable_interrupt;
  /// Fires when Sleep begins or ends. SYSCLK is off in Sleep, so CP0 Count stops.
  Hook<bool> asleep;

  // The processor fires the next hooks, after it has advanced the timeline to the cycle of the
  // change.
  /// A source's request line rose or fell.
  Hook<CoreSource, bool> core_request;
  /// WAIT began or ended. It ends at a request above the processor's priority, whether or not
  /// interrupts are enabled, and at a reset or a non-maskable interrupt.
  Hook<bool> waiting;

  void serialize(Archive& archive) {
    archive(request, halted, ram_wait_state, peripheral_divider, fetch_bus_errors, data_bus_errors,
            executable_ram);
  }
};

}  // namespace bigboard
