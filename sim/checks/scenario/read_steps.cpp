#include <algorithm>
#include <map>

#include "peripherals/devices/device_types.hpp"
#include "sim/base/io/text.hpp"
#include "sim/birds/song/song_file.hpp"
#include "sim/board/wiring/part_reader.hpp"
#include "sim/checks/scenario/reading.hpp"

namespace bigboard::scenario {
namespace {

/// Long enough for a keypad scan every 30 ms to debounce it, and for a break to reset the board.
constexpr std::chrono::milliseconds usual_press{150};
constexpr std::chrono::seconds usual_patience{5};

/// Each verb, and the keys that may stand beside it.
const std::map<std::string, std::vector<std::string>>& verbs() {
  static const std::map<std::string, std::vector<std::string>> table{
      {"case", {"points", "needs", "forgives"}},
      {"play", {}},
      {"expect", {"during", "listen", "shortest_silence"}},
      {"hold", {}},
      {"press", {"for"}},
      {"release", {}},
      {"repeat", {"steps"}},
      {"reset", {}},
      {"send", {"to"}},
      {"send_song", {}},
      {"set", {}},
      {"wait", {}},
      {"wait_for", {"within"}}};
  return table;
}

[[noreturn]] void refuse_step(const YamlNode& step, const std::string& word) {
  std::vector<std::string> names;
  for (const auto& entry : verbs()) {
    names.push_back(entry.first);
  }
  if (verbs().contains(lower_case(word))) {
    step.fail("'{}' needs a colon, a space and its value", word);
  }
  step.fail("unknown step '{}'; {}", word, suggest(word, names));
}

const YamlNode& verb_of(const YamlNode& step) {
  if (!step.is_map() || step.entries().empty()) {
    refuse_step(step, step.is_scalar() ? std::string(split(step.text(), ':')[0]) : "");
  }
  const YamlNode* verb = nullptr;
  for (const YamlNode& entry : step.entries()) {
    if (verbs().contains(lower_case(entry.key())) && std::exchange(verb, &entry) != nullptr) {
      entry.fail("'{}' is a step of its own, and needs a dash before it", entry.key());
    }
  }
  if (verb == nullptr) {
    refuse_step(step, step.entries().front().key());
  }
  std::vector<std::string> keys = verbs().at(lower_case(verb->key()));
  keys.push_back(verb->key());
  step.allow_only(keys);
  return *verb;
}

Duration duration_or(const YamlNode* node, Time usual) {
  return node != nullptr ? node->as(parse_duration) : usual;
}

std::string read_control_name(const YamlNode& node) {
  if (node.is_null()) {
    node.fail("'{}' takes the name of a key or a button; write the # key as \"#\"", node.key());
  }
  return lower_case(trim(node.text()));
}

Set read_settings(const YamlNode& node) {
  Set set;
  for (const YamlNode& entry : node.entries()) {
    set.settings.push_back({entry.key(), entry.text(), entry.place()});
  }
  if (set.settings.empty()) {
    node.fail("'set' takes names and their values, such as {{pot: 30%}}");
  }
  return set;
}

Play read_play(const YamlNode& node, const std::filesystem::path& folder) {
  if (const YamlNode* file = node.find("file")) {
    read_path(*file, folder);
  }
  Play play{{.name = "play", .type = &devices::signal_source_type()}};
  std::vector<std::filesystem::path> files;
  PartReader(folder, files).read(node, play.source, {});
  return play;
}

/// The longest that a step can take. A cycle counts as one at 40 MHz.
struct LongestTime {
  static Time of(const Duration& duration) {
    const auto* cycles = std::get_if<Cycle>(&duration);
    return cycles != nullptr ? from_seconds(*cycles / 40e6) : std::get<Time>(duration);
  }
  Time operator()(const Wait& wait) const { return of(wait.length); }
  Time operator()(const WaitForSerial& wait) const { return of(wait.within); }
  Time operator()(const Press& press) const { return of(press.length); }
  Time operator()(const Expectation& expect) const { return of(expect.during.value_or(Time{})); }
  Time operator()(const auto& /*other*/) const { return {}; }
};

class StepReader {
 public:
  explicit StepReader(const ReadingContext& context) : context_(context) {}

  void read_list(const YamlNode& list, bool is_repeated) {
    if (list.items().empty()) {
      list.fail("there are no steps");
    }
    for (const YamlNode& item : list.items()) {
      if (says(item, "reset")) {
        add(std::make_shared<Step>(Step{Reset{}, item.place()}), item);
        continue;
      }
      const YamlNode& value = verb_of(item);
      const std::string verb = lower_case(value.key());
      if (verb == "case" && is_repeated) {
        item.fail("a case cannot begin inside a repeat");
      }
      if (verb == "repeat") {
        repeat(value, item.at("steps"));
      } else {
        add(std::make_shared<Step>(Step{read_action(verb, value, item), item.place()}), item);
      }
    }
  }

  std::vector<std::shared_ptr<const Step>> steps;

 private:
  [[nodiscard]] Action read_action(const std::string& verb, const YamlNode& value,
                                   const YamlNode& step) const {
    if (verb == "case") {
      return BeginCase{std::string(trim(value.text())), read_weight(step)};
    }
    if (verb == "play") {
      return read_play(value, context_.folder);
    }
    if (verb == "wait") {
      return Wait{value.as(parse_duration)};
    }
    if (verb == "wait_for") {
      return WaitForSerial{read_serial_text(value),
                           duration_or(step.find("within"), usual_patience)};
    }
    if (verb == "send") {
      const YamlNode* cable = step.find("to");
      return Send{read_serial_text(value), cable != nullptr ? cable->text() : ""};
    }
    if (verb == "send_song") {
      const std::filesystem::path song = read_path_or_name(value, context_.folder);
      return Send{at_place(value.place(), [&] {
        return song::load(locate(song, context_.folder, built_in_songs(), context_.warnings))
            .serial_bytes;
      })};
    }
    if (verb == "press") {
      return Press{read_control_name(value), duration_or(step.find("for"), usual_press)};
    }
    if (verb == "hold" || verb == "release") {
      return Hold{read_control_name(value), verb == "hold"};
    }
    if (verb == "set") {
      return read_settings(value);
    }
    if (verb == "expect") {
      return read_expectation(step, context_);
    }
    if (!value.is_null()) {
      value.fail("'reset' takes no value");
    }
    return Reset{};
  }

  void repeat(const YamlNode& count, const YamlNode& list) {
    const long times = count.integer(1, most_steps);
    const std::size_t first = steps.size();
    read_list(list, true);
    const std::size_t length = steps.size() - first;
    for (std::size_t i = 0; i < (times - 1) * length; ++i) {
      add(steps[first + i], count);
    }
  }

  void add(std::shared_ptr<const Step> step, const YamlNode& node) {
    time_ += std::visit(LongestTime(), step->value);
    if (const auto* send = std::get_if<Send>(&step->value)) {
      bytes_ += send->bytes.size();
    }
    steps.push_back(std::move(step));
    if (time_ > longest_scenario) {
      node.fail("past the limit of {} minutes of simulated time", longest_scenario.count());
    }
    if (steps.size() > most_steps) {
      node.fail("past the limit of {} steps", most_steps);
    }
    if (bytes_ > most_bytes_sent) {
      node.fail("past the limit of {} bytes sent", most_bytes_sent);
    }
  }

  const ReadingContext& context_;
  Time time_{};
  std::size_t bytes_ = 0;
};

}  // namespace

std::vector<std::shared_ptr<const Step>> read_steps(const YamlNode& list,
                                                    const ReadingContext& context) {
  StepReader reader(context);
  reader.read_list(list, false);
  return std::move(reader.steps);
}

}  // namespace bigboard::scenario
