#include "peripherals/core/bus_master.hpp"

#include <bit>
#include <stdexcept>
#include <vector>

namespace bigboard {

static_assert(std::endian::native == std::endian::little, "bus data is kept in the host's order");

BusMaster::BusMaster(const sc_core::sc_module_name& name) : sc_module(name) {
  socket_.register_invalidate_direct_mem_ptr(this, &BusMaster::invalidate);
  payload_.set_data_ptr(reinterpret_cast<unsigned char*>(&data_));
  payload_.set_extension(hint_);
}

void BusMaster::connect(BusTarget& target) {
  socket_.bind(target.socket);
  target_ = &target;
}

bool BusMaster::transport(tlm::tlm_command command, std::uint32_t address, unsigned size) {
  if (memory_map::sfrs.contains(address)) {
    place_of(address) = {address, shortcut_to(address)};
  }
  payload_.set_command(command);
  payload_.set_address(address);
  payload_.set_data_length(size);
  payload_.set_streaming_width(size);
  payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
  target_->b_transport(payload_, no_delay_);
  return payload_.is_response_ok();
}

bool BusMaster::peek(std::uint32_t address, std::span<std::uint8_t> bytes) {
  return debug_transport(tlm::TLM_READ_COMMAND, address, bytes);
}

bool BusMaster::poke(std::uint32_t address, std::span<const std::uint8_t> bytes) {
  std::vector<std::uint8_t> copy(bytes.begin(), bytes.end());
  return debug_transport(tlm::TLM_WRITE_COMMAND, address, copy);
}

bool BusMaster::debug_transport(tlm::tlm_command command, std::uint32_t address,
                                std::span<std::uint8_t> bytes) {
  tlm::tlm_generic_payload payload;
  payload.set_command(command);
  // A target serves what it can of the range, and says how much that was.
  while (!bytes.empty()) {
    payload.set_address(address);
    payload.set_data_ptr(bytes.data());
    payload.set_data_length(bytes.size());
    const unsigned served = target_->transport_dbg(payload);
    if (served == 0) {
      return false;
    }
    address += served;
    bytes = bytes.subspan(served);
  }
  return true;
}

std::span<std::uint8_t> BusMaster::direct(Region region) {
  tlm::tlm_generic_payload payload;
  payload.set_read();
  payload.set_address(region.base);
  tlm::tlm_dmi grant;
  if (!target_->get_direct_mem_ptr(payload, grant) || grant.get_end_address() < region.end() - 1) {
    throw std::logic_error("no memory behind a region of the memory map");
  }
  return {grant.get_dmi_ptr() + (region.base - grant.get_start_address()), region.size};
}

// NOLINTNEXTLINE(readability-make-member-function-const): the socket wants this signature.
void BusMaster::invalidate(sc_dt::uint64 first, sc_dt::uint64 last) {
  invalidated({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(last - first + 1)});
}

}  // namespace bigboard
