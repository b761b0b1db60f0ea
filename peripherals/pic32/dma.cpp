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
      for (DmaChannel& channel : channels) {
        channel.on_request(irq);
      }
    }
  });
  clocks_.changed.listen([this] { update(); });
}

DmaChannel* Dma::arbitrate() {
  using namespace sfr::DMACON;
  if (!con_.is_set(ON) || con_.is_set(SUSPEND) || clocks_.mode == PowerMode::sleep) {
    return nullptr;
  }
  // Starting after the last one served makes equals take turns.
  DmaChannel* winner = nullptr;
  for (unsigned step = 1; step <= dma_channel_count; ++step) {
    DmaChannel& channel = channels[(status_[sfr::DMASTAT::DMACH] + step) % dma_channel_count];
    if (channel.wants_bus() && (winner == nullptr || channel.priority() > winner->priority())) {
      winner = &channel;
    }
  }
  return winner;
}

void Dma::update() {
  if (!transaction_end_.is_set() && arbitrate() != nullptr) {
    transaction_end_.set(now() + transaction_cycles);
  }
  con_.set(sfr::DMACON::DMABUSY, transaction_end_.is_set());
}

void Dma::finish_transaction() {
  if (DmaChannel* channel = arbitrate()) {
    status_.set(sfr::DMASTAT::DMACH, channel->number());
    last_address_.value = channel->transact(bus);
  }
  update();
}

}  // namespace bigboard::pic32
