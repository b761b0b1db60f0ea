#pragma once

#include <vector>

#include "peripherals/core/i2c_sequencer.hpp"
#include "peripherals/pic32/i2c_slave.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// I2C 1 or 2, as master and slave, on its two open-drain pins. It follows section 24 of the
/// reference manual (DS60001116), and errata 9 and 17 (DS80000531).
class I2c : public Unit {
 public:
  I2c(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number);

  [[nodiscard]] unsigned number() const { return number_; }
  /// The traffic on the module's pins while it is on.
  [[nodiscard]] I2cDecoder& bus() { return bus_; }

  void serialize(Archive& archive) override {
    Unit::serialize(archive);
    archive(scl_.pullers, sda_.pullers, bus_, master_, slave_);
  }

 private:
  using Action = I2cSequencer::Action;

  /// A pin, which is low while the master or the slave pulls it.
  struct Line {
    enum Puller : unsigned { master = 1, slave = 2 };

    Line(Pins& pins, std::string_view pin_name, const std::string& function_name);
    void pull(Puller puller, bool low);

    Pin& pin;
    OutputFunction& output;
    unsigned pullers = 0;
  };

  void on_reset() override;
  [[nodiscard]] bool is_busy() const;
  void control_written(std::uint32_t before);
  void transmit_written(std::uint32_t before);
  void turn_on();
  void turn_off();
  void begin(Action action, std::uint8_t data);
  /// How long `periods` periods of the baud rate generator take.
  [[nodiscard]] Cycle cycles_of(unsigned periods) const;
  void finish(Action action, unsigned bits);
  void collide(Action action, const Net& line);
  void note_condition(bool is_start);
  /// `of_first` is an interrupt source of I2C1.
  void interrupt(Irq of_first);
  void abort_without_clock();
  void update_disturbed_pins();
  void report_disturbed(Pin& pin) const;

  unsigned number_;
  std::vector<Pin*> disturbed_pins_;
  Register con_{*this, register_named("I2C{}CON", number_), {.after_write = [this](auto before) {
                  control_written(before);
                }}};
  /// Software can clear its flags, but not set them.
  Register status_{*this,
                   register_named("I2C{}STAT", number_),
                   {.after_write = [this](auto before) { status_.value &= before; }}};
  Register address_{*this, register_named("I2C{}ADD", number_)};
  Register address_mask_{*this, register_named("I2C{}MSK", number_)};
  Register baud_{*this, register_named("I2C{}BRG", number_)};
  Register transmit_{*this,
                     register_named("I2C{}TRN", number_),
                     {.after_write = [this](auto before) { transmit_written(before); }}};
  Register receive_{*this, register_named("I2C{}RCV", number_), {.after_read = [this] {
                      status_.set(sfr::I2C1STAT::RBF, false);
                    }}};

  Line scl_{fabric_.pins, number_ == 1 ? "RB8" : "RB3", fmt::format("SCL{}", number_)};
  Line sda_{fabric_.pins, number_ == 1 ? "RB9" : "RB2", fmt::format("SDA{}", number_)};
  I2cDecoder bus_{timeline_, scl_.pin.net(), sda_.pin.net()};
  I2cSequencer master_;
  I2cSlave slave_;
};

}  // namespace bigboard::pic32
