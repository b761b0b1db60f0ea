#pragma once

#include "peripherals/core/bus_master.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// One of the four DMA channels: its triggers, pointers and flags. The controller says when it
/// has the bus.
class DmaChannel : public Unit {
 public:
  DmaChannel(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number);

  [[nodiscard]] unsigned number() const { return number_; }
  [[nodiscard]] bool wants_bus() const;
  [[nodiscard]] unsigned priority() const;
  /// Moves up to four bytes that lie within one word on both sides, and returns the last address.
  std::uint32_t transact(BusMaster& bus);

  void on_request(Irq irq);
  /// Channel `neighbour` has finished a block.
  void on_block_done(unsigned neighbour);

  Hook<> triggered;
  Hook<> block_done;

 private:
  void on_reset() override { rewind(); }
  [[nodiscard]] bool is_enabled() const;
  [[nodiscard]] bool start_request_is_asserted() const;
  [[nodiscard]] unsigned transaction_size() const;

  void events_written();
  void detect_event();
  /// Starts a cell if one is due and the channel is free.
  void update();
  void advance(unsigned size, bool matched);
  void rewind();
  void stop(const Field& flag);
  void raise(std::uint32_t flags);

  unsigned number_;
  const Register::Behaviour rewinds_{.after_write = [this](auto) { rewind(); }};
  Register con_{
      *this, register_named("DCH{}CON", number_), {.after_write = [this](auto) { update(); }}};
  Register events_{*this, register_named("DCH{}ECON", number_), {.after_write = [this](auto) {
                     events_written();
                   }}};
  Register interrupts_{*this, register_named("DCH{}INT", number_)};
  Register source_{*this, register_named("DCH{}SSA", number_), rewinds_};
  Register destination_{*this, register_named("DCH{}DSA", number_), rewinds_};
  Register source_size_{*this, register_named("DCH{}SSIZ", number_)};
  Register destination_size_{*this, register_named("DCH{}DSIZ", number_)};
  Register cell_size_{*this, register_named("DCH{}CSIZ", number_)};
  Register source_pointer_{*this, register_named("DCH{}SPTR", number_)};
  Register destination_pointer_{*this, register_named("DCH{}DPTR", number_)};
  Register cell_pointer_{*this, register_named("DCH{}CPTR", number_)};
  Register pattern_{*this, register_named("DCH{}DAT", number_)};

  std::uint32_t block_pointer_ = 0;
  bool in_cell_ = false;
};

}  // namespace bigboard::pic32
