#pragma once

#include <array>

#include "peripherals/devices/spi_target.hpp"
#include "peripherals/devices/tft_panel.hpp"
#include "peripherals/devices/tft_waits.hpp"

namespace bigboard::devices {

/// The TFT's controller, which is write-only as the board wires it. It follows the serial interface
/// in section 7.1 and the commands in section 8 of Ilitek's ILI9341 data sheet.
class Ili9340 : public SpiTarget {
 public:
  Ili9340(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  [[nodiscard]] Picture picture() override;
  [[nodiscard]] std::uint64_t picture_revision() override;

  void serialize(Archive& archive) override {
    SpiTarget::serialize(archive);
    archive(data_command_, reset_, expects_data_, in_reset_, reset_began_, shifter_, shifted_bits_,
            command_, parameters_, parameter_count_, panel_, column_, page_, bytes_per_pixel_,
            waits_, command_end_);
    revision_ += archive.is_restoring() ? 1 : 0;
  }

 private:
  /// The window's bounds on one axis, and the pointer within them.
  struct Axis {
    int first = 0;
    int last;
    int pointer = 0;
  };

  void on_select() override { shifted_bits_ = 0; }
  void on_bits(std::uint32_t bits, unsigned count) override;
  void on_deselect() override {}
  void on_new_clock() override;

  void reset_changed(bool high);
  void restore_defaults();
  /// Returns false if the command comes so early that it is lost.
  bool check_waits(std::uint8_t command);
  [[nodiscard]] bool is_writing_memory() const;
  [[nodiscard]] bool awaits_pixel_of_16_bits() const;
  [[gnu::noinline]] void take_bytes(std::uint32_t bits, unsigned count);
  void take_command(std::uint8_t command);
  void take_data(std::uint8_t byte);
  void apply_parameters();
  void take_pixel();
  void write_pixel(std::uint32_t colour);
  [[nodiscard]] int parameter_pair(unsigned index) const;

  /// The D/C pin, which is low while a command is sent.
  EdgeWatcher data_command_;
  /// The reset pin. It is active low, and counts as high while nothing drives it.
  EdgeWatcher reset_;
  bool expects_data_ = false;
  bool in_reset_ = false;
  Time reset_began_{};
  TftWaits waits_{diagnostics_, title()};
  /// During a wait, a command is taken at its last bit, so that a finding has the right place.
  Alarm command_end_{timeline_, [this] { catch_up(); }};

  std::uint64_t shifter_ = 0;
  unsigned shifted_bits_ = 0;
  std::uint8_t command_ = 0;
  /// Each element holds one byte. The elements are wide because the host's processor stalls when it
  /// reads two adjacent bytes that were just written.
  std::array<std::uint32_t, 6> parameters_{};
  unsigned parameter_count_ = 0;

  TftPanel panel_;
  Axis column_{.last = TftPanel::columns - 1};
  Axis page_{.last = TftPanel::pages - 1};
  unsigned bytes_per_pixel_ = 3;
  std::uint64_t revision_ = 0;
};

}  // namespace bigboard::devices
