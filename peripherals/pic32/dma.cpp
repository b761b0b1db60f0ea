#include "peripherals/pic32/dma.hpp"

namespace bigboard::pic32 {

constexpr unsigned dma_channel_count = 4;

Dma::Dma(const sc_core::sc_module_name& name, Fabric& fabric) : Unit(name, fabric) {
  con_.writable &= ~sfr::DMACON::DMABUSY.mask();
  status_.writable = 0;
  for (unsigned number = 0; number < dma_channel_count; ++number) {
    DmaChannel& channel =
        channels.emplace_back(fmt::format("channel_{}", number).c_str(), fabric, number);
    channel.triggered.listen([this] { update(); });
    channel.block_done.listen([this, number] {
      for (DmaChannel& other : channels) {
        other.on_block_done(number);
      }
    });
  }
  requests_.raised.listen([this](Irq irq) {
    if (con_.is_set(sfr::DMACON::ON)) {
      on_request(irq);
    }
  });
  clocks_.changed.listen([this] { update(); });
}

void Dma::on_reset() {
  transaction_end_.cancel();
  crc_.reset();
}

void Dma::on_request(Irq irq) {
  for (DmaChannel& channel : channels) {
    if (channel.heeds_requests()) {
      channel.on_request(irq);
    }
  }
}

void Dma::control_written(std::uint32_t before) {
  using namespace sfr::DMACON;
  if (ON.of(before) != 0 && !con_.is_set(ON)) {  // 31.3.1.1: turning DMA off resets the pointers
    for (DmaChannel& channel : channels) {
      channel.rewind();
    }
  }
  update();
}

DmaChannel* Dma::arbitrate() {
  using namespace sfr::DMACON;
  if (!con_.is_set(ON) || con_.is_set(SUSPEND) || clocks_.mode == PowerMode::sleep) {
    return nullptr;
  }
  DmaChannel* winner = nullptr;
  for (unsigned step = 0; step < dma_channel_count; ++step) {
    DmaChannel& channel = channels[(next_in_turn_ + step) % dma_channel_count];
    if (channel.wants_bus() && (winner == nullptr || channel.priority() > winner->priority())) {
      winner = &channel;
    }
  }
  return winner;
}

void Dma::update() {
  if (!transaction_end_.is_set()) {
    next_in_turn_ = 0;  // 31.4.7: after a pause, channel 0 has the highest natural priority
    schedule_transaction();
  }
}

void Dma::schedule_transaction() {
  const bool is_busy = arbitrate() != nullptr;
  transaction_end_.set(is_busy ? now() + transaction_cycles : never);
  con_.set(sfr::DMACON::DMABUSY, is_busy);
}

void Dma::finish_transaction() {
  if (DmaChannel* channel = arbitrate()) {
    const DmaChannel::Access last =
        channel->transact(bus, crc_.serves(channel->number()) ? &crc_ : nullptr);
    status_.value =
        sfr::DMASTAT::DMACH.with(channel->number()) | sfr::DMASTAT::RDWR.with(last.is_read ? 1 : 0);
    last_address_.value = last.address;
    next_in_turn_ = channel->number() + 1;
  }
  schedule_transaction();
}

}  // namespace bigboard::pic32
