#pragma once

#include <deque>

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/devices/device.hpp"
#include "peripherals/devices/feedback_guard.hpp"

namespace bigboard::devices {

/// The CD4051 or 74HC4051, which joins one of eight channels to a common pin. It follows the
/// function table of TI's data sheet (SCHS047), and switches in no time. It passes signals in one
/// direction, which the wiring chooses.
class AnalogMultiplexer : public Device {
 public:
  AnalogMultiplexer(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  /// The selected channel, or -1 while it is inhibited.
  [[nodiscard]] double read(unsigned reading) override;

  void serialize(Archive& archive) override { archive(selects_, inhibit_, settled_); }

 private:
  [[nodiscard]] std::optional<unsigned> channel() const;
  void update();
  void pass_signal();
  void check_selects() const;

  const bool feeds_common_;
  Net::Driver common_;
  std::deque<Net::Driver> channels_;
  std::vector<Net*> select_nets_;
  std::deque<EdgeWatcher> selects_;
  EdgeWatcher inhibit_;
  FeedbackGuard guard_;
  /// A program may make the select pins outputs one after another.
  Alarm settled_{timeline_, [this] { check_selects(); }};
};

}  // namespace bigboard::devices
