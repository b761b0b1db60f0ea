#include "peripherals/core/register_bank.hpp"

#include <algorithm>
#include <cstring>

#include "peripherals/core/steady_read.hpp"

namespace bigboard {
namespace {

Region region_of(const RegisterInfo& info) {
  return {memory_map::physical(info.address), info.size()};
}

unsigned bytes_left_in_word(const tlm::tlm_generic_payload& payload) {
  return 4 - payload.get_address() % 4;
}

}  // namespace

void RegisterBank::serialize(Archive& archive) {
  for (Register* reg : registers_) {
    archive(reg->value, reg->writable);
  }
}

void RegisterBank::reset() {
  for (Register* reg : registers_) {
    reg->value = reg->info.reset_value;
  }
  on_reset();
}

std::vector<Region> RegisterBank::regions() const {
  std::vector<Region> result;
  result.reserve(registers_.size());
  for (const Register* reg : registers_) {
    result.push_back(region_of(reg->info));
  }
  return result;
}

// A master seldom needs this, since it keeps a Shortcut to each register that it uses.
Register* RegisterBank::register_at(std::uint32_t address) const {
  const auto found = std::ranges::find_if(registers_, [address](const Register* reg) {
    return region_of(reg->info).contains(address);
  });
  return found != registers_.end() ? *found : nullptr;
}

unsigned RegisterBank::access(tlm::tlm_generic_payload& payload, unsigned size,
                              bool has_side_effects) {
  const auto address = static_cast<std::uint32_t>(payload.get_address());
  Register* reg = register_at(address);
  if (reg == nullptr || size == 0) {
    return 0;
  }
  const Register::Part part = reg->part_at(address, size);
  std::uint32_t data = 0;
  if (payload.is_write()) {
    std::memcpy(&data, payload.get_data_ptr(), size);
    reg->write(part, data, has_side_effects);
    return size;
  }
  if (has_side_effects) {
    data = reg->read(part);
  } else if (part.alias == RegisterWrite::Alias::plain) {
    data = reg->peek() >> part.shift;
  }
  if (auto* hint = payload.get_extension<SteadyReadHint>()) {
    hint->steady = reg->is_steady(part);
  }
  std::memcpy(payload.get_data_ptr(), &data, size);
  return size;
}

void RegisterBank::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
  const unsigned size = payload.get_data_length();
  const bool served = size <= bytes_left_in_word(payload) && access(payload, size, true) != 0;
  payload.set_response_status(served ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

unsigned RegisterBank::transport_dbg(tlm::tlm_generic_payload& payload) {
  return access(payload, std::min(payload.get_data_length(), bytes_left_in_word(payload)), false);
}

}  // namespace bigboard
