#pragma once

#include <deque>
#include <functional>

#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// Stands in for every register that no model declares. Each keeps what is written to it, does
/// nothing, and warns once by name.
class Unmodelled : public Unit {
 public:
  Unmodelled(const sc_core::sc_module_name& name, Fabric& fabric,
             const std::function<bool(const RegisterInfo&)>& has_model);

 private:
  void warn(const RegisterInfo& info) const;

  std::deque<Register> stand_ins_;
};

}  // namespace bigboard::pic32
