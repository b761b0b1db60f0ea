#pragma once

#include "ui/cli/command.hpp"

namespace bigboard::cli {

Command test_command();

}  // namespace bigboard::cli
