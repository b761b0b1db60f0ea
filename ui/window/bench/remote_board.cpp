#include "ui/window/bench/remote_board.hpp"

namespace bigboard::bench {
namespace {

constexpr std::size_t longest_greeting = 32;

}  // namespace

void RemoteBoard::receive(BoardUpdate& update) {
  if (update.setup) {
    setup_ = std::move(*update.setup);
    status_ = {};
    ++loads_;
    program_ = setup_.is_built_in ? setup_.firmware : "";
    greeting_.clear();
  }
  if (program_.empty() && greeting_.size() < longest_greeting) {
    greeting_ += update.serial;
    for (const std::string name : {"birdsong", "concert", "cricket", "helicopter"}) {
      program_ = greeting_.starts_with(name + " ready\r") ? name : program_;
    }
  }
  if (update.status) {
    status_ = std::move(*update.status);
  }
  if (update.display) {
    display_ = std::move(update.display);
    ++display_revision_;
  }
  if (!update.readings.empty()) {
    readings_ = std::move(update.readings);
  }
}

void RemoteBoard::press(const std::string& name, bool down) {
  runner_.post([name, down](InstrumentedRun& run) { run.clicks().press(name, down); });
}

void RemoteBoard::adjust(const std::string& setting, double value) {
  runner_.post([=](InstrumentedRun& run) {
    run.simulation().apply(input::adjust(run.simulation().wiring(), setting, value));
  });
}

void RemoteBoard::show_screen(const std::string& name) {
  runner_.post([name](InstrumentedRun& run) { run.show_screen(name); });
}

}  // namespace bigboard::bench
