#pragma once

#include <cstdint>
#include <functional>

#include "peripherals/core/hook.hpp"
#include "peripherals/core/memory_map.hpp"
#include "peripherals/core/register_info.hpp"

namespace bigboard {

class RegisterBank;

/// A write to a register, as the processor or DMA made it.
struct RegisterWrite {
  /// In the order of their addresses.
  enum class Alias { plain, clear, set, invert };

  Alias alias;
  /// The bits of the bytes that were written.
  std::uint32_t lanes;
  /// The data in those bytes, including bits that the register does not have.
  std::uint32_t data;
  /// The register's value before the write.
  std::uint32_t before;
  /// The register was locked, and kept its value.
  bool refused;
};

/// A special function register, declared as a member of its model.
class Register {
 public:
  /// What a register does besides storing a value. Every member is optional.
  struct Behaviour {
    /// Brings `value` up to date before it is read or written. It must have no effect that the
    /// program can see.
    std::function<void()> refresh;
    /// Gives the result of a read, in place of `value`. It must have no side effect.
    std::function<std::uint32_t()> read;
    /// The side effect of a read, which a debugger's read does not have.
    std::function<void()> after_read;
    /// While this is false, writes are ignored.
    std::function<bool()> write_enabled;
    std::function<void(std::uint32_t before)> after_write;
  };

  /// The alias and the bytes that an access reaches.
  struct Part {
    RegisterWrite::Alias alias;
    /// The number of the lowest bit, and the mask of all bits.
    unsigned shift;
    std::uint32_t lanes;
  };

  Register(const RegisterInfo& row, Behaviour behaviour);
  Register(RegisterBank& bank, const RegisterInfo& row, Behaviour behaviour = {});
  Register(const Register&) = delete;
  Register& operator=(const Register&) = delete;

  /// What a read would give, without its side effect.
  [[nodiscard]] std::uint32_t peek() const;
  [[nodiscard]] std::uint32_t operator[](const Field& field) const { return field.of(value); }
  [[nodiscard]] bool is_set(const Field& field) const { return (value & field.mask()) != 0; }
  void set(const Field& field, std::uint32_t to) {
    value = (value & ~field.mask()) | field.with(to);
  }
  void set(const Field& field, bool to) { set(field, to ? 1U : 0U); }

  // The next members are for the bus.
  /// The address is physical, and the bytes lie within one word.
  [[nodiscard]] Part part_at(std::uint32_t address, unsigned size) const {
    const unsigned shift = 8 * (address % 4);
    return {static_cast<RegisterWrite::Alias>((address - address_) / 4), shift,
            0xFFFF'FFFFU >> (32 - 8 * size) << shift};
  }
  /// Reading an alias is undefined, and gives 0.
  [[nodiscard]] std::uint32_t read(const Part& part) const {
    if (part.alias != RegisterWrite::Alias::plain) [[unlikely]] {
      return 0;
    }
    if (!is_steady_) {
      return (read_with_behaviour() & part.lanes) >> part.shift;
    }
    was_read(value);
    return (value & part.lanes) >> part.shift;
  }
  /// Whether only a write or an event can change what the part reads as.
  [[nodiscard]] bool is_steady(const Part& part) const {
    return is_steady_ && part.alias == RegisterWrite::Alias::plain;
  }
  void write(const Part& part, std::uint32_t data, bool is_announced = true);

  const RegisterInfo& info;
  std::uint32_t value = info.reset_value;
  /// The bits that software can change.
  std::uint32_t writable = info.writable;

  // Probes listen to these hooks from before the first run. A debugger's accesses do not fire them.
  /// Fires when `value` has taken a write, and before the model acts on it.
  Hook<const RegisterWrite&> written;
  /// Fires with the result of a read, before its side effect. The processor may skip reads while
  /// it polls a register that does not change.
  Hook<std::uint32_t> was_read;

 private:
  [[nodiscard]] std::uint32_t read_with_behaviour() const;
  /// Returns whether the register takes the write.
  [[nodiscard]] bool prepare_write() const;

  std::uint32_t address_ = memory_map::physical(info.address);
  /// The register has no behaviour on a read.
  bool is_steady_;
  bool needs_preparing_;
  Behaviour behaviour_;
};

[[gnu::always_inline]] inline void Register::write(const Part& part, std::uint32_t data,
                                                   bool is_announced) {
  using Alias = RegisterWrite::Alias;
  data = data << part.shift & part.lanes;
  if (needs_preparing_ && !prepare_write()) [[unlikely]] {
    if (is_announced) {
      written({part.alias, part.lanes, data, value, true});
    }
    return;
  }
  const std::uint32_t before = value;
  const std::uint32_t bits = data & writable;
  switch (part.alias) {
  case Alias::plain: value = (value & ~(part.lanes & writable)) | bits; break;
  case Alias::clear: value &= ~bits; break;
  case Alias::set: value |= bits; break;
  case Alias::invert: value ^= bits; break;
  }
  if (is_announced && written.has_listeners()) {
    written({part.alias, part.lanes, data, before, false});
  }
  if (behaviour_.after_write) {
    behaviour_.after_write(before);
  }
}

/// What a bus knows of the accesses to its registers, even those that take a Shortcut.
struct AccessGate {
  /// The number of reads and writes so far, not counting a debugger's. It wraps round.
  std::uint32_t accesses = 0;
  /// While this is set, no access may take a shortcut.
  bool is_closed = false;
};

/// A way to a register that needs no transaction. It is to registers what TLM's direct memory
/// interface is to memories, and stays valid for as long as the target exists.
struct Shortcut {
  Register* reg = nullptr;
  AccessGate* gate = nullptr;
};

}  // namespace bigboard
