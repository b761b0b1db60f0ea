#include "peripherals/pic32/interrupt_controller.hpp"

#include <array>
#include <bit>
#include <utility>

namespace bigboard::pic32 {
namespace {

constexpr std::array external_requests{Irq::EXTERNAL_0, Irq::EXTERNAL_1, Irq::EXTERNAL_2,
                                       Irq::EXTERNAL_3, Irq::EXTERNAL_4};

}  // namespace

InterruptController::InterruptController(const sc_core::sc_module_name& name, Fabric& fabric)
    : Unit(name, fabric) {
  for (unsigned i = 0; i < vector_count / 4; ++i) {
    priorities_.emplace_back(*this, register_named("IPC{}", i), updates_);
  }
  requests_.raised.listen([this](Irq irq) { raise(irq); });
  fabric.link.core_request.listen([this](CoreSource source, bool asserted) {
    if (asserted) {
      requests_.pulse(static_cast<Irq>(source));
    }
  });

  fabric.pins.input("INT0").select(&fabric.pins.at("RB7"));
  for (unsigned i = 0; i < external_requests.size(); ++i) {
    Net& input = fabric.pins.input(fmt::format("INT{}", i)).net();
    external_.emplace_back(timeline_, input, [this, i](bool high) {
      const bool wants_rising = (con_.value >> i & 1U) != 0;
      if (high == wants_rising) {
        requests_.pulse(external_requests[i]);
      }
    });
    external_.back().enable(true);
  }
}

unsigned InterruptController::urgency(unsigned vector) const {
  return priorities_[vector / 4].value >> (8 * (vector % 4)) & 0x1FU;
}

inline void InterruptController::raise(Irq irq) {
  (number_of(irq) < 32 ? flags_0_ : flags_1_).value |= 1U << (number_of(irq) % 32);
  flag_raised(irq);
  if ((enables() & bit_of(irq)) != 0) {
    update();
  }
}

void InterruptController::flags_written(Register& reg, unsigned first_irq, std::uint32_t before) {
  reg.value |= static_cast<std::uint32_t>(requests_.levels() >> first_irq);
  for (std::uint32_t changed = reg.value ^ before; changed != 0; changed &= changed - 1) {
    const unsigned bit = std::countr_zero(changed);
    ((reg.value >> bit & 1U) != 0 ? flag_raised : flag_cleared)(static_cast<Irq>(first_irq + bit));
  }
  update();
}

void InterruptController::control_written() {
  if (con_.is_set(sfr::INTCON::TPC)) {
    warn_unmodelled(con_, "the proximity timer");
  }
  update();
}

void InterruptController::update() {
  InterruptRequest winner{.multi_vector = con_.is_set(sfr::INTCON::MVEC)};
  unsigned highest = 3;  // priority 0, which never interrupts, at its highest subpriority
  for (std::uint64_t pending = flags() & enables(); pending != 0; pending &= pending - 1) {
    const std::uint8_t vector = interrupt_table[std::countr_zero(pending)].vector;
    if (urgency(vector) > highest) {
      highest = urgency(vector);
      winner.vector = vector;
      winner.priority = priority(vector);
    }
  }
  if (winner.priority != 0) {
    status_.value =
        sfr::INTSTAT::VEC.with(winner.vector) | sfr::INTSTAT::SRIPL.with(winner.priority);
  }

  InterruptRequest& presented = fabric_.link.request;
  if (winner.vector != presented.vector || winner.priority != presented.priority ||
      winner.multi_vector != presented.multi_vector) {
    if (std::exchange(presented, winner).priority <= winner.priority) {
      timeline_.request_attention();
    }
    if (winner.priority != 0 && clocks_.mode == PowerMode::sleep) {
      clocks_.wake_up();
    }
  }
}

}  // namespace bigboard::pic32
