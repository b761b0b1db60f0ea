#pragma once

#include "ui/cli/command.hpp"

namespace bigboard::cli {

/// `bigboard syrinx render` and `bigboard syrinx fit`.
Command syrinx_command();

}  // namespace bigboard::cli
