#include "ui/window/bench/signal_capture.hpp"

#include <cmath>

#include "sim/base/io/error.hpp"

namespace bigboard::bench {
namespace {

/// A variable is read whenever a handler returns, and also at this interval.
constexpr std::chrono::microseconds variable_sample_period{50};
/// Seven priorities can nest. More open calls than this have left without an ERET.
constexpr std::size_t deepest_nesting = 16;

/// The parts on SPI, each with the title of its lanes. The Big Board's own come first.
std::vector<std::pair<std::string, const Part*>> spi_parts_of(const Wiring& wiring) {
  std::vector<std::pair<std::string, const Part*>> found;
  for (const auto& [name, title] :
       {std::pair{"dac", "DAC"}, {"expander", "Expander"}, {"display", "TFT"}}) {
    for (const Part& part : wiring.parts) {
      if (part.short_prefix && part.name == name) {
        found.emplace_back(title, &part);
      }
    }
  }
  for (const Part& part : wiring.parts) {
    if (!part.short_prefix && part.pins.contains("select") && part.pins.contains("clock") &&
        part.pins.contains("data")) {
      found.emplace_back(part.name, &part);
    }
  }
  return found;
}

}  // namespace

SignalCapture::SignalCapture(Simulation& simulation, InterruptTiming& timing)
    : simulation_(simulation),
      timeline_(simulation.timeline()),
      cycle_seconds_(1.0 / timeline_.sysclk_hz()),
      lanes_{{"Handler", "Handlers", Lane::Kind::handlers, handler_line}},
      updates_(handler_line + 1),
      lane_nets_(handler_line + 1) {
  timeline_.sysclk_changed.listen([this] {
    epoch_seconds_ = now();
    epoch_cycle_ = timeline_.now();
    cycle_seconds_ = 1.0 / timeline_.sysclk_hz();
  });
  watch_handlers(timing);
  for (const auto& [title, part] : spi_parts_of(simulation.wiring())) {
    add_spi_lanes(title, *part);
  }
  if (const Part* cable = simulation.wiring().cable()) {
    add_serial_lanes(*cable);
  }
  for (const Part& part : simulation.wiring().parts) {
    if (part.pins.contains("scl") && part.pins.contains("sda")) {
      add_i2c_lanes(part);
    }
  }
  connected_.resize(updates_.size());
  simulation.include_in_snapshots(*this);
}

double SignalCapture::seconds_at(Cycle cycle) const {
  return epoch_seconds_ + static_cast<std::int64_t>(cycle - epoch_cycle_) * cycle_seconds_;
}

scope::Piece SignalCapture::piece_of(const Signal& signal) const {
  const Cycle cycle = timeline_.now();
  if (signal.steps == 0 || (!signal.repeats && cycle >= signal.end())) {
    return {now(), static_cast<float>(signal.volts_at(cycle)),
            static_cast<float>(signal.volts_per_cycle / cycle_seconds_)};
  }
  // A piece holds 32 steps. Only clocks are longer, and those repeat themselves.
  auto pattern = static_cast<std::uint32_t>(signal.pattern << (64U - signal.steps) >> 32U);
  for (unsigned filled = signal.steps; signal.repeats && filled < 32; filled *= 2) {
    pattern |= pattern >> filled;
  }
  return {seconds_at(std::min(signal.start, cycle)),
          signal.rest ? static_cast<float>(supply_volts) : 0,
          static_cast<float>(signal.step_cycles * cycle_seconds_), pattern,
          signal.repeats ? scope::Piece::endless : signal.steps};
}

std::size_t SignalCapture::add_lane(Lane lane, const Connection& connection) {
  lane.line = updates_.size();
  lane.net = connection.net;
  updates_.emplace_back();
  lane_nets_.push_back(simulation_.find_net(connection.net));
  return lanes_.emplace_back(std::move(lane)).line;
}

void SignalCapture::add_spi_lanes(const std::string& group, const Part& part) {
  add_lane({group + " CS", group, Lane::Kind::wire}, part.pin("select"));
  Net* data = simulation_.find_net(part.pin("data").net);
  if (data == nullptr || std::ranges::count(lane_nets_, data) != 0) {
    return;  // it shares a bus that has its lanes already
  }
  add_lane({group + " clock", group, Lane::Kind::wire}, part.pin("clock"));
  const std::size_t line =
      add_lane({group + " data", group, Lane::Kind::spi_data}, part.pin("data"));
  traffic_.spi_word.listen([this, data, line](const Traffic::Word& word) {
    if (data->signal().start == word.start && data->signal().pattern == word.value) {
      add_word(line, word);
    }
  });
}

void SignalCapture::add_serial_lanes(const Part& cable) {
  const std::size_t out = add_lane({"UART TX", "UART", Lane::Kind::serial}, cable.pin("tx"));
  const std::size_t in = add_lane({"UART RX", "UART", Lane::Kind::serial}, cable.pin("rx"));
  traffic_.serial_from_board.listen(
      [this, out](const Traffic::Word& word) { add_word(out, word); });
  traffic_.serial_to_board.listen([this, in](const Traffic::Word& word) { add_word(in, word); });
}

void SignalCapture::add_i2c_lanes(const Part& part) {
  const Net* sda = simulation_.find_net(part.pin("sda").net);
  const auto shows_sda = [&](const Lane& lane) {
    return lane.kind == Lane::Kind::i2c_data && lane_nets_[lane.line] == sda;
  };
  if (sda == nullptr || std::ranges::any_of(lanes_, shows_sda)) {
    return;
  }
  add_lane({"SCL " + part.pin("scl").net, "I2C", Lane::Kind::wire}, part.pin("scl"));
  const std::size_t line =
      add_lane({"SDA " + part.pin("sda").net, "I2C", Lane::Kind::i2c_data}, part.pin("sda"));
  traffic_.i2c_condition.listen([this, sda, line](const Net& net, bool is_start) {
    if (&net == sda) {
      add_word(line, {timeline_.now(), timeline_.now(), is_start ? U'S' : U'P', 0});
    }
  });
  traffic_.i2c_byte.listen([this, sda, line](const Net& net, const I2cByte& byte) {
    const std::uint32_t flags =
        (byte.is_address ? i2c_address_flag : 0) | (byte.is_acknowledged ? 0 : i2c_refused_flag);
    if (&net == sda) {
      add_word(line, {byte.start, byte.end, byte.value | flags, 8});
    }
  });
}

void SignalCapture::watch_handlers(InterruptTiming& timing) {
  note_handler(timeline_.now());
  traffic_.interrupt_requested.listen([this](unsigned vector) {
    if (!simulation_.pass.is_replay) {
      updates_[handler_line].words.push_back({now(), 0, vector});
    }
  });
  simulation_.processor().interrupt_entered.listen([this](const InterruptEntry& entry) {
    if (open_vectors_.size() == deepest_nesting) {
      open_vectors_.erase(open_vectors_.begin());
    }
    open_vectors_.push_back(entry.vector);
    note_handler(entry.cycle);
  });
  simulation_.core_link().reset.listen([this](ResetCause) {
    open_vectors_.clear();
    note_handler(timeline_.now());
  });
  timing.call_finished.listen([this](const HandlerCall& call) {
    if (!open_vectors_.empty()) {
      open_vectors_.pop_back();
    }
    note_handler(call.returned);
    sample_variables();
    CallLengths& lengths = calls_[call.vector];
    const Cycle cycles = call.returned - call.entered;
    lengths.count(cycles);
    if (cycles > lengths.worst_cycles) {
      lengths.worst_cycles = cycles;
      lengths.worst_seconds = {seconds_at(call.entered), seconds_at(call.returned)};
    }
  });
}

void SignalCapture::add_piece(std::size_t line, const scope::Piece& piece) {
  if (!simulation_.pass.is_replay) {
    updates_[line].pieces.push_back(piece);
  }
}

void SignalCapture::note_handler(Cycle cycle) {
  const float level = open_vectors_.empty() ? 0 : open_vectors_.back() + 1;
  add_piece(handler_line, {seconds_at(cycle), level});
}

void SignalCapture::add_word(std::size_t line, const Traffic::Word& word) {
  if (connected_[line] != nullptr && !simulation_.pass.is_replay) {
    updates_[line].words.push_back({seconds_at(word.start),
                                    static_cast<float>((word.end - word.start) * cycle_seconds_),
                                    word.value, static_cast<std::uint8_t>(word.bits)});
  }
}

void SignalCapture::connect(std::size_t line, Net* net) {
  if (Net* before = std::exchange(connected_[line], net)) {
    std::erase(lines_on_[before], line);
  }
  updates_[line] = {.starts_afresh = true};
  lacks_values_ |= simulation_.pass.is_replay;
  if (net == nullptr) {
    return;
  }
  const bool is_new = !lines_on_.contains(net);
  std::vector<std::size_t>& lines = lines_on_[net];
  lines.push_back(line);
  add_piece(line, piece_of(net->signal()));
  if (is_new) {
    net->changed.listen([this, net, &lines] {
      for (const std::size_t each : lines) {
        add_piece(each, piece_of(net->signal()));
      }
    });
  }
}

void SignalCapture::move_probe(std::size_t probe, const scope::Source& source) {
  connect(probe, source.is_variable ? nullptr : simulation_.find_net(source.name));
  variables_[probe] = nullptr;
  try {
    if (source.is_reading) {
      variables_[probe] = [this, reading = find_reading(simulation_.wiring(), source.name)] {
        return simulation_.read(reading);
      };
    } else if (source.is_variable) {
      variables_[probe] = [this, variable = simulation_.image().symbols.variable(source.name)] {
        return simulation_.peek(variable).value_or(0);
      };
    }
  } catch (const UserError&) {
    return;  // the latest build or wiring has no such thing
  }
  if (source.is_variable) {
    sample_variables();
  }
}

void SignalCapture::record_groups(const std::set<std::string>& groups) {
  for (const Lane& lane : lanes_) {
    Net* wanted = groups.contains(lane.group) ? lane_nets_[lane.line] : nullptr;
    if (wanted != connected_[lane.line]) {
      connect(lane.line, wanted);
    }
  }
}

void SignalCapture::sample_variables() {
  for (std::size_t probe = 0; probe < variables_.size(); ++probe) {
    if (variables_[probe] && !simulation_.pass.is_replay) {
      const auto value = static_cast<float>(variables_[probe]());
      updates_[probe].pieces.push_back({now(), std::isfinite(value) ? value : 0});
      next_sample_.set(timeline_.time() + variable_sample_period);
    }
  }
}

void SignalCapture::start_again() {
  lacks_values_ = false;
  for (std::size_t line = 0; line < connected_.size(); ++line) {
    if (connected_[line] != nullptr) {
      add_piece(line, piece_of(connected_[line]->signal()));
    }
  }
  sample_variables();
}

std::vector<scope::LineUpdate> SignalCapture::take() {
  // A snapshot from before a probe was moved to a variable has no alarm for it.
  if (!simulation_.pass.is_replay && (lacks_values_ || !next_sample_.is_set())) {
    lacks_values_ ? start_again() : sample_variables();
  }
  return std::exchange(updates_, std::vector<scope::LineUpdate>(updates_.size()));
}

}  // namespace bigboard::bench
