#include "sim/analysis/calls/call_recording.hpp"

#include <algorithm>
#include <fmt/core.h>

#include "peripherals/pic32/chip_tables.hpp"
#include "sim/cpu/mips/costs.hpp"

namespace bigboard {
namespace {

constexpr std::size_t longest_log = 1U << 16U;
/// Once there are this many contexts, the cycles of a new call count towards its caller.
constexpr std::size_t most_contexts = 512;

}  // namespace

void CallRecording::begin(const InterruptEntry& entry) {
  entry_ = entry;
  cycles_ = 0;
  follower_ = {};
  contexts_.assign(1, {.entry = entry.vector_address.value_or(0)});
  context_ = 0;
  steps_.clear();
  merge_at_ = longest_log;
  nested_.clear();
}

void CallRecording::add(const mips::Instruction& i, unsigned cycles, std::uint32_t next_pc) {
  add_cycles(i.pc, cycles);
  if (const auto jump = follower_.follow(i, next_pc); jump && is_call(*jump)) {
    enter(*jump, next_pc);
  } else if (jump && jumps_through_register(*jump)) {
    leave(next_pc);
  }
}

void CallRecording::add_cycles(std::uint32_t pc, Cycle cycles) {
  if (steps_.size() == merge_at_) {
    merge_steps();
  }
  steps_.push_back({context_, pc, cycles});
}

void CallRecording::add_nested(unsigned vector, Cycle cycles) {
  ++nested_[vector].calls;
  nested_[vector].cycles += cycles;
}

void CallRecording::enter(const mips::Instruction& call, std::uint32_t target) {
  const auto known = std::find_if(contexts_.begin() + 1, contexts_.end(), [&](const Context& c) {
    return c.parent == context_ && c.site == call.pc && c.entry == target;
  });
  const auto index = static_cast<std::uint32_t>(known - contexts_.begin());
  if (index == most_contexts) {
    return;
  }
  if (known == contexts_.end()) {
    contexts_.push_back({context_, call.pc, target, address_after(call)});
  }
  context_ = index;
  ++contexts_[index].calls;
}

void CallRecording::leave(std::uint32_t target) {
  for (std::uint32_t index = context_; index != 0; index = contexts_[index].parent) {
    if (contexts_[index].return_address == target) {
      context_ = contexts_[index].parent;
      return;
    }
  }
}

void CallRecording::merge_steps() {
  std::map<std::pair<std::uint32_t, std::uint32_t>, Cycle> sums;
  for (const Step& step : steps_) {
    sums[{step.context, step.pc}] += step.cycles;
  }
  steps_.clear();
  for (const auto& [key, cycles] : sums) {
    steps_.push_back({key.first, key.second, cycles});
  }
  merge_at_ = steps_.size() + longest_log;
}

/// Sums up a recording's cycles by function and by source line.
class CallRecording::Tables {
 public:
  Tables(const std::vector<Context>& contexts, const Symbols& symbols)
      : contexts_(contexts), symbols_(symbols) {
    for (const Context& context : contexts) {
      const std::size_t index = callers_.size();
      callers_.push_back(index == 0 ? 0 : node_of(context.parent, context.site));
      nodes_[node_of(index, context.entry)].row.calls += context.calls;
    }
  }

  void add_step(const Step& step) {
    const std::size_t node = node_of(step.context, step.pc);
    charge(node, step.cycles);
    // The cycles of code without source count towards the nearest caller that has source.
    std::optional<SourceLine> line = symbols_.source_at(step.pc);
    std::string routine;
    for (std::uint32_t index = step.context; !line && index != 0; index = contexts_[index].parent) {
      routine = name_at(index, contexts_[index].entry);
      line = symbols_.source_at(contexts_[index].site);
    }
    has_source_ = has_source_ || line;
    CallBreakdown::Line& row = lines_[line ? line->brief() : nodes_[node].row.name];
    row.cycles += step.cycles;
    if (line && !routine.empty() && std::ranges::count(row.routines, routine) == 0) {
      row.routines.push_back(routine);
    }
  }

  void add_row(const std::string& name, std::uint64_t calls, Cycle cycles) {
    if (cycles != 0) {
      const std::size_t node = child_of(0, name, std::nullopt);
      nodes_[node].row.calls = calls;
      charge(node, cycles);
      lines_[name].cycles += cycles;
    }
  }

  void write_to(CallBreakdown& breakdown) {
    for (std::vector<std::size_t> open{0}; !open.empty();) {
      Node& node = nodes_[open.back()];
      if (open.back() != 0) {
        breakdown.functions.push_back(node.row);
      }
      open.pop_back();
      std::ranges::stable_sort(node.children, std::greater(),
                               [this](std::size_t child) { return nodes_[child].row.total; });
      open.insert(open.end(), node.children.rbegin(), node.children.rend());
    }
    if (!has_source_) {
      return;
    }
    for (auto& [place, row] : lines_) {
      row.place = place;
      breakdown.lines.push_back(row);
    }
    std::ranges::stable_sort(breakdown.lines, std::greater(), &CallBreakdown::Line::cycles);
  }

 private:
  struct Node {
    CallBreakdown::Function row;
    std::size_t parent = 0;
    std::vector<std::size_t> children;
  };

  [[nodiscard]] std::string name_at(std::size_t context, std::uint32_t pc) const {
    return symbols_.function_at(pc).value_or(
        fmt::format("0x{:08X}", contexts_[context].entry & ~1U));
  }

  /// A jump can take a context into another function, which then gets a node beside the first.
  std::size_t node_of(std::size_t context, std::uint32_t pc) {
    const auto site = context != 0 ? symbols_.source_at(contexts_[context].site) : std::nullopt;
    return child_of(callers_[context], name_at(context, pc),
                    site ? std::optional(site->brief()) : std::nullopt);
  }

  std::size_t child_of(std::size_t parent, const std::string& name,
                       const std::optional<std::string>& called_from) {
    for (const std::size_t child : nodes_[parent].children) {
      if (nodes_[child].row.name == name && nodes_[child].row.called_from == called_from) {
        return child;
      }
    }
    nodes_[parent].children.push_back(nodes_.size());
    const unsigned depth = parent == 0 ? 0 : nodes_[parent].row.depth + 1;
    nodes_.push_back({{name, depth, called_from}, parent});
    return nodes_.size() - 1;
  }

  void charge(std::size_t node, Cycle cycles) {
    nodes_[node].row.self += cycles;
    for (; node != 0; node = nodes_[node].parent) {
      nodes_[node].row.total += cycles;
    }
  }

  const std::vector<Context>& contexts_;
  const Symbols& symbols_;
  /// The first node stands for the whole call.
  std::vector<Node> nodes_{1};
  /// For each context, the node that called it.
  std::vector<std::size_t> callers_;
  std::map<std::string, CallBreakdown::Line> lines_;
  bool has_source_ = false;
};

CallBreakdown CallRecording::breakdown(const Symbols& symbols) const {
  // A call that is cut short can end within its last instruction.
  Cycle left = cycles_;
  const auto take = [&left](Cycle cycles) {
    cycles = std::min(cycles, left);
    left -= cycles;
    return cycles;
  };
  Tables tables(contexts_, symbols);
  tables.add_row("[interrupt entry]", 0, take(mips::cost::exception_entry));
  for (const auto& [vector, nested] : nested_) {
    tables.add_row(fmt::format("[nested {}]", pic32::vector_name(vector)), nested.calls,
                   take(nested.cycles));
  }
  for (const Step& step : steps_) {
    tables.add_step({step.context, step.pc, take(step.cycles)});
  }
  tables.add_row("[waiting]", 0, left);

  CallBreakdown breakdown{entry_.vector, entry_.cycle, cycles_};
  tables.write_to(breakdown);
  return breakdown;
}

}  // namespace bigboard
