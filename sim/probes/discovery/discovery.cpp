#include "sim/probes/discovery/discovery.hpp"

#include "sim/base/io/yaml_node.hpp"
#include "sim/board/simulation/board.hpp"
#include "sim/probes/discovery/recogniser.hpp"
#include "sim/probes/discovery/stimuli.hpp"
#include "sim/probes/discovery/unused_parts.hpp"
#include "sim/probes/discovery/wiring_text.hpp"

namespace bigboard {
namespace discovery {
namespace {

using namespace std::chrono_literals;

/// Long enough for the course's display driver to start, and for a slow keypad scan after that.
constexpr Time longest_start = 1500ms;
/// A trial with stimuli lets the program start, and then goes on for twice as long.
constexpr int starts_per_trial = 3;
constexpr Time sample_period = 10ms;
constexpr unsigned most_trials = 3;
/// What one start may cost, in the units of Effort. It takes about a quarter of a second.
constexpr std::uint64_t effort_per_start = 120'000'000;

/// Estimates what a trial has cost the computer, in instructions, without looking at a clock.
class Effort {
 public:
  explicit Effort(Trial& trial) : simulation_(trial.simulation) {
    simulation_.core_link().reset.listen([this](ResetCause) { extra_ += per_reset; });
    trial.pins.read.listen([this](const PortRead&) { extra_ += per_port_read; });
  }

  [[nodiscard]] std::uint64_t spent() const {
    const std::uint64_t accesses = simulation_.board().chip.fabric.peripheral_bus.accesses;
    return simulation_.processor().instructions() + per_access * accesses + extra_;
  }

 private:
  static constexpr std::uint64_t per_access = 20;
  static constexpr std::uint64_t per_port_read = 30;
  static constexpr std::uint64_t per_reset = 20'000;

  Simulation& simulation_;
  std::uint64_t extra_ = 0;
};

struct TrialResult {
  Conclusions conclusions;
  Time length{};
};

/// Runs for `start` with no input. If `has_stimuli`, it then works everything in the wiring.
TrialResult run_trial(const Image& image, const Wiring& guess, Time start, bool has_stimuli) {
  Trial trial(image, guess);
  std::vector<std::unique_ptr<Recogniser>> recognisers;
#define RECOGNISER(name) recognisers.push_back(name##_recogniser(trial));
#include "sim/probes/discovery/recognisers.def"
#undef RECOGNISER

  const int starts = has_stimuli ? starts_per_trial : 1;
  if (has_stimuli) {
    schedule_stimuli(trial.simulation, start, starts * start);
  }
  const Effort effort(trial);
  TrialResult result;
  while (result.length < starts * start && effort.spent() < starts * effort_per_start) {
    result.length += sample_period;
    trial.simulation.run_until(result.length);
    trial.sample();
    std::ranges::for_each(recognisers, &Recogniser::sample);
  }

  for (const auto& recogniser : recognisers) {
    recogniser->conclude(result.conclusions);
  }
  settle_unused_parts(trial, result.conclusions);
  return result;
}

DiscoveredWiring write_up(const TrialResult& trial, const ChipModel& chip) {
  const std::string heading = fmt::format(
      "The wiring that the program seems to expect. The search ran it for {}, and tried its keys, "
      "its buttons and some serial commands. What this file leaves out is as on the Big Board. "
      "Check it, and give it to --board.",
      format_time(trial.length));
  std::string text = wiring_text(trial.conclusions, heading);
  Wiring wiring = big_board_with(YamlNode::parse(text, "--board auto"), {}, chip);
  return {std::move(text), std::move(wiring), changes_of(trial.conclusions),
          trial.conclusions.doubts().size()};
}

std::string describe_choice(const DiscoveredWiring& found) {
  return fmt::format(
      "note: --board auto chose the Big Board{}. `bigboard wiring` shows the evidence{}.",
      found.changes.empty()
          ? "'s wiring"
          : fmt::format(" with these changes: {}", fmt::join(found.changes, "; ")),
      found.doubts == 0
          ? ""
          : fmt::format(", and {} that it could not tell", counted(found.doubts, "thing")));
}

}  // namespace
}  // namespace discovery

// A part that is wired answers the program and can be pressed, which may bring the next to light.
DiscoveredWiring discover_wiring(const Image& image) {
  using namespace discovery;
  // The first trial only watches. It ends early if the program is slow to simulate, and so sets the
  // pace of the others.
  const TrialResult first = run_trial(image, big_board(), longest_start, false);
  DiscoveredWiring found = write_up(first, *image.chip);
  for (unsigned trial = 2; trial <= most_trials; ++trial) {
    const std::vector<std::string> guess = found.changes;
    found = write_up(run_trial(image, found.wiring, first.length, true), *image.chip);
    if (found.changes == guess) {
      break;
    }
  }
  return found;
}

BuiltIns wiring_choices() {
  BuiltIns choices = built_in_wirings();
  choices.paths["auto"] = automatic_wiring;
  return choices;
}

Wiring choose_wiring(const std::filesystem::path& path, const Image& image,
                     std::vector<std::string>& notes) {
  if (path != automatic_wiring) {
    return load_wiring(path, *image.chip);
  }
  DiscoveredWiring found = discover_wiring(image);
  notes.push_back(discovery::describe_choice(found));
  return std::move(found.wiring);
}

bool suggests_other_wiring(const FindingKind& kind) {
  return kind.cure.find("--board auto") != std::string_view::npos;
}

}  // namespace bigboard
