#pragma once

#include <array>
#include <deque>

#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// The three comparators: no offset, no hysteresis, and one cycle of delay.
class Comparators : public Unit {
 public:
  Comparators(const sc_core::sc_module_name& name, Fabric& fabric, Net& reference);

 private:
  struct Comparator {
    Comparator(Comparators& unit, unsigned index);

    /// CxINA to CxIND.
    std::array<Net*, 4> inputs{};
    unsigned number;
    Register con;
    OutputFunction& output;
    Alarm next_look;
  };

  void on_reset() override;
  void look_soon(Comparator& comparator);
  void update(Comparator& comparator);

  Net& reference_;
  Register status_{*this, register_named("CMSTAT")};
  std::deque<Comparator> comparators_;
};

}  // namespace bigboard::pic32
