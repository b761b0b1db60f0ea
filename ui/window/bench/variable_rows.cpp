#include "ui/window/bench/variable_rows.hpp"

#include <algorithm>

#include "sim/base/io/error.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard::bench {
namespace {

using Group = VariableRow::Group;

/// Reads a number through the symbol table. Throws UserError.
InspectedValue plain_value(Simulation& simulation, const std::string& path) {
  const Variable variable = simulation.image().symbols.variable(path);
  const std::optional<double> number = simulation.peek(variable);
  return {.name = path,
          .path = path,
          .text = number ? fmt::format("{:.10g}", *number) : "",
          .number = number,
          .bytes = Region{static_cast<std::uint32_t>(variable.address), variable.size}};
}

class RowLister {
 public:
  RowLister(std::vector<VariableRow>& rows, const DebugRequest& request, Simulation& simulation,
            const Inspector* inspector)
      : rows_(rows), request_(request), simulation_(simulation), inspector_(inspector) {}

  void add(Group group, const InspectedValue& value, unsigned depth = 0) {
    constexpr std::size_t most_children = 1024;
    rows_.push_back({group, depth, value});
    if (value.children == 0 || !request_.expanded.contains(value.path)) {
      return;
    }
    for (const InspectedValue& child : inspector_->children(value.path, 0, most_children)) {
      add(group, child, depth + 1);
    }
    if (value.children > most_children) {
      rows_.push_back(
          {group,
           depth + 1,
           {.name = "…",
            .text = fmt::format("to see more, type {}[{}]", value.path, most_children)}});
    }
  }

  void add_watch(const std::string& path) {
    InspectedValue value{.name = path, .path = path};
    try {
      value = inspector_ != nullptr ? inspector_->value(path) : plain_value(simulation_, path);
    } catch (const UserError& error) {
      value = static_number(path).value_or(InspectedValue{path, path, "", error.what()});
    }
    add(Group::watch, value);
  }

  void add_globals() {
    std::vector<InspectedValue> globals;
    if (inspector_ != nullptr) {
      globals = inspector_->globals();
    }
    std::set<std::uint64_t> listed;
    for (const InspectedValue& global : globals) {
      listed.insert(global.bytes.value_or(Region{}).base);
    }
    // These are the static numbers within functions, and those of files built without -g.
    for (const Symbol& symbol : simulation_.image().symbols.objects()) {
      if (symbol.size <= sizeof(double) && !listed.contains(symbol.address) &&
          !symbol.name.starts_with('_')) {
        if (const auto value = static_number(symbol.name.substr(0, symbol.name.find('.')))) {
          globals.push_back(*value);
        }
      }
    }
    std::ranges::stable_sort(globals, {},
                             [](const InspectedValue& value) { return lower_case(value.name); });
    // A static variable in a header is there once for each file that includes it.
    globals.erase(
        std::unique(globals.begin(), globals.end(),
                    [](const auto& left, const auto& right) { return left.path == right.path; }),
        globals.end());
    for (const InspectedValue& global : globals) {
      if (!global.name.starts_with('_')) {
        add(Group::global, global);
      }
    }
  }

 private:
  [[nodiscard]] std::optional<InspectedValue> static_number(const std::string& path) const {
    try {
      return plain_value(simulation_, path);
    } catch (const UserError&) {
      return std::nullopt;
    }
  }

  std::vector<VariableRow>& rows_;
  const DebugRequest& request_;
  Simulation& simulation_;
  const Inspector* inspector_;
};

}  // namespace

void add_variables(DebugView& view, const DebugRequest& request, Simulation& simulation,
                   Debugger* debugger) {
  std::optional<Inspector> inspector;
  if (debugger != nullptr) {
    inspector.emplace(*debugger, view.frame);
  }
  RowLister rows(view.variables, request, simulation, inspector ? &*inspector : nullptr);
  for (const std::string& path : request.watches) {
    rows.add_watch(path);
  }
  if (inspector && view.halt) {
    for (const InspectedValue& local : inspector->locals()) {
      rows.add(Group::local, local);
    }
  }
  rows.add_globals();
  if (inspector && !request.plotted.empty()) {
    try {
      view.plotted = inspector->series(request.plotted);
    } catch (const UserError&) {
      view.plotted.clear();  // it is a local of another function
    }
  }
}

}  // namespace bigboard::bench
