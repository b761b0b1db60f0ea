#include "sim/probes/discovery/conclusions.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace bigboard::discovery {

bool Entry::has(std::string_view key) const {
  return std::ranges::any_of(values, [key](const auto& value) { return value.first == key; });
}

std::string Conclusions::take(std::optional<Pin> pin) {
  if (!pin) {
    return "none";
  }
  taken_ |= only(*pin);
  return name_of(*pin);
}

std::string Conclusions::take_select(Pin pin) {
  selects_ |= only(pin);
  return take(pin);
}

std::string Conclusions::unused_name(const std::string& stem) {
  std::string name = stem;
  for (unsigned number = 2; find(name) != nullptr; ++number) {
    name = fmt::format("{}{}", stem, number);
  }
  return name;
}

Entry* Conclusions::find(std::string_view name) {
  const auto found = std::ranges::find(entries_, name, &Entry::name);
  return found != entries_.end() ? &*found : nullptr;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace bigboard::discovery
