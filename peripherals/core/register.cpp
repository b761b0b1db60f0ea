#include "peripherals/core/register.hpp"

#include <utility>

#include "peripherals/core/register_bank.hpp"

namespace bigboard {

Register::Register(const RegisterInfo& row, Behaviour behaviour)
    : info(row),
      is_steady_(!behaviour.refresh && !behaviour.read && !behaviour.after_read),
      needs_preparing_(behaviour.refresh || behaviour.write_enabled),
      behaviour_(std::move(behaviour)) {}

Register::Register(RegisterBank& bank, const RegisterInfo& row, Behaviour behaviour)
    : Register(row, std::move(behaviour)) {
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

bool Register::prepare_write() const {
  const bool is_enabled = !behaviour_.write_enabled || behaviour_.write_enabled();
  if (behaviour_.refresh) {
    behaviour_.refresh();
  }
  return is_enabled;
}

}  // namespace bigboard
