#include "peripherals/devices/mcp23s17.hpp"

#include "peripherals/core/register_info.hpp"

namespace bigboard::devices {
namespace {

namespace iocon {
constexpr Field BANK{"BANK", 7, 1};
constexpr Field MIRROR{"MIRROR", 6, 1};
constexpr Field SEQOP{"SEQOP", 5, 1};
constexpr Field HAEN{"HAEN", 3, 1};
constexpr Field ODR{"ODR", 2, 1};
constexpr Field INTPOL{"INTPOL", 1, 1};
constexpr unsigned implemented = 0xFE;
}  // namespace iocon

/// With BANK = 1, port B's registers start here.
constexpr unsigned second_bank = 0x10;

/// Y0 to Y7, and then Z0 to Z7.
std::vector<NetSpec> port_lines() {
  std::vector<NetSpec> lines;
  for (const char port : {'Y', 'Z'}) {
    for (char bit = '0'; bit <= '7'; ++bit) {
      lines.push_back({std::string{port, bit}});
    }
  }
  return lines;
}

std::array<Net*, 8> nets_of_port(const DeviceSetup& setup, const std::string& port) {
  std::array<Net*, 8> nets{};
  for (unsigned bit = 0; bit < nets.size(); ++bit) {
    nets[bit] = &setup.net(port + std::to_string(bit));
  }
  return nets;
}

}  // namespace

const DeviceType& mcp23s17_type() {
  using enum PinSpec::Role;
  static const DeviceType type{
      .name = "mcp23s17",
      .noun = "expander",
      .create = create<Mcp23s17>,
      .pins = {{"select"},
               {"clock"},
               {"data"},
               {.key = "out", .role = shared_output, .is_optional = true},
               {.key = "int_y", .role = output, .is_optional = true},
               {.key = "int_z", .role = output, .is_optional = true}},
      .settings = {{.key = "address", .kind = SettingSpec::Kind::integer, .most = 7, .initial = 0}},
      .nets = port_lines()};
  return type;
}

Mcp23s17::Mcp23s17(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : SpiTarget(name, setup, {10'000'000, std::chrono::nanoseconds(50)}),
      address_(setup.number("address")),
      ports_{ExpanderPort(timeline_, nets_of_port(setup, "Y")),
             ExpanderPort(timeline_, nets_of_port(setup, "Z"))},
      data_out_(setup.pin("out")),
      interrupt_pins_{Net::Driver(setup.pin("int_y")), Net::Driver(setup.pin("int_z"))},
      clock_edges_(timeline_, nets().clock, [this](bool high) {
        if (!high) {
          shift_answer_out();
        }
      }) {
  has_been_addressed_ = false;
  for (ExpanderPort& port : ports_) {
    port.interrupt_changed.listen([this] { update_interrupt_pins(); });
  }
  update_interrupt_pins();
}

void Mcp23s17::on_select() {
  phase_ = Phase::opcode;
  shifted_bits_ = 0;
}

void Mcp23s17::on_deselect() {
  byte_end_.cancel();
  clock_edges_.enable(false);
  data_out_.release();
}

void Mcp23s17::on_new_clock() {
  byte_end_.set(is_listening() ? cycle_after_bits(8 - shifted_bits_) : never);
}

void Mcp23s17::on_bits(std::uint32_t bits, unsigned count) {
  while (count > 0 && is_listening()) {
    shifter_ = shifter_ << 1U | (bits >> --count & 1U);
    if (++shifted_bits_ == 8) {
      shifted_bits_ = 0;
      take_byte(shifter_);
    }
  }
}

void Mcp23s17::take_byte(std::uint8_t byte) {
  switch (phase_) {
  case Phase::opcode: take_opcode(byte); return;
  case Phase::address:
    pointer_ = byte;
    phase_ = will_read_ ? Phase::reading : Phase::writing;
    if (const auto where = location(); will_read_ && where && where->reg == ExpanderPort::GPIO) {
      port_read(ports_[where->port].nets());
    }
    break;
  case Phase::writing:
    write(byte);
    advance_pointer();
    break;
  case Phase::reading:
    if (const auto where = location()) {
      ports_[where->port].finish_read(where->reg);
    }
    advance_pointer();
    break;
  }
  if (phase_ == Phase::reading) {
    load_answer();
  }
}

void Mcp23s17::take_opcode(std::uint8_t opcode) {
  constexpr unsigned family = 0x40;
  if ((opcode & 0xF0U) == family && !std::exchange(has_been_addressed_, true)) {
    check_clock();
  }
  const unsigned own_address = iocon::HAEN.of(iocon_) != 0 ? address_ : 0;
  if ((opcode & ~1U) != (family | own_address << 1U)) {
    stop_listening();
  }
  will_read_ = (opcode & 1U) != 0;
  phase_ = Phase::address;
}

std::optional<Mcp23s17::Location> Mcp23s17::location() const {
  const bool banked = iocon::BANK.of(iocon_) != 0;
  const unsigned port = banked ? pointer_ / second_bank : pointer_ % 2;
  const unsigned reg = banked ? pointer_ % second_bank : pointer_ / 2;
  if (port >= ports_.size() || reg >= ExpanderPort::count) {
    return std::nullopt;
  }
  return Location{port, static_cast<ExpanderPort::Register>(reg)};
}

void Mcp23s17::advance_pointer() {
  const bool banked = iocon::BANK.of(iocon_) != 0;
  if (iocon::SEQOP.of(iocon_) != 0) {
    pointer_ ^= banked ? 0 : 1;
    return;
  }
  ++pointer_;
  if (!location()) {
    pointer_ = banked && pointer_ < second_bank ? second_bank : 0;
  }
}

void Mcp23s17::write(std::uint8_t value) {
  const auto where = location();
  if (where && where->reg == ExpanderPort::IOCON) {
    iocon_ = value & iocon::implemented;
    update_interrupt_pins();
  } else if (where) {
    ports_[where->port].write(where->reg, value);
  }
}

void Mcp23s17::load_answer() {
  const auto where = location();
  answer_ = 0;
  if (where) {
    answer_ = where->reg == ExpanderPort::IOCON ? iocon_ : ports_[where->port].peek(where->reg);
  }
  clock_edges_.enable(true);
}

void Mcp23s17::shift_answer_out() {
  catch_up();
  data_out_.drive(Signal::level((answer_ >> (7 - shifted_bits_) & 1U) != 0, Strength::series));
}

void Mcp23s17::update_interrupt_pins() {
  using namespace iocon;
  for (unsigned port = 0; port < ports_.size(); ++port) {
    const bool active = ports_[port].is_interrupting() ||
                        (MIRROR.of(iocon_) != 0 && ports_[1 - port].is_interrupting());
    const bool open_drain = ODR.of(iocon_) != 0;
    const bool high = active == (INTPOL.of(iocon_) != 0 && !open_drain);
    interrupt_pins_[port].drive(open_drain && high ? Signal{}
                                                   : Signal::level(high, Strength::series));
  }
}

}  // namespace bigboard::devices
