#include "sim/cpu/mips/translator/helpers.hpp"

#include <algorithm>

#include "sim/cpu/mips/cpu.hpp"

namespace bigboard::mips::translator {

const Helpers::Site* Helpers::add_site(std::uint32_t pc, std::uint32_t address, unsigned size) {
  const std::uint32_t physical = memory_map::physical(address);
  if (!register_window.contains(memory_map::sfrs.base, address, size) ||
      !memory_map::chip_registers.contains(physical)) {
    return nullptr;
  }
  const auto [reg, gate] = cpu_.bus_.shortcut_to(physical);
  if (reg == nullptr) {
    return nullptr;
  }
  return &sites_.emplace_back(
      Site{*this, cpu_, *reg, *gate, reg->part_at(physical, size), pc, physical, size,
           timing::register_divider(physical, cpu_.link_.peripheral_divider)});
}

[[gnu::always_inline]] inline std::uint32_t Helpers::access(const Site& site, std::uint32_t clock,
                                                            const auto& action) {
  State& state = site.cpu.state_;
  Timeline& timeline = site.cpu.timeline_;
  state.pc = site.pc;
  state.cycle =
      timing::access_start(site.helpers.clock_base + clock, site.divider, state.posted_until);
  try {
    timeline.advance_to(state.cycle);
    const std::uint32_t value = action(state);
    site.helpers.limit = std::min(site.helpers.limit, timeline.deadline());
    return value;
  } catch (...) {
    site.helpers.failure = std::current_exception();
    site.helpers.limit = 0;
    return 0;
  }
}

std::uint32_t Helpers::load(const void* context, std::uint32_t clock, std::uint32_t /*unused*/) {
  const Site& site = *static_cast<const Site*>(context);
  return access(site, clock, [&site](State& state) {
    std::uint32_t value = 0;
    if (site.gate.is_closed) [[unlikely]] {
      value = site.cpu.bus_.read(site.physical_address, site.size).value;
    } else {
      ++site.gate.accesses;
      value = site.reg.read(site.part);
    }
    state.cycle = timing::access_end(state.cycle, site.divider);
    return value;
  });
}

std::uint32_t Helpers::store(const void* context, std::uint32_t clock, std::uint32_t value) {
  const Site& site = *static_cast<const Site*>(context);
  return access(site, clock, [&site, value](State& state) {
    if (site.divider > 1) {
      state.posted_until = timing::access_end(state.cycle, site.divider);
    }
    if (site.gate.is_closed) [[unlikely]] {
      site.cpu.bus_.write(site.physical_address, value & site.part.lanes >> site.part.shift,
                          site.size);
    } else {
      ++site.gate.accesses;
      site.reg.write(site.part, value);
    }
    return 0;
  });
}

std::uint32_t Helpers::read_count(const void* context, std::uint32_t clock, std::uint32_t offset) {
  const Helpers& self = *static_cast<const Helpers*>(context);
  return self.cpu_.cp0_.count_at(self.clock_base + (clock + offset));
}

}  // namespace bigboard::mips::translator
