#include "peripherals/pic32/timer.hpp"

#include <algorithm>
#include <array>

namespace bigboard::pic32 {
namespace {

/// Timer1 has the same fields at the same bits, except that its TCKPS is narrower and it has no
/// T32.
namespace TxCON = sfr::T2CON;

constexpr std::array timer_requests{Irq::TIMER_1, Irq::TIMER_2, Irq::TIMER_3, Irq::TIMER_4,
                                    Irq::TIMER_5};
constexpr std::uint32_t half_word = 0xFFFF;
/// Table 14-3 gives 2 to 3 clocks.
constexpr unsigned timer_1_start_up_clocks = 2;

}  // namespace

Timer::Timer(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number,
             Timer* upper_half)
    : Unit(name, fabric),
      number_(number),
      upper_half_(upper_half),
      clock_input_(timeline_, fabric.pins.input(fmt::format("T{}CK", number)).net(),
                   [this](bool high) {
                     if (is_gated()) {
                       on_gate_edge(high);
                     } else if (high) {
                       on_external_clock();
                     }
                   }) {
  if (number == 1) {
    fabric.pins.input("T1CK").select(&fabric.pins.at("RA4"));
  }
  if (upper_half != nullptr) {
    upper_half->lower_half_ = this;
  }
  clocks_.changed.listen([this] {
    catch_up();
    update();
  });
  clocks_.idle_changed.listen([this] {
    if (stops_in_idle()) {
      catch_up();
      update();
    }
  });
}

void Timer::on_reset() {
  counter_ = {};
  counted_to_ = now();
  held_until_ = 0;
  flag_.cancel();
  edge_flag_.cancel();
  count_.writable = period_.writable = half_word;
  update();
}

bool Timer::is_joined() const { return con_.is_set(TxCON::T32); }
bool Timer::is_upper_half() const { return lower_half_ != nullptr && lower_half_->is_joined(); }
bool Timer::is_gated() const { return con_.is_set(TxCON::TGATE) && !con_.is_set(TxCON::TCS); }
bool Timer::is_asynchronous() const { return number_ == 1 && !con_.is_set(sfr::T1CON::TSYNC); }

// In a 32-bit pair, SIDL is the only control bit of the odd timer that has an effect (section
// 14.3.2.1).
bool Timer::stops_in_idle() const {
  return con_.is_set(TxCON::SIDL) || (is_joined() && upper_half_->con_.is_set(TxCON::SIDL));
}

Irq Timer::irq() const { return timer_requests[number_ - (is_joined() ? 0 : 1)]; }

unsigned Timer::prescale_shift() const {
  constexpr std::array<unsigned, 4> of_timer_1{0, 3, 6, 8};
  constexpr std::array<unsigned, 8> of_the_others{0, 1, 2, 3, 4, 5, 6, 8};
  return number_ == 1 ? of_timer_1[con_[sfr::T1CON::TCKPS]] : of_the_others[con_[TxCON::TCKPS]];
}

Counter Timer::counter_at(Cycle cycle) const {
  Counter counter = counter_;
  if (const Cycle from = std::max(counted_to_, held_until_); counts_bus_clock_ && cycle > from) {
    counter.advance((cycle >> bus_shift_) - (from >> bus_shift_));
  }
  return counter;
}

Cycle Timer::cycle_after(Cycle cycle, std::optional<std::uint64_t> clocks) const {
  const Cycle from = std::max(cycle, held_until_);
  return counts_bus_clock_ && clocks ? ((from >> bus_shift_) + *clocks) << bus_shift_ : never;
}

Cycle Timer::next_cycle_at(std::uint32_t value) const {
  return cycle_after(now(), counter_at(now()).clocks_until(value));
}

void Timer::catch_up() {
  if (is_upper_half()) {
    lower_half_->catch_up();
    return;
  }
  counter_ = counter_at(now());
  counted_to_ = now();
  count_.value = counter_.count;
  if (is_joined()) {
    upper_half_->count_.value = counter_.count >> 16U;
  }
}

void Timer::update() {
  using namespace TxCON;
  const bool enabled = con_.is_set(ON) && !is_upper_half();
  const bool external = con_.is_set(TCS);
  const bool gated = is_gated();
  clock_input_.enable(enabled && (external || gated));

  counted_to_ = now();
  counter_.count = count_.value;
  counter_.period = period_.value;
  counter_.top = count_.writable;
  counter_.prescale_shift = prescale_shift();
  counter_.prescaler &= enabled ? (1U << counter_.prescale_shift) - 1 : 0;
  bus_shift_ = clocks_.bus_shift;
  counts_bus_clock_ =
      enabled && !external && clocks_.runs(stops_in_idle()) && (!gated || clock_input_.is_high());

  if (!is_upper_half()) {
    requests_.periods[number_of(irq())] =
        external || gated ? 0
                          : clocks_.cycles_of((period_.value + 1ULL) << counter_.prescale_shift);
  }
  const bool flag_is_on_its_way = flag_.due() <= now() + flag_delay;
  if (!flag_is_on_its_way) {
    // A gated timer rolls over without a flag (section 14.3.7).
    const Cycle rollover = cycle_after(now(), counter_.clocks_until_rollover());
    flag_.set(rollover != never && !gated ? rollover + flag_delay : never);
  }
  timing_changed();
}

void Timer::control_written(std::uint32_t before) {
  if (number_ != 1 && con_.is_set(TxCON::TCS)) {
    con_.set(TxCON::TGATE, false);  // it then reads as 0 (register 14-2)
  }
  if (number_ == 1 && TxCON::ON.of(before) == 0) {
    start_up_clocks_ = timer_1_start_up_clocks;
  }
  if (TxCON::T32.of(before ^ con_.value) != 0) {
    Timer& upper = *upper_half_;
    upper.count_.value = is_joined() ? upper.count_at(now()) : upper.count_.value;
    count_.writable = period_.writable = is_joined() ? ~0U : half_word;
    count_.value = (count_.value | upper.count_.value << 16U) & count_.writable;
    period_.value = (period_.value | upper.period_.value << 16U) & period_.writable;
    upper.update();
  }
  update();
}

void Timer::count_written() {
  if (is_upper_half()) {
    lower_half_->count_.value = (lower_half_->count_.value & half_word) | count_.value << 16U;
    lower_half_->count_written();
    return;
  }
  counter_.prescaler = 0;
  held_until_ = counts_bus_clock_ ? now() + clocks_.cycles_of(1) : 0;  // section 14.3.11
  update();
}

void Timer::period_written() {
  if (is_upper_half()) {
    lower_half_->period_.value = (lower_half_->period_.value & half_word) | period_.value << 16U;
    lower_half_->update();
    return;
  }
  if (is_joined()) {
    upper_half_->period_.value = period_.value >> 16U;
  }
  update();
}

void Timer::raise_flag() {
  // If the period equals the flag's delay, the next roll-over is at this same cycle.
  const bool rolled_over_again = requests_.periods[number_of(irq())] == flag_delay &&
                                 counts_bus_clock_ && count_at(now()) == 0;
  catch_up();
  const Cycle rollover =
      rolled_over_again ? now() : cycle_after(now(), counter_.clocks_until_rollover());
  flag_.set(rollover != never && !is_gated() ? rollover + flag_delay : never);
  requests_.pulse(irq());
}

void Timer::on_gate_edge(bool high) {
  catch_up();
  update();
  if (!high && clocks_.runs(stops_in_idle())) {
    edge_flag_.pulse_at(now() + clocks_.cycles_of(1) + flag_delay, irq());
  }
}

void Timer::on_external_clock() {
  const bool runs_asleep = is_asynchronous() && clocks_.mode == PowerMode::sleep;
  if (!clocks_.runs(stops_in_idle()) && !runs_asleep) {
    return;
  }
  if (start_up_clocks_ > 0) {
    --start_up_clocks_;
    return;
  }
  catch_up();
  const bool loses_flag = is_asynchronous() && counter_.prescale_shift != 0;  // erratum 20
  if (counter_.clocks_until_rollover() == 1U && !loses_flag) {
    edge_flag_.pulse_at(now() + flag_delay, irq());
  }
  counter_.advance(1);
  if (counter_.prescaler == 0) {
    stepped(counter_.count);
  }
}

}  // namespace bigboard::pic32
