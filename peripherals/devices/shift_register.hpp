#pragma once

#include <deque>

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/devices/device.hpp"
#include "peripherals/devices/feedback_guard.hpp"

namespace bigboard::devices {

/// The 74HC595, an 8-bit shift register with an output register. It follows the function table in
/// section 6 of Nexperia's data sheet. Both registers start at 0.
class ShiftRegister : public Device {
 public:
  ShiftRegister(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  [[nodiscard]] double read(unsigned /*reading*/) override { return latched_; }

  void serialize(Archive& archive) override {
    archive(clock_edges_, latch_, enable_, clear_, data_now_, data_before_, data_changed_at_,
            shifted_, shifted_before_, shifted_at_, latched_);
  }

 private:
  void on_clock(bool high);
  void on_latch(bool high);
  void set_shifted(std::uint8_t bits);
  void drive_outputs();

  const Net& clock_;
  const Net& data_;
  EdgeWatcher clock_edges_;
  EdgeWatcher latch_;
  /// OE and MR are active low. Left open, OE counts as low and MR as high.
  EdgeWatcher enable_;
  EdgeWatcher clear_;
  std::deque<Net::Driver> outputs_;
  Net::Driver serial_output_;
  FeedbackGuard guard_;

  // A flip-flop takes what its input had before the edge, even if that changes in the same cycle.
  Signal data_now_;
  Signal data_before_;
  Cycle data_changed_at_ = never;
  std::uint8_t shifted_ = 0;
  std::uint8_t shifted_before_ = 0;
  Cycle shifted_at_ = never;
  std::uint8_t latched_ = 0;
};

}  // namespace bigboard::devices
