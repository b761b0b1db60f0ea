#include <algorithm>

#include "peripherals/core/finding_ids.hpp"
#include "sim/base/io/text.hpp"
#include "sim/checks/scenario/reading.hpp"

namespace bigboard::scenario {
namespace {

const std::vector<YamlNode>& named_entries(const YamlNode& node) {
  if (node.entries().empty()) {
    node.fail("this checks nothing; give names and their values");
  }
  return node.entries();
}

std::vector<Placed<std::string>> read_serial_texts(const YamlNode* node) {
  std::vector<Placed<std::string>> texts;
  for (const YamlNode* item : one_or_more(node)) {
    texts.push_back({read_serial_text(*item), item->place()});
  }
  return texts;
}

std::vector<PrintedNumber> read_printed_numbers(const YamlNode* node) {
  std::vector<PrintedNumber> numbers;
  for (const YamlNode* item : one_or_more(node)) {
    item->allow_only({"after", "is"});
    numbers.push_back(
        {read_serial_text(item->at("after")), read_range(item->at("is"), Unit::number)});
  }
  return numbers;
}

std::optional<DisplayTextExpectation> read_display_text(const YamlNode& expect) {
  DisplayTextExpectation display{expect.place(), read_serial_texts(expect.find("display_text")),
                                 read_printed_numbers(expect.find("display_number"))};
  for (const auto& [text, place] : display.texts) {
    if (trim(text).empty()) {
      throw UserError("{}: the text is only spaces, which the display does not show", place);
    }
  }
  return display.texts.empty() && display.numbers.empty() ? std::nullopt : std::optional(display);
}

std::optional<Placed<bool>> level_in(const YamlNode& node) {
  const bool is_high = says(node, "high") || says(node, "1");
  if (!is_high && !says(node, "low") && !says(node, "0")) {
    return std::nullopt;
  }
  return Placed<bool>{is_high, node.place()};
}

PinExpectation read_pin(const YamlNode& node) {
  PinExpectation pin{.name = {node.key(), node.place()}};
  if (!node.is_scalar()) {
    require_some_of(node, {"level", "voltage", "frequency", "duty", "edges"});
    pin.voltage = read_range_if_given(node, "voltage", Unit::volts);
    pin.frequency = read_range_if_given(node, "frequency", Unit::hertz);
    pin.duty = read_range_if_given(node, "duty", Unit::share);
    pin.edges = read_range_if_given(node, "edges", Unit::number);
  }
  if (const YamlNode* level = node.is_scalar() ? &node : node.find("level")) {
    pin.level = level_in(*level);
    if (!pin.level) {
      level->fail("'{}' is neither high nor low; other figures go as in {}: {{voltage: 1.2V}}",
                  level->text(), node.key());
    }
  }
  return pin;
}

ReadingExpectation read_reading(const YamlNode& node) {
  ReadingExpectation reading{.name = {node.key(), node.place()}};
  if (!node.is_map()) {
    reading.value = read_range(node, Unit::number);
    return reading;
  }
  require_some_of(
      node, {"value", "min", "max", "mean", "target", "band", "overshoot", "rise", "settling"});
  reading.value = read_range_if_given(node, "value", Unit::number);
  reading.min = read_range_if_given(node, "min", Unit::number);
  reading.max = read_range_if_given(node, "max", Unit::number);
  reading.mean = read_range_if_given(node, "mean", Unit::number);
  reading.overshoot = read_range_if_given(node, "overshoot", Unit::share);
  reading.rise = read_range_if_given(node, "rise", Unit::seconds);
  reading.settling = read_range_if_given(node, "settling", Unit::seconds);
  if (reading.overshoot || reading.rise || reading.settling) {
    reading.target = node.at("target").as(parse_number);
  } else if (node.find("target") != nullptr || node.find("band") != nullptr) {
    node.fail("'target' and 'band' check nothing alone; add overshoot, rise or settling");
  }
  if (const YamlNode* band = node.find("band")) {
    reading.band = band->as(parse_number);
    if (*reading.band <= 0) {
      band->fail("the band must be above 0");
    }
  }
  return reading;
}

DisplayExpectation read_display(const YamlNode& node, const std::filesystem::path& folder) {
  const YamlNode& picture = node.is_map() ? node.at("picture") : node;
  DisplayExpectation display{.picture = {read_path(picture, folder), picture.place()},
                             .differing = {{Unit::share, 0, 0, "none"}, node.place()}};
  if (!node.is_map()) {
    return display;
  }
  node.allow_only({"picture", "part", "area", "differing"});
  if (const YamlNode* part = node.find("part")) {
    display.part = part->text();
  }
  display.differing =
      read_range_if_given(node, "differing", Unit::share).value_or(display.differing);
  if (const YamlNode* area = node.find("area")) {
    area->allow_only({"x", "y", "width", "height"});
    const auto pixels = [area](std::string_view key, long least) {
      return static_cast<int>(area->at(key).integer(least, 640));
    };
    display.area = {pixels("x", 0), pixels("y", 0), pixels("width", 1), pixels("height", 1)};
  }
  return display;
}

FindingsExpectation read_findings(const YamlNode& node) {
  if (says(node, "none")) {
    return {node.place()};
  }
  if (!node.is_map()) {
    node.fail("'findings' takes none, or {{allow: [ID, ...], require: [ID, ...]}}");
  }
  require_some_of(node, {"allow", "require"});
  const auto ids = [&](std::string_view key) {
    std::vector<std::string> words;
    for (const YamlNode* item : one_or_more(node.find(key))) {
      words.push_back(lower_case(trim(item->text())));
      if (std::ranges::count(finding_ids, words.back()) == 0) {
        item->fail("'{}' is not a finding; {}", item->text(),
                   suggest(words.back(), {finding_ids.begin(), finding_ids.end()}));
      }
    }
    return words;
  };
  return {node.place(), ids("allow"), ids("require")};
}

}  // namespace

Expectation read_expectation(const YamlNode& step, const ReadingContext& context) {
  const YamlNode& expect = step.at("expect");
  std::vector<std::string> keys{"serial",       "no_serial",      "pins",       "display",
                                "variables",    "readings",       "findings",   "serial_number",
                                "display_text", "display_number", "delay_loops"};
  keys.insert(keys.end(), audio_keys().begin(), audio_keys().end());
  if (const YamlNode* during = expect.find("during")) {
    during->fail("'during' goes beside 'expect', not inside it");
  }
  require_some_of(expect, keys);

  Expectation expectation{.serial = read_serial_texts(expect.find("serial")),
                          .no_serial = read_serial_texts(expect.find("no_serial"))};
  if (const YamlNode* during = step.find("during")) {
    expectation.during = during->as(parse_duration);
  }
  if (const YamlNode* pins = expect.find("pins")) {
    for (const YamlNode& pin : named_entries(*pins)) {
      expectation.pins.push_back(read_pin(pin));
    }
  }
  const Hearing hearing = read_hearing(step, context.hearing);
  if (std::ranges::any_of(audio_keys(), [&](auto& key) { return expect.find(key) != nullptr; })) {
    expectation.audio = read_audio(expect, hearing);
  }
  if (const YamlNode* display = expect.find("display")) {
    expectation.display = read_display(*display, context.folder);
  }
  if (const YamlNode* variables = expect.find("variables")) {
    for (const YamlNode& variable : named_entries(*variables)) {
      expectation.variables.push_back({variable.key(), read_range(variable, Unit::number)});
    }
  }
  if (const YamlNode* readings = expect.find("readings")) {
    for (const YamlNode& reading : named_entries(*readings)) {
      expectation.readings.push_back(read_reading(reading));
    }
  }
  if (const YamlNode* findings = expect.find("findings")) {
    expectation.findings = read_findings(*findings);
  }
  expectation.serial_numbers = read_printed_numbers(expect.find("serial_number"));
  expectation.display_text = read_display_text(expect);
  expectation.delay_loops = read_range_if_given(expect, "delay_loops", Unit::seconds);
  return expectation;
}

}  // namespace bigboard::scenario
