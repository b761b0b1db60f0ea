#include <vector>

#include "ui/cli/bound_command.hpp"
#include "ui/cli/build_command.hpp"
#include "ui/cli/command.hpp"
#include "ui/cli/grade_command.hpp"
#include "ui/cli/gui_command.hpp"
#include "ui/cli/new_command.hpp"
#include "ui/cli/run_command.hpp"
#include "ui/cli/syrinx_command.hpp"
#include "ui/cli/test_command.hpp"
#include "ui/cli/web_command.hpp"
#include "ui/cli/wiring_command.hpp"
#include "ui/system/checkpoints/checkpoint_process.hpp"
#include "ui/system/compiler/compiler.hpp"
#include "ui/system/environment/environment.hpp"
#include "ui/system/environment/heap.hpp"

[[gnu::used, gnu::section(".preinit_array")]] static const auto before_libraries =
    bigboard::prepare_heap;

int main(int argc, char** argv) {
  using namespace bigboard::cli;
  bigboard::use_operating_system();
  if (argc == 3 && argv[1] == bigboard::checkpoint_worker_flag) {
    return bigboard::run_checkpoint_process(argv[2]);
  }
  bigboard::use_compiler_driver();
  std::vector<Command> commands;
  commands.push_back(new_command());
  commands.push_back(run_command());
  commands.push_back(test_command());
  commands.push_back(bound_command());
  commands.push_back(grade_command());
  commands.push_back(gui_command());
  commands.push_back(web_command());
  commands.push_back(wiring_command());
  commands.push_back(syrinx_command());
  commands.push_back(build_command());
  return static_cast<int>(run_command_line(commands, argc, argv));
}
