#pragma once

#include <string>

#include "ui/window/bench/board_runner.hpp"

namespace bigboard::bench {

/// Which output of the board the speaker is plugged into.
class SpeakerChoice {
 public:
  /// `option` is the value of --listen, or empty.
  SpeakerChoice(BoardRunner& runner, const std::string& option)
      : runner_(runner), was_given_(!option.empty()), output_(option.empty() ? "A" : option) {}

  /// `output` is one of Setup::outputs.
  void listen_to(const std::string& output) {
    output_ = output;
    runner_.post(attachment());
  }
  [[nodiscard]] const std::string& output() const { return output_; }
  /// Whether --listen chose the output.
  [[nodiscard]] bool was_given() const { return was_given_; }
  /// A command that plugs the speaker into the same output of a new run.
  [[nodiscard]] BoardRunner::Command attachment() const {
    return [output = output_](InstrumentedRun& run) { run.microphones().listen_to(output); };
  }

 private:
  BoardRunner& runner_;
  bool was_given_;
  std::string output_;
};

}  // namespace bigboard::bench
