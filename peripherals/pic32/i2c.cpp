#include "peripherals/pic32/i2c.hpp"

namespace bigboard::pic32 {
namespace {

namespace I2CxCON = sfr::I2C1CON;
namespace I2CxSTAT = sfr::I2C1STAT;

constexpr std::uint32_t bus_actions = I2CxCON::SEN.mask() | I2CxCON::RSEN.mask() |
                                      I2CxCON::PEN.mask() | I2CxCON::RCEN.mask() |
                                      I2CxCON::ACKEN.mask();

}  // namespace

I2c::I2c(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number)
    : Unit(name, fabric), number_(number) {}

void I2c::control_written(std::uint32_t before) {
  const std::uint32_t wanted = con_.value & bus_actions;
  con_.value &= ~bus_actions;
  if (!con_.is_set(I2CxCON::ON)) {
    done_.cancel();
    status_.value = 0;
  } else if (done_.is_set()) {
    con_.value |= before & bus_actions;  // actions do not queue
  } else if (wanted != 0) {
    con_.value |= wanted & -wanted;
    take_clocks(con_.is_set(I2CxCON::RCEN) ? 8 : 1);
  }
}

void I2c::transmit_written(std::uint32_t before) {
  using namespace I2CxSTAT;
  if (done_.is_set()) {
    transmit_.value = before;
    status_.set(IWCOL, true);
  } else if (con_.is_set(I2CxCON::ON)) {
    status_.value |= TBF.mask() | TRSTAT.mask();
    take_clocks(9);
  }
}

void I2c::take_clocks(unsigned clocks) {
  constexpr std::chrono::nanoseconds input_filter_delay{104};
  const Cycle bus_cycles = clocks_.cycles_of(2ULL * clocks * (baud_.value + 2));
  done_.set(now() + bus_cycles + timeline_.cycles_in(2 * clocks * input_filter_delay));
}

void I2c::finish() {
  using namespace I2CxCON;
  using namespace I2CxSTAT;
  if (status_.is_set(TRSTAT)) {
    status_.value = (status_.value & ~(TBF.mask() | TRSTAT.mask())) | ACKSTAT.mask();
  } else if (con_.is_set(RCEN)) {
    status_.value |= status_.is_set(RBF) ? I2COV.mask() : RBF.mask();
    receive_.value = 0xFF;
  } else if (!con_.is_set(ACKEN)) {
    status_.set(S, !con_.is_set(PEN));
    status_.set(P, con_.is_set(PEN));
  }
  con_.value &= ~bus_actions;
  requests_.pulse(number_ == 1 ? Irq::I2C1_MASTER : Irq::I2C2_MASTER);
}

}  // namespace bigboard::pic32
