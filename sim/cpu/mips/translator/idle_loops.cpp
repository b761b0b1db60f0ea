#include "sim/cpu/mips/translator/idle_loops.hpp"

#include <algorithm>
#include <utility>

#include "sim/cpu/mips/interpreter.hpp"
#include "sim/cpu/mips/translator/page_plan.hpp"

namespace bigboard::mips::translator {
namespace {

constexpr std::size_t most_loops = 16;
/// In instructions.
constexpr std::uint32_t longest_pass = 400;

/// In translated instructions.
constexpr std::int64_t cost_of_check = 60;
constexpr std::int64_t cost_of_interpreting = 30;
constexpr std::int64_t most_profit = 30'000;

/// Passes end this many cycles before the limit, which leaves room for the stalls of an access.
constexpr Cycle margin = 1 + std::max(cost::ram_wait_state, cost::flash_load) + cost::late_result;

}  // namespace

std::uint32_t IdleLoops::word_at(std::uint32_t offset) const {
  return read_bytes(cpu_.memories_.ram + offset, 4);
}

void IdleLoops::note_registers(const Instruction& i, Pass& pass) const {
  const bool may_keep_rd = i.op == Op::movn || i.op == Op::movz;
  for (const std::uint8_t number : {i.rs, i.rt, may_keep_rd ? i.rd : i.rs}) {
    if (!pass.registers_seen[number]) {
      pass.registers_seen[number] = true;
      pass.registers_read.push_back({number, cpu_.state_.gpr[number]});
    }
  }
  pass.registers_seen[i.rd] = true;
  if (std::ranges::count(pass.registers_written, i.rd, &Cell::place) == 0) {
    pass.registers_written.push_back({i.rd});
  }
}

void IdleLoops::note_word(const Instruction& i, std::uint32_t address, Pass& pass) const {
  const std::uint32_t offset = memory_map::physical(address) & ~3U;
  if (std::ranges::count(pass.words_written, offset, &Cell::place) != 0) {
    return;
  }
  // A store of a byte or a halfword keeps the rest of the word, so it counts as a read too.
  if (i.op != Op::sw && std::ranges::count(pass.words_read, offset, &Cell::place) == 0) {
    pass.words_read.push_back({offset, word_at(offset)});
  }
  if (!is_load(i.op)) {
    pass.words_written.push_back({offset});
  }
}

bool IdleLoops::step(const DecodedFlash::Index& code, Cycle end, Pass& pass) {
  State& state = cpu_.state_;
  const Decoded* next = code.find(state.pc);
  if (next == nullptr || state.cycle >= end || pass.instructions == longest_pass ||
      !(next->i.op <= Op::tltu || accesses_memory(next->i.op) || is_branch(next->i.op))) {
    return false;
  }
  const Instruction& i = next->i;
  const std::uint32_t address = state.gpr[i.rs] + i.imm;
  const Memories& memories = cpu_.memories_;
  const bool is_ram = memories.ram_window.contains(memories.chip->ram.base, address, 1);
  const bool is_poll = accesses_memory(i.op) && !is_ram &&
                       !(is_load(i.op) && memories.flash_window.contains(
                                              memories.chip->program_flash.base, address, 1));
  if (is_poll && !(is_load(i.op) && memory_map::chip_registers.contains(cpu_.physical(address)))) {
    return false;
  }
  note_registers(i, pass);
  if (accesses_memory(i.op) && is_ram) {
    note_word(i, address, pass);
  }

  const std::uint64_t before = state.instructions;
  const SteadyRead& steady = cpu_.steady_read_ = {};
  Interpreter::execute(cpu_, i);
  ++pass.instructions;
  if (is_poll) {
    pass.polls.push_back({i.pc, cpu_.physical(address), steady.size, steady.value});
  }
  return state.instructions != before && (!is_poll || (steady.size != 0 && steady.divider == 1)) &&
         cpu_.timeline_.deadline() >= end;
}

// The head is that of the outermost loop: the lowest target of a branch back, in the outermost
// function.
std::optional<std::uint32_t> IdleLoops::search(const DecodedFlash::Index& code, Cycle limit) {
  const State& state = cpu_.state_;
  const Cycle end = limit - margin;
  --searches_left_;
  Pass pass;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> jumps;
  while (loops_.size() < most_loops && step(code, end, pass)) {
    const Decoded* branch = state.in_delay_slot ? code.find(state.branch_pc) : nullptr;
    if (branch != nullptr && branch->i.rd == reg::none && branch->i.op != Op::jr &&
        !branch->closes_idle_loop && state.branch_target <= state.branch_pc) {
      jumps.emplace_back(~state.gpr[reg::sp], state.branch_target);
    }
  }
  const auto outermost = std::ranges::min_element(jumps);
  if (outermost == jumps.end() || (state.cycle < end && pass.instructions != longest_pass) ||
      std::ranges::count(jumps, *outermost) < 2 || !code.has(outermost->second) ||
      room_needed_at(outermost->second) != nullptr) {
    return std::nullopt;
  }
  searches_left_ = 0;
  return loops_.emplace_back(Loop{outermost->second, cost_of_check, most_profit / 4}).head;
}

// Each review that finds nothing skipped doubles the time to the next, up to a limit.
void IdleLoops::review_now(Cycle now) {
  for (Loop& loop : loops_) {
    if (loop.profit < 0) {
      loop.profit = most_profit / 4;
      loop.room_needed = cost_of_check;
    }
  }
  reviewed_at_ = now;
  searches_left_ = has_skipped_ ? 0 : 4;
  review_delay_ = std::exchange(has_skipped_, false) ? 3 : std::min(review_delay_ + 1, 7U);
}

const std::uint32_t* IdleLoops::room_needed_at(std::uint32_t pc) const {
  const auto loop = std::ranges::find(loops_, pc, &Loop::head);
  return loop != loops_.end() ? &loop->room_needed : nullptr;
}

void IdleLoops::record(const DecodedFlash::Index& code, Cycle end, Loop& loop) {
  const State& state = cpu_.state_;
  const Cycle start = state.cycle;
  Pass& pass = loop.pass = {.ram_wait_state = cpu_.link_.ram_wait_state};
  bool is_idle = true;
  do {
    is_idle = step(code, end, pass);
  } while (is_idle && (state.pc != loop.head || state.in_delay_slot));
  loop.profit -= cost_of_interpreting * pass.instructions;
  if (!is_idle || !would_read_the_same(pass)) {
    return;
  }
  for (Cell& cell : pass.registers_written) {
    cell.value = state.gpr[cell.place];
  }
  for (Cell& cell : pass.words_written) {
    cell.value = word_at(cell.place);
  }
  // Translated code comes to a head with its load-use stall behind it.
  pass.cycles =
      state.cycle - start + timing::load_use_stall(state.late_register, code.at(loop.head)->i);
  loop.room_needed = pass.cycles + cost_of_check;
}

bool IdleLoops::would_read_the_same(const Pass& pass) const {
  std::uint32_t difference = 0;
  for (const auto [number, value] : pass.registers_read) {
    difference |= cpu_.state_.gpr[number] ^ value;
  }
  for (const auto [offset, value] : pass.words_read) {
    difference |= word_at(offset) ^ value;
  }
  return difference == 0 && pass.ram_wait_state == cpu_.link_.ram_wait_state;
}

// Up to the first that differs, these are the reads that the program is about to make.
bool IdleLoops::polls_give_the_same(const Pass& pass) {
  const std::uint32_t head = cpu_.state_.pc;
  cpu_.timeline_.advance_to(cpu_.state_.cycle);
  const bool are_same = std::ranges::all_of(pass.polls, [this](const Poll& poll) {
    if (timing::register_divider(poll.address, cpu_.link_.peripheral_divider) != 1) {
      return false;
    }
    cpu_.state_.pc = poll.pc;
    const Bus::Reply reply = cpu_.bus_.read(poll.address, poll.size);
    return reply.steady && reply.value == poll.value;
  });
  cpu_.state_.pc = head;
  return are_same;
}

void IdleLoops::pass(const DecodedFlash::Index& code, Cycle limit) {
  State& state = cpu_.state_;
  const Cycle end = limit - margin;
  Loop& loop = *std::ranges::find(loops_, state.pc, &Loop::head);
  const Pass& known = loop.pass;
  const bool repeats = known.cycles != 0 && state.cycle + known.cycles < end &&
                       would_read_the_same(known) && polls_give_the_same(known);
  if (repeats) {
    const std::uint32_t passes = static_cast<std::uint32_t>(end - state.cycle - 1) / known.cycles;
    for (const auto [number, value] : known.registers_written) {
      state.gpr[number] = value;
    }
    for (const auto [offset, value] : known.words_written) {
      write_bytes(cpu_.memories_.ram + offset, value, 4);
    }
    state.cycle += passes * known.cycles;
    state.instructions += passes * known.instructions;
    loop.profit = std::min(loop.profit + passes * known.instructions, most_profit);
    has_skipped_ = true;
  } else {
    record(code, end, loop);
  }
  if ((loop.profit -= cost_of_check) < 0) {
    loop.room_needed = longest_run;
  }
}

void IdleLoops::forget_passes() {
  for (Loop& loop : loops_) {
    loop.pass.cycles = 0;
  }
}

}  // namespace bigboard::mips::translator
