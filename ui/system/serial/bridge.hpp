#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "ui/system/serial/cable_end.hpp"
#include "ui/system/serial/port.hpp"

namespace bigboard::serial {

/// Connects one of the board's serial cables to another program. It must exist until the run is
/// over.
class Bridge {
 public:
  /// `option` is "pty[:LINK]", "stdio" or "rfc2217:[HOST:]PORT". With "CABLE=" before it, it is for
  /// the cable of that name, and otherwise for the first one. Throws UserError.
  Bridge(Simulation& simulation, std::string_view option);

  /// The cable's index in the wiring.
  [[nodiscard]] std::size_t part() const { return cable_.part(); }

  /// Prints the name of the port on standard error.
  void invite() const;
  /// Passes on what each side has sent, without waiting. Call it between slices of the simulation.
  void exchange();
  void finish();

  [[nodiscard]] static bool uses_standard_output(std::string_view option);

 private:
  void deliver();
  void report_loss();

  const Simulation::Pass& pass_;
  /// Empty if the option names no cable.
  std::string name_;
  CableEnd cable_;
  std::unique_ptr<Port> port_;
  std::string from_board_;
  bool has_dropped_bytes_ = false;
};

}  // namespace bigboard::serial
