#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/analysis/debugger/disassembler.hpp"
#include "sim/analysis/debugger/inspector.hpp"
#include "sim/analysis/debugger/line_costs.hpp"
#include "ui/window/scope/traces.hpp"

// What the window asks of the debugger, and what it gets back. All of it is plain data.
namespace bigboard::bench {

struct NamedWatchpoint {
  std::string path;
  mips::Watchpoint point;

  bool operator==(const NamedWatchpoint&) const = default;
};

struct DebugRequest {
  std::vector<SourceLine> breakpoints;
  std::set<std::uint32_t> code_breakpoints;
  std::vector<NamedWatchpoint> watchpoints;
  /// The source is on the screen. An exception then halts the board, and lines are measured.
  bool shows_source = false;

  bool shows_variables = false;
  /// Counts in DebugView::stack.
  std::size_t frame = 0;
  /// The paths that the user has typed, and those whose members are listed.
  std::vector<std::string> watches;
  std::set<std::string> expanded;
  /// The path of an array, or empty.
  std::string plotted;

  bool operator==(const DebugRequest&) const = default;
};

struct VariableRow {
  enum class Group { watch, local, global };

  Group group;
  /// It is 0 for a variable, 1 for its members, and so on.
  unsigned depth;
  InspectedValue value;
};

struct DebugView {
  /// It is given while the board is halted.
  std::optional<Halt> halt;
  /// It grows each time that the board halts at another place.
  unsigned halts = 0;
  /// The board's own moment, which is not the present while it is in the past.
  Cycle cycle = 0;
  double seconds = 0;
  bool is_in_past = false;
  /// The time that the board can go to. It is empty on the host engine.
  scope::Range history;

  // These three are given while the mips engine is halted.
  std::vector<StackFrame> stack;
  /// The instructions around the frame that the request has chosen.
  std::vector<Disassembly> code;
  std::vector<std::uint32_t> registers;

  std::size_t frame = 0;
  std::vector<VariableRow> variables;
  std::vector<double> plotted;
  /// The key is a SourceLine::brief(). It is given only when the lines have been measured again.
  std::optional<std::map<std::string, LineCost>> line_costs;
};

}  // namespace bigboard::bench
