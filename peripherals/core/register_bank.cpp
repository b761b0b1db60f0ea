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

Register::Register(RegisterBank& bank, const RegisterInfo& row, Behaviour behaviour)
    : info(row),
      is_steady_(!behaviour.refresh && !behaviour.read && !behaviour.after_read),
      behaviour_(std::move(behaviour)) {
  bank.registers_.push_back(this);
}

std::uint32_t Register::peek() const {
  if (behaviour_.read) {
    return behaviour_.read();
  }
  if (behaviour_.refresh) {
    behaviour_.refresh();
  }
  return value;
}

std::uint32_t Register::read_with_behaviour() const {
  const std::uint32_t result = peek();
  was_read(result);
  if (behaviour_.after_read) {
    behaviour_.after_read();
  }
  return result;
}

void Register::write(std::uint32_t address, std::uint32_t data, unsigned size, bool is_announced) {
  using Alias = RegisterWrite::Alias;
  const std::uint32_t offset = address - address_;
  const auto alias = static_cast<Alias>(offset / 4);
  const bool refused = behaviour_.write_enabled && !behaviour_.write_enabled();
  if (behaviour_.refresh) {
    behaviour_.refresh();
  }
  const unsigned shift = 8 * (offset % 4);
  const std::uint32_t lanes = (0xFFFF'FFFFU >> (32 - 8 * size)) << shift;
  const std::uint32_t reached = refused ? 0 : lanes & writable;
  const std::uint32_t bits = data << shift & reached;
  const std::uint32_t before = value;
  switch (alias) {
  case Alias::plain: value = (value & ~reached) | bits; break;
  case Alias::clear: value &= ~bits; break;
  case Alias::set: value |= bits; break;
  case Alias::invert: value ^= bits; break;
  }
  if (written.has_listeners() && is_announced) {
    written({alias, lanes, data << shift & lanes, before, refused});
  }
  if (behaviour_.after_write && !refused) {
    behaviour_.after_write(before);
  }
}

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
  std::uint32_t data = 0;
  if (payload.is_write()) {
    std::memcpy(&data, payload.get_data_ptr(), size);
    reg->write(address, data, size, has_side_effects);
    return size;
  }
  if (has_side_effects) {
    data = reg->read(address);
  } else if (const std::uint32_t offset = address - reg->address_; offset < 4) {
    data = reg->peek() >> (8 * offset);
  }
  if (auto* hint = payload.get_extension<SteadyReadHint>()) {
    hint->steady = reg->is_steady_at(address);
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
