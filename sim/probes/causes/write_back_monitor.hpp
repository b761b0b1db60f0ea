#pragma once

#include <array>
#include <deque>

#include "sim/probes/causes/context.hpp"

namespace bigboard::causes {

/// Detects a read-modify-write that changes a pin, a flag or an enable bit that it meant to keep.
/// That happens if the bit changes between the read and the write, or if PORTx reads a pin as
/// something other than its latch.
class WriteBackMonitor {
 public:
  explicit WriteBackMonitor(Context& context);

  void serialize(Archive& archive) { archive(registers_); }

 private:
  /// The main program, and each depth of nested handlers.
  static constexpr std::size_t levels = 8;

  struct Read {
    std::uint32_t pc = 0;
    std::uint32_t value = 0;
  };
  struct Watched {
    Register& reg;
    /// Returns the bits whose change has an effect.
    std::function<std::uint32_t()> bits_that_matter;
    /// The last read at each level, and a bit for each of them that no write has followed yet.
    std::array<Read, levels> reads{};
    unsigned levels_with_read = 0;
    /// The last store that looked suspicious and proved to be meant, with its bits.
    std::array<std::uint32_t, 2> innocent{};

    void serialize(Archive& archive) { archive(reads, levels_with_read, innocent); }
  };

  void watch(Register& reg, std::function<std::uint32_t()> bits_that_matter);
  [[nodiscard]] unsigned level() const;
  void on_write(Watched& watched, const RegisterWrite& write);
  /// `suspects` are the bits that the write has put back to what an earlier read gave.
  [[gnu::noinline]] void judge(Watched& watched, std::uint32_t load_pc, std::uint32_t suspects);
  /// The bits that the store in progress copies unchanged from the load at `load_pc`.
  [[nodiscard]] std::uint32_t copied_bits(const Register& reg, std::uint32_t load_pc) const;
  void report(const Register& reg, unsigned bit);

  Context& context_;
  const mips::Cpu* cpu_;
  const std::vector<Unwinder::Interruption>& handlers_;
  std::deque<Watched> registers_;
};

}  // namespace bigboard::causes
