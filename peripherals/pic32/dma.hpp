#pragma once

#include <deque>

#include "peripherals/pic32/dma_channel.hpp"

namespace bigboard::pic32 {

/// The DMA controller: gives the bus to one channel at a time, for one transaction. It follows
/// section 31 of the Family Reference Manual (DS60001117).
class Dma : public Unit {
 public:
  /// Measured by others: about 3.2 million transactions a second, which is 12.5 cycles at 40 MHz.
  static constexpr Cycle transaction_cycles = 12;

  Dma(const sc_core::sc_module_name& name, Fabric& fabric);

  BusMaster bus{"bus"};
  std::deque<DmaChannel> channels;

  void serialize(Archive& archive) override {
    Unit::serialize(archive);
    archive(crc_, next_in_turn_, transaction_end_);
  }

 private:
  void on_reset() override;
  [[gnu::noinline]] void on_request(Irq irq);
  void control_written(std::uint32_t before);
  /// Returns the channel that gets the bus next, or null.
  [[nodiscard]] DmaChannel* arbitrate();
  /// Starts a transaction, if the controller is idle and a channel wants the bus.
  void update();
  void schedule_transaction();
  void finish_transaction();

  Register con_{*this, register_named("DMACON"), {.after_write = [this](auto before) {
                  control_written(before);
                }}};
  Register status_{*this, register_named("DMASTAT")};
  Register last_address_{*this, register_named("DMAADDR")};
  DmaCrc crc_{*this};
  /// Among channels of equal priority, the search for the next to serve starts here.
  unsigned next_in_turn_ = 0;
  Alarm transaction_end_{timeline_, [this] { finish_transaction(); }};
};

}  // namespace bigboard::pic32
