#include "peripherals/devices/spi_target.hpp"

#include <fmt/core.h>
#include <utility>

namespace bigboard::devices {
namespace {

constexpr FindingKind word_cut{
    "spi-word-cut", Severity::warning,
    "Wait for SPIBUSY to clear before raising the chip select, and check the word's width."};
constexpr FindingKind wrong_mode{"spi-mode", Severity::warning,
                                 "Use mode 0: set CKE and clear CKP (plib's SPI_OPEN_CKE_REV)."};
constexpr FindingKind too_fast{"spi-speed", Severity::warning,
                               "Raise SPIxBRG: the clock is PBCLK / (2 x (BRG + 1))."};
constexpr FindingKind deselect_too_short{
    "device-wait", Severity::warning,
    "Put two nop instructions between raising the chip select and lowering it again."};

/// At any speed of the chip, this many cycles are longer than every device's shortest deselect.
constexpr Cycle long_deselect_cycles = 16;

bool is_one_word(const Signal& clock) { return clock.steps != 0 && !clock.repeats; }

/// In modes 0 and 3 each bit's rising edge is in its middle.
bool rises_mid_bit(const Signal& clock) { return (clock.pattern & 1U) != 0; }

}  // namespace

SpiTarget::SpiTarget(const sc_core::sc_module_name& name, const DeviceSetup& setup,
                     SpiLimits limits)
    : Device(name, setup),
      nets_{setup.pin("select"), setup.pin("clock"), setup.pin("data")},
      limits_(limits),
      subject_(std::hash<std::string>()(title())),
      select_(
          timeline_, nets_.select, [this](bool high) { select_changed(high); },
          EdgeWatcher::Floats::high) {
  select_.enable(true);
  nets_.clock.changed.listen([this] {
    if (listening_) {
      clock_changed();
    }
  });
  nets_.data.changed.listen([this] {
    if (listening_) {
      catch_up();
      data_ = nets_.data.signal();
    }
  });
}

[[gnu::flatten]] void SpiTarget::select_changed(bool high) {
  catch_up();
  if (high && listening_ && is_one_word(clock_) && now() + clock_.step_cycles < clock_.end()) {
    report_cut_word();
  }
  selected_ = listening_ = !high;
  if (high) {
    deselected_at_ = now();
    on_deselect();
    return;
  }
  if (deselected_at_ && now() - *deselected_at_ < long_deselect_cycles) {
    check_deselect_time();
  }
  clock_ = nets_.clock.signal();
  data_ = nets_.data.signal();
  sampled_until_ = now();
  on_select();
  if (clock_.repeats || now() < clock_.end()) {
    check_clock();
    on_new_clock();
  }
}

[[gnu::flatten]] void SpiTarget::clock_changed() {
  catch_up();
  const bool was_low = clock_.is_low_at(now());
  clock_ = nets_.clock.signal();
  if (was_low && listening_ && clock_.is_high_at(now())) {
    on_bits(data_.is_high_at(now()) ? 1 : 0, 1);
  }
  if (clock_.steps != 0) {
    check_clock();
  }
  on_new_clock();
}

void SpiTarget::check_clock() const {
  const std::uint64_t period = 2ULL * clock_.step_cycles;
  if (timeline_.sysclk_hz() > period * limits_.fastest_clock_hz && has_been_addressed()) {
    diagnostics_.report(too_fast, subject_, [&] {
      return fmt::format("{} is clocked at {:g} MHz, and takes at most {:g} MHz", title(),
                         timeline_.sysclk_hz() / 1e6 / period, limits_.fastest_clock_hz / 1e6);
    });
  }
  // The wrong mode garbles an opcode, so there it is enough that the chip drives the select.
  if (is_one_word(clock_) && !rises_mid_bit(clock_) &&
      (has_been_addressed() || nets_.select.signal().strength == Strength::output)) {
    diagnostics_.report(wrong_mode, subject_, [&] {
      return fmt::format(
          "{} is sent SPI mode {}, where data changes just as it is sampled; it "
          "takes modes 0 and 3",
          title(), clock_.rest ? 2 : 1);
    });
  }
}

void SpiTarget::check_deselect_time() const {
  const Time high = from_seconds(1.0 * (now() - *deselected_at_) / timeline_.sysclk_hz());
  // A pulse of no length comes from one driver handing the pin to another.
  if (high != Time::zero() && high < limits_.shortest_deselect && has_been_addressed()) {
    diagnostics_.report(deselect_too_short, subject_, [&] {
      return fmt::format(
          "{}'s chip select ({}) is high for {:.3g} ns between two transfers, and "
          "must be high for {:g} ns",
          title(), nets_.select.name(), to_seconds(high) * 1e9,
          to_seconds(limits_.shortest_deselect) * 1e9);
    });
  }
}

Time SpiTarget::time_of_last_bit() const {
  const Cycle ago = is_one_word(clock_) && clock_.end() < now() ? now() - clock_.end() : 0;
  return timeline_.time() - from_seconds(1.0 * ago / timeline_.sysclk_hz());
}

void SpiTarget::report_cut_word() const {
  diagnostics_.report(word_cut, subject_, [&] {
    return fmt::format("{}'s chip select ({}) rose in the middle of a word", title(),
                       nets_.select.name());
  });
}

[[gnu::flatten]] void SpiTarget::take_new_bits() {
  if (word_is_aligned()) {
    take_aligned_bits();
  } else if (!clock_.is_steady()) {
    take_bits_edge_by_edge();
  }
  sampled_until_ = now();
}

bool SpiTarget::word_is_aligned() const {
  return is_one_word(clock_) && rises_mid_bit(clock_) && data_.start == clock_.start &&
         2 * data_.steps == clock_.steps && data_.step_cycles == 2 * clock_.step_cycles;
}

void SpiTarget::take_aligned_bits() {
  const auto bits_by = [this](Cycle cycle) -> unsigned {
    if (cycle + clock_.step_cycles >= clock_.end()) {
      return data_.steps;
    }
    return cycle <= clock_.start ? 0
                                 : (cycle - clock_.start + clock_.step_cycles) / data_.step_cycles;
  };
  const unsigned last = bits_by(now());
  const unsigned count = last - bits_by(sampled_until_);
  if (count != 0) {
    on_bits(data_.pattern >> (data_.steps - last) & ((1ULL << count) - 1), count);
  }
}

// An edge samples the level that the data line had just before it, as a flip-flop does.
void SpiTarget::take_bits_edge_by_edge() {
  std::uint32_t bits = 0;
  unsigned count = 0;
  clock_.for_each_rise(sampled_until_, now(), [&](Cycle edge) {
    bits = bits << 1U | (data_.is_high_at(edge - 1) ? 1 : 0);
    if (++count == 32) {
      on_bits(std::exchange(bits, 0), std::exchange(count, 0));
    }
    return listening_;
  });
  if (count != 0) {
    on_bits(bits, count);
  }
}

Cycle SpiTarget::cycle_after_bits(unsigned count) const {
  Cycle last_rise = never;
  clock_.for_each_rise(now(), never - 1, [&](Cycle edge) {
    last_rise = edge;
    return --count > 0;
  });
  return last_rise;
}

}  // namespace bigboard::devices
