#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <systemc>
#include <tlm>
#include <tlm_utils/simple_initiator_socket.h>

#include "peripherals/core/bus_target.hpp"
#include "peripherals/core/hook.hpp"
#include "peripherals/core/memory_map.hpp"
#include "peripherals/core/register.hpp"
#include "peripherals/core/steady_read.hpp"

namespace bigboard {

/// A TLM-2.0 initiator with the accesses that this chip's masters make: 1 to 4 bytes within a
/// word, little-endian, at a physical address. An access takes place at Timeline::now(), which
/// the master sets beforehand. A target that takes time moves the timeline on: see TargetBridge.
class BusMaster : public sc_core::sc_module {
 public:
  explicit BusMaster(const sc_core::sc_module_name& name);

  /// Binds the socket. Accesses work from then on, even before SystemC's elaboration has ended.
  void connect(BusTarget& target);

  /// A bus error makes read() return `std::nullopt`, and write() return false.
  std::optional<std::uint32_t> read(std::uint32_t address, unsigned size = 4) {
    if (const Register* reg = take_shortcut(address, size)) {
      const Register::Part part = reg->part_at(address, size);
      hint_->steady = reg->is_steady(part);
      return reg->read(part);
    }
    data_ = 0;
    hint_->steady = false;
    return transport(tlm::TLM_READ_COMMAND, address, size) ? std::optional(data_) : std::nullopt;
  }
  /// See SteadyReadHint.
  [[nodiscard]] bool read_was_steady() const { return hint_->steady; }
  bool write(std::uint32_t address, std::uint32_t value, unsigned size = 4) {
    if (Register* reg = take_shortcut(address, size)) {
      reg->write(reg->part_at(address, size), value);
      return true;
    }
    data_ = value;
    return transport(tlm::TLM_WRITE_COMMAND, address, size);
  }

  [[nodiscard]] Shortcut shortcut_to(std::uint32_t address) const {
    return target_->shortcut_to(address);
  }

  /// These are a debugger's accesses, and can have any length. Reading has no side effects, and
  /// writing can change flash. Each returns whether every address was mapped.
  bool peek(std::uint32_t address, std::span<std::uint8_t> bytes);
  bool poke(std::uint32_t address, std::span<const std::uint8_t> bytes);

  /// Gives direct access to a memory. The span stays valid for as long as the memory exists.
  std::span<std::uint8_t> direct(Region region);
  /// Fires when flash is rewritten. Instructions that were decoded from the region are out of date.
  Hook<Region> invalidated;

 private:
  struct KnownAddress {
    std::uint32_t address = 0;
    Shortcut shortcut;
  };

  KnownAddress& place_of(std::uint32_t address) {
    constexpr std::uint32_t golden_ratio = 0x9E37'79B1;
    return known_[address * golden_ratio >> 23U];
  }
  /// Counts the access, or returns null if it needs a transaction.
  Register* take_shortcut(std::uint32_t address, unsigned size) {
    const auto& [known, shortcut] = place_of(address);
    if (known != address || shortcut.reg == nullptr || shortcut.gate->is_closed ||
        address % 4 + size > 4) [[unlikely]] {
      return nullptr;
    }
    ++shortcut.gate->accesses;
    return shortcut.reg;
  }
  bool transport(tlm::tlm_command command, std::uint32_t address, unsigned size);
  bool debug_transport(tlm::tlm_command command, std::uint32_t address,
                       std::span<std::uint8_t> bytes);
  void invalidate(sc_dt::uint64 first, sc_dt::uint64 last);

  tlm_utils::simple_initiator_socket<BusMaster> socket_{"socket"};
  /// What the socket is bound to.
  BusTarget* target_ = nullptr;
  tlm::tlm_generic_payload payload_;
  /// `payload_` owns this extension and deletes it.
  SteadyReadHint* hint_ = new SteadyReadHint;
  std::uint32_t data_ = 0;
  sc_core::sc_time no_delay_;
  /// A cache of the registers that were accessed lately.
  std::array<KnownAddress, 512> known_;
};

}  // namespace bigboard
