#pragma once

#include "ui/window/bench/debug_view.hpp"

namespace bigboard::bench {

/// Fills in the variables and the plotted array that a request asks for. Without a debugger, or
/// without debugging information, only plain numbers can be shown.
void add_variables(DebugView& view, const DebugRequest& request, Simulation& simulation,
                   Debugger* debugger);

}  // namespace bigboard::bench
