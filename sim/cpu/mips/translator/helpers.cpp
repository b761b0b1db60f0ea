#include "sim/cpu/mips/translator/helpers.hpp"

#include "sim/cpu/mips/cpu.hpp"

namespace bigboard::mips::translator {
namespace {

using Site = Helpers::Site;

/// `is_slow` says that the register's clock is divided.
template <bool is_slow>
[[gnu::always_inline]] inline std::uint32_t access(const Site& site, std::uint32_t clock,
                                                   const auto& action) {
  const Cycle cycle = site.helpers.clock_base + clock;
  site.state.pc = site.pc;
  try {
    if constexpr (is_slow) {
      site.state.cycle = timing::access_start(cycle, site.divider, site.state.posted_until);
      site.timeline.advance_to(site.state.cycle);
    } else {
      site.state.cycle = cycle;
      site.timeline.skip_to(cycle);
    }
    return action();
  } catch (...) {
    site.helpers.failure = std::current_exception();
    site.timeline.request_attention();
    return 0;
  }
}

template <bool is_slow>
std::uint32_t load(const void* context, std::uint32_t clock, std::uint32_t /*unused*/) {
  const Site& site = *static_cast<const Site*>(context);
  return access<is_slow>(site, clock, [&site] {
    const std::uint32_t value = site.reg.read(site.part);
    if constexpr (is_slow) {
      site.state.cycle = timing::access_end(site.state.cycle, site.divider);
    }
    return value;
  });
}

template <bool is_slow, bool is_plain = false>
std::uint32_t store(const void* context, std::uint32_t clock, std::uint32_t value) {
  const Site& site = *static_cast<const Site*>(context);
  return access<is_slow>(site, clock, [&site, value] {
    if constexpr (is_slow) {
      site.state.posted_until = timing::access_end(site.state.cycle, site.divider);
    }
    const auto alias = is_plain ? RegisterWrite::Alias::plain : site.part.alias;
    site.reg.write({alias, site.part.shift, site.part.lanes}, value);
    return 0;
  });
}

}  // namespace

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
      Site{*this, cpu_.state_, cpu_.timeline_, *reg, *gate, reg->part_at(physical, size), pc,
           timing::register_divider(physical, cpu_.link_.peripheral_divider)});
}

Helper Helpers::loader_for(const Site& site) { return site.divider > 1 ? load<true> : load<false>; }

Helper Helpers::storer_for(const Site& site) {
  if (site.divider > 1) {
    return store<true>;
  }
  return site.part.alias == RegisterWrite::Alias::plain ? store<false, true> : store<false>;
}

std::uint32_t Helpers::read_count(const void* context, std::uint32_t clock, std::uint32_t offset) {
  const Helpers& self = *static_cast<const Helpers*>(context);
  return self.cpu_.cp0_.count_at(self.clock_base + (clock + offset));
}

}  // namespace bigboard::mips::translator
