#pragma once

#include <bitset>
#include <cstdlib>
#include <exception>
#include <memory>
#include <set>
#include <vector>

#include "sim/cpu/mips/translator/emitter.hpp"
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
  Cycle patience = usual_patience;
  static constexpr Cycle usual_patience = 30'000;

  /// Runs translated code from the pc, if it can. `code` has that address, and the processor must
  /// not be in a delay slot. Returns for how many cycles the caller should then go on by itself, at
  /// a pc that `code` also has. With 0, the caller must first check the deadline and the inputs.
  Cycle run(const DecodedFlash::Index& code, Cycle longest);
  /// Drops the code that depends on this physical region. It may be called from that code.
  void invalidate(Region region);
  void invalidate_all();

  [[nodiscard]] std::size_t pages_translated() const { return pages_translated_; }

 private:
  struct Page {
    Cycle heat = 0;
    bool is_translated = false;
    /// The instructions that the translation has, each of which could start a block.
    std::bitset<translator::page_length> may_start_at;
  };
  /// The translation of one flash for one setting of the RAM wait state and of the log.
  struct Variant {
    std::uint32_t key;
    /// One for each instruction. The system gives zeroed memory without touching it.
    std::unique_ptr<translator::Entry[], decltype(&std::free)> entries{nullptr, std::free};
    std::vector<Page> pages;
    std::vector<translator::Experience> experience;
  };

  // Translated code calls these. They return the new limit, or 0 if that code must stop.
  static std::uint32_t help(void* context, std::uint32_t argument);
  std::uint32_t interpret(std::uint32_t pc);
  std::uint32_t pass_idle_loop(std::uint32_t head);

  void select(const DecodedFlash::Index& code, std::uint32_t key);
  /// Returns whether the page has a new translation.
  bool add_heat(std::uint32_t number, Cycle heat);
  void translate(std::uint32_t page);
  void keep(const translator::PagePlan& plan, std::uint32_t page,
            const std::vector<translator::Entry>& entries);
  translator::Exit enter(translator::Entry entry);
  [[nodiscard]] bool is_resting() const;
  void count_profit(std::int64_t instructions);
  void give_counts();
  void take_counts();
  [[nodiscard]] std::uint8_t distance_to_entry(std::uint32_t number) const;
  void review_idle_loops();
  void look_for_idle_loop();
  Cycle learn(translator::Exit exit, Cycle longest);

  Cpu& cpu_;
  /// It is made at the first translation.
  std::unique_ptr<translator::BackEnd> back_end_;
  bool is_available_ = true;
  /// No entry leads to any code any more, so the back end can be cleared.
  bool has_dead_code_ = false;
  std::size_t pages_translated_ = 0;

  std::vector<std::unique_ptr<Variant>> variants_;
  Variant* variant_ = nullptr;
  DecodedFlash::Index code_;
  /// The pages of flash, by their physical addresses, that some translation has looked at.
  std::set<std::uint32_t> pages_read_;

  /// Threaded code is faster for firmware that does little but access registers. So when translated
  /// code has made no profit of late, it rests for some cycles.
  std::int64_t profit_ = 0;
  std::int64_t calls_ = 0;
  Cycle rest_began_ = 0;
  Cycle rest_ = 0;

  translator::IdleLoops idle_loops_{cpu_};
  /// When the idle loops were last reviewed, and how many searches may follow that.
  Cycle reviewed_at_ = 0;
  unsigned searches_left_ = 0;
  /// The time to the next review is the patience times 2 to the power of this.
  unsigned review_delay_ = 0;

  /// The deadline of the code that is running. Its low word, less the margin, is `limit_`.
  Cycle deadline_ = 0;
  std::uint32_t limit_ = 0;
  /// The low words of the two counts. A host stalls when it reads 64 bits just after writing 32 of
  /// them, so translated code does not write the counts in State.
  std::uint32_t clock_ = 0;
  std::uint32_t instructions_ = 0;
  /// An exception cannot pass through translated code, so it waits here.
  std::exception_ptr failure_;
};

}  // namespace bigboard::mips
