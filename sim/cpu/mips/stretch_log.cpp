#include "sim/cpu/mips/stretch_log.hpp"

#include <utility>

namespace bigboard::mips {

void StretchLog::add(std::uint32_t pc, Cycle cycles) {
  // Only a SystemC target can stall an instruction for this long.
  for (; cycles > UINT16_MAX; cycles -= UINT16_MAX) {
    add_stall(pc, UINT16_MAX);
    flush_if_full(pc);
  }
  append({pc, static_cast<std::uint16_t>(cycles), 1, 0});
}

void StretchLog::flush(std::uint32_t next_pc) {
  if (bytes_ != 0) {
    const std::size_t noted = std::exchange(argument_bytes_, 0) / sizeof(Arguments);
    filled({{stretches_.data(), std::exchange(bytes_, 0) / sizeof(Stretch)},
            {arguments_.data(), noted},
            next_pc});
  }
}

}  // namespace bigboard::mips
