#include "peripherals/pic32/chip_tables.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <stdexcept>

namespace bigboard::pic32 {

std::string_view vector_name(unsigned vector) {
  return std::ranges::find(interrupt_table, vector, &InterruptInfo::vector)->vector_name;
}

const RegisterInfo& register_named(std::string_view name, std::string_view number) {
  const std::string full_name = fmt::format(fmt::runtime(name), number);
  const auto* found = std::ranges::find(register_table, full_name, &RegisterInfo::name);
  if (found == std::end(register_table)) {
    throw std::logic_error("the chip has no register " + full_name);
  }
  return *found;
}

const RegisterInfo& register_named(std::string_view name, unsigned number) {
  return register_named(name, std::to_string(number));
}

}  // namespace bigboard::pic32
