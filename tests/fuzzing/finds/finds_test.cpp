#include <gmock/gmock.h>

#include "sim/base/io/input_file.hpp"
#include "tests/fuzzing/parsers/parsers.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::test {
namespace {

// Each file once crashed the parser that its folder names, or made it hang.
TEST(FuzzerFinds, EachIsAcceptedOrRefused) {
  int tried = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           source_folder() / "tests/fuzzing/finds/inputs")) {
    if (entry.is_regular_file()) {
      const std::string parser = entry.path().parent_path().filename();
      EXPECT_NO_THROW(try_parser(parser, read_file(entry.path(), mebibyte))) << entry.path();
      ++tried;
    }
  }
  EXPECT_GT(tried, 0);
}

}  // namespace
}  // namespace bigboard::test
