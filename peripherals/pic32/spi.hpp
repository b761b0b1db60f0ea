#pragma once

#include "peripherals/core/bit_sampler.hpp"
#include "peripherals/core/fifo.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

struct SpiWord {
  std::uint32_t value;
  unsigned bits;
  Cycle start;
  Cycle end;
  /// When it was written to SPIxBUF, and whether that was by DMA.
  Cycle written;
  bool is_from_dma;
};

/// SPI 1 or 2 as a master, with standard or enhanced buffering, framed or not. It follows section
/// 23 of the Family Reference Manual (DS60001106).
class Spi : public Unit {
 public:
  /// The bus clocks from the end of the last word until SPIBUSY falls and the word can be read.
  /// It is fitted to measurements of polled transfers: see docs/timing.md.
  static constexpr unsigned completion_bus_clocks = 5;

  Spi(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number);

  [[nodiscard]] unsigned number() const { return number_; }
  [[nodiscard]] const OutputFunction& clock_output() const { return clock_; }
  [[nodiscard]] const OutputFunction& data_output() const { return data_out_; }

  /// Both hooks fire while the word is in the shifter. With MSSEN, the slave select is still
  /// active.
  Hook<const SpiWord&> word_started;
  Hook<const SpiWord&> word_ending;

  void serialize(Archive& archive) override {
    Unit::serialize(archive);
    archive(data_in_, to_send_, received_, word_, words_in_frame_, frame_start_, word_start_,
            word_end_);
  }

 private:
  struct QueuedWord {
    std::uint32_t value;
    bool is_from_dma;
    Cycle written;
  };

  void on_reset() override { control_written(~0U); }
  [[nodiscard]] bool is_master() const;
  [[nodiscard]] bool is_framed() const;
  [[nodiscard]] bool is_busy() const {
    return frame_start_.is_set() || word_start_.is_set() || word_end_.is_set();
  }
  [[nodiscard]] bool has_clock() const;
  [[nodiscard]] unsigned word_bits() const;
  [[nodiscard]] unsigned buffer_depth() const;
  [[nodiscard]] Cycle half_period() const;

  void control_written(std::uint32_t before);
  void buffer_written();
  void buffer_read();
  void on_clock_change();
  void abort_word();
  [[gnu::noinline]] void drive_idle_pins();
  void load_shifter();
  void begin_frame();
  void start_word();
  void schedule_word_end();
  void end_word();
  [[nodiscard]] std::uint32_t received_word();
  /// Works out the status bits and the three requests.
  void update();
  /// These return the requests that the buffers call for.
  unsigned update_standard_status();
  [[gnu::noinline]] unsigned update_enhanced_status();

  unsigned number_;
  /// The bit of the first of its three request lines.
  std::uint64_t error_line_;
  OutputFunction& clock_;
  OutputFunction& data_out_;
  OutputFunction& select_;
  BitSampler data_in_;

  Register con_{*this, register_named("SPI{}CON", number_), {.after_write = [this](auto before) {
                  control_written(before);
                }}};
  Register con_2_{*this, register_named("SPI{}CON2", number_), {.after_write = [this](auto) {
                    control_written(con_.value);
                  }}};
  Register status_{
      *this, register_named("SPI{}STAT", number_), {.after_write = [this](auto before) {
        status_.value &= before;  // its flags can only be cleared
        update();
      }}};
  Register buffer_{*this,
                   register_named("SPI{}BUF", number_),
                   {.read = [this] { return received_.front(); },
                    .after_read = [this] { buffer_read(); },
                    .after_write = [this](auto) { buffer_written(); }}};
  Register baud_{*this, register_named("SPI{}BRG", number_), {.after_write = [this](auto) {
                   drive_idle_pins();
                 }}};

  Fifo<QueuedWord, 16> to_send_;
  Fifo<std::uint32_t, 16> received_;
  /// The word in the shifter. Its width and speed are fixed when it starts.
  SpiWord word_{};
  unsigned words_in_frame_ = 0;
  Alarm frame_start_{timeline_, [this] { begin_frame(); }};
  Alarm word_start_{timeline_, [this] { start_word(); }};
  Alarm word_end_{timeline_, [this] { end_word(); }};
};

}  // namespace bigboard::pic32
