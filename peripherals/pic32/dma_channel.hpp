#pragma once

#include "peripherals/core/bus_master.hpp"
#include "peripherals/pic32/dma_crc.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// One of the four DMA channels: its triggers, pointers and flags. The controller says when it
/// has the bus. It follows sections 31.3 and 31.4 of the Family Reference Manual (DS60001117).
class DmaChannel : public Unit {
 public:
  struct Access {
    std::uint32_t address;
    bool is_read;
  };

  DmaChannel(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number);

  [[nodiscard]] unsigned number() const { return number_; }
  [[nodiscard]] bool wants_bus() const;
  [[nodiscard]] unsigned priority() const;
  /// Moves up to four bytes that lie within one word on both sides, and returns the last access.
  /// `crc` is null unless the CRC generator serves this channel.
  Access transact(BusMaster& bus, DmaCrc* crc);
  /// Resets the pointers and aborts the cell in progress.
  void rewind();

  [[nodiscard]] bool heeds_requests() const {
    return events_.is_set(sfr::DCH0ECON::SIRQEN) || events_.is_set(sfr::DCH0ECON::AIRQEN);
  }
  void on_request(Irq irq);
  /// Call this when channel `neighbour` has finished a block.
  void on_block_done(unsigned neighbour);

  Hook<> triggered;
  Hook<> block_done;
  /// Fires after a transaction, with the physical addresses that it read and wrote, and its size.
  Hook<std::uint32_t, std::uint32_t, unsigned> moved;

 private:
  void on_reset() override { rewind(); }
  [[nodiscard]] bool is_enabled() const;
  [[nodiscard]] bool accepts_events() const;
  [[nodiscard]] bool start_request_is_asserted() const;
  [[nodiscard]] unsigned transaction_size(bool writes) const;
  [[nodiscard]] bool matches_pattern(std::uint32_t data, unsigned size) const;

  void events_written();
  void detect_event();
  void update();
  Access feed_crc(BusMaster& bus, DmaCrc& crc, std::uint32_t data, unsigned size);
  Access address_error(const Access& access);
  /// Ends a transaction of `size` bytes, and with it perhaps the cell and the block.
  void advance(unsigned size, std::uint32_t flags, bool ends_block);
  void stop(const Field& flag);
  void raise(std::uint32_t flags);

  unsigned number_;
  Register con_{
      *this, register_named("DCH{}CON", number_), {.after_write = [this](auto) { update(); }}};
  Register events_{*this, register_named("DCH{}ECON", number_), {.after_write = [this](auto) {
                     events_written();
                   }}};
  Register interrupts_{*this, register_named("DCH{}INT", number_)};
  Register source_{*this, register_named("DCH{}SSA", number_), {.after_write = [this](auto) {
                     source_pointer_.value = cell_pointer_.value = 0;
                   }}};
  Register destination_{*this, register_named("DCH{}DSA", number_), {.after_write = [this](auto) {
                          destination_pointer_.value = cell_pointer_.value = 0;
                        }}};
  Register source_size_{*this, register_named("DCH{}SSIZ", number_)};
  Register destination_size_{*this, register_named("DCH{}DSIZ", number_)};
  Register cell_size_{*this, register_named("DCH{}CSIZ", number_)};
  Register source_pointer_{*this, register_named("DCH{}SPTR", number_)};
  Register destination_pointer_{*this, register_named("DCH{}DPTR", number_)};
  Register cell_pointer_{*this, register_named("DCH{}CPTR", number_)};
  Register pattern_{*this, register_named("DCH{}DAT", number_)};
};

}  // namespace bigboard::pic32
