#include "sim/cpu/mips/translator/translator.hpp"

#include <algorithm>
#include <utility>

#include "sim/cpu/mips/cpu.hpp"
#include "sim/cpu/mips/timing.hpp"
#include "sim/cpu/mips/translator/block_translator.hpp"

namespace bigboard::mips {
namespace {

using translator::Exit;
using translator::longest_run;
using translator::page_length;

constexpr std::uint32_t page_bytes = 4 * page_length;

/// Translated code does not run when a count is this close to carrying into its high word.
bool is_about_to_carry(std::uint64_t count) {
  return static_cast<std::uint32_t>(count) >= 0U - 2 * longest_run;
}

/// What it costs to leave translated code by surprise, and to interpret an instruction, in cycles
/// of threaded code.
constexpr Cycle heat_of_surprise = 100;
constexpr Cycle heat_of_interpreting = 8;
/// ThreadedCode needs two passes of an idle loop before it skips the rest.
constexpr Cycle idle_cycles = 128;

}  // namespace

void Translator::select(const DecodedFlash::Index& code, std::uint32_t key) {
  code_ = code;
  const auto known = std::ranges::find(variants_, key, &Variant::key);
  variant_ = known != variants_.end() ? known->get() : add_variant(key);
}

[[gnu::noinline]] Translator::Variant* Translator::add_variant(std::uint32_t key) {
  auto variant = std::make_unique<Variant>(Variant{.key = key});
  variant->entries.reset(static_cast<translator::Entry*>(
      std::calloc(code_.count + page_length, sizeof(translator::Entry))));
  if (!variant->entries) {
    throw std::bad_alloc();
  }
  variant->pages.resize(code_.count / page_length + 1);
  // Firmware passes through several settings while it starts, and stays with the latest.
  return variants_.insert(variants_.begin(), std::move(variant))->get();
}

Cycle Translator::run(const DecodedFlash::Index& code, Cycle longest) {
  State& state = cpu_.state_;
  if (code.shift != 2 || !is_available_) {
    return longest;
  }
  const std::uint32_t key = code.first_pc | (cpu_.link_.ram_wait_state ? 1 : 0) |
                            (cpu_.is_logging_ ? 2 : 0) | cpu_.link_.peripheral_divider << 2U;
  if (variant_ == nullptr || variant_->key != key) {
    select(code, key);
  }
  const std::uint32_t number = code.number_of(state.pc);
  if (!variant_->pages[number / page_length].is_translated) [[unlikely]] {
    const Cycle elapsed = std::min(state.cycle - std::exchange(heated_at_, state.cycle), longest);
    if (!add_heat(number, cpu_.is_logging_ ? heat_of_interpreting : elapsed)) {
      return longest;
    }
  }
  if (is_about_to_carry(state.cycle) || is_about_to_carry(state.instructions) ||
      cpu_.cp0_.has_delayed_requests()) [[unlikely]] {
    return longest;
  }
  helpers_.clock_base = state.cycle >> 32U << 32U;
  state.product_ready = std::max(state.product_ready, helpers_.clock_base);
  state.unit_free = std::max(state.unit_free, helpers_.clock_base);
  idle_loops_.review(state.cycle, patience / 8);
  const Cycle length = run_until(state.cycle + (cpu_.is_logging_ ? StretchLog::room : longest_run));
  cpu_.steady_read_.size = 0;
  return length;
}

[[gnu::always_inline]] inline Cycle Translator::run_until(Cycle end) {
  const State& state = cpu_.state_;
  Timeline& timeline = cpu_.timeline_;
  for (std::uint32_t number = code_.number_of(state.pc); number < code_.count && state.cycle < end;
       number = code_.number_of(state.pc)) {
    timeline.request_stop_at(end);
    const Instruction& next = code_.first[number].i;
    const translator::Entry entry = state.in_delay_slot ? 0 : variant_->entries[number];
    if (entry == 0) [[unlikely]] {
      const bool is_translated = variant_->pages[number / page_length].is_translated;
      if (!is_translated || next.op == DecodedFlash::mark) {
        return is_translated ? 1 : 0;
      }
      cpu_.execute_logged(next);
    } else if (const Exit exit = enter(entry, next); exit == Exit::finished) [[likely]] {
      if (state.cycle >= timeline.deadline() && !timeline.catch_up_quietly(state.cycle)) {
        return 0;
      }
      continue;
    } else if (exit == Exit::short_idle_loop) {
      return leave_idle_loop_to_caller();
    } else {
      go_on_after(exit);
    }
    if (!may_go_on()) {
      return 0;
    }
  }
  return 0;
}

// The deadline goes back to the next alarm, so that ThreadedCode can skip all the way there.
Cycle Translator::leave_idle_loop_to_caller() {
  return cpu_.timeline_.catch_up_quietly(cpu_.state_.cycle) ? idle_cycles : 0;
}

inline bool Translator::may_go_on() const {
  return cpu_.has_no_input_pending() && !cpu_.cp0_.has_delayed_requests() &&
         cpu_.state_.cycle < cpu_.timeline_.deadline();
}

inline Exit Translator::enter(translator::Entry entry, const Instruction& first) {
  State& state = cpu_.state_;
  if (idle_loops_.wants_search(state.cycle, cpu_.timeline_.deadline()) && !cpu_.is_logging_)
      [[unlikely]] {
    return Exit::search;
  }
  if (const std::uint8_t late = std::exchange(state.late_register, reg::none);
      late != reg::none && first.reads(late)) {
    state.cycle += cost::late_result;
    if (cpu_.is_logging_) {
      cpu_.log_->add_stall(first.pc, cost::late_result);
    }
  }
  clock_ = state.cycle;
  helpers_.has_polled = false;
  const Exit exit = back_end_->run(entry);
  state.cycle = helpers_.clock_base + clock_;
  if (helpers_.failure) [[unlikely]] {
    std::rethrow_exception(std::exchange(helpers_.failure, nullptr));
  }
  return exit;
}

[[gnu::noinline]] void Translator::go_on_after(Exit exit) {
  if (exit == Exit::declined) {
    learn_from_decline();
    cpu_.execute_logged(code_.at(cpu_.state_.pc)->i);
  } else if (exit == Exit::long_idle_loop) {
    idle_loops_.pass(code_, cpu_.timeline_.deadline());
  } else {
    look_for_idle_loop();
  }
}

void Translator::look_for_idle_loop() {
  if (const auto head = idle_loops_.search(code_, cpu_.timeline_.deadline())) {
    const std::uint32_t number = code_.number_of(*head);
    variant_->experience.loop_heads.insert(number);
    translate(number / page_length);
  }
}

void Translator::learn_from_decline() {
  const State& state = cpu_.state_;
  const std::uint32_t number = code_.number_of(state.pc);
  const Instruction& i = code_.first[number].i;
  // A delay slot is translated with the page of its branch.
  const std::uint32_t owner = number - (state.in_delay_slot ? 1 : 0);
  Page& page = variant_->pages[owner / page_length];
  if (accesses_memory(i.op) &&
      variant_->experience.far_addresses.try_emplace(number, state.gpr[i.rs] + i.imm).second) {
    page.is_outdated = true;
  }
  if (page.is_outdated) {
    add_heat(owner, heat_of_surprise);
  }
}

bool Translator::add_heat(std::uint32_t number, Cycle heat) {
  Page& page = variant_->pages[number / page_length];
  page.heat += heat;
  if (page.heat >= patience) {
    translate(number / page_length);
    return page.is_translated;
  }
  return false;
}

bool Translator::prepare_back_end() {
  State& state = cpu_.state_;
  if (!back_end_) {
    back_end_ = translator::make_back_end({&state.gpr[reg::none / 2], cpu_.memories_.ram, &clock_,
                                           &state.instructions, &cpu_.timeline_.deadline()});
  }
  if (!back_end_) {
    return false;
  }
  if (back_end_->is_full()) {
    invalidate_all();
  }
  if (std::exchange(has_dead_code_, false)) {
    back_end_->clear();
    idle_loops_.clear();
    helpers_.clear();
  }
  return true;
}

void Translator::translate(std::uint32_t page) {
  is_available_ = is_available_ && prepare_back_end();
  if (!is_available_) {
    return;
  }
  static const std::set<std::uint32_t> no_functions;
  const translator::PagePlan plan(code_, variant_->experience, page,
                                  cpu_.is_logging_ ? cpu_.log_->noted_functions : no_functions);
  // A delay slot can lie in the next page.
  const std::uint32_t first_pc = code_.first_pc + page * page_bytes;
  std::vector<std::uint32_t> dependencies{first_pc, first_pc + page_bytes};
  const translator::Machine machine{cpu_.state_,
                                    cpu_.cp0_,
                                    cpu_.link_.request,
                                    cpu_.memories_,
                                    cpu_.timeline_.deadline(),
                                    helpers_,
                                    variant_->entries.get(),
                                    timing::ram_stall(cpu_.link_.ram_wait_state),
                                    cpu_.is_logging_ ? cpu_.log_.get() : nullptr,
                                    idle_loops_,
                                    dependencies};
  const std::vector<translator::Block>& blocks = plan.blocks();
  if (!blocks.empty()) {
    const std::unique_ptr<translator::Emitter> emitter = back_end_->begin_page(blocks.size());
    for (std::size_t block = 0; block < blocks.size(); ++block) {
      emitter->begin_block(block);
      translator::BlockTranslator(*emitter, machine, plan, blocks[block]).translate();
    }
    const std::vector<translator::Entry> entries = emitter->finish();
    is_available_ = !entries.empty();
    // A whole block comes before the step at the same instruction, and is the better way in.
    for (std::size_t block = entries.size(); block-- > 0;) {
      variant_->entries[blocks[block].first] = entries[block];
    }
  }
  for (const std::uint32_t pc : dependencies) {
    pages_read_.insert(memory_map::physical(pc) / page_bytes);
  }
  variant_->pages[page] = {.is_translated = true};
  ++pages_translated_;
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
        std::fill_n(&variant->entries[page * page_length], page_length, 0);
      }
    }
  }
  pages_read_.clear();
  has_dead_code_ = true;
  cpu_.timeline_.request_attention();
}

}  // namespace bigboard::mips
