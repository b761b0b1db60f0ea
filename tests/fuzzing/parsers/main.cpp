// libFuzzer's entry point. tests/fuzzing/fuzz.py builds and runs it.

#include <cstdint>
#include <cstdlib>
#include <string>

#include "tests/fuzzing/parsers/parsers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("BIGBOARD_PARSER");
  bigboard::test::try_parser(name != nullptr ? name : "",
                             {reinterpret_cast<const char*>(data), size});
  return 0;
}
