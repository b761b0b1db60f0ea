#pragma once

#include <deque>

#include "peripherals/pic32/dma_channel.hpp"

namespace bigboard::pic32 {

/// The DMA controller: gives the bus to one channel at a time, for one transaction.
class Dma : public Unit {
 public:
  /// Measured by others: about 3.2 million transactions a second, which is 12.5 cycles at 40 MHz.
  static constexpr Cycle transaction_cycles = 12;

  Dma(const sc_core::sc_module_name& name, Fabric& fabric);

  BusMaster bus{"bus"};
  std::deque<DmaChannel> channels;

 private:
  void on_reset() override { transaction_end_.cancel(); }
  /// The channel that has the bus next, or null.
  [[nodiscard]] DmaChannel* arbitrate();
  void update();
  void finish_transaction();

  Register con_{*this, register_named("DMACON"), {.after_write = [this](auto) { update(); }}};
  Register status_{*this, register_named("DMASTAT")};
  Register last_address_{*this, register_named("DMAADDR")};
  /// The library's DmaChnOpen reads this, so only turning the CRC on is worth a warning.
  Register crc_{*this, register_named("DCRCCON"), {.after_write = [this](auto) {
                  if (crc_.is_set(sfr::DCRCCON::CRCEN)) {
                    warn_unmodelled(crc_, "the CRC generator");
                  }
                }}};
  Alarm transaction_end_{timeline_, [this] { finish_transaction(); }};
};

}  // namespace bigboard::pic32
