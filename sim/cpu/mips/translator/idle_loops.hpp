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

/// Skips the passes of loops that only wait, such as a scheduler with no thread to run. Unlike the
/// idle loops of DecodedFlash, these may branch, call functions and store to RAM.
///
/// One pass is interpreted, and what it reads and writes is noted. If it leaves everything that it
/// has read as it was, then each further pass does the same, until an alarm changes something.
class IdleLoops {
 public:
  explicit IdleLoops(Cpu& cpu) : cpu_(cpu) {}

  /// Interprets some instructions, but not up to `end`. Returns the head of a loop that may be idle
  /// and was not known.
  std::optional<std::uint32_t> search(const DecodedFlash::Index& code, Cycle end);
  /// Gives the loops that were not worth their cost another chance. Returns whether any pass was
  /// skipped since the last call.
  bool review();

  /// How many cycles must be left for pass() to be worth calling. It is null if `pc` is no head.
  /// The place stays valid until clear().
  [[nodiscard]] const std::uint32_t* room_needed_at(std::uint32_t pc) const;
  /// The pc must be at a head. This skips the passes that end before `end` and returns true, or it
  /// interprets at most one and returns false.
  bool pass(const DecodedFlash::Index& code, Cycle end);

  /// Call this when flash changes.
  void forget_passes();
  void clear() { loops_.clear(); }

 private:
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
    std::uint32_t room_needed = 0;
    /// The work that skipping has saved less its cost, in translated instructions.
    std::int64_t profit = 0;
    Pass pass;
  };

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
};

}  // namespace bigboard::mips::translator
