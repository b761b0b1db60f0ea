#pragma once

#include <string>

#include "tests/support/scratch.hpp"

namespace bigboard::test {

/// Builds C in the course's dialect with `bigboard build`, and runs it at 40 MHz.
class CourseProgram {
 public:
  /// `source` follows plib.h, stdio.h and the configuration, and defines `test()`, which is called
  /// once the UART is up.
  explicit CourseProgram(const std::string& source, const std::string& build_options = "");

  /// What the program printed, without carriage returns.
  std::string run(const std::string& options = "--for 1s") const;

  Scratch scratch;
};

}  // namespace bigboard::test
