#pragma once

#include <cstdint>

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

struct SpiNets {
  /// The chip select is active low, and counts as high while nothing drives it.
  Net& select;
  Net& clock;
  Net& data;
};

/// The limits of a device's serial interface.
struct SpiLimits {
  std::uint32_t fastest_clock_hz;
  /// The shortest time for which the chip select may be high between two transfers.
  Time shortest_deselect{};
};

/// The input side of an SPI device. While it is selected, it samples the data line at each rising
/// clock edge. The edges can come as a whole word from an SPI unit, or one by one from a port.
///
/// The bits of a word are passed to on_bits() only when a net next changes, so a word costs no
/// events. If the chip select rises early, the device gets just the bits that were clocked so far.
class SpiTarget : public Device {
 public:
  [[nodiscard]] const SpiNets& nets() const { return nets_; }
  [[nodiscard]] bool is_selected() const { return selected_; }
  /// False while a device with an opcode has never been sent it. The program may then be written
  /// for a board without this device, and use the select's pin for something else.
  [[nodiscard]] bool has_been_addressed() const { return has_been_addressed_; }

  void serialize(Archive& archive) override {
    Device::serialize(archive);
    archive(select_, selected_, listening_, clock_, data_, sampled_until_, deselected_at_,
            has_been_addressed_);
  }

 protected:
  /// Its type must have the pins `select`, `clock` and `data`.
  SpiTarget(const sc_core::sc_module_name& name, const DeviceSetup& setup, SpiLimits limits);

  virtual void on_select() = 0;
  /// Receives up to 32 bits. The latest is in bit 0.
  virtual void on_bits(std::uint32_t bits, unsigned count) = 0;
  virtual void on_deselect() = 0;
  /// Called when the clock net has a new signal, after all earlier bits have gone to on_bits().
  virtual void on_new_clock() {}

  /// Passes the bits that were clocked up to the present to on_bits().
  void catch_up() {
    if (listening_ && sampled_until_ != now()) {
      take_new_bits();
    }
  }
  /// Ignores the clock until the next selection.
  void stop_listening() { listening_ = false; }
  [[nodiscard]] bool is_listening() const { return listening_; }
  /// Returns the cycle at which `count` more bits, at least 1, will have been clocked. If the
  /// present word has fewer left, it is the cycle of its last bit.
  [[nodiscard]] Cycle cycle_after_bits(unsigned count) const;
  /// In on_bits(), returns the time at which the last of the bits was clocked.
  [[nodiscard]] Time time_of_last_bit() const;
  [[gnu::noinline]] void report_cut_word() const;
  /// Reports a clock that is too fast, or in the wrong mode.
  void check_clock() const;

  bool has_been_addressed_ = true;

 private:
  void select_changed(bool high);
  void clock_changed();
  [[gnu::noinline]] void check_deselect_time() const;

  [[nodiscard]] bool word_is_aligned() const;
  void take_new_bits();
  void take_aligned_bits();
  [[gnu::noinline]] void take_bits_edge_by_edge();

  SpiNets nets_;
  SpiLimits limits_;
  /// Tells this device's findings from another's.
  std::uint32_t subject_;
  EdgeWatcher select_;
  bool selected_ = false;
  bool listening_ = false;
  /// While the device listens, these are the signals since the cycle `sampled_until_`. All bits up
  /// to that cycle have gone to on_bits().
  Signal clock_;
  Signal data_;
  Cycle sampled_until_ = 0;
  /// When the chip select last rose.
  std::optional<Cycle> deselected_at_;
};

}  // namespace bigboard::devices
