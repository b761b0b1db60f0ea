#include "peripherals/pic32/unit.hpp"

#include <algorithm>

namespace bigboard::pic32 {
namespace {

constexpr FindingKind unmodelled_feature{
    "unmodelled-feature", Severity::warning,
    "Check this part of the program on a real board; docs/hardware.md says what is modelled."};
constexpr FindingKind module_disabled{"module-disabled", Severity::warning,
                                      "Clear the module's bit in PMD1 to PMD5 before using it."};
// Only a note, because the data sheet does not say what goes wrong, and working programs do it.
constexpr FindingKind access_after_turn_off{
    "access-after-off", Severity::note,
    "Put one other instruction, such as asm volatile(\"nop\"), after the write that clears ON."};

}  // namespace

void Unit::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  const auto address = static_cast<std::uint32_t>(payload.get_address());
  if (memory_map::peripheral_bus.contains(address)) {
    PeripheralBus& bus = fabric_.peripheral_bus;
    ++bus.accesses;
    bus.is_closed = bus.has_disabled || now() + 1 == bus.cycle_after_turn_off;
    if (bus.disabled[PeripheralBus::slot_of(address)]) [[unlikely]] {
      answer_while_disabled(payload);
      return;
    }
    if (bus.cycle_after_turn_off == now()) [[unlikely]] {
      check_access_after_turn_off();
    }
  }
  RegisterBank::b_transport(payload, delay);
}

Shortcut Unit::shortcut_to(std::uint32_t address) {
  const Shortcut own = RegisterBank::shortcut_to(address);
  return {own.reg,
          memory_map::peripheral_bus.contains(address) ? &fabric_.peripheral_bus : own.gate};
}

void Unit::watch_on_bit() {
  std::vector<std::pair<Register*, Field>> on_bits;
  for (Register* reg : registers()) {
    const auto on = std::ranges::find(reg->info.fields, "ON", &Field::name);
    if (on != reg->info.fields.end()) {
      on_bits.emplace_back(reg, *on);
    }
  }
  if (on_bits.size() != 1) {
    return;
  }
  Register* control = on_bits.front().first;
  control->written.listen([this, control, on = on_bits.front().second](const RegisterWrite& write) {
    if (on.of(write.before & ~control->value) != 0 && clocks_.bus_shift == 0) {
      fabric_.peripheral_bus.cycle_after_turn_off = now() + 1;
      fabric_.peripheral_bus.turned_off = control;
      fabric_.peripheral_bus.is_closed = true;
    }
  });
}

void Unit::check_access_after_turn_off() const {
  const Register* control = fabric_.peripheral_bus.turned_off;
  if (std::ranges::count(registers(), control) != 0) {
    fabric_.diagnostics.report(access_after_turn_off, control->info.address, [&] {
      return fmt::format(
          "{} is accessed in the cycle after the ON bit of {} was cleared, which the "
          "data sheet forbids while PBCLK is not divided",
          control->info.unit, control->info.name);
    });
  }
}

// Section 26.4 of the data sheet: a write has no effect, and a read is invalid. It gives 0 here.
void Unit::answer_while_disabled(tlm::tlm_generic_payload& payload) const {
  if (payload.is_read()) {
    std::fill_n(payload.get_data_ptr(), payload.get_data_length(), 0);
  }
  payload.set_response_status(tlm::TLM_OK_RESPONSE);

  const auto address = static_cast<std::uint32_t>(payload.get_address());
  for (const RegisterInfo& info : registers_of(fabric_.model)) {
    if (Region{memory_map::physical(info.address), info.size()}.contains(address)) {
      fabric_.diagnostics.report(
          module_disabled, address - address % PeripheralBus::slot_size, [&] {
            return fmt::format("the program uses {}, but a PMD bit has disabled its module",
                               info.name);
          });
    }
  }
}

void Unit::warn_unmodelled(const Register& reg, std::string_view feature) const {
  fabric_.diagnostics.report(unmodelled_feature, reg.info.address, [&] {
    return fmt::format("{} selects {}, which is not modelled", reg.info.name, feature);
  });
}

}  // namespace bigboard::pic32
