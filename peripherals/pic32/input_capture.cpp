#include "peripherals/pic32/input_capture.hpp"

namespace bigboard::pic32 {
namespace {

namespace ICxCON = sfr::IC1CON;

/// The input passes a synchroniser before the count is taken.
constexpr unsigned capture_delay_bus_clocks = 2;

}  // namespace

InputCapture::InputCapture(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number,
                           const Timer& timer_2, const Timer& timer_3)
    : Unit(name, fabric),
      number_(number),
      error_irq_(Irq::INPUT_CAPTURE_ERROR_1 + 5 * (number - 1)),
      timer_2_(timer_2),
      timer_3_(timer_3),
      input_(timeline_, fabric.pins.input(fmt::format("IC{}", number)).net(),
             [this](bool high) { on_edge(high); }) {}

InputCapture::Mode InputCapture::mode() const {
  return con_.is_set(ICxCON::ON) ? static_cast<Mode>(con_[ICxCON::ICM]) : Mode::off;
}

void InputCapture::control_written() {
  input_.enable(mode() != Mode::off);
  if (mode() == Mode::off) {
    captured_.clear();
    edges_counted_ = 0;
  }
  update();
}

bool InputCapture::captures(bool rising) {
  switch (mode()) {
  case Mode::both: return true;
  case Mode::falling: return !rising;
  case Mode::rising: return rising;
  case Mode::fourth: return rising && ++edges_counted_ % 4 == 0;
  case Mode::sixteenth: return rising && ++edges_counted_ % 16 == 0;
  case Mode::both_from_chosen:
    edges_counted_ |= rising == con_.is_set(ICxCON::FEDGE) ? 1 : 0;
    return edges_counted_ != 0;
  default: return false;
  }
}

void InputCapture::on_edge(bool rising) {
  using namespace ICxCON;
  // Erratum 12: in Idle and Sleep only the wake-up mode works.
  if (clocks_.mode != PowerMode::run) {
    if (mode() == Mode::wake && rising) {
      requests_.pulse(error_irq_ + 1);
    }
    return;
  }
  if (!captures(rising) || con_.is_set(ICOV)) {
    return;
  }
  if (captured_.full()) {
    con_.set(ICOV, true);
  } else {
    const Timer& timer = con_.is_set(ICTMR) || con_.is_set(C32) ? timer_2_ : timer_3_;
    const std::uint32_t count = timer.count_at(now() + clocks_.cycles_of(capture_delay_bus_clocks));
    captured_.push(con_.is_set(C32) ? count : count & 0xFFFFU);
  }
  update();
}

void InputCapture::buffer_read() {
  if (!captured_.empty()) {
    captured_.pop();
  }
  update();
}

void InputCapture::update() {
  using namespace ICxCON;
  con_.set(ICBNE, !captured_.empty());
  con_.set(ICOV, con_.is_set(ICOV) && !captured_.empty());
  requests_.set_level(error_irq_, con_.is_set(ICOV));
  requests_.set_level(error_irq_ + 1, captured_.size() > (mode() == Mode::both ? 0 : con_[ICI]));
}

}  // namespace bigboard::pic32
