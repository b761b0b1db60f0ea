#pragma once

#include <cstdlib>

namespace bigboard::test {

/// `usual`, unless BIGBOARD_SEED asks the random tests for other inputs.
inline unsigned seed(unsigned usual) {
  const char* other = std::getenv("BIGBOARD_SEED");
  return usual + (other != nullptr ? 1'000'003 * std::strtoul(other, nullptr, 10) : 0);
}

}  // namespace bigboard::test
