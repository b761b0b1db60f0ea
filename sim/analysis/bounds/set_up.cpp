#include "sim/analysis/bounds/set_up.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "sim/analysis/flow/path_state.hpp"
#include "sim/base/io/error.hpp"
#include "sim/board/simulation/board.hpp"
#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {

using analysis::polled_units;
using analysis::ValueSet;

void Circumstances::add(const Circumstances& other) {
  if (is_empty) {
    *this = other;
    return;
  }
  divider = {std::min(divider.least, other.divider.least),
             std::max(divider.most, other.divider.most)};
  gp = join(gp, other.gp);
  for (std::size_t n = 0; n < units.size(); ++n) {
    was_off[n] = was_off[n] || other.was_off[n];
    if (const auto& theirs = other.units[n]) {
      const analysis::UnitSetUp own = units[n].value_or(*theirs);
      units[n] = {join(own.control, theirs->control), join(own.divisor, theirs->divisor),
                  join(own.status, theirs->status)};
    }
  }
}

SetUpWatcher::SetUpWatcher(Simulation& simulation) : simulation_(simulation) {
  for (unsigned vector = 0; vector < vectors_.size(); ++vector) {
    vectors_[vector].vector = vector;
  }
  for (const analysis::PolledUnit& unit : polled_units) {
    for (const std::uint32_t address : {unit.control, unit.divisor, unit.status}) {
      unit_registers_.push_back(
          simulation.board().chip.bus.shortcut_to(memory_map::physical(address)).reg);
    }
  }
  simulation.processor().interrupt_entered.listen([this](const InterruptEntry& entry) {
    if (is_paused) {
      return;
    }
    SetUp::Handler& handler = vectors_[entry.vector];
    handler.addresses.insert(entry.vector_address.value());
    if (const Readings readings = take_readings(); readings != last_readings_[entry.vector]) {
      last_readings_[entry.vector] = readings;
      handler.entries.add(circumstances_of(readings));
    }
    note_source(handler);
  });
  simulation.board().chip.interrupts.enables_written.listen([this] { note_enables(); });
  simulation.core_link().reset.listen([this](ResetCause /*cause*/) { enables_ = 0; });
}

void SetUpWatcher::note_enables() {
  const std::uint64_t before =
      std::exchange(enables_, simulation_.board().chip.interrupts.enables());
  for (std::uint64_t off = before & ~enables_; off != 0 && !is_paused; off &= off - 1) {
    SetUp::Handler& handler = vectors_[pic32::interrupt_table[std::countr_zero(off)].vector];
    if (!handler.addresses.empty() && !handler.disabled_at) {
      handler.disabled_at = simulation_.processor().pc();
    }
  }
}

std::uint32_t SetUpWatcher::peek(std::uint32_t address) const {
  std::array<std::uint8_t, 4> bytes{};
  simulation_.processor().peek(address, bytes);
  return mips::read_bytes(bytes.data(), 4);
}

std::vector<std::uint32_t> SetUpWatcher::read_ram() const {
  std::vector<std::uint32_t> words(simulation_.chip().ram.size / 4);
  simulation_.processor().peek(mips::kseg1,
                               {reinterpret_cast<std::uint8_t*>(words.data()), 4 * words.size()});
  return words;
}

SetUpWatcher::Readings SetUpWatcher::take_readings() const {
  Readings readings{simulation_.core_link().peripheral_divider,
                    simulation_.cpu()->state().gpr[mips::reg::gp]};
  for (std::size_t n = 0; n < unit_registers_.size(); n += 3) {
    readings[2 + n] = unit_registers_[n]->peek();
    if (pic32::sfr::SPI1CON::ON.of(readings[2 + n]) != 0) {
      readings[3 + n] = unit_registers_[n + 1]->peek();
      readings[4 + n] = unit_registers_[n + 2]->peek();
    }
  }
  return readings;
}

Circumstances SetUpWatcher::circumstances_of(const Readings& readings) {
  Circumstances now{false, {readings[0], readings[0]}, ValueSet::of(readings[1])};
  for (std::size_t n = 0; n < polled_units.size(); ++n) {
    const auto values = std::span(readings).subspan(2 + 3 * n);
    now.was_off[n] = pic32::sfr::SPI1CON::ON.of(values[0]) == 0;
    if (!now.was_off[n]) {
      now.units[n] = {ValueSet::of(values[0]), ValueSet::of(values[1]), ValueSet::of(values[2])};
    }
  }
  return now;
}

bool SetUpWatcher::note_source(SetUp::Handler& handler) {
  const pic32::Chip& chip = simulation_.board().chip;
  const unsigned priority = chip.interrupts.priority(handler.vector);
  if (priority == 0) {
    return false;
  }
  handler.least_priority =
      handler.most_priority == 0 ? priority : std::min(handler.least_priority, priority);
  handler.most_priority = std::max(handler.most_priority, priority);
  const std::uint64_t requests = pic32::requests_of[handler.vector];
  const bool is_enabled = (chip.interrupts.enables() & requests) != 0;
  for (std::uint64_t rest = requests; rest != 0; rest &= rest - 1) {
    if (const Cycle period = chip.fabric.requests.periods[std::countr_zero(rest)]; period != 0) {
      handler.period = std::min(period, handler.period.value_or(never));
    }
  }
  handler.was_enabled = handler.was_enabled || is_enabled;
  return is_enabled;
}

void SetUpWatcher::note_dma() {
  using namespace pic32::sfr;
  constexpr std::uint32_t spacing = DCH1DSA::address - DCH0DSA::address;
  for (std::uint32_t offset = 0; offset <= DCH3DSA::address - DCH0DSA::address; offset += spacing) {
    const Region target{peek(DCH0DSA::address + offset), peek(DCH0DSIZ::address + offset)};
    const auto is_known = [&](Region known) {
      return known.contains(target.base) && target.end() <= known.end();
    };
    if (target.size != 0 && simulation_.chip().ram.contains(target.base) &&
        std::ranges::none_of(set_up_.dma_targets, is_known)) {
      set_up_.dma_targets.push_back(target);
    }
  }
}

void SetUpWatcher::sample() {
  const mips::Cpu& cpu = *simulation_.cpu();
  if (is_paused || (cpu.cp0().status() & mips::status::bev) != 0) {
    return;
  }
  if (first_ram_.empty()) {
    first_ram_ = read_ram();
  }
  table_ = VectorTable::of(cpu);
  latest_ = circumstances_of(take_readings());
  set_up_.sysclk_hz = simulation_.timeline().sysclk_hz();
  set_up_.has_wait_state = simulation_.core_link().ram_wait_state;
  note_dma();
  for (SetUp::Handler& handler : vectors_) {
    if (note_source(handler) && cpu.cp0().accepts(handler.most_priority)) {
      handler.entries.add(latest_);
    }
  }
  if (cpu.cp0().accepts(1)) {
    // That a unit is off before it has ever been on says nothing of how it is used.
    for (std::size_t n = 0; n < polled_units.size(); ++n) {
      set_up_.anytime.was_off[n] = set_up_.anytime.was_off[n] && set_up_.anytime.units[n];
    }
    set_up_.anytime.add(latest_);
  }
}

SetUp SetUpWatcher::result() {
  sample();
  SetUp set_up = set_up_;
  set_up.sysclk_hz = table_ ? set_up.sysclk_hz : simulation_.timeline().sysclk_hz();
  set_up.anytime = set_up.anytime.is_empty ? latest_ : set_up.anytime;
  set_up.ram = read_ram();
  for (std::size_t n = 0; n < set_up.ram.size(); ++n) {
    set_up.has_changed.push_back(first_ram_.empty() || first_ram_[n] != set_up.ram[n]);
  }
  const Code code(simulation_.processor());
  for (SetUp::Handler handler : vectors_) {
    // In single-vector mode a source that is enabled goes to the first vector.
    const bool is_single = !simulation_.core_link().request.multi_vector && handler.was_enabled;
    if (table_ && handler.addresses.empty() && (table_->spacing != 0 || handler.was_enabled)) {
      handler.addresses.insert(table_->address_of(is_single ? 0 : handler.vector));
    }
    std::erase_if(handler.addresses, [&](std::uint32_t address) {
      return table_ && table_->spacing != 0 && !table_->has_handler_at(address, code);
    });
    if (!handler.addresses.empty()) {
      handler.function = simulation_.processor().handler_name(
          {0, static_cast<std::uint8_t>(handler.vector), *handler.addresses.begin()});
      set_up.handlers.push_back(std::move(handler));
    }
  }
  return set_up;
}

SetUp run_start_up(const Image& image, const Wiring& wiring, Time length) {
  if (image.is_for_host()) {
    throw UserError("host firmware has no MIPS code to analyse; use the .hex or the .elf");
  }
  Simulation simulation(image, wiring);
  return run_start_up(simulation, length);
}

SetUp run_start_up(Simulation& simulation, Time length) {
  // A program that takes nothing but interrupts is slow to watch, and soon shows all there is.
  constexpr std::uint64_t most_entries = 300'000;
  SetUpWatcher watcher(simulation);
  std::uint64_t entries = 0;
  simulation.processor().interrupt_entered.listen([&entries](const auto& /*entry*/) { ++entries; });
  while (simulation.timeline().time() < length && entries < most_entries) {
    simulation.run_for(SetUpWatcher::interval);
    watcher.sample();
  }
  return watcher.result();
}

}  // namespace bigboard
