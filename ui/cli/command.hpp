#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace bigboard::cli {

enum class ExitStatus {
  ok = 0,
  /// A budget or an expectation failed, or the firmware crashed.
  failed = 1,
  /// Wrong usage or unusable input: what a UserError becomes.
  unusable = 2,
};

/// An option if `names` starts with a dash ("-o,--output"), or else a positional argument. A
/// bool takes no value, and a vector is repeatable.
struct Option {
  std::string names;
  /// What the help calls the value: "TIME", "F.png".
  std::string value_name;
  std::string help;
  std::variant<bool*, std::string*, std::filesystem::path*, std::vector<std::string>*> target;
  bool required = false;
};

/// A command as data, so that the parser's large headers are compiled once. `run` owns the
/// variables that the options point to. A command has either `run` or subcommands.
struct Command {
  std::string name;
  std::string help;
  std::vector<Option> options;
  std::function<ExitStatus()> run;
  std::vector<Command> subcommands;
};

/// Parses the arguments, runs the command that they name and turns errors into messages.
ExitStatus run_command_line(const std::vector<Command>& commands, int argc, char** argv);

}  // namespace bigboard::cli
