#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "sim/board/image/image.hpp"
#include "tests/sim/cpu/mips/rig/bare_cpu.hpp"
#include "tests/support/assembler.hpp"

namespace bigboard::test {

using Mode = mips::Cpu::Mode;
using Kind = BareCpu::Event::Kind;

inline constexpr unsigned v0 = 2;
inline constexpr unsigned v1 = 3;
inline constexpr unsigned s0 = 16;
inline constexpr unsigned s1 = 17;
inline constexpr unsigned s2 = 18;

/// A program for a BareCpu. `body` starts with $s7 at the made-up registers, $s6 at RAM and the
/// RAM wait state off, and runs on into a spin at `end`. `rest` comes after that.
struct Assembled {
  explicit Assembled(std::string_view body, std::string_view rest = "")
      : image(load_image(assemble(Scratch(), fmt::format(frame, body, rest)))) {}

  [[nodiscard]] std::uint32_t operator[](std::string_view label) const {
    return image.symbols.address_of(label).value();
  }
  [[nodiscard]] const FlashContents& flash() const { return image.flash.value(); }

  Image image;

 private:
  static constexpr std::string_view frame = R"(
        .equ CLOCK, 0; .equ STEADY, 4; .equ REQUEST, 8; .equ WAIT_STATE, 12; .equ RESET, 16
        .equ MARK, 0x100
        .macro mark
        sw $0, MARK($s7)
        .endm
main:   lui $s7, 0xBF80
        lui $s6, 0xA000
        sw $0, WAIT_STATE($s7)
        {}
end:    b end
        nop
        {}
)";
};

/// The cycles at which the program executed `mark`.
inline std::vector<Cycle> marks(const BareCpu& bare) {
  std::vector<Cycle> cycles;
  for (const BareCpu::Event& event : bare.events_of(Kind::write)) {
    if (event.place == memory_map::sfrs.base + bare_register::mark) {
      cycles.push_back(event.cycle);
    }
  }
  return cycles;
}

inline auto all_modes() { return testing::Values(Mode::plain, Mode::threaded, Mode::translated); }
inline std::string mode_name(const testing::TestParamInfo<Mode>& mode) {
  constexpr std::array names{"fast", "plain", "threaded", "translated"};
  return names.at(static_cast<std::size_t>(mode.param));
}

}  // namespace bigboard::test
