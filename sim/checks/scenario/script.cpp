#include "sim/checks/scenario/script.hpp"

#include <algorithm>

#include "sim/checks/scenario/controls.hpp"

namespace bigboard::scenario {

Script::Script(const Scenario& scenario, ScenarioRun& run)
    : steps_(scenario.steps), run_(run), simulation_(run.simulation()) {
  for (const auto& step : steps_) {
    if (!prepared_.contains(step.get())) {
      prepared_[step.get()] =
          std::visit([&](const auto& action) { return prepare(action, step->place); }, step->value);
    }
  }
  simulation_.serial_received.listen([this](std::uint8_t /*byte*/) {
    if (!awaited_.empty() && run_.observer.serial_since(serial_position_).ends_with(awaited_)) {
      simulation_.pause();
    }
  });
}

void Script::run(const std::function<void()>& after_step) {
  // The steps before the first case are the program's start-up, unless there is no case at all.
  const auto begins_case = [](const auto& step) {
    return std::holds_alternative<BeginCase>(step->value);
  };
  if (run_.delay_loops && std::ranges::none_of(steps_, begins_case)) {
    run_.delay_loops->start();
  }
  begin_span(0);
  while (next_ < steps_.size()) {
    prepared_.at(steps_[next_++].get()).act();
    after_step();
  }
}

void Script::begin_span(std::size_t first) {
  for (std::size_t i = first; i < steps_.size(); ++i) {
    const Action& action = steps_[i]->value;
    const auto* expectation = std::get_if<Expectation>(&action);
    if (expectation != nullptr && !expectation->during) {
      run_.observer.begin_span(prepared_.at(steps_[i].get()).nets);
      return;
    }
    if (expectation != nullptr || std::holds_alternative<BeginCase>(action)) {
      break;
    }
  }
  run_.observer.begin_span({});
}

void Script::require_cable(const std::string& place) {
  at_place(place, [this] { input::require_cable(simulation_.wiring()); });
}

void Script::wait_for_serial(const WaitForSerial& step, const std::string& place) {
  const Time began = run_.checks.now();
  const auto unread = [this] { return run_.observer.serial_since(serial_position_); };
  if (unread().find(step.text) == std::string_view::npos) {
    awaited_ = step.text;
    simulation_.run_for(step.within);
    awaited_ = {};
  }
  if (const std::size_t at = unread().find(step.text); at != std::string_view::npos) {
    serial_position_ = run_.observer.serial_end() - unread().size() + at + step.text.size();
    run_.checks.pass();
    return;
  }
  const Time now = run_.checks.now();
  run_.checks.fail({place, now, "wait_for timed out",
                    fmt::format("{} within {}", quote_serial(step.text), format_time(now - began)),
                    quote_serial(unread())});
  skip_rest_of_case();
}

void Script::skip_rest_of_case() {
  while (next_ < steps_.size() && !std::holds_alternative<BeginCase>(steps_[next_]->value)) {
    ++next_;
  }
}

Script::Prepared Script::prepare(const BeginCase& step, const std::string& /*place*/) {
  return {[this, &step] {
    run_.checks.begin_case(step.name);
    if (run_.delay_loops) {
      run_.delay_loops->start();
    }
    serial_position_ = run_.observer.serial_end();
    begin_span(next_);
  }};
}

Script::Prepared Script::prepare(const Wait& step, const std::string& /*place*/) {
  return {[this, &step] { simulation_.run_for(step.length); }};
}

Script::Prepared Script::prepare(const WaitForSerial& step, const std::string& place) {
  require_cable(place);
  return {[this, &step, &place] { wait_for_serial(step, place); }};
}

Script::Prepared Script::prepare(const Send& step, const std::string& place) {
  const std::size_t cable =
      at_place(place, [&] { return input::find_cable(simulation_.wiring(), step.cable); });
  return {[this, &step, cable] { simulation_.apply(input::Send{step.bytes, cable}); }};
}

Script::Prepared Script::prepare(const Press& step, const std::string& place) {
  const auto button = [&](bool down) {
    return at_place(place, [&] { return button_input(simulation_.wiring(), step.name, down); });
  };
  return {[this, &step, press = button(true), release = button(false)] {
    simulation_.apply(press);
    simulation_.run_for(step.length);
    simulation_.apply(release);
  }};
}

Script::Prepared Script::prepare(const Hold& step, const std::string& place) {
  const Input input =
      at_place(place, [&] { return button_input(simulation_.wiring(), step.name, step.down); });
  return {[this, input] { simulation_.apply(input); }};
}

Script::Prepared Script::prepare(const Set& step, const std::string& /*place*/) {
  std::vector<Input> inputs;
  inputs.reserve(step.settings.size());
  for (const Set::Setting& setting : step.settings) {
    inputs.push_back(at_place(setting.place, [&] {
      return setting_input(simulation_.wiring(), setting.name, setting.value);
    }));
  }
  return {[this, &step, inputs] {
    for (const Set::Setting& setting : step.settings) {
      stop_playing_into(simulation_.find_net(setting.name));
    }
    for (const Input& input : inputs) {
      simulation_.apply(input);
    }
  }};
}

void Script::stop_playing_into(const Net* net) {
  if (const auto playing = playing_.extract(net)) {
    playing.mapped()->stop();
  }
}

Script::Prepared Script::prepare(const Play& step, const std::string& place) {
  const std::string& pin = step.source.pin("pin").net;
  const Input let_go =
      at_place(place, [&] { return input::set(simulation_.wiring(), pin, "open"); });
  Net* net = at_place(place, [&] { return &simulation_.net(pin); });
  auto* generator = &run_.generators.emplace_back(
      simulation_.timeline(), *net,
      [&](const std::string& key) { return step.source.setting(key); });
  return {[this, let_go, net, generator] {
    simulation_.apply(let_go);
    stop_playing_into(net);
    playing_[net] = generator;
    generator->start();
  }};
}

Script::Prepared Script::prepare(const Reset& /*step*/, const std::string& /*place*/) {
  return {[this] {
    simulation_.reset();
    // A wait for the firmware's greeting must not match the greeting from before the reset.
    serial_position_ = run_.observer.serial_end();
  }};
}

Script::Prepared Script::prepare(const Expectation& step, const std::string& /*place*/) {
  const Check check = prepare_expectation(step, run_);
  const auto act = [this, &step, check] {
    if (step.during) {
      run_.observer.begin_span(check.nets);
      simulation_.run_for(*step.during);
    }
    check.judge();
    begin_span(next_);
  };
  return {act, check.nets};
}

}  // namespace bigboard::scenario
