#pragma once

#include <vector>

#include "peripherals/core/archive.hpp"
#include "peripherals/core/bus_target.hpp"
#include "peripherals/core/register.hpp"

namespace bigboard {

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
