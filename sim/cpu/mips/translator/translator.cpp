#include "sim/cpu/mips/translator/translator.hpp"

#include <algorithm>
#include <utility>

#include "sim/cpu/mips/interpreter.hpp"
#include "sim/cpu/mips/timing.hpp"
#include "sim/cpu/mips/translator/block_translator.hpp"

namespace bigboard::mips {
namespace {

using translator::Exit;
using translator::page_length;

constexpr std::uint32_t page_bytes = 4 * page_length;

/// Translated code counts in 32 bits. It runs for at most this long at a time, and not when a count
/// is this close to carrying into its high word.
constexpr std::uint32_t longest_run = 1U << 16U;
bool is_about_to_carry(std::uint64_t count) {
  return static_cast<std::uint32_t>(count) >= 0U - 2 * longest_run;
}

/// What it costs to leave translated code by surprise, and to interpret an instruction for the log,
/// in cycles of threaded code.
constexpr Cycle heat_of_surprise = 100;
constexpr Cycle heat_of_logged_instruction = 8;
/// Going into translated code and calling out of it each cost what translation saves on this many
/// instructions. In a browser it saves far more, because threaded code is slow there.
#ifdef __EMSCRIPTEN__
constexpr std::int64_t cost_of_call = 2;
#else
constexpr std::int64_t cost_of_call = 8;
#endif
constexpr std::int64_t cost_of_entry = 6 * cost_of_call;
constexpr std::int64_t most_profit = 8000;
/// ThreadedCode needs two passes of an idle loop before it skips the rest.
constexpr Cycle idle_cycles = 128;
/// A search for an idle loop needs this many cycles before the deadline.
constexpr Cycle shortest_search = 250;

}  // namespace

void Translator::select(const DecodedFlash::Index& code, std::uint32_t key) {
  code_ = code;
  for (const auto& variant : variants_) {
    if (variant->key == key) {
      variant_ = variant.get();
      return;
    }
  }
  variant_ = variants_.emplace_back(new Variant{.key = key}).get();
  variant_->entries.reset(
      static_cast<translator::Entry*>(std::calloc(code.count, sizeof(translator::Entry))));
  if (!variant_->entries) {
    throw std::bad_alloc();
  }
  variant_->pages.resize(code.count / page_length + 1);
  variant_->experience.resize(code.count);
}

Cycle Translator::run(const DecodedFlash::Index& code, Cycle longest) {
  State& state = cpu_.state_;
  if (code.shift != 2 || !is_available_ || (is_resting() && !cpu_.is_logging_)) {
    return longest;
  }
  const std::uint32_t key =
      code.first_pc | (cpu_.link_.ram_wait_state ? 1 : 0) | (cpu_.is_logging_ ? 2 : 0);
  if (variant_ == nullptr || variant_->key != key) {
    select(code, key);
  }
  const std::uint32_t number = code.number_of(state.pc);
  const Cycle cycles_left =
      cpu_.timeline_.deadline() - std::min(state.cycle, cpu_.timeline_.deadline());
  if (!variant_->pages[number / page_length].is_translated &&
      !add_heat(number,
                cpu_.is_logging_ ? heat_of_logged_instruction : std::min(cycles_left, longest))) {
    return longest;
  }
  const translator::Entry entry = variant_->entries[number];
  if (entry == 0 || timing::load_use_stall(state.late_register, code.first[number].i) != 0) {
    translator::Experience& known = variant_->experience[number];
    if (known.distance_to_entry == 0) {
      known.distance_to_entry = distance_to_entry(number);
    }
    return known.distance_to_entry;
  }
  if (cycles_left <= translator::margin || is_about_to_carry(state.cycle) ||
      is_about_to_carry(state.instructions)) {
    return longest;
  }
  if (state.cycle - reviewed_at_ > (patience << review_delay_) + shortest_search) [[unlikely]] {
    review_idle_loops();
  }
  if (searches_left_ != 0 && cycles_left > shortest_search && !cpu_.is_logging_) [[unlikely]] {
    look_for_idle_loop();
    return 0;
  }
  deadline_ =
      state.cycle + std::min<Cycle>(cycles_left, cpu_.is_logging_ ? StretchLog::room : longest_run);
  return learn(enter(entry), longest);
}

// Each review that finds nothing to skip doubles the time to the next, up to a limit.
void Translator::review_idle_loops() {
  const bool has_skipped = idle_loops_.review();
  reviewed_at_ = cpu_.state_.cycle;
  searches_left_ = has_skipped ? 0 : 4;
  review_delay_ = has_skipped ? 3 : std::min(review_delay_ + 1, 7U);
}

void Translator::look_for_idle_loop() {
  --searches_left_;
  if (const auto head = idle_loops_.search(code_, cpu_.timeline_.deadline() - translator::margin)) {
    const std::uint32_t number = code_.number_of(*head);
    variant_->experience[number].is_target = true;
    translate(number / page_length);
    searches_left_ = 0;
  }
}

Exit Translator::enter(translator::Entry entry) {
  State& state = cpu_.state_;
  const Cycle high_word = state.cycle >> 32U << 32U;
  state.product_ready = std::max(state.product_ready, high_word);
  state.unit_free = std::max(state.unit_free, high_word);
  state.late_register = reg::none;
  limit_ = deadline_ - translator::margin;
  const std::uint64_t instructions = state.instructions;
  give_counts();
  const Exit exit = back_end_->run(entry);
  take_counts();
  count_profit(state.instructions - instructions);
  if (failure_) [[unlikely]] {
    std::rethrow_exception(std::exchange(failure_, nullptr));
  }
  return exit;
}

bool Translator::is_resting() const { return cpu_.state_.cycle - rest_began_ < rest_; }

void Translator::count_profit(std::int64_t instructions) {
  const std::int64_t cost = cost_of_entry + cost_of_call * std::exchange(calls_, 0);
  // During a rest only logged code is translated, and that says nothing of the other code.
  profit_ = std::min(profit_ + (is_resting() ? 0 : instructions - cost), most_profit);
  if (profit_ < 0) {
    profit_ = most_profit / 4;
    rest_began_ = cpu_.state_.cycle;
    rest_ = 8 * patience;
  }
}

void Translator::give_counts() {
  clock_ = cpu_.state_.cycle;
  instructions_ = cpu_.state_.instructions;
}

void Translator::take_counts() {
  State& state = cpu_.state_;
  state.cycle += clock_ - static_cast<std::uint32_t>(state.cycle);
  state.instructions += instructions_ - static_cast<std::uint32_t>(state.instructions);
}

Cycle Translator::learn(Exit exit, Cycle longest) {
  const std::uint32_t number = code_.number_of(cpu_.state_.pc);
  switch (exit) {
  case Exit::finished: break;
  case Exit::near_limit: return deadline_ < cpu_.timeline_.deadline() ? 1 : longest;
  case Exit::idle: return idle_cycles;
  case Exit::declined:
    if (accesses_memory(code_.first[number].i.op)) {
      variant_->experience[number].leaves_ram = true;
      add_heat(number, heat_of_surprise);
    }
    return 1;
  case Exit::no_entry:
    if (number < code_.count && variant_->pages[number / page_length].is_translated &&
        variant_->pages[number / page_length].may_start_at[number % page_length]) {
      variant_->experience[number].is_target = true;
      add_heat(number, heat_of_surprise);
    }
  }
  return 0;
}

// Each instruction takes at least a cycle, so a run of this length does not pass the entry.
std::uint8_t Translator::distance_to_entry(std::uint32_t number) const {
  constexpr std::uint32_t furthest = 24;
  std::uint32_t distance = 1;
  while (distance < furthest && number + distance < code_.count &&
         variant_->entries[number + distance] == 0 &&
         !changes_flow(code_.first[number + distance - 1].i.op)) {
    ++distance;
  }
  const bool ends_in_branch = changes_flow(code_.first[number + distance - 1].i.op);
  return distance + (ends_in_branch ? 1 : 0);
}

bool Translator::add_heat(std::uint32_t number, Cycle heat) {
  Page& page = variant_->pages[number / page_length];
  page.heat += heat;
  if (page.heat >= patience) {
    page.heat = 0;
    translate(number / page_length);
    return page.is_translated;
  }
  return false;
}

void Translator::translate(std::uint32_t page) {
  State& state = cpu_.state_;
  if (!back_end_) {
    back_end_ = translator::make_back_end({this, help, &state.gpr[reg::none / 2],
                                           cpu_.memories_.ram, &clock_, &instructions_, &limit_});
  }
  is_available_ = back_end_ != nullptr;
  if (!is_available_) {
    return;
  }
  if (back_end_->is_full()) {
    invalidate_all();
  }
  if (std::exchange(has_dead_code_, false)) {
    back_end_->clear();
    idle_loops_.clear();
  }

  static const std::set<std::uint32_t> no_functions;
  const translator::PagePlan plan(code_, variant_->experience, page,
                                  cpu_.is_logging_ ? cpu_.log_->noted_functions : no_functions);
  const translator::Machine machine{state,
                                    cpu_.cp0_,
                                    cpu_.link_.request,
                                    cpu_.memories_,
                                    cpu_.steady_read_,
                                    variant_->entries.get(),
                                    timing::ram_stall(cpu_.link_.ram_wait_state),
                                    cpu_.is_logging_ ? cpu_.log_.get() : nullptr,
                                    idle_loops_};
  const std::vector<translator::Block>& blocks = plan.blocks();
  if (!blocks.empty()) {
    const std::unique_ptr<translator::Emitter> emitter = back_end_->begin_page(blocks.size());
    for (std::size_t block = 0; block < blocks.size(); ++block) {
      emitter->begin_block(block);
      translator::BlockTranslator(*emitter, machine, plan).translate(blocks[block]);
    }
    const std::vector<translator::Entry> entries = emitter->finish();
    is_available_ = !entries.empty();
    keep(plan, page, entries);
  }
  variant_->pages[page].is_translated = true;
  ++pages_translated_;
}

void Translator::keep(const translator::PagePlan& plan, std::uint32_t page,
                      const std::vector<translator::Entry>& entries) {
  const auto note_read = [this](std::uint32_t pc) {
    pages_read_.insert(memory_map::physical(pc) / page_bytes);
  };
  for (std::size_t block = 0; block < entries.size(); ++block) {
    const auto [first, length] = plan.blocks()[block];
    variant_->entries[first] = entries[block];
    note_read(plan.at(first).pc);
    note_read(plan.at(first + length).pc);
    for (std::uint32_t number = first; number < first + length; ++number) {
      if (number / page_length == page) {
        variant_->pages[page].may_start_at[number % page_length] = true;
      }
      if (changes_flow(plan.at(number).op)) {
        note_read(plan.at(number).imm);
      }
    }
  }
}

void Translator::invalidate(Region region) {
  idle_loops_.forget_passes();
  const auto read = pages_read_.lower_bound(region.base / page_bytes);
  if (read != pages_read_.end() && *read <= (region.end() - 1) / page_bytes) {
    invalidate_all();
  }
}

void Translator::invalidate_all() {
  for (const auto& variant : variants_) {
    for (std::size_t page = 0; page < variant->pages.size(); ++page) {
      if (std::exchange(variant->pages[page], {}).is_translated) {
        const std::size_t first = page * page_length;
        std::fill(&variant->entries[first],
                  &variant->entries[std::min(first + page_length, variant->experience.size())], 0);
      }
    }
  }
  pages_read_.clear();
  has_dead_code_ = true;
  deadline_ = 0;
}

std::uint32_t Translator::help(void* context, std::uint32_t argument) {
  Translator& self = *static_cast<Translator*>(context);
  std::uint32_t limit = 0;
  ++self.calls_;
  self.take_counts();
  try {
    limit = (argument & translator::at_idle_loop) != 0
                ? self.pass_idle_loop(argument - translator::at_idle_loop)
                : self.interpret(argument);
  } catch (...) {
    self.failure_ = std::current_exception();
  }
  self.give_counts();
  return limit;
}

[[gnu::noinline]] std::uint32_t Translator::pass_idle_loop(std::uint32_t head) {
  cpu_.state_.pc = head;
  const Cycle limit = deadline_ - translator::margin;
  return idle_loops_.pass(code_, limit) ? limit : 0;
}

inline std::uint32_t Translator::interpret(std::uint32_t pc) {
  State& state = cpu_.state_;
  const Cycle start = state.cycle;
  const std::uint32_t next_pc = state.in_delay_slot ? state.branch_target : pc + 4;
  const bool is_logging = cpu_.is_logging_;
  state.pc = pc;
  cpu_.steady_read_.size = 0;
  Interpreter::execute(cpu_, code_.first[(pc - code_.first_pc) / 4].i);
  if (is_logging) {
    cpu_.log_->add(pc, state.cycle - start);
  }
  deadline_ = std::min(deadline_, cpu_.timeline_.deadline());
  if (state.cycle + translator::margin >= deadline_ || state.pc != next_pc ||
      !cpu_.has_no_input_pending()) {
    return 0;
  }
  state.late_register = reg::none;
  return deadline_ - translator::margin;
}

}  // namespace bigboard::mips
