#pragma once

#include <bitset>
#include <deque>
#include <optional>
#include <vector>

#include "sim/cpu/mips/decoded_flash.hpp"
#include "sim/cpu/mips/state.hpp"

namespace bigboard::mips {
class Cpu;
}

namespace bigboard::mips::translator {

/// Translated code counts in 32 bits, and runs for at most this many cycles at a time.
inline constexpr std::uint32_t longest_run = 1U << 16U;

/// Skips the passes of loops that only wait, such as a scheduler with no thread to run. Unlike the
/// idle loops of DecodedFlash, these may branch, call functions and store to RAM.
///
/// One pass is interpreted, and what it reads and writes is noted. If it leaves everything that it
/// has read as it was, then each further pass does the same, until an alarm changes something.
class IdleLoops {
 public:
  explicit IdleLoops(Cpu& cpu) : cpu_(cpu) {}

  /// Now and then, this gives the loops that were not worth their cost another chance, and starts a
  /// few searches if nothing has been skipped of late. `patience` is the shortest interval.
  void review(Cycle now, Cycle patience) {
    if (now - reviewed_at_ > (patience << review_delay_) + shortest_search) [[unlikely]] {
      review_now(now);
    }
  }
  [[nodiscard]] bool wants_search(Cycle now, Cycle limit) const {
    return searches_left_ != 0 && now + shortest_search < limit;
  }
  /// Interprets some instructions, but not up to `limit`. Returns the head of a loop that may be
  /// idle and was not known.
  std::optional<std::uint32_t> search(const DecodedFlash::Index& code, Cycle limit);

  /// How many cycles must be left for pass() to be worth calling. It is null if `pc` is no head.
  /// The place stays valid until clear().
  [[nodiscard]] const std::uint32_t* room_needed_at(std::uint32_t pc) const;
  /// The pc must be at a head. This skips the passes that end before `limit`, or it interprets at
  /// most one.
  void pass(const DecodedFlash::Index& code, Cycle limit);

  /// Call this when flash changes.
  void forget_passes();
  void clear() { loops_.clear(); }

 private:
  /// A search needs this many cycles before the limit.
  static constexpr Cycle shortest_search = 250;

  /// A general register, a word of RAM or a special function register, with its value.
  struct Cell {
    std::uint32_t place;
    std::uint32_t value;
  };
  struct Poll {
    std::uint32_t pc;
    std::uint32_t address;
    unsigned size;
    std::uint32_t value;
  };
  struct Pass {
    std::vector<Cell> registers_read;
    std::vector<Cell> words_read;
    std::vector<Poll> polls;
    std::vector<Cell> registers_written;
    std::vector<Cell> words_written;
    std::bitset<reg::none + 1> registers_seen;
    bool ram_wait_state = false;
    std::uint32_t instructions = 0;
    /// It is 0 unless the pass is complete and can repeat.
    std::uint32_t cycles = 0;
  };
  struct Loop {
    std::uint32_t head;
    std::uint32_t room_needed;
    /// The work that skipping has saved less its cost, in translated instructions.
    std::int64_t profit = 0;
    Pass pass;
  };

  void review_now(Cycle now);
  /// Executes the next instruction and adds it to `pass`. Returns false if it cannot be in an idle
  /// loop, whether it was executed or not.
  bool step(const DecodedFlash::Index& code, Cycle end, Pass& pass);
  void note_registers(const Instruction& i, Pass& pass) const;
  void note_word(const Instruction& i, std::uint32_t address, Pass& pass) const;
  void record(const DecodedFlash::Index& code, Cycle end, Loop& loop);
  [[nodiscard]] bool would_read_the_same(const Pass& pass) const;
  bool polls_give_the_same(const Pass& pass);
  [[nodiscard]] std::uint32_t word_at(std::uint32_t offset) const;

  Cpu& cpu_;
  std::deque<Loop> loops_;
  bool has_skipped_ = false;
  Cycle reviewed_at_ = 0;
  unsigned searches_left_ = 0;
  /// The time to the next review is the patience times 2 to the power of this.
  unsigned review_delay_ = 0;
};

}  // namespace bigboard::mips::translator
