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

/// In a size register, 0 means the largest.
std::uint32_t size_in(const Register& reg) { return reg.value != 0 ? reg.value : 0x1'0000; }

/// Bytes left of `size` after `pointer`. A size made smaller in mid-block leaves one.
std::uint32_t bytes_left(std::uint32_t pointer, std::uint32_t size) {
  return pointer < size ? size - pointer : 1;
}

/// Moves a pointer on, and returns the flags that it earns.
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
bool DmaChannel::wants_bus() const { return in_cell_ && is_enabled(); }
unsigned DmaChannel::priority() const { return con_[DCHxCON::CHPRI]; }

bool DmaChannel::start_request_is_asserted() const {
  const std::uint32_t irq = events_[DCHxECON::CHSIRQ];
  return events_.is_set(DCHxECON::SIRQEN) && irq < irq_count &&
         requests_.is_asserted(static_cast<Irq>(irq));
}

void DmaChannel::on_request(Irq irq) {
  using namespace DCHxECON;
  if (events_.is_set(AIRQEN) && events_[CHAIRQ] == number_of(irq) && is_enabled()) {
    stop(DCHxINT::CHTAIF);
  } else if (events_.is_set(SIRQEN) && events_[CHSIRQ] == number_of(irq)) {
    // A request that stays up is looked at whenever the channel is free, and is not remembered.
    if (requests_.is_asserted(irq)) {
      update();
    } else {
      detect_event();
    }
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
    con_.value &= ~(DCHxCON::CHEN.mask() | DCHxCON::CHEDET.mask());
    rewind();
  } else if (CFORCE.of(commands) != 0) {
    detect_event();
  }
  update();
}

void DmaChannel::detect_event() {
  if (is_enabled() || con_.is_set(DCHxCON::CHAED)) {
    con_.set(DCHxCON::CHEDET, true);
    update();
  }
}

void DmaChannel::update() {
  using namespace DCHxCON;
  if (is_enabled() && !in_cell_ && (con_.is_set(CHEDET) || start_request_is_asserted())) {
    con_.set(CHEDET, false);
    in_cell_ = true;
  }
  con_.set(CHBUSY, is_enabled());
  if (wants_bus()) {
    triggered();
  }
}

unsigned DmaChannel::transaction_size() const {
  if (events_.is_set(DCHxECON::PATEN)) {
    return 1;
  }
  return std::min({4 - (source_.value + source_pointer_.value) % 4,
                   4 - (destination_.value + destination_pointer_.value) % 4,
                   bytes_left(source_pointer_.value, size_in(source_size_)),
                   bytes_left(destination_pointer_.value, size_in(destination_size_)),
                   bytes_left(cell_pointer_.value, size_in(cell_size_))});
}

std::uint32_t DmaChannel::transact(BusMaster& bus) {
  const unsigned size = transaction_size();
  const std::uint32_t from = source_.value + source_pointer_.value;
  const std::uint32_t to = destination_.value + destination_pointer_.value;
  const std::optional<std::uint32_t> data = bus.read(from, size);
  if (data && bus.write(to, *data, size)) {
    advance(size, events_.is_set(DCHxECON::PATEN) && *data == pattern_.value);
    return to;
  }
  const std::uint32_t address = data ? to : from;
  fabric_.diagnostics.report_at(std::nullopt, dma_address_error, number_, [&] {
    return fmt::format("DMA channel {} stopped: it cannot {} 0x{:08X}", number_,
                       data ? "write to" : "read", address);
  });
  stop(DCHxINT::CHERIF);
  return address;
}

void DmaChannel::advance(unsigned size, bool matched) {
  using namespace DCHxINT;
  std::uint32_t flags =
      move_pointer(source_pointer_, size_in(source_size_), size, CHSHIF, CHSDIF) |
      move_pointer(destination_pointer_, size_in(destination_size_), size, CHDHIF, CHDDIF);
  cell_pointer_.value += size;
  block_pointer_ += size;

  const bool ends_block =
      matched || block_pointer_ >= std::max(size_in(source_size_), size_in(destination_size_));
  if (ends_block || cell_pointer_.value >= size_in(cell_size_)) {
    flags |= CHCCIF.mask();
    cell_pointer_.value = 0;
    in_cell_ = false;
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
  source_pointer_.value = destination_pointer_.value = cell_pointer_.value = block_pointer_ = 0;
  in_cell_ = false;
}

void DmaChannel::stop(const Field& flag) {
  in_cell_ = false;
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
