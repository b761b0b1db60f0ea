#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/board/loader/loader.hpp"
#include "sim/probes/recorders/output.hpp"

namespace bigboard {

/// The options that `run` and `gui` share, as the user typed them. Empty means not given.
struct RunOptions {
  std::string firmware;
  std::string engine;
  std::string length;
  std::filesystem::path board;
  std::filesystem::path flash;

  std::filesystem::path song;
  std::vector<std::string> sends;
  std::vector<std::string> presses;
  std::vector<std::string> settings;
  std::vector<std::string> budgets;
  /// Finds the bounds of the handlers even if there is no budget.
  bool watches_bounds = false;
  bool sanitize = false;

  std::string listen;
  std::filesystem::path wav;
  std::filesystem::path dac_csv;
  std::filesystem::path uart_log;
  std::filesystem::path tft;
  std::filesystem::path scope;
  std::filesystem::path spectrogram;
  std::filesystem::path report;
  std::filesystem::path profile;
  std::filesystem::path vcd;

  std::string gdb;
  std::vector<std::string> serial;

  BuildFlags build_flags;

  /// The output files that were asked for.
  [[nodiscard]] std::vector<Output> outputs() const {
    std::vector<Output> all{{OutputKind::report, report, "--report"},
                            {OutputKind::profile, profile, "--profile"},
                            {OutputKind::wav, wav, "--wav"},
                            {OutputKind::dac_csv, dac_csv, "--dac-csv"},
                            {OutputKind::uart_log, uart_log, "--uart-log"},
                            {OutputKind::vcd, vcd, "--vcd"},
                            {OutputKind::tft, tft, "--tft"},
                            {OutputKind::scope, scope, "--scope"},
                            {OutputKind::spectrogram, spectrogram, "--spectrogram"}};
    std::erase_if(all, [](const Output& output) { return output.file.empty(); });
    return all;
  }
};

}  // namespace bigboard
