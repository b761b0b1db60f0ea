#pragma once

#include <deque>
#include <set>

#include "sim/cpu/mips/decoded_flash.hpp"

namespace bigboard::mips {

/// The fast mode. It runs code in flash until the next event is due. Where the Translator has no
/// code, it runs the decoded form, with each instruction's routine jumping straight to the next.
class ThreadedCode {
 public:
  explicit ThreadedCode(Cpu& cpu) : cpu_(cpu) {}

  /// Executes at least one instruction, or returns false if the pc is not in flash or is marked.
  bool run();
  /// Like run(), but it executes one instruction at a time, for the inspector and the tracer.
  bool trace();
  /// Returns the decoded instruction at a kernel address, or null if that is not in flash.
  const Decoded* find(std::uint32_t pc) {
    const Decoded* found = index_.find(pc);
    return found != nullptr ? found : find_elsewhere(pc);
  }
  /// Like find(), but it also returns null for an instruction that DecodedFlash has marked.
  const Decoded* find_unmarked(std::uint32_t pc) {
    const Decoded* found = find(pc);
    return found != nullptr && found->i.op != DecodedFlash::mark ? found : nullptr;
  }
  void invalidate(Region region);

 private:
  friend class ThreadedInstruction;

  /// The last time that the branch of an idle loop was taken, in this chain of routines.
  struct Pass {
    const Decoded* branch = nullptr;
    Cycle cycle = 0;
    std::uint64_t instructions = 0;
  };

  const Decoded* find_elsewhere(std::uint32_t pc);
  const Decoded* run_chain(const Decoded* from, Cycle length);
  /// Runs for about `length` cycles, or one instruction while the log is on. Returns false if the
  /// next instruction has a breakpoint.
  bool run_untranslated(Cycle length);
  /// Marks the debugger's breakpoints if they have changed, and finds the first instruction.
  const Decoded* begin();
  void mark_breakpoints();

  Cpu& cpu_;
  DecodedFlash::Index index_;
  Cycle ram_stall_ = 0;
  Pass last_pass_;
  /// There is one for each combination of flash memory, segment and instruction set. Each is
  /// decoded when code first runs in it.
  std::deque<DecodedFlash> flashes_;
  /// The breakpoints that are marked in `flashes_`.
  std::set<std::uint32_t> breakpoints_;
};

}  // namespace bigboard::mips
