#include "peripherals/pic32/adc.hpp"

#include <algorithm>
#include <cmath>

namespace bigboard::pic32 {
namespace {

namespace AD1CON1 = sfr::AD1CON1;
namespace AD1CON2 = sfr::AD1CON2;

constexpr std::array<std::string_view, 12> analog_input_pins{
    "RA0", "RA1", "RB0", "RB1", "RB2", "RB3", "", "", "", "RB15", "RB14", "RB13"};
constexpr unsigned clocks_per_conversion = 12;

}  // namespace

Adc::Adc(const sc_core::sc_module_name& name, Fabric& fabric) : Unit(name, fabric) {
  for (unsigned i = 0; i < 16; ++i) {
    results_.emplace_back(
        *this, register_named("ADC1BUF{}", fmt::format("{:X}", i)),
        Register::Behaviour{.read = [this, i] { return formatted(results_[i].value); }});
  }
  for (unsigned i = 0; i < analog_input_pins.size(); ++i) {
    inputs_[i] = fabric.pins.find(analog_input_pins[i]);
  }
  requests_.raised.listen([this](Irq irq) { on_request(irq); });
}

void Adc::control_written(std::uint32_t before) {
  using namespace AD1CON1;
  con_1_.set(DONE, con_1_[DONE] & DONE.of(before));  // software can only clear it
  if (!con_1_.is_set(ON)) {
    sampling_ = false;
    sampling_end_.cancel();
    conversion_end_.cancel();
    samples_in_sequence_ = next_scanned_ = 0;
    con_2_.set(AD1CON2::BUFS, false);
    return;
  }
  if (con_1_[SSRC] == ctmu) {
    warn_unmodelled(con_1_, "the CTMU as the trigger");
  }
  if (conversion_end_.is_set()) {
    con_1_.set(SAMP, false);
  } else if (sampling_ && !con_1_.is_set(SAMP) && con_1_[SSRC] == samp_cleared) {
    start_conversion();
  } else if (sampling_ ? !sampling_end_.is_set() : con_1_.is_set(SAMP) || con_1_.is_set(ASAM)) {
    start_sampling();
  }
}

void Adc::on_request(Irq irq) {
  const std::uint32_t trigger = con_1_[AD1CON1::SSRC];
  if (sampling_ && ((irq == Irq::TIMER_3 && trigger == timer_3) ||
                    (irq == Irq::EXTERNAL_0 && trigger == int0))) {
    start_conversion();
  }
}

Cycle Adc::conversion_clock() const {
  constexpr std::chrono::nanoseconds internal_rc_period{250};
  return con_3_.is_set(sfr::AD1CON3::ADRC)
             ? timeline_.cycles_in(internal_rc_period)
             : clocks_.cycles_of(2 * (con_3_[sfr::AD1CON3::ADCS] + 1));
}

void Adc::start_sampling() {
  using namespace AD1CON1;
  sampling_ = true;
  con_1_.set(SAMP, true);
  if (con_1_[SSRC] == automatic) {
    sampling_end_.set(now() + std::max(con_3_[sfr::AD1CON3::SAMC], 1U) * conversion_clock());
  }
}

void Adc::start_conversion() {
  sampling_ = false;
  sampling_end_.cancel();
  con_1_.set(AD1CON1::SAMP, false);
  con_1_.set(AD1CON1::DONE, false);
  held_code_ = take_sample();
  conversion_end_.set(now() + clocks_per_conversion * conversion_clock());
}

double Adc::volts_of(unsigned input) const {
  return inputs_[input] != nullptr ? inputs_[input]->net().signal().volts_at(now()) : 0;
}

std::uint32_t Adc::take_sample() {
  using namespace sfr::AD1CHS;
  const bool second_multiplexer = con_2_.is_set(AD1CON2::ALTS) && samples_in_sequence_ % 2 == 1;
  unsigned input = input_select_[second_multiplexer ? CH0SB : CH0SA];
  if (!second_multiplexer && con_2_.is_set(AD1CON2::CSCNA) && scan_select_.value != 0) {
    do {
      input = next_scanned_++ % 16;
    } while ((scan_select_.value >> input & 1U) == 0);
  }

  const std::uint32_t references = con_2_[AD1CON2::VCFG] < 4 ? con_2_[AD1CON2::VCFG] : 0;
  const double top = (references & 1U) != 0 ? volts_of(0) : supply_volts;
  const double bottom = (references & 2U) != 0 ? volts_of(1) : 0;
  const double minus =
      input_select_.is_set(second_multiplexer ? CH0NB : CH0NA) ? volts_of(1) : bottom;
  // Nets hold single precision, so half the supply can fall a hair short of code 512.
  constexpr double rounding_allowance = 1e-3;
  const double code =
      top > bottom ? 1024 * (volts_of(input) - minus) / (top - bottom) + rounding_allowance : 0;
  return static_cast<std::uint32_t>(std::clamp(code, 0.0, 1023.0));
}

void Adc::finish_conversion() {
  using namespace AD1CON2;
  const unsigned index =
      con_2_.is_set(BUFM) ? 8 * con_2_[BUFS] + samples_in_sequence_ % 8 : samples_in_sequence_ % 16;
  results_[index].value = held_code_;
  con_1_.set(AD1CON1::DONE, true);
  if (++samples_in_sequence_ > con_2_[SMPI]) {
    finish_sequence();
  }
  if (con_1_.is_set(AD1CON1::ASAM)) {
    start_sampling();
  }
}

void Adc::finish_sequence() {
  using namespace AD1CON2;
  samples_in_sequence_ = next_scanned_ = 0;
  con_2_.set(BUFS, con_2_.is_set(BUFM) && !con_2_.is_set(BUFS));
  if (con_1_.is_set(AD1CON1::CLRASAM)) {
    con_1_.set(AD1CON1::ASAM, false);
  }
  requests_.pulse(Irq::ADC);
}

std::uint32_t Adc::formatted(std::uint32_t code) const {
  const std::uint32_t form = con_1_[AD1CON1::FORM];
  const bool is_signed = (form & 1U) != 0;
  const bool left_justified = (form & 2U) != 0;
  const bool is_wide = (form & 4U) != 0;
  const std::uint32_t value = is_signed ? code - 512 : code;
  const unsigned width = is_wide ? 32 : 16;
  return value << (left_justified ? width - 10 : 0) & 0xFFFF'FFFFU >> (32 - width);
}

}  // namespace bigboard::pic32
