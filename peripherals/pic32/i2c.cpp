#include "peripherals/pic32/i2c.hpp"

#include <array>
#include <utility>

namespace bigboard::pic32 {
namespace {

namespace I2CxCON = sfr::I2C1CON;
namespace I2CxSTAT = sfr::I2C1STAT;

constexpr std::uint32_t bus_actions = I2CxCON::SEN.mask() | I2CxCON::RSEN.mask() |
                                      I2CxCON::PEN.mask() | I2CxCON::RCEN.mask() |
                                      I2CxCON::ACKEN.mask();

constexpr FindingKind i2c_disturbs_pins{
    "i2c-disturbs-pins", Severity::warning,
    "Turn slew-rate control off by setting DISSLW = 1 in I2CxCON (errata 9 and 17), or use other "
    "pins."};

constexpr FindingKind i2c_collision{
    "i2c-collision", Severity::warning,
    "Answer the last byte of each read with a NACK (ACKDT = 1), so that the device lets go of SDA. "
    "Check too that nothing else drives the pin."};

std::string_view describe(I2cSequencer::Action action) {
  using enum I2cSequencer::Action;
  switch (action) {
  case start: return "make a start";
  case restart: return "make a repeated start";
  case stop: return "make a stop";
  default: return "send a 1";
  }
}

}  // namespace

I2c::Line::Line(Pins& pins, std::string_view pin_name, const std::string& function_name)
    : pin(pins.at(pin_name)), output(pins.output(function_name)) {
  pin.dedicate(output);
}

void I2c::Line::pull(Puller puller, bool low) {
  const unsigned before = std::exchange(pullers, low ? pullers | puller : pullers & ~puller);
  if ((before != 0) != (pullers != 0)) {
    low ? output.drive(Signal::level(false)) : output.tristate();
  }
}

I2c::I2c(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number)
    : Unit(name, fabric),
      number_(number),
      master_(timeline_, bus_,
              {.cycles_of = [this](unsigned halves) { return cycles_of(halves); },
               .pull_scl = [this](bool low) { scl_.pull(Line::master, low); },
               .pull_sda = [this](bool low) { sda_.pull(Line::master, low); },
               .on_byte_sent = [this] { status_.set(I2CxSTAT::TBF, false); },
               .on_done = [this](Action action, unsigned bits) { finish(action, bits); },
               .on_collision = [this](Action action, const Net& line) { collide(action, line); }}),
      slave_(bus_, {con_, status_, address_, address_mask_, receive_,
                    [this](bool low) { scl_.pull(Line::slave, low); },
                    [this](bool low) { sda_.pull(Line::slave, low); },
                    [this] { interrupt(Irq::I2C1_SLAVE); }}) {
  bus_.started.listen([this] { note_condition(true); });
  bus_.stopped.listen([this] { note_condition(false); });
  if (fabric.model.has_erratum(number == 1 ? 9 : 17)) {
    disturbed_pins_ = number == 1 ? std::vector{fabric.pins.find("RA0"), fabric.pins.find("RA1")}
                                  : std::vector{fabric.pins.find("RB5"), fabric.pins.find("RB6")};
    std::erase(disturbed_pins_, nullptr);
  }
  for (Pin* pin : disturbed_pins_) {
    pin->disturbed_by_load.listen([this, pin] { report_disturbed(*pin); });
  }
  clocks_.changed.listen([this] { abort_without_clock(); });
  clocks_.idle_changed.listen([this] { abort_without_clock(); });
}

void I2c::on_reset() {
  turn_off();
  update_disturbed_pins();
}

bool I2c::is_busy() const {
  return (con_.value & bus_actions) != 0 || status_.is_set(I2CxSTAT::TRSTAT);
}

void I2c::control_written(std::uint32_t before) {
  const std::uint32_t wanted = con_.value & bus_actions;
  con_.value = (con_.value & ~bus_actions) | (before & bus_actions);  // actions are not queued
  update_disturbed_pins();
  if (!con_.is_set(I2CxCON::ON)) {
    turn_off();
    return;
  }
  if (I2CxCON::ON.of(before) == 0) {
    turn_on();
  }
  slave_.control_written(before);
  if (wanted != 0 && !is_busy()) {
    // In the order of the bits SEN, RSEN, PEN, RCEN and ACKEN.
    constexpr std::array actions{Action::start, Action::restart, Action::stop, Action::receive,
                                 Action::acknowledge};
    con_.value |= wanted & -wanted;
    begin(actions[std::countr_zero(wanted)], con_[I2CxCON::ACKDT]);
  }
}

void I2c::transmit_written(std::uint32_t before) {
  using namespace I2CxSTAT;
  if (slave_.is_sending() ? !slave_.transmit(transmit_.value) : is_busy()) {
    transmit_.value = before;
    status_.set(IWCOL, true);
  } else if (con_.is_set(I2CxCON::ON) && !slave_.is_sending()) {
    status_.value |= TBF.mask() | TRSTAT.mask();
    begin(Action::send, transmit_.value);
  }
}

void I2c::turn_on() {
  scl_.output.tristate();
  sda_.output.tristate();
  bus_.enable(true);
}

void I2c::turn_off() {
  bus_.enable(false);
  master_.release();
  slave_.turn_off();
  scl_.output.release();
  sda_.output.release();
  con_.value &= ~bus_actions;
  status_.value = 0;
}

void I2c::begin(Action action, std::uint8_t data) {
  constexpr std::uint32_t lowest_reload = 4;
  if (baud_.value < lowest_reload) {
    warn_unmodelled(baud_, "a forbidden reload value below 4");
  }
  master_.begin(action, data);
}

// Table 24-2: one period of SCL is two periods of the generator, plus 130 ns in the input filter.
Cycle I2c::cycles_of(unsigned periods) const {
  constexpr std::chrono::nanoseconds filter_delay_per_period{65};
  return clocks_.cycles_of(periods * (baud_.value + 1ULL)) +
         timeline_.cycles_in(periods * filter_delay_per_period);
}

void I2c::finish(Action action, unsigned bits) {
  using namespace I2CxSTAT;
  if (action == Action::send || action == Action::acknowledge) {
    status_.set(TRSTAT, false);
    status_.set(ACKSTAT, bits & 1U);
  } else if (action == Action::receive && status_.is_set(RBF)) {
    status_.set(I2COV, true);
  } else if (action == Action::receive) {
    status_.set(RBF, true);
    receive_.value = bits;
  }
  con_.value &= ~bus_actions;
  interrupt(Irq::I2C1_MASTER);
}

// Section 24.6.4.
void I2c::collide(Action action, const Net& line) {
  using namespace I2CxSTAT;
  con_.value &= ~bus_actions;
  status_.value = (status_.value & ~TBF.mask() & ~TRSTAT.mask()) | BCL.mask();
  interrupt(Irq::I2C1_BUS);
  const bool is_clock = &line == &bus_.scl();
  fabric_.diagnostics.report(i2c_collision, 2 * number_ + (is_clock ? 1 : 0), [&] {
    return Diagnosis{
        fmt::format("I2C{} could not {}, because {} ({}) was low; it gave up and set BCL", number_,
                    describe(action), is_clock ? "SCL" : "SDA", line.name()),
        std::string(is_clock ? "End each message with a stop (PEN), or begin the next with a "
                               "repeated start (RSEN). Check too that nothing else drives the pin."
                             : i2c_collision.cure)};
  });
}

void I2c::note_condition(bool is_start) {
  status_.set(I2CxSTAT::S, is_start);
  status_.set(I2CxSTAT::P, !is_start);
}

void I2c::interrupt(Irq of_first) {
  constexpr unsigned distance = number_of(Irq::I2C2_BUS) - number_of(Irq::I2C1_BUS);
  requests_.pulse(of_first + (number_ - 1) * distance);
}

// Section 24.9: the action is aborted and the registers keep their values, so the module stays busy
// until it is turned off.
void I2c::abort_without_clock() {
  if (!clocks_.runs(con_.is_set(I2CxCON::SIDL))) {
    master_.cancel();
  }
}

void I2c::update_disturbed_pins() {
  for (Pin* pin : disturbed_pins_) {
    pin->set_loaded(con_.is_set(I2CxCON::ON) && !con_.is_set(I2CxCON::DISSLW));
  }
}

void I2c::report_disturbed(Pin& pin) const {
  const std::string& name = pin.net().name();
  const auto subject = static_cast<unsigned char>(name.back());
  fabric_.diagnostics.report(i2c_disturbs_pins, subject, [&] {
    return fmt::format(
        "while I2C{} is on with slew-rate control, {} can neither drive a proper "
        "high level nor carry a true analog voltage",
        number_, name);
  });
}

}  // namespace bigboard::pic32
