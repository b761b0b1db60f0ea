// The part of BlockTranslator for loads and stores.

#include <algorithm>
#include <utility>

#include "sim/cpu/mips/timing.hpp"
#include "sim/cpu/mips/translator/block_translator.hpp"

namespace bigboard::mips::translator {
namespace {

unsigned size_of_access(Op op) {
  if (op == Op::lw || op == Op::sw) {
    return 4;
  }
  return op == Op::lh || op == Op::lhu || op == Op::sh ? 2 : 1;
}

/// Whether an address is aligned, and lies in a memory as KSEG0 or KSEG1 shows it.
Condition lies_in(Region memory, const Word& address, unsigned size) {
  return (address & ~((kseg0 ^ kseg1) | (memory.size - size))) == (kseg0 | memory.base);
}

}  // namespace

std::optional<Word> BlockTranslator::load(const Word& /*address*/, unsigned size) {
  return place_.site != nullptr ? call_with_site(Helpers::loader_for(*place_.site), 0)
                                : Builder::load(place_.base, place_.offset, size);
}

void BlockTranslator::store(const Word& /*address*/, const Word& value, unsigned size) {
  if (place_.site != nullptr) {
    call_with_site(Helpers::storer_for(*place_.site), value);
  } else {
    Builder::store(place_.base, place_.offset, value, size);
  }
}

void BlockTranslator::access(Place place) {
  place_ = std::move(place);
  // The address is known already, and with register 0 as its base it needs no code.
  const std::uint8_t base = std::exchange(i.rs, 0);
  apply_semantics();
  i.rs = base;
  place_ = {};
}

/// A frame is the RAM that a block accesses through sp, fp or gp. One check covers all of it.
bool BlockTranslator::is_in_frame(std::uint32_t number) const {
  const Instruction& each = plan_.at(number);
  return accesses_memory(each.op) && each.rs >= reg::gp && each.rs != reg::ra &&
         each.imm % size_of_access(each.op) == 0 &&
         plan_.treatment_of(number) == Treatment::inline_code;
}

/// The result has no base if this is the only access to its frame.
BlockTranslator::Place BlockTranslator::place_in_frame(std::uint32_t number) {
  if (!known_[frames + i.rs]) {
    std::vector<std::int32_t> words;
    for (bool is_same = true; is_same && number < block_.end(); ++number) {
      const Instruction& each = plan_.at(number);
      if (each.rs == i.rs && is_in_frame(number)) {
        words.push_back(static_cast<std::int32_t>(each.imm & ~3U));
      }
      is_same = each.rd != i.rs;
    }
    const auto [lowest, highest] = std::ranges::minmax(words);
    const std::uint32_t span = highest - lowest;
    const std::uint32_t ram_size = machine_.memories.chip->ram.size;
    if (words.size() == 1 || span >= ram_size || read(i.rs).is_constant()) {
      return {};
    }
    const Word offset = read(i.rs) + (lowest - kseg1);
    // The rotation turns a wrong alignment into a number that is out of range.
    rarely(rotr(offset, 2) >= (ram_size - span) / 4);
    known_[frames + i.rs] = offset;
    frame_start_[i.rs] = lowest;
  }
  last_use_[frames + i.rs] = ++uses_;
  return {machine_.memories.ram + (i.imm - frame_start_[i.rs]), *known_[frames + i.rs]};
}

void BlockTranslator::translate_ram_access(std::uint32_t number) {
  Place place = is_in_frame(number) ? place_in_frame(number) : Place{};
  if (place.base == nullptr) {
    place = {machine_.memories.ram, read(i.rs) + (i.imm - kseg1)};
    if (rarely({Comparison::overlapping, place.offset,
                ~(machine_.memories.chip->ram.size - size_of_access(i.op))})) {
      decline();
    }
  }
  access(std::move(place));
  count_instruction(1 + machine_.ram_stall);
}

void BlockTranslator::translate_far_access(std::uint32_t number) {
  settle_counts();
  const std::uint32_t address = plan_.far_address_of(number);
  if (const Helpers::Site* site = machine_.helpers.add_site(i.pc, address, size_of_access(i.op))) {
    translate_register_access(*site, address);
  } else {
    translate_memory_access();
  }
  known_ = {};
}

bool BlockTranslator::polls_unsteady_register(std::uint32_t first, std::uint32_t last) const {
  for (std::uint32_t number = first; number < last; ++number) {
    const Instruction& each = plan_.at(number);
    const Helpers::Site* site =
        plan_.treatment_of(number) == Treatment::far_access
            ? machine_.helpers.add_site(each.pc, plan_.far_address_of(number),
                                        size_of_access(each.op))
            : nullptr;
    if (site != nullptr && !site->reg.is_steady(site->part)) {
      return true;
    }
  }
  return false;
}

void BlockTranslator::translate_memory_access() {
  const Word address = read(i.rs) + i.imm;
  forget_variables();
  const auto known = known_;
  const Progress before = progress_;
  const auto try_memory = [&](Region memory, const std::uint8_t* bytes, unsigned stall,
                              const std::function<void()>& otherwise) {
    const auto then = [&] {
      access({bytes, address & (memory.size - 1)});
      count_instruction(1 + stall);
      log_instructions();
      settle_counts();
      known_ = known;
      progress_ = before;
    };
    when(lies_in(memory, address, size_of_access(i.op)), then, otherwise);
  };
  const Memories& memories = machine_.memories;
  try_memory(memories.chip->ram, memories.ram, machine_.ram_stall, [&] {
    is_load(i.op) ? try_memory(memories.chip->program_flash, memories.program_flash,
                               cost::flash_load, [&] { decline(); })
                  : decline();
  });
  progress_.unlogged = {i.next()};
}

void BlockTranslator::translate_register_access(const Helpers::Site& site, std::uint32_t address) {
  if (rarely(read(i.rs) != address - i.imm)) {
    decline();
  }
  decline_if_stalled_past_limit();
  rarely(Builder::load(&site.gate.is_closed, 0, 1) != 0);
  Builder::store(&site.gate.accesses, 0, Builder::load(&site.gate.accesses) + 1);
  if (is_load(i.op) && site.divider == 1 && site.reg.is_steady(site.part) &&
      !site.reg.was_read.has_listeners()) {
    access({&site.reg.value, site.part.shift / 8});
  } else {
    if (site.divider > 1) {
      begin_stall();
    }
    access({.site = &site});
  }
  count_instruction(1);
  site.divider > 1 ? log_stalled_instruction() : log_instructions();
}

Word BlockTranslator::call_with_site(Helper helper, const Word& argument) {
  // A model may ask where the processor is.
  if (branch_) {
    store_delay_slot();
  }
  Word result = call(helper, place_.site, argument);
  if (branch_) {
    Builder::store(&machine_.state.in_delay_slot, 0, 0, 1);
  }
  emitter.load(variable::limit, {&machine_.deadline}, 4);
  if (place_.site->divider > 1) {
    emitter.load(variable::clock, {&machine_.state.cycle}, 4);
  }
  return result;
}

}  // namespace bigboard::mips::translator
