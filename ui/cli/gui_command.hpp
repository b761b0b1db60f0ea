#pragma once

#include "ui/cli/command.hpp"

namespace bigboard::cli {

Command gui_command();

}  // namespace bigboard::cli
