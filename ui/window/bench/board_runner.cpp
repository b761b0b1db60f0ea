#include "ui/window/bench/board_runner.hpp"

#include "sim/base/io/error.hpp"

namespace bigboard::bench {
namespace {

constexpr double display_period_seconds = 1.0 / 40;
constexpr double status_period_seconds = 0.2;

}  // namespace

BoardRunner::BoardRunner(RunOptions options, Image image, Command prepare, audio::Mixer& mixer,
                         Platform& platform)
    : mixer_(mixer),
      clock_(platform.clock()),
      open_links_(platform.link_opener()),
      executor_(platform.start_executor([this] { return take_turn(); })) {
  call([&] { start({std::move(options), std::move(image), std::move(prepare)}); });
}

// A simulation must end on the thread that made it.
BoardRunner::~BoardRunner() {
  executor_->call([this] { run_.reset(); });
}

void BoardRunner::enqueue(std::function<void()> task) {
  tasks_.change([&](auto& tasks) { tasks.push_back(std::move(task)); });
}

void BoardRunner::call(const std::function<void()>& task) {
  executor_->call([&] {
    run_tasks();
    task();
  });
}

void BoardRunner::post(Command command) {
  enqueue([this, command = std::move(command)] {
    if (run_) {
      command(*run_);
    }
  });
}

void BoardRunner::load(RunOptions options, Image image, Command prepare) {
  enqueue([this, request = StartRequest{std::move(options), std::move(image), std::move(prepare)}] {
    replace(request);
  });
}

void BoardRunner::set_speed(double speed) {
  enqueue([this, speed] {
    pacer_.set_speed(speed);
    mixer_.board.rest();
  });
}

Report BoardRunner::finish(const std::function<void(const Report&)>& announce) {
  Report report;
  call([&] {
    const std::unique_ptr<InstrumentedRun> run = std::move(run_);
    mixer_.board.rest();
    if (!run) {
      throw UserError("no firmware was running");
    }
    run->front_end().run().return_to_present();
    report = run->front_end().report();
    announce(report);
    run->front_end().finish(report);
  });
  return report;
}

bool BoardRunner::take_turn() {
  owes_status_ |= run_tasks();
  if (!run_) {
    return false;
  }
  const double now = clock_();
  const bool has_advanced = advance(now);
  if (!run_->debug().is_travelling()) {
    publish(now);
  } else if (run_->debug().is_searching()) {
    update_.change([](BoardUpdate& update) { update.is_searching = true; });
    owes_status_ = true;
  }
  return has_advanced;
}

bool BoardRunner::run_tasks() {
  const std::vector<std::function<void()>> tasks = tasks_.take();
  for (const auto& task : tasks) {
    try {
      task();
    } catch (const std::exception& error) {
      report_error(error);
    }
  }
  return !tasks.empty();
}

void BoardRunner::start(const StartRequest& request) {
  mixer_.board.rest();
  run_.reset();
  auto run = std::make_unique<InstrumentedRun>(request.options, request.image, open_links_);
  request.prepare(*run);
  run_ = std::move(run);
  running_ = request;
  update_.change([&](BoardUpdate& update) { update.append({.setup = run_->setup()}); });
}

void BoardRunner::replace(const StartRequest& request) {
  try {
    start(request);
  } catch (const UserError& error) {
    report_error(error);
    start(StartRequest(running_));
  }
}

bool BoardRunner::advance(double wall_seconds) {
  const Timeline& timeline = run_->simulation().timeline();
  const Cycle before = timeline.now();
  run_->advance(from_seconds(pacer_.grant(wall_seconds)));  // a slice of zero serves the links
  if (!run_->debug().is_running()) {
    pacer_.forgive();
    mixer_.board.rest();
  }
  return timeline.now() != before || run_->debug().is_travelling();
}

void BoardRunner::publish(double wall_seconds) {
  std::vector<audio::Frame> sound;
  BoardUpdate latest = run_->take_signals(sound);
  if (pacer_.is_audible() && !sound.empty() && run_->debug().is_running()) {
    mixer_.board.write(sound);
  }
  if (latest.is_over) {
    mixer_.board.rest();
  }
  const bool is_urgent =
      std::exchange(owes_status_, false) || latest.is_over || run_->debug().has_news();
  if (is_urgent || wall_seconds > display_sent_at_ + display_period_seconds) {
    run_->add_display(latest);
    display_sent_at_ = wall_seconds;
  }
  if (is_urgent || wall_seconds > status_sent_at_ + status_period_seconds) {
    run_->add_status(latest, wall_seconds);
    status_sent_at_ = wall_seconds;
  }
  update_.change([&](BoardUpdate& update) { update.append(std::move(latest)); });
}

void BoardRunner::report_error(const std::exception& error) {
  update_.change([&](BoardUpdate& update) { update.errors.emplace_back(error.what()); });
}

}  // namespace bigboard::bench
