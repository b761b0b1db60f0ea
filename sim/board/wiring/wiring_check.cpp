#include "sim/board/wiring/wiring_check.hpp"

#include "sim/base/io/error.hpp"

namespace bigboard {
namespace {

using Role = devices::PinSpec::Role;

/// One pin of a part, or one of the nets that it brings.
struct Terminal {
  const Part* part;
  /// For messages: "dac.select", "leds.red".
  std::string title;
  Connection connection;
  Role role;
  bool is_pin = true;
};

std::vector<Terminal> terminals_of(const Wiring& wiring) {
  std::vector<Terminal> all;
  for (const Part& part : wiring.parts) {
    const std::string name = part.group.empty() ? part.name : part.group + "." + part.name;
    for (const devices::PinSpec& pin : part.type->pins) {
      for (const Connection& connection : part.pins.at(pin.key)) {
        all.push_back({&part, part.type->pins.size() == 1 ? name : name + "." + pin.key, connection,
                       pin.role});
      }
    }
    for (const devices::NetSpec& net : part.type->nets) {
      all.push_back({&part,
                     part.long_name_of(net.name),
                     {part.short_name_of(net.name), part.place},
                     net.is_analog_output ? Role::output : Role::passive,
                     false});
    }
  }
  std::erase_if(all, [](const Terminal& terminal) { return terminal.connection.net.empty(); });
  return all;
}

void check_pair(const Terminal& first, const Terminal& second) {
  const bool both_drive = first.role != Role::passive && second.role != Role::passive &&
                          (first.role == Role::output || second.role == Role::output);
  const bool is_one_device = first.part == second.part && first.is_pin && second.is_pin;
  if (first.connection.net != second.connection.net || (!both_drive && !is_one_device)) {
    return;
  }
  const Terminal& stated = second.connection.place.empty() ? first : second;
  const Terminal& other = &stated == &first ? second : first;
  throw UserError(
      "{}: {} on {}: {} and {} ({}); move one, or set it to none", stated.connection.place,
      both_drive ? "two outputs" : "two pins of one device", stated.connection.net, stated.title,
      other.title,
      other.connection.place.empty() ? "as the Big Board has it" : other.connection.place);
}

void check_carriers(const Wiring& wiring) {
  for (const Part& part : wiring.parts) {
    for (const auto& [key, value] : part.settings) {
      const std::optional<std::size_t> carrier = wiring.index_of(value.part);
      if (!value.part.empty() && (!carrier || !wiring.parts[*carrier].type->can_carry)) {
        throw UserError("{}: {} is on '{}', but the wiring has no helicopter or servo of that name",
                        part.place, part.title(), value.part);
      }
    }
  }
}

}  // namespace

void check_wiring(const Wiring& wiring) {
  check_carriers(wiring);
  const std::vector<Terminal> terminals = terminals_of(wiring);
  const Part* expander = wiring.first(devices::mcp23s17_type());
  const bool has_own_expander = expander != nullptr && expander->short_prefix;
  for (auto terminal = terminals.begin(); terminal != terminals.end(); ++terminal) {
    const Connection& connection = terminal->connection;
    const bool is_on_header = connection.net.starts_with('Y') || connection.net.starts_with('Z');
    if (is_on_header && !has_own_expander && !connection.place.empty()) {
      throw UserError("{}: {} is a pin of the expander, which is unplugged", connection.place,
                      connection.net);
    }
    for (auto earlier = terminals.begin(); earlier != terminal; ++earlier) {
      check_pair(*earlier, *terminal);
    }
  }
}

}  // namespace bigboard
