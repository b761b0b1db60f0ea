#include "peripherals/pic32/spi.hpp"

#include <array>

#include "peripherals/pic32/clock_limits.hpp"

namespace bigboard::pic32 {
namespace {

namespace SPIxCON = sfr::SPI1CON;
namespace SPIxSTAT = sfr::SPI1STAT;

/// Patterns of half periods for the clock: low first, and high first.
constexpr std::uint64_t low_then_high = 0x5555'5555'5555'5555;
constexpr std::uint64_t high_then_low = ~low_then_high;

/// A unit's three interrupt requests, in the order of their numbers.
constexpr unsigned error_request = 1;
constexpr unsigned receive_request = 2;
constexpr unsigned transmit_request = 4;

}  // namespace

Spi::Spi(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number)
    : Unit(name, fabric),
      number_(number),
      error_line_(bit_of(number == 1 ? Irq::SPI1_ERR : Irq::SPI2_ERR)),
      clock_(fabric.pins.output(fmt::format("SCK{}", number))),
      data_out_(fabric.pins.output(fmt::format("SDO{}", number))),
      select_(fabric.pins.output(fmt::format("SS{}", number))),
      data_in_(timeline_, fabric.pins.input(fmt::format("SDI{}", number)).net(), false) {
  fabric.pins.at(number == 1 ? "RB14" : "RB15").dedicate(clock_);
  clocks_.changed.listen([this] { on_clock_change(); });
  clocks_.idle_changed.listen([this] {
    if (con_.is_set(SPIxCON::SIDL)) {
      on_clock_change();
    }
  });
}

bool Spi::is_master() const { return con_.is_set(SPIxCON::ON) && con_.is_set(SPIxCON::MSTEN); }
bool Spi::is_framed() const { return con_.is_set(SPIxCON::FRMEN); }
bool Spi::has_clock() const { return clocks_.runs(con_.is_set(SPIxCON::SIDL)); }

unsigned Spi::word_bits() const {
  if (con_.is_set(SPIxCON::MODE32)) {
    return 32;
  }
  return con_.is_set(SPIxCON::MODE16) ? 16 : 8;
}

unsigned Spi::buffer_depth() const { return con_.is_set(SPIxCON::ENHBUF) ? 128 / word_bits() : 1; }
Cycle Spi::half_period() const { return clocks_.cycles_of(baud_.value + 1); }

void Spi::control_written(std::uint32_t before) {
  using namespace SPIxCON;
  if (ON.of(before & con_.value) != 0) {
    // The data sheet lets these two be written only while the unit is off.
    const std::uint32_t locked = ENHBUF.mask() | MCLKSEL.mask();
    con_.value = (con_.value & ~locked) | (before & locked);
  }
  if (!con_.is_set(ON)) {
    abort_word();
    to_send_.clear();
    received_.clear();
    status_.value = 0;
  } else if (con_.is_set(MCLKSEL) || (is_framed() && con_.is_set(FRMSYNC))) {
    warn_unmodelled(con_, con_.is_set(MCLKSEL) ? "the reference clock" : "a frame slave");
  } else if (con_2_.is_set(sfr::SPI1CON2::AUDEN)) {
    warn_unmodelled(con_2_, "an audio protocol");
  }
  // The display's driver changes the word width around every command. That changes no pin, so this
  // work is skipped.
  if (((before ^ con_.value) & ~(MODE16.mask() | MODE32.mask())) != 0) {
    drive_idle_pins();
    load_shifter();
  }
  update();
}

// Sleep, or Idle with SIDL, aborts a word that is still on the wires (section 23.6).
void Spi::on_clock_change() {
  if (!has_clock() && !(word_end_.is_set() && word_.end <= now())) {
    abort_word();
  }
  drive_idle_pins();
  load_shifter();
  update();
}

void Spi::abort_word() {
  frame_start_.cancel();
  word_start_.cancel();
  word_end_.cancel();
  words_in_frame_ = 0;
}

void Spi::drive_idle_pins() {
  using namespace SPIxCON;
  if (is_busy()) {
    return;
  }
  if (!is_master()) {
    clock_.release();
    data_out_.release();
    select_.release();
    return;
  }
  const bool idles_high = con_.is_set(CKP);
  Signal clock = Signal::level(idles_high);
  if (is_framed() && has_clock()) {
    // Each period begins with the edge on which the data changes (section 23.3.6.1).
    const bool falls_first = idles_high != con_.is_set(CKE);
    clock =
        Signal::run(now(), half_period(), falls_first ? low_then_high : high_then_low, 2, false);
    clock.repeats = true;
  }
  clock_.drive(clock);
  data_out_.drive(con_.is_set(DISSDO) ? Signal{} : Signal::level(data_out_.signal().rest));
  const bool drives_select = is_framed() || con_.is_set(MSSEN);
  select_.drive(drives_select ? Signal::level(!con_.is_set(FRMPOL)) : Signal{});
}

[[gnu::flatten]] void Spi::buffer_written() {
  if (!con_.is_set(SPIxCON::ON)) {
    return;
  }
  if (!is_master()) {
    warn_unmodelled(con_, "slave mode");
  }
  if (to_send_.size() < buffer_depth()) {
    // The processor never writes from within an alarm, and DMA always does.
    to_send_.push({buffer_.value, timeline_.is_ringing(), now()});
  }
  word_end_.is_set() ? schedule_word_end() : load_shifter();
  update();
}

void Spi::buffer_read() {
  if (con_.is_set(SPIxCON::ON) && !is_master()) {
    warn_unmodelled(con_, "slave mode");
  }
  if (!received_.empty()) {
    received_.pop();
    update();
  }
}

void Spi::load_shifter() {
  if (is_busy() || to_send_.empty() || !is_master() || !has_clock()) {
    return;
  }
  word_.bits = word_bits();
  const QueuedWord queued = to_send_.pop();
  word_.written = queued.written;
  word_.is_from_dma = queued.is_from_dma;
  word_.value = queued.value & (0xFFFF'FFFFU >> (32 - word_.bits));
  if (!is_framed()) {
    start_word();
    return;
  }
  if (!clock_.signal().repeats) {
    drive_idle_pins();
  }
  // The clock runs freely, and a frame waits for its next transmit edge.
  const Cycle period = 2 * Cycle{clock_.signal().step_cycles};
  frame_start_.set(now() + (period - (now() - clock_.signal().start) % period) % period);
}

void Spi::begin_frame() {
  using namespace SPIxCON;
  const Cycle period = 2 * half_period();
  const bool has_pulse = words_in_frame_++ % (1U << con_[FRMCNT]) == 0;
  if (has_pulse) {
    const bool active = con_.is_set(FRMPOL);
    const Cycle width = con_.is_set(FRMSYPW) ? word_.bits * period : period;
    select_.drive(Signal::run(now(), width, active ? 1 : 0, 1, !active));
  }
  word_start_.set(now() + (has_pulse && !con_.is_set(SPIFE) ? period : 0));
}

void Spi::start_word() {
  using namespace SPIxCON;
  const Cycle half = half_period();
  if (timeline_.sysclk_hz() > 2 * half * fastest_spi_clock_hz) [[unlikely]] {
    report_fast_spi_clock(fabric_.diagnostics, number_, timeline_.sysclk_hz() / (2.0 * half));
  }
  word_.start = now();
  word_.end = now() + 2 * half * word_.bits;
  schedule_word_end();
  data_in_.start(now() + (con_.is_set(SMP) ? 2 * half : half), 2 * half, word_.bits);

  // The clock is driven first, so that an edge at this same cycle still samples the previous bit.
  if (!is_framed()) {
    const bool starts_high = con_.is_set(CKP) == con_.is_set(CKE);
    if (con_.is_set(MSSEN)) {
      select_.drive(Signal::level(con_.is_set(FRMPOL)));
    }
    clock_.drive(Signal::run(now(), half, starts_high ? high_then_low : low_then_high,
                             2 * word_.bits, con_.is_set(CKP)));
  }
  if (!con_.is_set(DISSDO)) {
    data_out_.drive(Signal::run(now(), 2 * half, word_.value, word_.bits, (word_.value & 1U) != 0));
  }
  word_started(word_);
}

// A word that is waiting follows without a gap (section 23.3.3.1).
void Spi::schedule_word_end() {
  word_end_.set(word_.end + (to_send_.empty() ? clocks_.cycles_of(completion_bus_clocks) : 0));
}

std::uint32_t Spi::received_word() {
  const std::uint32_t word = con_.is_set(SPIxCON::DISSDI) ? 0 : data_in_.bits();
  const unsigned unused_bits = con_2_.is_set(sfr::SPI1CON2::SPISGNEXT) ? 32 - word_.bits : 0;
  return static_cast<std::int32_t>(word << unused_bits) >> unused_bits;
}

[[gnu::flatten]] void Spi::end_word() {
  using namespace SPIxCON;
  word_ending(word_);
  if (received_.size() >= buffer_depth()) {
    status_.set(SPIxSTAT::SPIROV, true);
  } else if (!status_.is_set(SPIxSTAT::SPIROV) || con_2_.is_set(sfr::SPI1CON2::IGNROV)) {
    received_.push(received_word());
  }
  load_shifter();
  if (!is_framed() && (con_.is_set(MSSEN) || clock_.signal().rest != con_.is_set(CKP))) {
    drive_idle_pins();
  }
  update();
}

void Spi::update() {
  using namespace SPIxSTAT;
  status_.value = (status_.value & SPIROV.mask()) | (is_busy() ? SPIBUSY.mask() : 0);
  unsigned requests =
      con_.is_set(SPIxCON::ENHBUF) ? update_enhanced_status() : update_standard_status();
  requests = con_.is_set(SPIxCON::ON) ? requests : 0;
  if (status_.is_set(SPIROV) && con_2_.is_set(sfr::SPI1CON2::SPIROVEN)) {
    requests |= error_request;
  }
  requests_.set_levels((error_request | receive_request | transmit_request) * error_line_,
                       requests * error_line_);
}

unsigned Spi::update_standard_status() {
  using namespace SPIxSTAT;
  status_.value |=
      (to_send_.empty() ? SPITBE : SPITBF).mask() | (received_.empty() ? 0 : SPIRBF.mask());
  return (received_.empty() ? 0 : receive_request) | (to_send_.empty() ? transmit_request : 0);
}

unsigned Spi::update_enhanced_status() {
  using namespace SPIxSTAT;
  const unsigned depth = buffer_depth();
  const unsigned sending = to_send_.size();
  const unsigned waiting = received_.size();
  status_.set(SPITBE, sending == 0);
  status_.set(SPITBF, sending >= depth);
  status_.set(SPIRBE, waiting == 0);
  status_.set(SPIRBF, waiting >= depth);
  status_.set(SRMT, !is_busy());
  status_.set(TXBUFELM, sending);
  status_.set(RXBUFELM, waiting);
  const std::array receive{waiting == 0, waiting != 0, waiting >= depth / 2, waiting >= depth};
  const std::array transmit{sending == 0 && !is_busy(), sending == 0, sending <= depth / 2,
                            sending < depth};
  return (receive[con_[SPIxCON::SRXISEL]] ? receive_request : 0) |
         (transmit[con_[SPIxCON::STXISEL]] ? transmit_request : 0);
}

}  // namespace bigboard::pic32
