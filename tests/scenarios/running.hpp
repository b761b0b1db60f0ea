#pragma once

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "tests/support/assembler.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::test {

/// Runs `bigboard test`, and reads its results back.
class Running : public testing::Test {
 protected:
  CommandResult test(const std::string& arguments) {
    CommandResult result = scratch_.run("bigboard test --json results.json " + arguments);
    results_ = nlohmann::json::parse(scratch_.read("results.json"));
    return result;
  }

  /// The text becomes s.yaml.
  CommandResult test_text(const std::string& text, const std::string& arguments = "") {
    scratch_.write("s.yaml", text);
    return test("s.yaml " + arguments);
  }

  /// Each as "place: subject: expected | measured".
  [[nodiscard]] std::vector<std::string> failures() const {
    std::vector<std::string> lines;
    for (const auto& result : results_["scenarios"][0]["cases"]) {
      for (const auto& failure : result["failures"]) {
        const auto field = [&](const char* key) { return failure[key].get<std::string>(); };
        lines.push_back(field("place") + ": " + field("subject") + ": " + field("expected") +
                        " | " + field("measured"));
      }
    }
    return lines;
  }

  static std::string program(const std::string& file) {
    return (build_folder() / "tests/scenarios" / file).string();
  }

  Scratch scratch_;
  nlohmann::json results_;
};

}  // namespace bigboard::test
