#pragma once

#include "peripherals/core/i2c_decoder.hpp"

namespace bigboard {

/// The master's side of the I2C protocol: it makes the edges of one action at a time, waits for a
/// slave that stretches the clock, and gives up when it loses arbitration. It follows sections 24.5
/// and 24.6 of the reference manual (DS60001116).
class I2cSequencer {
 public:
  enum class Action { start, restart, stop, send, receive, acknowledge };

  struct Owner {
    /// How long this many half periods of SCL take.
    std::function<Cycle(unsigned halves)> cycles_of;
    std::function<void(bool low)> pull_scl;
    std::function<void(bool low)> pull_sda;
    /// The eighth bit of `send` is over. This member is optional.
    std::function<void()> on_byte_sent;
    /// `bits` are the samples of SDA, with the latest in bit 0. After `send` that is the answer.
    std::function<void(Action, unsigned bits)> on_done;
    /// `line` is low although the master has let go of it. The action is abandoned.
    std::function<void(Action, const Net& line)> on_collision;
  };

  I2cSequencer(Timeline& timeline, I2cDecoder& bus, Owner owner);

  /// `data` is the byte to send, or 1 to refuse a byte and 0 to acknowledge it.
  void begin(Action action, std::uint8_t data = 0);
  /// Abandons the action, and leaves the lines as they are.
  void cancel();
  /// Abandons the action, and lets go of both lines.
  void release();

  void serialize(Archive& archive) {
    archive(next_step_, action_, outgoing_, samples_, step_, awaits_clock_, origin_, origin_step_);
  }

 private:
  /// A step is half a period of SCL.
  void take_step();
  void step_start();
  void step_restart_or_stop();
  void step_bits();
  void schedule_step();
  void raise_clock();
  void on_clock_high();
  void collide(const Net& line);
  [[nodiscard]] unsigned bit_count() const;
  /// Whether the master leaves SDA high for the present bit.
  [[nodiscard]] bool outgoing_bit() const;

  Timeline& timeline_;
  const I2cDecoder& bus_;
  Owner owner_;
  Alarm next_step_{timeline_, [this] { take_step(); }};
  Action action_ = Action::start;
  unsigned outgoing_ = 0;
  unsigned samples_ = 0;
  unsigned step_ = 0;
  /// The master has let go of SCL, and something else holds it low.
  bool awaits_clock_ = false;
  /// Steps are timed from here, so that rounding does not add up.
  Cycle origin_ = 0;
  unsigned origin_step_ = 0;
};

}  // namespace bigboard
