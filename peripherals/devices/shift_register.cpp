#include "peripherals/devices/shift_register.hpp"

#include <fmt/core.h>
#include <utility>

namespace bigboard::devices {
namespace {

constexpr FindingKind latched_mid_word{"spi-word-cut", Severity::warning,
                                       "Wait for SPIBUSY to clear before raising the latch."};
constexpr FindingKind shifted_in_wrong_mode{
    "spi-mode", Severity::warning, "Use mode 0: set CKE and clear CKP (plib's SPI_OPEN_CKE_REV)."};

}  // namespace

const DeviceType& shift_register_type() {
  static const DeviceType type{
      .name = "74hc595",
      .noun = "shift register",
      .create = create<ShiftRegister>,
      .pins = {{"clock"},
               {"data"},
               {"latch"},
               {.key = "enable", .is_optional = true},
               {.key = "clear", .is_optional = true}},
      .nets = {{"Q0"}, {"Q1"}, {"Q2"}, {"Q3"}, {"Q4"}, {"Q5"}, {"Q6"}, {"Q7"}, {"Q7S"}},
      .readings = {{.name = "value"}}};
  return type;
}

ShiftRegister::ShiftRegister(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      clock_(setup.pin("clock")),
      data_(setup.pin("data")),
      clock_edges_(timeline_, setup.pin("clock"), [this](bool high) { on_clock(high); }),
      latch_(timeline_, setup.pin("latch"), [this](bool high) { on_latch(high); }),
      enable_(timeline_, setup.pin("enable"), [this](bool) { drive_outputs(); }),
      clear_(
          timeline_, setup.pin("clear"), [this](bool) { set_shifted(0); },
          EdgeWatcher::Floats::high),
      serial_output_(setup.net("Q7S")),
      data_now_(data_.signal()) {
  for (unsigned bit = 0; bit < 8; ++bit) {
    outputs_.emplace_back(setup.net(fmt::format("Q{}", bit)));
  }
  setup.pin("data").changed.listen([this] {
    if (std::exchange(data_changed_at_, now()) != now()) {
      data_before_ = data_now_;
    }
    data_now_ = data_.signal();
  });
  for (EdgeWatcher* watcher : {&clock_edges_, &latch_, &enable_, &clear_}) {
    watcher->enable(true);
  }
  set_shifted(0);
  drive_outputs();
}

void ShiftRegister::on_clock(bool high) {
  if (!high) {
    return;
  }
  const Signal& word = clock_.signal();
  if (word.steps != 0 && !word.repeats && (word.pattern & 1U) == 0) {
    report(shifted_in_wrong_mode, [&] {
      return fmt::format("{} is sent SPI mode {}, where data changes just as it is sampled",
                         title(), word.rest ? 2 : 1);
    });
  }
  const Signal& data = data_changed_at_ == now() ? data_before_ : data_now_;
  const bool is_one = now() > 0 && data.is_high_at(now() - 1);
  shifted_before_ = shifted_;
  shifted_at_ = now();
  set_shifted(clear_.is_high() ? shifted_ << 1U | (is_one ? 1U : 0U) : 0);
}

void ShiftRegister::on_latch(bool high) {
  if (!high) {
    return;
  }
  const Signal& word = clock_.signal();
  const Cycle next_edge = word.repeats ? never : word.next_edge_after(now());
  if (next_edge != never && next_edge < word.end()) {
    report(latched_mid_word,
           [&] { return fmt::format("the latch of {} rose in the middle of a word", title()); });
  }
  latched_ = shifted_at_ == now() ? shifted_before_ : shifted_;
  drive_outputs();
}

void ShiftRegister::set_shifted(std::uint8_t bits) {
  shifted_ = bits;
  serial_output_.drive(Signal::level((bits & 0x80U) != 0));
}

void ShiftRegister::drive_outputs() {
  guard_.run([this] {
    for (unsigned bit = 0; bit < outputs_.size(); ++bit) {
      const bool is_one = (latched_ >> bit & 1U) != 0;
      outputs_[bit].drive(enable_.is_high() ? Signal{} : Signal::level(is_one));
    }
  });
}

}  // namespace bigboard::devices
