#pragma once

#include <array>
#include <deque>

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// The 10-bit ADC, with no noise and no errors of offset or gain. It follows section 17 of the
/// Family Reference Manual (DS61104), and chapter 22 of the data sheet (DS60001168) for DONE.
class Adc : public Unit {
 public:
  Adc(const sc_core::sc_module_name& name, Fabric& fabric);

  /// Fires when the program reads a result that came from a floating pin.
  Hook<Pin&> floating_result_read;

  void serialize(Archive& archive) override {
    Unit::serialize(archive);
    archive(int0_, sampling_end_, conversion_end_, sampling_, held_code_, samples_in_sequence_,
            next_scanned_, held_floating_pin_, floating_pins_, sampling_began_, has_converted_,
            checked_times_, timing_set_at_);
  }

 private:
  /// SSRC: what ends sampling.
  enum Trigger { samp_cleared = 0, int0 = 1, timer_3 = 2, ctmu = 3, automatic = 7 };

  void on_reset() override;
  void control_written(std::uint32_t before);
  void on_power_mode();
  [[gnu::noinline]] void on_trigger(Trigger source);
  /// Starts to sample if SAMP or ASAM asks for that, and the converter is free.
  void resume_sampling();
  void start_sampling();
  void start_conversion();
  void finish_conversion();
  void finish_sequence();
  void result_read(unsigned index);
  void note_timing_set();
  void check_times();

  [[nodiscard]] bool has_clock() const;
  [[nodiscard]] Cycle conversion_clock() const;
  [[nodiscard]] double volts_of(unsigned input) const;
  /// Returns the input for this sample, and advances the scan if there is one.
  [[nodiscard]] unsigned next_input(bool second_multiplexer);
  [[nodiscard]] std::uint32_t take_sample();
  [[nodiscard]] std::uint32_t formatted(std::uint32_t code) const;

  Register con_1_{*this, register_named("AD1CON1"), {.after_write = [this](auto before) {
                    control_written(before);
                  }}};
  Register con_2_{*this, register_named("AD1CON2")};
  Register con_3_{
      *this, register_named("AD1CON3"), {.after_write = [this](auto) { note_timing_set(); }}};
  Register input_select_{*this, register_named("AD1CHS")};
  Register scan_select_{*this, register_named("AD1CSSL")};
  /// Each holds a raw code, and is formatted as it is read.
  std::deque<Register> results_;

  /// An entry is null if the package has no pin for that input.
  std::array<Pin*, 16> inputs_{};
  EdgeWatcher int0_;
  Alarm sampling_end_{timeline_, [this] { start_conversion(); }};
  Alarm conversion_end_{timeline_, [this] { finish_conversion(); }};
  bool sampling_ = false;
  std::uint32_t held_code_ = 0;
  unsigned samples_in_sequence_ = 0;
  unsigned next_scanned_ = 0;

  /// The pin that the held sample and each result came from, if it was floating, and otherwise
  /// null.
  Pin* held_floating_pin_ = nullptr;
  std::array<Pin*, 16> floating_pins_{};
  Cycle sampling_began_ = 0;
  /// Whether a conversion has begun since the ADC was turned on.
  bool has_converted_ = false;
  /// The cycles of TAD and of the sampling that were last checked. A running ADC repeats them a
  /// million times a second.
  std::pair<Cycle, Cycle> checked_times_;
  /// The instruction that last wrote AD1CON3, or else the one that turned the ADC on.
  std::optional<std::uint32_t> timing_set_at_;
};

}  // namespace bigboard::pic32
