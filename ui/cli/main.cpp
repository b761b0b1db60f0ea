#include <vector>

#include "ui/cli/command.hpp"

int main(int argc, char** argv) {
  using namespace bigboard::cli;
  std::vector<Command> commands;
  return static_cast<int>(run_command_line(commands, argc, argv));
}
