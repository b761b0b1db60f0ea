#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "sim/base/io/yaml_node.hpp"
#include "sim/board/loader/loader.hpp"
#include "sim/board/wiring/wiring.hpp"
#include "sim/checks/scenario/expectation.hpp"
#include "sim/checks/scenario/proven_budgets.hpp"
#include "sim/checks/scenario/weight.hpp"
#include "sim/probes/monitors/budget.hpp"

// A scenario file, as plain data. Names in it are checked once there is a board with firmware.

namespace bigboard::scenario {

inline constexpr std::chrono::minutes longest_scenario{10};
/// These limits count a repeated step each time that it runs.
inline constexpr std::size_t most_steps = 10'000;
inline constexpr std::size_t most_bytes_sent = std::size_t{4} << 20U;

struct BeginCase {
  std::string name;
  Weight weight;
};
struct Wait {
  Duration length;
};
struct WaitForSerial {
  std::string text;
  Duration within;
};
struct Send {
  std::string bytes;
  /// The name of the serial cable, or empty for the first one.
  std::string cable;
};
struct Press {
  std::string name;
  Duration length;
};
struct Hold {
  std::string name;
  bool down;
};
struct Set {
  struct Setting {
    std::string name, value, place;
  };
  std::vector<Setting> settings;
};
struct Reset {};
/// A signal generator is joined to a pin.
struct Play {
  Part source;
};

using Action =
    std::variant<BeginCase, Wait, WaitForSerial, Send, Press, Hold, Set, Reset, Play, Expectation>;
using Step = Placed<Action>;

struct HandlerBudget {
  Placed<std::string> handler;
  std::optional<Placed<CycleLimit>> cycles, latency;
  std::optional<Placed<std::uint64_t>> overruns, lost;
};

struct Budgets {
  std::string place;
  std::vector<HandlerBudget> handlers;
  std::optional<Placed<double>> load;
  std::optional<Placed<std::uint64_t>> stack_bytes;
  Weight weight;
  ProvenBudgets proven;
};

struct Baseline {
  Placed<std::filesystem::path> report;
  double tolerance = 0;
  Weight weight;
};

struct Scenario {
  std::filesystem::path file;
  std::string name;
  /// A path, or a bare word that is looked up when the scenario runs.
  std::optional<Placed<std::string>> firmware;
  std::optional<EngineKind> engine;
  /// Null if it names no part.
  const ChipModel* chip = nullptr;
  /// The name of a wiring, or its changes.
  std::optional<YamlNode> board;
  bool sanitize = false;
  /// What is heard, unless a step says otherwise.
  Hearing hearing;
  /// A step that is repeated stands here several times.
  std::vector<std::shared_ptr<const Step>> steps;
  std::optional<Budgets> budgets;
  std::optional<Baseline> baseline;
  /// Warnings about names in the steps that could mean two things.
  std::vector<std::string> warnings;

  /// The name of the case that holds the steps before the first `case`.
  [[nodiscard]] std::string first_case() const { return name.empty() ? "Steps" : name; }
};

/// The names of the cases that judge the whole run.
inline constexpr const char* budgets_case = "Budgets";
inline constexpr const char* baseline_case = "Baseline";
/// An outcome has this case only if it fails.
inline constexpr const char* crash_case = "The firmware does not crash";

/// `file` is where the text came from, and what it names is found from there. Throws a UserError
/// with the line.
Scenario read_scenario(const YamlNode& root, const std::filesystem::path& file);

}  // namespace bigboard::scenario
