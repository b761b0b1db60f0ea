#pragma once

#include "sim/board/simulation/simulation.hpp"

namespace bigboard {

namespace devices {
class SerialCable;
}
namespace pic32 {
class Uart;
}

/// Detects that a serial cable and the firmware cannot communicate, because of a wrong pin, a
/// wrong moment or a wrong baud rate.
class SerialMonitor {
 public:
  explicit SerialMonitor(Simulation& simulation);

 private:
  using Cable = devices::SerialCable;

  void on_board_sends(const pic32::Uart& uart, unsigned number);
  void on_cable_sends(const Cable& cable);
  void on_software_baud(const Cable& cable, unsigned baud);
  void on_left_out(const Cable& cable);
  void on_overrun(const pic32::Uart& uart, unsigned number);
  void check_baud(const Cable& cable, const pic32::Uart& uart, unsigned number);

  Simulation& simulation_;
  std::vector<Cable*> cables_;
};

}  // namespace bigboard
