#pragma once

#include <systemc>
#include <tlm>
#include <vector>

#include "peripherals/core/memory_map.hpp"
#include "peripherals/core/register.hpp"

namespace bigboard {

/// A loosely timed TLM-2.0 target, addressed physically. Any number of initiators may bind.
class BusTarget : public sc_core::sc_module, public tlm::tlm_fw_transport_if<> {
 public:
  tlm::tlm_target_socket<32, tlm::tlm_base_protocol_types, 0, sc_core::SC_ZERO_OR_MORE_BOUND>
      socket{"socket"};

  /// The addresses that it answers.
  [[nodiscard]] virtual std::vector<Region> regions() const = 0;

  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override = 0;
  /// No target needs further phases, so a non-blocking transaction completes at once.
  tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& /*phase*/,
                                     sc_core::sc_time& delay) override {
    b_transport(payload, delay);
    return tlm::TLM_COMPLETED;
  }
  bool get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& /*grant*/) override {
    return false;
  }
  /// The result is empty if every access to the address needs a transaction.
  virtual Shortcut shortcut_to(std::uint32_t /*address*/) { return {}; }

 protected:
  explicit BusTarget(const sc_core::sc_module_name& name) : sc_module(name) { socket.bind(*this); }

  /// Tells every initiator that what it has cached from these addresses is out of date.
  void invalidate(sc_dt::uint64 first, sc_dt::uint64 last) {
    for (int i = 0; i < socket.size(); ++i) {
      socket[i]->invalidate_direct_mem_ptr(first, last);
    }
  }
};

}  // namespace bigboard
