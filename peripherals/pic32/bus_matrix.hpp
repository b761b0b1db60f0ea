#pragma once

#include <utility>
#include <vector>

#include "peripherals/core/bus_target.hpp"
#include "peripherals/core/chip_model.hpp"
#include "peripherals/core/diagnostics.hpp"

namespace bigboard::pic32 {

/// Routes the accesses of the processor and of DMA to the memories and the units. It follows
/// chapter 4 of the data sheet (DS60001168).
class BusMatrix : public BusTarget, public tlm::tlm_bw_transport_if<> {
 public:
  BusMatrix(const sc_core::sc_module_name& name, Diagnostics& diagnostics, const ChipModel& chip);

  void attach(BusTarget& target);
  [[nodiscard]] bool is_mapped(std::uint32_t address) const { return route(address) != nullptr; }

  /// Whether another target could be attached there: not among the chip's registers, and wholly
  /// inside or outside the register window.
  [[nodiscard]] bool is_free(Region region) const;

  [[nodiscard]] std::vector<Region> regions() const override;
  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override;
  unsigned transport_dbg(tlm::tlm_generic_payload& payload) override;
  bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& grant) override;
  Shortcut shortcut_to(std::uint32_t address) override;

  tlm::tlm_sync_enum nb_transport_bw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                     sc_core::sc_time& delay) override;
  void invalidate_direct_mem_ptr(sc_dt::uint64 first, sc_dt::uint64 last) override;

 private:
  /// A target that `downstream_` is bound to.
  using Route = BusTarget*;

  [[nodiscard]] Route route(sc_dt::uint64 address) const;
  [[gnu::noinline]] void answer_unmapped(tlm::tlm_generic_payload& payload);

  Diagnostics& diagnostics_;
  const FindingKind& absent_register_;
  tlm::tlm_initiator_socket<32, tlm::tlm_base_protocol_types, 0> downstream_{"downstream"};
  /// The first entry is null, and stands for "no target".
  std::vector<Route> routes_{nullptr};
  /// An index into `routes_` for each word of the register window.
  std::vector<std::uint8_t> route_of_word_;
  std::vector<std::pair<Region, Route>> memories_;
};

}  // namespace bigboard::pic32
