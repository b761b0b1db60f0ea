#include "ui/window/gui/debug/halt_text.hpp"

#include <fmt/core.h>

namespace bigboard::gui {
namespace {

std::string name_of_watchpoint(const bench::RemoteDebugger& debugger) {
  for (const bench::NamedWatchpoint& each : debugger.request.watchpoints) {
    if (each.point == debugger.view().halt->watchpoint) {
      return each.path;
    }
  }
  return "the variable";
}

}  // namespace

std::string reason_for_halt(const bench::RemoteDebugger& debugger) {
  using Reason = Halt::Reason;
  switch (debugger.view().halt->reason) {
  case Reason::breakpoint: return "Halted at a breakpoint.";
  case Reason::watchpoint:
    return fmt::format("Halted at a write to {}.", name_of_watchpoint(debugger));
  case Reason::exception: return "The program has crashed here. Findings says why.";
  case Reason::start_of_history: return "Nothing was found. This is the start of the history.";
  case Reason::caused_by_instruction: return "This line made the point that you clicked.";
  case Reason::caused_by_dma: return "DMA made the point that you clicked, while this line ran.";
  case Reason::caused_by_hardware:
    return "A peripheral or an input made that point, while this line ran.";
  case Reason::paused:
  case Reason::arrived: break;
  }
  return "Halted.";
}

std::string name_of_frame(const StackFrame& frame) {
  return frame.line ? fmt::format("{} ({})", frame.function, frame.line->brief()) : frame.function;
}

}  // namespace bigboard::gui
