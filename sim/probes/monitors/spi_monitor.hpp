#pragma once

#include <array>
#include <vector>

#include "sim/board/simulation/simulation.hpp"

namespace bigboard {

namespace devices {
class SpiTarget;
}
namespace pic32 {
class Pin;
class Spi;
}  // namespace pic32

/// Detects SPI words that no device receives, and words that two devices receive.
class SpiMonitor {
 public:
  explicit SpiMonitor(Simulation& simulation);

  void serialize(Archive& archive) { archive(had_receiver_); }

 private:
  struct Socket {
    Socket(const Net& clock_net, const Net& data_net) : clock(clock_net), data(data_net) {}
    const Net& clock;
    const Net& data;
  };

  void watch(pic32::Spi& spi);
  /// Returns how many devices are selected on the unit's clock and data pins.
  unsigned count_selected(const pic32::Spi& spi);
  /// The same, and it reports two devices that hear one word.
  [[gnu::noinline]] unsigned count_among_several(const pic32::Spi& spi);
  [[gnu::noinline]] void report_unheard(const pic32::Spi& spi);

  Diagnostics& diagnostics_;
  std::vector<const devices::SpiTarget*> targets_;
  /// The chip's pins that select a device, each with that device's clock.
  std::vector<std::pair<const pic32::Pin*, const Net*>> selects_;
  /// The data inputs of the parts that have no chip select.
  std::vector<const Net*> always_listening_;
  /// The nets of the Big Board's display socket. This is set only if the display is unplugged.
  std::optional<Socket> empty_socket_;
  /// For each SPI unit, whether a device was selected when the word began.
  std::array<bool, 2> had_receiver_{};
};

}  // namespace bigboard
