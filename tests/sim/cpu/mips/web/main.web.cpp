// translator_test [FIRST_SEED [COUNT]]: compares translated runs with plain ones, under Node.

#include <iostream>
#include <string>

#include "tests/sim/cpu/mips/rig/mode_comparison.hpp"

int main(int argc, char** argv) {
  using namespace bigboard::test;
  const unsigned first = argc > 1 ? std::stoul(argv[1]) : 0;
  const unsigned count = argc > 2 ? std::stoul(argv[2]) : 60;
  std::size_t failures = 0;
  std::size_t pages = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    for (const auto make_flash : {program_with_interrupts, random_bytes}) {
      const ModeComparison found =
          compare_with_plain_mode(make_flash(seed), seed, bigboard::mips::Cpu::Mode::translated);
      pages += found.pages_translated;
      if (!found.difference.empty()) {
        ++failures;
        std::cout << "seed " << seed << ": " << found.difference << '\n';
      }
    }
  }
  std::cout << pages << " pages were translated, and " << failures << " runs differed\n";
  return failures == 0 && pages > count ? 0 : 1;
}
