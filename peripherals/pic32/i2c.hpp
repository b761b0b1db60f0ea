#pragma once

#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// I2C 1 or 2 as the master of an empty bus with pull-ups: each action takes its time, no byte is
/// acknowledged, and every byte read is 0xFF.
class I2c : public Unit {
 public:
  I2c(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number);

 private:
  void on_reset() override { done_.cancel(); }
  void control_written(std::uint32_t before);
  void transmit_written(std::uint32_t before);
  void take_clocks(unsigned clocks);
  void finish();

  unsigned number_;
  Register con_{*this, register_named("I2C{}CON", number_), {.after_write = [this](auto before) {
                  control_written(before);
                }}};
  Register status_{*this, register_named("I2C{}STAT", number_)};
  Register address_{*this, register_named("I2C{}ADD", number_)};
  Register address_mask_{*this, register_named("I2C{}MSK", number_)};
  Register baud_{*this, register_named("I2C{}BRG", number_)};
  Register transmit_{*this,
                     register_named("I2C{}TRN", number_),
                     {.after_write = [this](auto before) { transmit_written(before); }}};
  Register receive_{*this, register_named("I2C{}RCV", number_), {.after_read = [this] {
                      status_.set(sfr::I2C1STAT::RBF, false);
                    }}};
  Alarm done_{timeline_, [this] { finish(); }};
};

}  // namespace bigboard::pic32
