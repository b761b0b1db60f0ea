#include "sim/probes/bounds/coverage.hpp"

#include <algorithm>
#include <fmt/core.h>

#include "sim/base/io/text.hpp"

namespace bigboard {

Coverage::Coverage(Probes& probes, std::function<bool(const InterruptEntry&)> chooses)
    : symbols_(probes.simulation().image().symbols),
      program_flash_(probes.simulation().chip().program_flash),
      trace_(probes, InstructionTrace::Form::live, std::move(chooses)) {
  trace_.executed.listen([this](unsigned vector, const mips::Instruction& i, unsigned /*cycles*/) {
    std::vector<bool>& has_run = has_run_[vector];
    if (has_run.empty()) {
      has_run.resize(slot_of(0) + 1);
    }
    has_run[slot_of(i.pc)] = true;
  });
}

std::size_t Coverage::slot_of(std::uint32_t pc) const {
  const std::uint32_t address = memory_map::physical(pc);
  if (program_flash_.contains(address)) {
    return (address - program_flash_.base) / 2;
  }
  const Region boot = memory_map::boot_flash;
  return (program_flash_.size + (boot.contains(address) ? address - boot.base : boot.size)) / 2;
}

std::vector<Unexercised> Coverage::unexercised(const HandlerBound& bound) const {
  const std::vector<bool>& has_run = has_run_.at(bound.vector);
  std::vector<Unexercised> parts;
  // The ends of the latest stretch of consecutive instructions that never ran.
  std::uint32_t first = 0;
  std::uint32_t last = 0;
  for (const WorstPath::Instruction& instruction : bound.worst_path.instructions) {
    if (!has_run.empty() && has_run[slot_of(instruction.pc)]) {
      continue;
    }
    first = instruction.pc - last <= 4 ? first : instruction.pc;
    last = instruction.pc;
    const NamedFrame place = name_frame({instruction.pc}, symbols_);
    const std::string function = place.function.value_or(fmt::format("0x{:08X}", first & ~1U));
    auto part = std::ranges::find_if(parts, [&](const Unexercised& known) {
      return known.function == function && known.source == place.source;
    });
    if (part == parts.end()) {
      part = parts.insert(part, {function, place.source});
    }
    part->cycles += instruction.cycles;
  }
  std::ranges::stable_sort(parts, std::greater(), &Unexercised::cycles);
  return parts;
}

std::string describe(const std::vector<Unexercised>& parts, std::string_view run) {
  constexpr std::size_t most_shown = 8;
  if (parts.empty()) {
    return fmt::format("  {} exercised every instruction on that path.\n", run);
  }
  std::string text = fmt::format("  {} never exercised these parts of that path:\n", run);
  Cycle rest = 0;
  for (std::size_t n = 0; n < parts.size(); ++n) {
    const Unexercised& part = parts[n];
    if (n < most_shown) {
      text += fmt::format("  {:>7} cycles  {}{}\n", part.cycles, printable(part.function),
                          part.source ? fmt::format(" ({})", printable(*part.source)) : "");
    } else {
      rest += part.cycles;
    }
  }
  return parts.size() > most_shown ? fmt::format("{}  {:>7} cycles  elsewhere\n", text, rest)
                                   : text;
}

}  // namespace bigboard
