#include "tests/sim/cpu/mips/rig/mode_comparison.hpp"

#include <map>
#include <sstream>

#include "tests/sim/cpu/mips/rig/bare_cpu.hpp"
#include "tests/sim/cpu/mips/rig/random_program.hpp"

namespace bigboard::test {
namespace {

using Mode = mips::Cpu::Mode;
using Kind = BareCpu::Event::Kind;

constexpr unsigned k0 = 26;
constexpr unsigned k1 = 27;
constexpr unsigned gp = 28;
constexpr unsigned fp = 30;
constexpr unsigned lw = 0x23;
constexpr unsigned sw = 0x2B;
constexpr std::uint32_t eret = 0x4200'0018;
/// A word of RAM, from gp, that changes behind the processor's back as if by DMA.
constexpr std::uint32_t mailbox = 0x100;

/// With Status.BEV set: the exception handler passes over the instruction at fault, and the
/// interrupt handler drops the request.
void write_handlers(FlashContents& flash) {
  CodeWriter general(flash, 0xBFC0'0380);
  general.mfc0(k0, 14);
  general.immediate(0x09, k0, k0, 4);
  general.mtc0(k0, 14);
  general.word(eret);
  CodeWriter interrupt(flash, 0xBFC0'0400);
  interrupt.constant(k0, bare_register::base);
  interrupt.immediate(sw, 0, k0, bare_register::request);
  interrupt.word(eret);
}

/// Polls until bit 0 of a word is set, in a loop that is idle or only nearly so.
void write_poll(RandomProgram& program, Dice& dice, unsigned base, std::uint32_t offset) {
  const std::uint32_t head = program.here();
  for (unsigned left = dice.below(3); left > 0; --left) {
    program.simple_mips32();
  }
  program.immediate(lw, 2, base, offset);
  program.immediate(0x0C, 3, 2, 1);
  program.branch(dice.pick({4, 4, 0x14}), 3, 0, head);
  program.simple_mips32();
}

/// Polls in a function that has a stack frame, and perhaps does something else.
void write_poll_through_call(RandomProgram& program, Dice& dice) {
  constexpr unsigned ra = 31;
  constexpr unsigned frame = 0x300;
  const std::uint32_t head = program.here();
  program.jump(3, head + 24);
  program.word(0);
  program.immediate(0x0C, 3, 2, 7);
  program.branch(dice.pick({5, 5, 0x15}), 3, 0, head);
  dice.one_in(2) ? program.immediate(lw, 4, gp, mailbox) : program.word(0);
  program.branch(4, 0, 0, head + 56);
  program.immediate(dice.pick({sw, sw, 0x28}), dice.pick({ra, 4}), gp, frame + 4);
  program.immediate(sw, ra, gp, frame);
  dice.one_in(2) ? program.immediate(lw, 2, gp, mailbox)
                 : program.immediate(lw, 2, k1, bare_register::steady);
  program.immediate(sw, 2, gp, dice.pick({frame + 4, frame + 8}));
  dice.one_in(2) ? program.simple_mips32() : program.word(0);
  program.immediate(lw, ra, gp, frame);
  program.word(0x03E0'0008);  // JR ra
  dice.one_in(3) ? program.immediate(lw, dice.pick({2, 4}), gp, mailbox) : program.word(0);
}

void write_system_piece(RandomProgram& program, Dice& dice) {
  using namespace bare_register;
  const unsigned rt = program.destination();
  switch (dice.below(15)) {
  case 0: program.immediate(lw, rt, k1, dice.pick({bare_register::clock, steady})); break;
  case 1: program.immediate(sw, rt, k1, dice.pick({steady, request, wait_state})); break;
  case 2: program.mfc0(rt, dice.pick({9, 12, 13})); break;
  case 3: write_poll(program, dice, gp, mailbox); break;
  case 4: write_poll(program, dice, k1, dice.pick({steady, steady, bare_register::clock})); break;
  case 5:  // DI, something, EI
    program.word(0x4160'6000);
    program.mips32();
    program.word(0x4160'6020);
    break;
  case 6:  // a match soon, and Cause.TI read around it
    program.mfc0(2, 9);
    program.immediate(0x09, 2, 2, 2 + dice.below(4));
    program.mtc0(2, 11);
    program.mips32();
    program.mfc0(rt, 13);
    break;
  case 7:  // an access in a delay slot, whose result the target uses
    program.branch(4, 0, 0, program.here() + 8);
    program.immediate(lw, rt, k1, dice.pick({bare_register::clock, steady}));
    program.immediate(sw, rt, k1, mark);
    break;
  case 8:  // ADD, TNE, an unaligned LW and SW, SYSCALL
    program.word(dice.pick({0x0043'1020, 0x0043'0036, 0x8F82'0001, 0xAF82'0002, 0x0000'000C}));
    break;
  case 9:  // a poll through a pointer that comes late
    program.immediate(sw, k1, gp, 0x200);
    program.immediate(lw, 4, gp, 0x200);
    program.immediate(lw, 2, 4, steady);
    program.immediate(0x0C, 3, 2, 1);
    program.branch(4, 3, 0, program.here() - 12);
    program.word(0);
    break;
  case 10: write_poll_through_call(program, dice); break;
  case 11:  // Status with another priority, and IE set or not
    program.mfc0(2, 12);
    program.mtc0(2, dice.pick({12, 14}));  // which stalls
    program.immediate(0x0E, 2, 2, dice.pick({1, 0x400, 0x401, 0}));
    program.mtc0(2, 12);
    program.mips32();
    program.constant(2, 0x0040'0001);
    program.mtc0(2, 12);
    break;
  case 12:  // rewrites one of the next instructions, which are translated already
    program.constant(2, program.here() + 12 + 4 * dice.below(3));
    program.immediate(sw, 2, k1, dice.one_in(4) ? rewrite : mark);
    for (int n = 0; n < 3; ++n) {
      program.simple_mips32();
    }
    break;
  case 13:  // accesses through fp, which may reach over an end of RAM or be unaligned
    program.constant(fp, mips::kseg1 + dice.pick({0x1000U, 0x1000U, 0x1002U, 4U, 0x7FF8U}));
    for (int n = 0; n < 3; ++n) {
      program.immediate(dice.pick({lw, sw, 0x21, 0x28}), rt, fp, 2 * dice.below(12) - 8);
    }
    break;
  default: program.word(dice.pick({0x4200'0020, 0x0000'00C0}));  // WAIT, EHB
  }
}

constexpr Cycle run_length = 30'000;

Cycle start_of(unsigned seed) {
  const std::array<Cycle, 2> late_starts{(Cycle{1} << 32U) - run_length / 2, Cycle{5} << 32U};
  return seed % 10 < late_starts.size() ? late_starts[seed % 10] : 0;
}

/// A processor that is disturbed at random moments, the same for the same seed.
struct Disturbed {
  Disturbed(const FlashContents& flash, unsigned seed, Mode mode) : bare(flash, mode), dice(seed) {
    bare.timeline.advance_to(start_of(seed));
    alarm.set(start_of(seed) + 200);
    bare.link.peripheral_divider = dice.pick({1, 1, 2, 4, 8});
    bare.cpu.log().noted_functions = {program_start + 0x200, program_start + 0x300};
    bare.cpu.log().filled.listen([this](const mips::StretchLog::Batch& batch) { note(batch); });
    bare.cpu.set_logging(seed % 3 == 0);
  }
  /// Sums up the log in a form that does not depend on where its stretches begin.
  void note(const mips::StretchLog::Batch& batch) {
    for (const mips::Stretch& stretch : batch.stretches) {
      logged[stretch.pc].first += stretch.instructions == 0 ? stretch.cycles : 0;
      bare.cpu.for_each_instruction(stretch, 0, [this](const auto& i, unsigned cycles, auto) {
        logged[i.pc].first += cycles;
        ++logged[i.pc].second;
      });
    }
    for (const mips::Arguments& each : batch.arguments) {
      arguments.insert(arguments.end(), {each.a0, each.a1, each.ra});
    }
  }
  void serialize(Archive& archive) {
    archive(bare.timeline, bare.link, bare.cpu, bare.ram, bare.steady_value(), bare.whereabouts,
            bare.events, dice, alarm, logged, arguments);
    const FlashContents before = bare.flash;
    archive(bare.flash);
    if (bare.flash != before) {
      bare.cpu.invalidate(default_chip().program_flash);
    }
  }
  void disturb() {
    bare.note_whereabouts();
    switch (dice.below(4)) {
    case 0: bare.request(1); break;
    case 1: bare.steady_value() = dice.word(); break;
    case 2: bare.ram[memory_map::physical(data_base + mailbox)] = dice.word(); break;
    default: rarely();
    }
    alarm.set(bare.timeline.now() + 1 + dice.below(dice.pick({4, 40, 200, 1000})));
  }
  void rarely() {
    bare.cpu.log().flush(bare.cpu.state().pc);  // while the flash still has its instructions
    bare.gate.is_closed = dice.one_in(4);
    bare.link.halted = dice.one_in(10);
    bare.timeline.request_attention();
    if (dice.one_in(100)) {
      bare.link.reset(ResetCause::watchdog);
    } else if (dice.one_in(100)) {
      bare.link.non_maskable_interrupt();
    } else if (dice.one_in(10)) {
      const std::uint32_t address = program_start + 0x120 + 4 * dice.below(200);
      bare.program_word(address, 0x2442'0001);  // ADDIU v0, v0, 1
    }
  }
  BareCpu bare;
  Dice dice;
  Alarm alarm{bare.timeline, [this] { disturb(); }};
  /// The cycles and the executions of each instruction.
  std::map<std::uint32_t, std::pair<Cycle, unsigned>> logged;
  std::vector<std::uint32_t> arguments;
};

void run_in_turns(Disturbed& run, unsigned seed) {
  Dice turns(seed);
  const Cycle end = start_of(seed) + run_length;
  for (Cycle cycle = start_of(seed); cycle < end - 100;
       cycle += turns.below(seed % 2 == 0 ? 50 : 5000)) {
    run.bare.run_until(cycle);
    if (turns.one_in(seed % 2 == 0 ? 300 : 4)) {
      SavedState snapshot;
      Archive::saving_to(snapshot)(run);
      run.bare.run_until(cycle + turns.below(2000));
      Archive::restoring_from(snapshot)(run);
    }
  }
  run.bare.run_until(end);
}

std::string difference_between(const Disturbed& ours, const Disturbed& plain) {
  std::ostringstream text;
  const std::vector<BareCpu::Event>& events = ours.bare.events;
  const auto [event, plain_event] = std::mismatch(
      events.begin(), events.end(), plain.bare.events.begin(), plain.bare.events.end());
  if (event != events.end() && plain_event != plain.bare.events.end()) {
    text << "event " << *event << " for " << *plain_event;
  } else if (events.size() != plain.bare.events.size()) {
    text << events.size() << " events for " << plain.bare.events.size();
  }
  const std::vector<std::uint64_t> registers = ours.bare.registers();
  for (std::size_t i = 0; i < registers.size(); ++i) {
    if (registers[i] != plain.bare.registers()[i]) {
      text << " register " << i;
    }
  }
  for (std::size_t at = 0; at < ours.bare.ram.size(); ++at) {
    if (ours.bare.ram[at] != plain.bare.ram[at]) {
      text << " RAM[" << at << "] " << +ours.bare.ram[at] << " for " << +plain.bare.ram[at];
    }
  }
  text << (ours.bare.whereabouts != plain.bare.whereabouts ? " whereabouts" : "")
       << (ours.logged != plain.logged ? " log" : "")
       << (ours.arguments != plain.arguments ? " arguments" : "");
  return text.str();
}

}  // namespace

FlashContents program_with_interrupts(unsigned seed) {
  Dice dice(seed);
  FlashContents flash;
  write_handlers(flash);
  RandomProgram program(flash, dice);
  program.constant(k1, bare_register::base);
  program.constant(k0, 1U << 23);
  program.mtc0(k0, 13);
  program.constant(k0, 0x0040'0001);
  program.mtc0(k0, 12);
  const std::uint32_t head = program.here();
  for (int piece = 0; piece < 100; ++piece) {
    if (dice.one_in(20)) {
      program.mips16(8);
    } else if (dice.one_in(4)) {
      write_system_piece(program, dice);
    } else {
      program.mips32();
    }
  }
  program.jump(2, head);
  program.word(0);
  return flash;
}

FlashContents random_bytes(unsigned seed) {
  Dice dice(seed);
  FlashContents flash;
  std::ranges::generate(flash.program, [&] { return dice.word(); });
  std::ranges::generate(flash.boot, [&] { return dice.word(); });
  if (seed % 4 != 0) {
    write_handlers(flash);
    CodeWriter boot(flash, 0xBFC0'0000);
    boot.constant(k0, 0x0040'0000);
    boot.mtc0(k0, 12);
    const std::uint32_t start = dice.pick({0x9D00'0000, 0xBD01'0000, 0x9D01'FFC0, 0x9FC0'0BC0});
    boot.constant(k0, start + seed % 2);
    boot.word(0x0340'0008);  // JR k0
    boot.word(0);
  }
  return flash;
}

ModeComparison compare_with_plain_mode(const FlashContents& flash, unsigned seed, Mode mode) {
  const auto plain = std::make_unique<Disturbed>(flash, seed, Mode::plain);
  plain->bare.run_until(start_of(seed) + run_length);
  const auto other = std::make_unique<Disturbed>(flash, seed, mode);
  run_in_turns(*other, seed);
  if (plain->bare.timeline.now() < start_of(seed) + run_length) {
    return {"the run has ended early"};
  }
  // An alarm on the very last cycle rings in this turn or the next, as it was set first or second.
  for (BareCpu* bare : {&plain->bare, &other->bare}) {
    bare->timeline.advance_to(bare->cpu.state().cycle);
  }
  return {difference_between(*other, *plain), plain->bare.events_of(Kind::returned).size(),
          other->bare.cpu.pages_translated()};
}

}  // namespace bigboard::test
