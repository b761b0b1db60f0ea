#include "peripherals/core/serial_line.hpp"

#include <bit>

namespace bigboard {
namespace {

bool has_parity(const SerialFormat& format) { return format.parity != SerialFormat::Parity::none; }

unsigned parity_bit(const SerialFormat& format, unsigned value) {
  return (std::popcount(value) + (format.parity == SerialFormat::Parity::odd ? 1 : 0)) % 2;
}

/// The line sends the least significant bit first, and a Signal holds the first bit highest.
unsigned reversed(unsigned value, unsigned width) {
  unsigned result = 0;
  for (unsigned bit = 0; bit < width; ++bit) {
    result = result << 1U | (value >> bit & 1U);
  }
  return result;
}

Signal framed(const SerialFormat& format, Cycle start, std::uint64_t payload, unsigned width) {
  const std::uint64_t pattern = payload << format.stop_bits | ((1U << format.stop_bits) - 1);
  return Signal::run(start, format.bit_cycles, format.inverted ? ~pattern : pattern,
                     1 + width + format.stop_bits, !format.inverted);
}

}  // namespace

Signal SerialFormat::frame(Cycle start, std::uint16_t character) const {
  const unsigned data = reversed(character, data_bits);
  return has_parity(*this)
             ? framed(*this, start, data << 1U | parity_bit(*this, data), data_bits + 1)
             : framed(*this, start, data, data_bits);
}

Signal SerialFormat::break_frame(Cycle start) const { return framed(*this, start, 0, 12); }

SerialReceiver::SerialReceiver(Timeline& timeline, Net& line, std::function<SerialFormat()> format,
                               std::function<void(const SerialCharacter&)> on_character)
    : timeline_(timeline),
      ask_format_(std::move(format)),
      on_character_(std::move(on_character)),
      sampler_(timeline, line, true),
      start_edge_(
          timeline, line, [this](bool high) { on_edge(high); }, EdgeWatcher::Floats::high) {}

void SerialReceiver::enable(bool enabled) {
  if (!enabled) {
    stop_bit_.cancel();
  }
  start_edge_.enable(enabled && is_idle());
}

void SerialReceiver::on_edge(bool high) {
  format_ = ask_format_();
  if (high != format_.inverted) {
    return;
  }
  const unsigned samples = 1 + format_.data_bits + (has_parity(format_) ? 1 : 0) + 1;
  const Cycle first = timeline_.now() + (format_.bit_cycles + 1) / 2;
  sampler_.start(first, format_.bit_cycles, samples);
  stop_bit_.set(first + (samples - 1) * format_.bit_cycles);
  start_edge_.enable(false);
}

void SerialReceiver::finish() {
  start_edge_.enable(true);
  unsigned bits = format_.inverted ? ~sampler_.bits() : sampler_.bits();
  const auto take = [&bits](unsigned width) {
    return std::exchange(bits, bits >> width) & ((1U << width) - 1);
  };
  const unsigned stop = take(1);
  const unsigned parity = take(has_parity(format_) ? 1 : 0);
  const unsigned value = reversed(take(format_.data_bits), format_.data_bits);
  const bool was_glitch = take(1) != 0;
  if (!was_glitch) {
    on_character_({static_cast<std::uint16_t>(value), stop == 0,
                   has_parity(format_) && parity != parity_bit(format_, value)});
  }
}

}  // namespace bigboard
