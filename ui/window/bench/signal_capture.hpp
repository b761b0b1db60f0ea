#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "sim/probes/monitors/traffic.hpp"
#include "ui/window/bench/board_update.hpp"
#include "ui/window/scope/oscilloscope.hpp"

namespace bigboard::bench {

/// Records the signals for the scope's probes and the logic lanes. It changes nothing in the
/// simulation, and records nothing while the board is in the past.
class SignalCapture {
 public:
  SignalCapture(Simulation& simulation, InterruptTiming& timing);
  SignalCapture(const SignalCapture&) = delete;
  SignalCapture& operator=(const SignalCapture&) = delete;

  /// If the board or the firmware has no such source, the probe records nothing.
  void move_probe(std::size_t probe, const scope::Source& source);
  void record_groups(const std::set<std::string>& groups);

  [[nodiscard]] const std::vector<Lane>& lanes() const { return lanes_; }
  [[nodiscard]] const std::map<unsigned, CallLengths>& calls() const { return calls_; }
  [[nodiscard]] double now() const { return seconds_at(timeline_.now()); }
  /// What has happened since the last call.
  std::vector<scope::LineUpdate> take();
  /// Records the present value of each signal. Call it when a new history starts.
  void start_again();

  void serialize(Archive& archive) {
    archive(epoch_cycle_, epoch_seconds_, cycle_seconds_, next_sample_, open_vectors_, calls_);
  }

 private:
  [[nodiscard]] double seconds_at(Cycle cycle) const;
  [[nodiscard]] scope::Piece piece_of(const Signal& signal) const;
  /// Returns the lane's line.
  std::size_t add_lane(Lane lane, const Connection& connection);
  void add_spi_lanes(const std::string& group, const Part& part);
  void add_serial_lanes(const Part& cable);
  void add_i2c_lanes(const Part& part);
  void watch_handlers(InterruptTiming& timing);
  void add_piece(std::size_t line, const scope::Piece& piece);
  void note_handler(Cycle cycle);
  void add_word(std::size_t line, const Traffic::Word& word);
  void connect(std::size_t line, Net* net);
  void sample_variables();

  Simulation& simulation_;
  Timeline& timeline_;
  Traffic traffic_{simulation_};
  /// Time is linear in cycles from the last change of clock.
  Cycle epoch_cycle_ = 0;
  double epoch_seconds_ = 0;
  double cycle_seconds_;

  std::vector<Lane> lanes_;
  /// These have an entry for each line: what has happened on it, the net that its lane shows, and
  /// the net that it is recording, if any.
  std::vector<scope::LineUpdate> updates_;
  std::vector<Net*> lane_nets_;
  std::vector<Net*> connected_;
  /// The lines on each net that has been listened to, since a listener cannot be removed.
  std::map<Net*, std::vector<std::size_t>> lines_on_;

  /// For each probe that is on a variable or on a reading, this gives its present value.
  std::array<std::function<double()>, scope::probe_count> variables_;
  Alarm next_sample_{timeline_, [this] { sample_variables(); }};
  /// A probe has moved while the board was in the past, so its line has no first value yet.
  bool lacks_values_ = false;
  std::vector<unsigned> open_vectors_;
  std::map<unsigned, CallLengths> calls_;
};

}  // namespace bigboard::bench
