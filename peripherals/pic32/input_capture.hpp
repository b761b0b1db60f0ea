#pragma once

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/core/fifo.hpp"
#include "peripherals/pic32/timer.hpp"

namespace bigboard::pic32 {

/// Input capture 1 to 5.
class InputCapture : public Unit {
 public:
  InputCapture(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number,
               const Timer& timer_2, const Timer& timer_3);

 private:
  /// ICM.
  enum class Mode { off, both, falling, rising, fourth, sixteenth, both_from_chosen, wake };

  void on_reset() override { control_written(); }
  [[nodiscard]] Mode mode() const;
  [[nodiscard]] bool captures(bool rising);
  void control_written();
  void on_edge(bool rising);
  void buffer_read();
  void update();

  unsigned number_;
  Irq error_irq_;
  const Timer& timer_2_;
  const Timer& timer_3_;
  EdgeWatcher input_;

  Register con_{*this, register_named("IC{}CON", number_), {.after_write = [this](auto) {
                  control_written();
                }}};
  Register buffer_{
      *this,
      register_named("IC{}BUF", number_),
      {.read = [this] { return captured_.front(); }, .after_read = [this] { buffer_read(); }}};

  Fifo<std::uint32_t, 4> captured_;
  unsigned edges_counted_ = 0;
};

}  // namespace bigboard::pic32
