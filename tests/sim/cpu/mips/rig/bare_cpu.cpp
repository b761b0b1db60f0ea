#include "tests/sim/cpu/mips/rig/bare_cpu.hpp"

#include <ostream>

namespace bigboard::test {

BareCpu::BareCpu(const FlashContents& contents, mips::Cpu::Mode mode) : flash(contents) {
  using enum Event::Kind;
  for (const std::uint32_t offset :
       {bare_register::clock, bare_register::steady, bare_register::request,
        bare_register::wait_state, bare_register::reset, bare_register::rewrite,
        bare_register::mark}) {
    const std::uint32_t address = memory_map::sfrs.base + offset;
    Register::Behaviour behaviour{.after_write = [this, address, offset](auto) {
      const std::uint32_t value = named_.at(offset).value;
      named_.at(offset).value = offset == bare_register::steady ? value : 0;
      take(address, value);
    }};
    if (offset != bare_register::steady) {
      behaviour.read = [this, address] { return answer(address); };
    }
    rows_.push_back({.address = bare_register::base + offset, .writable = ~0U});
    named_.try_emplace(offset, rows_.back(), behaviour);
  }
  cpu.connect({&default_chip(), ram.data(), flash.program.data(), flash.boot.data()});
  cpu.set_mode(mode);
  diagnostics.locate = [this] { return pc(); };
  interrupt_entered.listen([this](const InterruptEntry& entry) {
    note(interrupt, *entry.interrupted_pc, *entry.vector_address);
  });
  interrupt_returned.listen([this](Cycle /*cycle*/) { note(returned, *pc(), 0); });
  exception_entered.listen([this](const ExceptionEntry& entry) {
    exceptions.push_back(entry);
    note(exception, entry.pc, static_cast<std::uint32_t>(entry.code));
  });
  link.core_request.listen([this](CoreSource source, bool level) {
    note(core_request, static_cast<std::uint32_t>(source), level ? 1 : 0);
  });
  link.waiting.listen([this](bool level) { note(waiting, 0, level ? 1 : 0); });
  cpu.debug.stopped.listen([this](const mips::Stop& stop) {
    stops.push_back(stop);
    timeline.end_turn();
  });
  link.reset(ResetCause::power_on);
}

void BareCpu::run_until(Cycle end) {
  end_of_turn_.set(end);
  timeline.begin_turn();
  cpu.run();
  end_of_turn_.cancel();
}

void BareCpu::program_word(std::uint32_t address, std::uint32_t word) {
  const std::uint32_t physical = memory_map::physical(address);
  mips::write_bytes(&flash.program.at(physical - memory_map::largest_program_flash.base), word, 4);
  cpu.invalidate({physical, 4});
}

void BareCpu::request(std::uint8_t priority) {
  link.request = {.vector = 1, .priority = priority, .multi_vector = true};
  timeline.request_attention();
}

std::vector<std::uint64_t> BareCpu::registers() const {
  using enum mips::Cp0Register;
  const mips::State& state = cpu.state();
  std::vector<std::uint64_t> all(state.gpr.begin(), state.gpr.begin() + 32);
  all.insert(all.end(), {state.hi, state.lo, state.pc, state.cycle, state.instructions,
                         state.lowest_sp, state.in_delay_slot ? state.branch_target : 0});
  for (const mips::Cp0Register name : {count, status, cause, epc, error_epc, bad_vaddr}) {
    all.push_back(cpu.read_cp0(name));
  }
  return all;
}

std::vector<BareCpu::Event> BareCpu::events_of(Event::Kind kind) const {
  std::vector<Event> some = events;
  std::erase_if(some, [&](const Event& event) { return event.kind != kind; });
  return some;
}

Shortcut BareCpu::shortcut_to(std::uint32_t address) {
  const auto found = named_.find((address & ~3U) - memory_map::sfrs.base);
  return found != named_.end() ? Shortcut{&found->second, &gate} : Shortcut{};
}

mips::Bus::Reply BareCpu::read(std::uint32_t address, unsigned size) {
  if (const Register* reg = shortcut_to(address).reg) {
    const Register::Part part = reg->part_at(address, size);
    steady_reads += reg->is_steady(part) ? 1 : 0;
    return {reg->read(part), true, reg->is_steady(part)};
  }
  return {answer(address), memory_map::sfrs.contains(address), false};
}

bool BareCpu::write(std::uint32_t address, std::uint32_t value, unsigned size) {
  if (Register* reg = shortcut_to(address).reg) {
    reg->write(reg->part_at(address, size), value);
  } else {
    take(address, value);
  }
  return memory_map::sfrs.contains(address);
}

std::uint32_t BareCpu::answer(std::uint32_t address) {
  const bool is_clock = address - memory_map::sfrs.base == bare_register::clock;
  const std::uint32_t value = is_clock ? timeline.now() & 0xFFFF : 0;
  note(Event::Kind::read, address, value);
  return value;
}

void BareCpu::take(std::uint32_t address, std::uint32_t value) {
  note(Event::Kind::write, address, value);
  switch (address - memory_map::sfrs.base) {
  case bare_register::request: request(value % 8); break;
  case bare_register::wait_state:
    link.ram_wait_state = value % 2 != 0;
    timeline.request_attention();
    break;
  case bare_register::reset: link.reset(ResetCause::software); break;
  case bare_register::rewrite:
    cpu.log().flush(cpu.state().pc);  // while the flash still has its instructions
    program_word(memory_map::largest_program_flash.base + (value & 0xFFFC), 0x2442'0001);
    break;
  default: break;
  }
}

void BareCpu::note_whereabouts() {
  const mips::State& state = cpu.state();
  whereabouts.push_back({state.pc, state.in_delay_slot ? state.branch_pc : 0, state.instructions});
}

void BareCpu::note(Event::Kind kind, std::uint32_t place, std::uint32_t value) {
  events.push_back({kind, timeline.now(), place, value});
  note_whereabouts();
}

std::ostream& operator<<(std::ostream& stream, const BareCpu::Event& event) {
  return stream << "kind " << static_cast<int>(event.kind) << " at cycle " << event.cycle
                << std::hex << ", 0x" << event.place << ", 0x" << event.value << std::dec;
}

}  // namespace bigboard::test
