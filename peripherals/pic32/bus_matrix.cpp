#include "peripherals/pic32/bus_matrix.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <span>

namespace bigboard::pic32 {
namespace {

constexpr FindingKind absent_register{
    "absent-register", Severity::warning,
    "Check the pointer, and that the program was built for the PIC32MX250F128B."};
constexpr FindingKind absent_on_other_chip{"absent-register", Severity::warning,
                                           "Check the pointer, and that the program was built for "
                                           "this chip: only the PIC32MX2xx has USB."};

}  // namespace

using memory_map::sfrs;

BusMatrix::BusMatrix(const sc_core::sc_module_name& name, Diagnostics& diagnostics,
                     const ChipModel& chip)
    : BusTarget(name),
      diagnostics_(diagnostics),
      absent_register_(chip.is_default() ? absent_register : absent_on_other_chip),
      route_of_word_(sfrs.size / 4) {
  downstream_.bind(*this);
}

void BusMatrix::attach(BusTarget& target) {
  downstream_.bind(target.socket);
  routes_.push_back(&target);
  for (const Region& region : target.regions()) {
    if (sfrs.contains(region.base)) {
      std::fill_n(route_of_word_.begin() + (region.base - sfrs.base) / 4, region.size / 4,
                  routes_.size() - 1);
    } else {
      memories_.emplace_back(region, routes_.back());
    }
  }
}

bool BusMatrix::is_free(Region region) const {
  if (region.base >= memory_map::chip_registers.end() && region.end() <= sfrs.end()) {
    const auto words = std::span(route_of_word_).subspan((region.base - sfrs.base) / 4);
    return std::ranges::all_of(words.first(region.size / 4), [](auto route) { return route == 0; });
  }
  return std::ranges::none_of(regions(), [&](const Region& taken) {
    return region.base < taken.end() && taken.base < region.end();
  });
}

std::vector<Region> BusMatrix::regions() const {
  std::vector<Region> result{sfrs};
  for (const auto& [region, target] : memories_) {
    result.push_back(region);
  }
  return result;
}

BusMatrix::Route BusMatrix::route(sc_dt::uint64 address) const {
  if (sfrs.contains(address)) [[likely]] {
    return routes_[route_of_word_[(address - sfrs.base) / 4]];
  }
  for (const auto& [region, target] : memories_) {
    if (region.contains(address)) {
      return target;
    }
  }
  return nullptr;
}

void BusMatrix::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  if (const Route target = route(payload.get_address())) {
    target->b_transport(payload, delay);
  } else {
    answer_unmapped(payload);
  }
}

// The gaps between registers read as 0 and ignore writes. Any other unmapped address is a bus
// error.
void BusMatrix::answer_unmapped(tlm::tlm_generic_payload& payload) {
  const auto address = static_cast<std::uint32_t>(payload.get_address());
  if (!sfrs.contains(address)) {
    payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    return;
  }
  diagnostics_.report(absent_register_, address, [&] {
    return fmt::format("the program {} 0x{:08X}, where this chip has no register",
                       payload.is_write() ? "wrote to" : "read", address | 0xA000'0000U);
  });
  if (payload.is_read()) {
    std::fill_n(payload.get_data_ptr(), payload.get_data_length(), 0);
  }
  payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

unsigned BusMatrix::transport_dbg(tlm::tlm_generic_payload& payload) {
  const Route target = route(payload.get_address());
  return target != nullptr ? target->transport_dbg(payload) : 0;
}

bool BusMatrix::get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& grant) {
  const Route target = route(payload.get_address());
  return target != nullptr && target->get_direct_mem_ptr(payload, grant);
}

Shortcut BusMatrix::shortcut_to(std::uint32_t address) {
  const Route target = route(address);
  return target != nullptr ? target->shortcut_to(address) : Shortcut{};
}

// Every target completes a transaction on the forward path, so nothing comes back this way.
tlm::tlm_sync_enum BusMatrix::nb_transport_bw(tlm::tlm_generic_payload& /*payload*/,
                                              tlm::tlm_phase& /*phase*/,
                                              sc_core::sc_time& /*delay*/) {
  return tlm::TLM_COMPLETED;
}

void BusMatrix::invalidate_direct_mem_ptr(sc_dt::uint64 first, sc_dt::uint64 last) {
  invalidate(first, last);
}

}  // namespace bigboard::pic32
