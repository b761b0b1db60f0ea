#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "peripherals/core/core_link.hpp"
#include "peripherals/core/diagnostics.hpp"
#include "peripherals/core/net.hpp"
#include "peripherals/core/register_info.hpp"
#include "peripherals/devices/dac_word.hpp"
#include "peripherals/devices/picture.hpp"
#include "sim/base/io/quantity.hpp"
#include "sim/board/image/image.hpp"
#include "sim/board/simulation/input.hpp"
#include "sim/board/wiring/controls.hpp"
#include "sim/cpu/engine/processor.hpp"

namespace bigboard {

class Board;
class BusTarget;
class InputPlayer;
class Scheduler;
namespace mips {
class Cpu;
}

/// The board and its probes at one cycle. It lives in memory, and only the Simulation that saved it
/// can restore it.
class Snapshot {
 public:
  [[nodiscard]] Cycle cycle() const { return cycle_; }
  /// How many entries the input log had.
  [[nodiscard]] std::size_t inputs() const { return inputs_; }

 private:
  friend class Simulation;
  SavedState state_;
  std::weak_ptr<const void> owner_;
  std::size_t observers_ = 0;
  Cycle cycle_ = 0;
  std::size_t inputs_ = 0;
};

/// A powered board with firmware on it: the one way in for every front end.
///
/// A process has one at a time, and one thread uses it. The same firmware and the same inputs at
/// the same moments give the same results, however the run is cut into calls of run_until().
class Simulation {
  struct State;
  /// It comes before the hooks so that it outlasts them: a listener may own an Alarm.
  std::shared_ptr<State> state_;

 public:
  /// The image picks the engine and the chip. Throws UserError for host firmware that cannot be
  /// loaded.
  explicit Simulation(Image image, Wiring wiring = big_board());
  ~Simulation();

  /// Returns whether `moment` was reached, and false after pause() or a debugger's stop.
  bool run_until(Duration moment);
  bool run_for(Duration length);
  /// From a listener: ends the run at the next instruction boundary.
  void pause();
  /// Whether the latest run was paused or stopped by a debugger, even if it also reached its end.
  [[nodiscard]] bool was_paused() const;

  // Inputs, which input.hpp makes. Give them between runs, and never from a listener.

  /// The input acts at the present cycle.
  void apply(const Input& input);
  /// The input acts when the run reaches `moment`. Returns its index in the log.
  std::size_t schedule(Duration moment, const Input& input);
  /// Every input since power-on, in the order in which they were given.
  [[nodiscard]] const std::vector<LoggedInput>& input_log() const;
  /// Runs to each entry of another simulation's log and gives its input again. The firmware, the
  /// wiring and the earlier inputs must be the same. Returns false, and goes no further, if the run
  /// does not come to the point at which an entry was given.
  [[nodiscard]] bool replay(std::span<const LoggedInput> entries);

  /// Fires just before apply() or schedule() acts. It does not fire in replay().
  Hook<> giving_input;

  /// Applies input::send(). Throws UserError if the cable is unplugged.
  void send(std::string_view bytes) { apply(input::send(wiring(), bytes)); }
  /// Applies input::Reset.
  void reset() { apply(input::Reset{}); }
  /// Applies input::Poke. Returns false if there is nothing at the address.
  bool poke(std::uint32_t address, std::span<const std::uint8_t> bytes);

  // Snapshots, between runs. To reach a cycle after a snapshot's, restore it and replay() the later
  // entries of the log.

  /// Throws UserError on the host engine, whose firmware has a native stack, and beside other
  /// SystemC processes.
  [[nodiscard]] Snapshot save();
  /// The input log goes back too. Nothing is announced to listeners.
  void restore(const Snapshot& snapshot);
  /// Makes an observer's state part of every later snapshot. Earlier ones can no longer be
  /// restored.
  template <Serializable Observer>
  void include_in_snapshots(Observer& observer) {
    observers_.emplace_back([&observer](Archive& archive) { archive(observer); });
  }

  /// After a debugger has gone back, listeners get events for a second time, and not in order. A
  /// History keeps this up to date, so that they can tell.
  struct Pass {
    /// The board has already been through the present cycle.
    bool is_replay = false;
    /// New input in the past has replaced a part of the run.
    bool has_branched = false;

    /// While this is true, the events that listeners get make up one unbroken run.
    [[nodiscard]] bool is_first() const { return !is_replay && !has_branched; }
  };
  Pass pass;

  // Other SystemC modules, which must be joined before the first run.

  [[nodiscard]] Scheduler& scheduler();
  /// Whether nothing answers at these physical addresses, and the chip does not reserve them.
  [[nodiscard]] bool has_room_for(Region region) const;
  void attach(BusTarget& target);

  // Outputs. A name is in either letter case.

  /// The words of every DAC.
  Hook<const DacWord&> dac_latched;
  /// What the far end of the first serial cable reads, and what it begins to send.
  Hook<std::uint8_t> serial_received;
  Hook<std::uint8_t> serial_sent;
  /// The same for any cable. `part` is what input::find_cable() gives.
  [[nodiscard]] Hook<std::uint8_t>& serial_received_by(std::size_t part);
  [[nodiscard]] Hook<std::uint8_t>& serial_sent_by(std::size_t part);
  /// How many bytes a serial cable, by default the first, still has to send.
  [[nodiscard]] std::size_t bytes_waiting(std::optional<std::size_t> part = std::nullopt) const;

  /// `screen` is one of screens_of(wiring()).
  [[nodiscard]] Picture picture(const Control& screen);
  /// Grows whenever the picture may have changed.
  [[nodiscard]] std::uint64_t picture_revision(const Control& screen);
  /// The picture of the first screen, or std::nullopt if there is none.
  [[nodiscard]] std::optional<Picture> display();
  /// `reading` is one of readings_of(wiring()).
  [[nodiscard]] double read(const Control& reading);

  /// One of Wiring::nets(). Throws UserError if there is no such net.
  [[nodiscard]] Net& net(std::string_view name);
  /// Returns null if there is no such net.
  [[nodiscard]] Net* find_net(std::string_view name);
  [[nodiscard]] std::vector<std::string> net_names() const;
  /// Whether `dac_latched` reports the values of this net.
  [[nodiscard]] bool is_dac_output(const Net& net) const;

  // A debugger's view. Reading has no side effects.

  [[nodiscard]] std::uint32_t peek(const RegisterInfo& reg);
  /// Returns std::nullopt if there is no memory at its address.
  [[nodiscard]] std::optional<double> peek(const Variable& variable);

  [[nodiscard]] const Image& image() const;
  [[nodiscard]] const ChipModel& chip() const { return *image().chip; }
  [[nodiscard]] const Wiring& wiring() const;
  [[nodiscard]] Timeline& timeline();
  [[nodiscard]] Diagnostics& diagnostics();
  [[nodiscard]] Processor& processor();
  /// For its hooks: resets, and the start and end of WAIT.
  [[nodiscard]] CoreLink& core_link();
  /// Null on the host engine.
  [[nodiscard]] mips::Cpu* cpu();
  /// The models themselves, for probes only. Its header brings in SystemC's.
  [[nodiscard]] Board& board();

 private:
  InputPlayer& player_for_new_input();
  void serialize(Archive archive);

  std::vector<std::function<void(Archive&)>> observers_;
};

}  // namespace bigboard
