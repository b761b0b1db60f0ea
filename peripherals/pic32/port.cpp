#include "peripherals/pic32/port.hpp"

#include <bit>

namespace bigboard::pic32 {

Port::Notice::Notice(Port& port, unsigned pin_bit)
    : bit(pin_bit),
      watcher(port.timeline_, input.net(), [&port](bool) { port.compare_notices(); }) {}

template <typename Action>
void Port::for_each_pin(std::uint32_t bits, const Action& action) const {
  for (bits &= tris_.writable; bits != 0; bits &= bits - 1) {
    const int bit = std::countr_zero(bits);
    action(*pins_[bit], 1U << bit);
  }
}

Port::Port(const sc_core::sc_module_name& name, Fabric& fabric, const std::string& letter, Irq irq)
    : Unit(name, fabric), letter_(letter), irq_(irq) {
  for (const Field& field : port_.info.fields) {
    pins_[field.lsb] = &fabric.pins.at(field.name);
    notices_.emplace_back(*this, field.lsb);
  }
}

Register::Behaviour Port::drives_outputs(const Register& reg) {
  return {.after_write = [this, &reg](auto before) { update_outputs(reg.value ^ before); }};
}

void Port::on_reset() {
  update_notices();
  update_outputs(~0U);
  update_inputs();
  levels_at_last_read_ = 0;
}

void Port::update_outputs(std::uint32_t bits) {
  const std::uint32_t released = tris_.value | (odc_.value & lat_.value);
  for_each_pin(bits, [&](Pin& pin, std::uint32_t bit) {
    pin.set_port_output((released & bit) != 0 ? Signal{} : Signal::level((lat_.value & bit) != 0));
  });
}

void Port::update_inputs() {
  for_each_pin(~0U, [&](Pin& pin, std::uint32_t bit) {
    const bool pulled = ((pull_up_.value | pull_down_.value) & bit) != 0;
    pin.set_pull(pulled ? Signal::level((pull_up_.value & bit) != 0, Strength::weak) : Signal{});
    pin.set_analog((ansel_.value & bit) != 0);
  });
}

std::uint32_t Port::levels() const {
  std::uint32_t high = 0;
  for_each_pin(~ansel_.value, [&](Pin& pin, std::uint32_t bit) {
    high |= pin.net().signal().is_high_at(now()) ? bit : 0;
  });
  return high;
}

void Port::port_written() { update_outputs(std::exchange(lat_.value, port_.value) ^ port_.value); }

void Port::port_read() {
  levels_at_last_read_ = levels();
  notice_status_.value = 0;
  requests_.set_level(irq_, false);
  pins_read();
}

void Port::update_notices() {
  noticed_pins_ = notice_con_.is_set(sfr::CNCONA::ON) ? notice_enable_.value : 0;
  for (Notice& notice : notices_) {
    const bool wanted = (noticed_pins_ >> notice.bit & 1U) != 0;
    notice.input.select(wanted ? pins_[notice.bit] : nullptr);
    notice.watcher.enable(wanted);
  }
  compare_notices();
}

void Port::compare_notices() {
  const std::uint32_t mismatch = (levels() ^ levels_at_last_read_) & noticed_pins_;
  notice_status_.value |= mismatch;
  requests_.set_level(irq_, mismatch != 0);
}

}  // namespace bigboard::pic32
