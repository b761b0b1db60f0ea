#include "peripherals/pic32/dma_channel.hpp"

#include <algorithm>

namespace bigboard::pic32 {
namespace {

namespace DCHxCON = sfr::DCH0CON;
namespace DCHxECON = sfr::DCH0ECON;
namespace DCHxINT = sfr::DCH0INT;

constexpr FindingKind dma_address_error{
    "dma-address", Severity::warning,
    "DMA takes physical addresses: convert a pointer with KVA_TO_PA, and check the block's size."};

/// In a size register, 0 means 65,536 bytes.
std::uint32_t size_in(const Register& reg) { return reg.value != 0 ? reg.value : 0x1'0000; }

/// Returns how many of `size` bytes are left after `pointer`. If the size was reduced to the
/// pointer or below during a block, one byte is left.
std::uint32_t bytes_left(std::uint32_t pointer, std::uint32_t size) {
  return pointer < size ? size - pointer : 1;
}

/// Advances a pointer, and returns the "half" and "done" flags that this sets.
std::uint32_t move_pointer(Register& pointer, std::uint32_t size, unsigned step, const Field& half,
                           const Field& done) {
  const std::uint32_t before = pointer.value;
  const std::uint32_t after = before + step;
  pointer.value = after < size ? after : 0;
  return (before < (size + 1) / 2 && after >= (size + 1) / 2 ? half.mask() : 0) |
         (after >= size ? done.mask() : 0);
}

}  // namespace

DmaChannel::DmaChannel(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number)
    : Unit(name, fabric), number_(number) {
  source_pointer_.writable = cell_pointer_.writable = 0;
  con_.writable &= ~DCHxCON::CHBUSY.mask();
}

bool DmaChannel::is_enabled() const { return con_.is_set(DCHxCON::CHEN); }
bool DmaChannel::accepts_events() const { return is_enabled() || con_.is_set(DCHxCON::CHAED); }
// Table 31-2: CHEDET stays set until the cell is complete, so an event during a cell is lost.
bool DmaChannel::wants_bus() const { return con_.is_set(DCHxCON::CHEDET) && is_enabled(); }
unsigned DmaChannel::priority() const { return con_[DCHxCON::CHPRI]; }

bool DmaChannel::start_request_is_asserted() const {
  const std::uint32_t irq = events_[DCHxECON::CHSIRQ];
  return events_.is_set(DCHxECON::SIRQEN) && irq < irq_count &&
         requests_.is_asserted(static_cast<Irq>(irq));
}

[[gnu::noinline]] void DmaChannel::on_request(Irq irq) {
  using namespace DCHxECON;
  if (clocks_.mode == PowerMode::sleep) {
    return;  // DMA has no clock, and sees no event (31.6.1)
  }
  if (events_.is_set(AIRQEN) && events_[CHAIRQ] == number_of(irq) && accepts_events()) {
    stop(DCHxINT::CHTAIF);
  } else if (events_.is_set(SIRQEN) && events_[CHSIRQ] == number_of(irq)) {
    detect_event();
  }
}

void DmaChannel::on_block_done(unsigned neighbour) {
  using namespace DCHxCON;
  if (con_.is_set(CHCHN) && neighbour == (con_.is_set(CHCHNS) ? number_ + 1 : number_ - 1)) {
    con_.set(CHEN, true);
    update();
  }
}

void DmaChannel::events_written() {
  using namespace DCHxECON;
  const std::uint32_t commands =
      std::exchange(events_.value, events_.value & ~(CABORT.mask() | CFORCE.mask()));
  if (CABORT.of(commands) != 0) {
    con_.set(DCHxCON::CHEN, false);
    rewind();
  } else if (CFORCE.of(commands) != 0) {
    detect_event();
  }
  update();
}

void DmaChannel::detect_event() {
  if (accepts_events()) {
    con_.set(DCHxCON::CHEDET, true);
    update();
  }
}

void DmaChannel::update() {
  using namespace DCHxCON;
  // A request that stays asserted, such as "room to send", starts one cell after another.
  if (accepts_events() && start_request_is_asserted()) {
    con_.set(CHEDET, true);
  }
  con_.set(CHBUSY, is_enabled());
  if (wants_bus()) {
    triggered();
  }
}

unsigned DmaChannel::transaction_size(bool writes) const {
  const unsigned readable = std::min({4 - (source_.value + source_pointer_.value) % 4,
                                      bytes_left(source_pointer_.value, size_in(source_size_)),
                                      bytes_left(cell_pointer_.value, size_in(cell_size_))});
  if (!writes) {
    return readable;
  }
  return std::min({readable, 4 - (destination_.value + destination_pointer_.value) % 4,
                   bytes_left(destination_pointer_.value, size_in(destination_size_))});
}

// 31.3.2: a match in any byte lane counts, and the whole transaction is still written.
bool DmaChannel::matches_pattern(std::uint32_t data, unsigned size) const {
  if (!events_.is_set(DCHxECON::PATEN)) {
    return false;
  }
  for (unsigned lane = 0; lane < size; ++lane) {
    if ((data >> (8 * lane) & 0xFFU) == pattern_.value) {
      return true;
    }
  }
  return false;
}

DmaChannel::Access DmaChannel::transact(BusMaster& bus, DmaCrc* crc) {
  using namespace DCHxINT;
  const bool appends = crc != nullptr && crc->appends();
  const unsigned size = transaction_size(!appends);
  const Access read{source_.value + source_pointer_.value, true};
  const std::optional<std::uint32_t> data = bus.read(read.address, size);
  if (!data) {
    return address_error(read);
  }
  if (appends) {
    return feed_crc(bus, *crc, *data, size);
  }
  const Access write{destination_.value + destination_pointer_.value, false};
  if (!bus.write(write.address, crc != nullptr ? crc->take(*data, size) : *data, size)) {
    return address_error(write);
  }
  moved(read.address, write.address, size);
  const std::uint32_t flags =
      move_pointer(source_pointer_, size_in(source_size_), size, CHSHIF, CHSDIF) |
      move_pointer(destination_pointer_, size_in(destination_size_), size, CHDHIF, CHDDIF);
  const Field& larger_done = size_in(source_size_) >= size_in(destination_size_) ? CHSDIF : CHDDIF;
  advance(size, flags, larger_done.of(flags) != 0 || matches_pattern(*data, size));
  return write;
}

// 31.3.5.2: only the source decides where the block ends, and then the CRC is written.
DmaChannel::Access DmaChannel::feed_crc(BusMaster& bus, DmaCrc& crc, std::uint32_t data,
                                        unsigned size) {
  using namespace DCHxINT;
  Access last{source_.value + source_pointer_.value, true};
  crc.take(data, size);
  const std::uint32_t flags =
      move_pointer(source_pointer_, size_in(source_size_), size, CHSHIF, CHSDIF);
  const bool ends_block = CHSDIF.of(flags) != 0 || matches_pattern(data, size);
  if (ends_block) {
    const unsigned length = std::min(size_in(destination_size_), 4U);
    for (unsigned done = 0; done < length;) {
      last = {destination_.value + done, false};
      const unsigned part = std::min(length - done, 4 - last.address % 4);
      if (!bus.write(last.address, crc.result() >> (8 * done), part)) {
        return address_error(last);
      }
      done += part;
    }
    con_.set(DCHxCON::CHEN, false);
  }
  advance(size, flags, ends_block);
  return last;
}

DmaChannel::Access DmaChannel::address_error(const Access& access) {
  fabric_.diagnostics.report_at(std::nullopt, dma_address_error, number_, [&] {
    return fmt::format("DMA channel {} stopped: it cannot {} 0x{:08X}", number_,
                       access.is_read ? "read" : "write to", access.address);
  });
  stop(DCHxINT::CHERIF);
  return access;
}

void DmaChannel::advance(unsigned size, std::uint32_t flags, bool ends_block) {
  using namespace DCHxINT;
  cell_pointer_.value += size;
  if (ends_block || cell_pointer_.value >= size_in(cell_size_)) {
    flags |= CHCCIF.mask();
    cell_pointer_.value = 0;
    con_.set(DCHxCON::CHEDET, false);
  }
  if (ends_block) {
    flags |= CHBCIF.mask();
    rewind();
    con_.set(DCHxCON::CHEN, is_enabled() && con_.is_set(DCHxCON::CHAEN));
    block_done();
  }
  raise(flags);
  update();
}

void DmaChannel::rewind() {
  source_pointer_.value = destination_pointer_.value = cell_pointer_.value = 0;
  con_.set(DCHxCON::CHEDET, false);
}

void DmaChannel::stop(const Field& flag) {
  con_.value &= ~(DCHxCON::CHEN.mask() | DCHxCON::CHEDET.mask() | DCHxCON::CHBUSY.mask());
  raise(flag.mask());
}

void DmaChannel::raise(std::uint32_t flags) {
  interrupts_.value |= flags;
  if ((flags & interrupts_.value >> 16U) != 0) {
    requests_.pulse(Irq::DMA0 + number_);
  }
}

}  // namespace bigboard::pic32
