#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "peripherals/core/signal.hpp"
#include "sim/base/io/quantity.hpp"
#include "sim/board/wiring/wiring.hpp"

// What a user does to a running board, as plain data. An input is checked when it is made, so it
// cannot fail when it acts. It is valid for the wiring that it was made for.
namespace bigboard {
namespace input {

/// Presses or releases a button. The indices are those of a Control.
struct Press {
  std::size_t part;
  unsigned button;
  bool down;
  /// If it is given, the button is released this long after the press.
  std::optional<Time> length;

  bool operator==(const Press&) const = default;
};

/// Changes an adjustable setting. The indices are those of a Control.
struct Adjust {
  std::size_t part;
  unsigned setting;
  std::optional<double> value;

  bool operator==(const Adjust&) const = default;
};

/// Holds a net through a resistor, or lets go of it.
struct Hold {
  /// An index into Wiring::nets().
  std::size_t net;
  Signal signal;

  bool operator==(const Hold&) const = default;
};

/// Types into a serial cable. The bytes go out at the baud rate.
struct Send {
  std::string bytes;
  /// An index into Wiring::parts, or std::nullopt for the first cable.
  std::optional<std::size_t> part;

  bool operator==(const Send&) const = default;
};

/// Gives a block of live sound to every part that hears.
struct Hear {
  std::shared_ptr<const devices::SoundSamples> sound;

  bool operator==(const Hear&) const = default;
};

/// Resets the chip as MCLR would, but in no time.
struct Reset {
  bool operator==(const Reset&) const = default;
};

/// Writes to memory, flash included, or to a register, at a physical address.
struct Poke {
  std::uint32_t address;
  std::vector<std::uint8_t> bytes;

  bool operator==(const Poke&) const = default;
};

/// Writes to a register of the processor. It does nothing on the host engine.
struct SetRegister {
  enum class Kind { general, lo, hi, pc, cp0 };

  Kind kind;
  /// The number of a general register, or a mips::Cp0Register.
  unsigned number;
  std::uint32_t value;

  bool operator==(const SetRegister&) const = default;
};

/// Attaches or detaches a debugger, which changes what the instruction SDBBP does.
struct Attach {
  bool attached;

  bool operator==(const Attach&) const = default;
};

/// Withdraws a scheduled input, if it has not acted yet.
struct Cancel {
  /// Its index in the log.
  std::size_t entry;

  bool operator==(const Cancel&) const = default;
};

/// Throws UserError if the serial cable is unplugged.
const Part& require_cable(const Wiring& wiring);
/// The index of the serial cable with this name, or of the first one if the name is empty. Throws
/// UserError.
std::size_t find_cable(const Wiring& wiring, std::string_view name);

// These make inputs from what a user wrote. A name is in either letter case. They throw UserError.

/// `name` is a keypad key ("7", "#"), a push button, "reset", "break" or "PART.BUTTON".
Press press(const Wiring& wiring, std::string_view name, bool down);
/// `name` is a potentiometer or "PART.SETTING".
Adjust adjust(const Wiring& wiring, std::string_view name, std::optional<double> value);
Send send(const Wiring& wiring, std::string_view bytes);

}  // namespace input

using Input =
    std::variant<input::Press, input::Adjust, input::Hold, input::Send, input::Reset, input::Poke,
                 input::SetRegister, input::Attach, input::Cancel, input::Hear>;

namespace input {

/// Changes an adjustable setting ("30%", "1.2V"), or holds a net ("high", "low", "1.2V") or lets
/// go of it ("open").
Input set(const Wiring& wiring, std::string_view name, std::string_view value);

}  // namespace input

/// An input in the log of a simulation.
///
/// Events of one cycle happen in the order in which they were scheduled. So the log says when each
/// input was given, and a replay gives it again at that same point of the run.
struct LoggedInput {
  Input input;
  /// The point of the run at which it was given.
  Cycle given_at;
  std::uint64_t instructions;
  /// The board ran between the entry before and this one, though perhaps for no whole cycle.
  bool follows_run;
  /// The moment that it was scheduled for, or std::nullopt if it was applied at once.
  std::optional<Duration> due;
  /// `never` while it waits, and if it was cancelled.
  Cycle acted_at = never;

  bool operator==(const LoggedInput&) const = default;
};

}  // namespace bigboard
