#pragma once

#include <string>

#include "ui/window/bench/remote_debugger.hpp"

namespace bigboard::gui {

/// A sentence that says why the board is halted. The board must be halted.
std::string reason_for_halt(const bench::RemoteDebugger& debugger);
/// Such as "play (main.c:93)".
std::string name_of_frame(const StackFrame& frame);

}  // namespace bigboard::gui
