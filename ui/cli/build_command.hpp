#pragma once

#include "ui/cli/command.hpp"

namespace bigboard::cli {

/// `bigboard build`.
Command build_command();

}  // namespace bigboard::cli
