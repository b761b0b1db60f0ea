#pragma once

#include <functional>
#include <vector>

#include "peripherals/core/archive.hpp"
#include "peripherals/core/bus_target.hpp"
#include "peripherals/core/hook.hpp"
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

  const RegisterInfo& info;
  std::uint32_t value = info.reset_value;
  /// The bits that software can change.
  std::uint32_t writable = info.writable;

  // Probes listen to these hooks. A debugger's accesses do not fire them.
  /// Fires when `value` has taken a write, and before the model acts on it.
  Hook<const RegisterWrite&> written;
  /// Fires with the result of a read, before its side effect. The processor may skip reads while
  /// it polls a register that does not change.
  Hook<std::uint32_t> was_read;

 private:
  friend class BusMaster;
  friend class RegisterBank;

  // The address selects the alias and the byte lanes. Reading an alias is undefined, and gives 0.
  [[nodiscard]] std::uint32_t read(std::uint32_t address) const {
    const std::uint32_t offset = address - address_;
    if (offset >= 4) {
      return 0;
    }
    if (!is_steady_) {
      return read_with_behaviour() >> (8 * offset);
    }
    was_read(value);
    return value >> (8 * offset);
  }
  [[nodiscard]] bool is_steady_at(std::uint32_t address) const {
    return is_steady_ && address - address_ < 4;
  }
  [[nodiscard]] std::uint32_t read_with_behaviour() const;
  void write(std::uint32_t address, std::uint32_t data, unsigned size, bool is_announced);

  std::uint32_t address_ = memory_map::physical(info.address);
  /// The register has no behaviour on a read, so only a write or an event can change what it reads
  /// as.
  bool is_steady_;
  Behaviour behaviour_;
};

/// The base class of every model with registers. It decodes addresses, byte lanes and the CLR, SET
/// and INV aliases, so that the models do not have to.
class RegisterBank : public BusTarget {
 public:
  /// Gives each register its reset value, then calls on_reset().
  void reset();
  /// Saves or restores the registers. A model with more state overrides it, and calls it first.
  virtual void serialize(Archive& archive);

  [[nodiscard]] const std::vector<Register*>& registers() const { return registers_; }

  [[nodiscard]] std::vector<Region> regions() const override;
  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override;
  unsigned transport_dbg(tlm::tlm_generic_payload& payload) override;
  Shortcut shortcut_to(std::uint32_t address) override { return {register_at(address), &gate_}; }

 protected:
  using BusTarget::BusTarget;
  virtual void on_reset() {}

 private:
  friend class Register;
  [[nodiscard]] Register* register_at(std::uint32_t address) const;
  /// The bytes must lie within one word. Returns how many were transferred, which is all or none.
  unsigned access(tlm::tlm_generic_payload& payload, unsigned size, bool has_side_effects);

  std::vector<Register*> registers_;
  AccessGate gate_;
};

}  // namespace bigboard
