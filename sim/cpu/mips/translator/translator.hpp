#pragma once

#include <cstdlib>
#include <memory>
#include <set>
#include <vector>

#include "sim/cpu/mips/translator/emitter.hpp"
#include "sim/cpu/mips/translator/helpers.hpp"
#include "sim/cpu/mips/translator/idle_loops.hpp"
#include "sim/cpu/mips/translator/page_plan.hpp"

namespace bigboard::mips {

class Cpu;

/// Translates the pages of flash in which the processor spends its time into the host's own code,
/// and runs them. It takes only MIPS32 code. ThreadedCode runs whatever is left over.
class Translator {
 public:
  explicit Translator(Cpu& cpu) : cpu_(cpu) {}

  /// A page is translated once about this many cycles have been spent in it without a translation.
  /// Threaded code has by then lost about as much time as the translation takes.
  Cycle patience = usual_patience;
  static constexpr Cycle usual_patience = 200'000;

  /// Runs translated code from the pc, if it can, and rings the alarms that do not concern the
  /// processor. `code` has that address. Returns for how many cycles the caller should then go on
  /// by itself, at a pc that `code` also has. With 0, it must first check the deadline and the
  /// inputs.
  Cycle run(const DecodedFlash::Index& code, Cycle longest);
  /// Drops the code that depends on this physical region. It may be called from that code.
  void invalidate(Region region);
  void invalidate_all();

  [[nodiscard]] std::size_t pages_translated() const { return pages_translated_; }

 private:
  struct Page {
    Cycle heat = 0;
    bool is_translated = false;
    /// Experience has grown since the translation.
    bool is_outdated = false;
  };
  /// The translation of one flash for one setting of the bus's timing and of the log.
  struct Variant {
    std::uint32_t key;
    /// One for each instruction. The system gives zeroed memory without touching it.
    std::unique_ptr<translator::Entry[], decltype(&std::free)> entries{nullptr, std::free};
    std::vector<Page> pages;
    translator::Experience experience;
  };

  void select(const DecodedFlash::Index& code, std::uint32_t key);
  Variant* add_variant(std::uint32_t key);
  /// Like run(), once translated code is known to be able to run up to `end`.
  Cycle run_until(Cycle end);
  translator::Exit enter(translator::Entry entry, const Instruction& first);
  /// Returns false if the processor has something to act on.
  [[nodiscard]] bool may_go_on() const;
  Cycle leave_idle_loop_to_caller();
  void go_on_after(translator::Exit exit);
  void look_for_idle_loop();
  void learn_from_decline();

  /// Returns whether the page has a new translation.
  bool add_heat(std::uint32_t number, Cycle heat);
  void translate(std::uint32_t page);
  /// Makes room for another page. Returns false if this host can run no translations.
  bool prepare_back_end();

  Cpu& cpu_;
  /// It is made at the first translation.
  std::unique_ptr<translator::BackEnd> back_end_;
  bool is_available_ = true;
  /// No entry leads to any code any more, so the back end can be cleared.
  bool has_dead_code_ = false;
  std::size_t pages_translated_ = 0;
  /// When a page without a translation was last given heat.
  Cycle heated_at_ = 0;

  std::vector<std::unique_ptr<Variant>> variants_;
  Variant* variant_ = nullptr;
  DecodedFlash::Index code_;
  /// The pages of flash, by their physical addresses, that some translation has looked at.
  std::set<std::uint32_t> pages_read_;

  translator::IdleLoops idle_loops_{cpu_};
  translator::Helpers helpers_{cpu_};
  /// The low word of the cycle count. A host stalls when it reads 64 bits just after writing 32 of
  /// them, so translated code does not write State::cycle.
  std::uint32_t clock_ = 0;
};

}  // namespace bigboard::mips
