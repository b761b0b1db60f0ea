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
  struct Read {
    std::uint32_t pc = 0;
    std::uint32_t value = 0;
  };
  struct Watched {
    Register& reg;
    /// Returns the bits whose change has an effect.
    std::function<std::uint32_t()> bits_that_matter;
    /// The last read by the main program, and by each level of nested handlers.
    std::array<Read, 8> reads{};
    /// The last store that looked suspicious and proved to be meant, with its bits.
    std::array<std::uint32_t, 2> innocent{};

    void serialize(Archive& archive) { archive(reads, innocent); }
  };

  void watch(Register& reg, std::function<std::uint32_t()> bits_that_matter);
  [[nodiscard]] Read& last_read(Watched& watched) const;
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
