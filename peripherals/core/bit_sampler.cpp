#include "peripherals/core/bit_sampler.hpp"

namespace bigboard {

BitSampler::BitSampler(const Timeline& timeline, Net& net, bool floating_level)
    : timeline_(timeline), floating_level_(floating_level), signal_(net.signal()) {
  net.changed.listen([this, &net] {
    bits();
    signal_ = net.signal();
  });
}

void BitSampler::start(Cycle first, Cycle interval, unsigned count) {
  next_ = first;
  interval_ = interval;
  remaining_ = count;
  bits_ = 0;
}

std::uint32_t BitSampler::bits() {
  const Cycle now = timeline_.now();
  while (remaining_ > 0 && next_ <= now) {
    const bool high = signal_.is_floating() ? floating_level_ : signal_.is_high_at(next_ - 1);
    const bool rest_are_alike = signal_.is_steady() && next_ + (remaining_ - 1) * interval_ <= now;
    const unsigned count = rest_are_alike ? remaining_ : 1;
    bits_ = bits_ << count | (high ? (std::uint64_t{1} << count) - 1 : 0);
    remaining_ -= count;
    next_ += count * interval_;
  }
  return static_cast<std::uint32_t>(bits_);
}

}  // namespace bigboard
