#include "peripherals/pic32/port.hpp"

#include <bit>

namespace bigboard::pic32 {
namespace {

constexpr FindingKind open_drain_ignored{
    "open-drain-ignored", Severity::warning,
    "Open drain works only for the port's own outputs on this chip (erratum 16): use an external "
    "transistor, or drive the pin from LATx."};

}  // namespace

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
    pins_[field.lsb]->ignores_open_drain.listen([this, &field] {
      fabric_.diagnostics.report(open_drain_ignored, odc_.info.address + field.lsb, [&] {
        return fmt::format("{} is set to open drain, but a peripheral drives it high", field.name);
      });
    });
    pins_[field.lsb]->port_output_blocked.listen([this, &field] {
      const bool are_few = 3 * std::popcount(changing_pins_) <= std::popcount(tris_.writable);
      output_blocked(*pins_[field.lsb], are_few);
    });
  }
  const auto on_power_mode = [this] {
    if (notice_con_.is_set(sfr::CNCONA::SIDL)) {
      compare_notices();
    }
  };
  clocks_.changed.listen(on_power_mode);
  clocks_.idle_changed.listen(on_power_mode);
}

void Port::on_reset() {
  update_notices();
  update_open_drain(~0U);
  update_inputs();
  levels_at_last_read_ = 0;
}

void Port::update_outputs(std::uint32_t bits) {
  using enum Pin::PortOutput;
  const std::uint32_t released = tris_.value | (odc_.value & lat_.value);
  changing_pins_ = bits;
  for_each_pin(bits, [&](Pin& pin, std::uint32_t bit) {
    pin.set_port_output((released & bit) != 0 ? floating : (lat_.value & bit) != 0 ? high : low);
  });
}

void Port::direction_written(std::uint32_t before) {
  const std::uint32_t changed = tris_.value ^ before;
  update_outputs(changed);
  if ((changed & noticed_pins_) != 0) {
    compare_notices();
  }
}

void Port::update_open_drain(std::uint32_t bits) {
  update_outputs(bits);
  for_each_pin(bits,
               [&](Pin& pin, std::uint32_t bit) { pin.set_open_drain((odc_.value & bit) != 0); });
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
    high |= pin.net().signal().is_high_at(now()) && !pin.is_taken() ? bit : 0;
  });
  return high;
}

void Port::port_written() {
  if (const std::uint32_t changed = std::exchange(lat_.value, port_.value) ^ port_.value) {
    update_outputs(changed);
  }
}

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
  if (clocks_.mode == PowerMode::idle && notice_con_.is_set(sfr::CNCONA::SIDL)) {
    return;
  }
  // Section 12.3.3: only inputs take part.
  const std::uint32_t mismatch = (levels() ^ levels_at_last_read_) & noticed_pins_ & tris_.value;
  notice_status_.value |= mismatch;
  requests_.set_level(irq_, mismatch != 0);
}

}  // namespace bigboard::pic32
