#pragma once

#include <cstdint>

#include "peripherals/core/core_link.hpp"
#include "peripherals/core/timeline.hpp"
#include "sim/cpu/engine/processor.hpp"

namespace bigboard::mips {

/// Each value is the register's number times 8, plus its select field.
enum class Cp0Register : std::uint8_t {
  hwr_ena = 7 * 8,
  bad_vaddr = 8 * 8,
  count = 9 * 8,
  compare = 11 * 8,
  status = 12 * 8,
  int_ctl,
  srs_ctl,
  cause = 13 * 8,
  epc = 14 * 8,
  prid = 15 * 8,
  ebase,
  config = 16 * 8,
  config1,
  config2,
  config3,
  depc = 24 * 8,
  error_epc = 30 * 8,
  desave = 31 * 8,
};

namespace status {
inline constexpr std::uint32_t ie = 1U << 0;
inline constexpr std::uint32_t exl = 1U << 1;
inline constexpr std::uint32_t erl = 1U << 2;
inline constexpr std::uint32_t um = 1U << 4;
inline constexpr unsigned ipl_lsb = 10;
inline constexpr std::uint32_t ipl = 0x3FU << ipl_lsb;
inline constexpr std::uint32_t nmi = 1U << 19;
inline constexpr std::uint32_t sr = 1U << 20;
inline constexpr std::uint32_t bev = 1U << 22;
inline constexpr std::uint32_t re = 1U << 25;
inline constexpr std::uint32_t rp = 1U << 27;
inline constexpr std::uint32_t cu0 = 1U << 28;

/// What Status holds after software has written `value` to it.
template <typename Word>
Word after_write(const Word& before, const Word& value) {
  // With an external interrupt controller, bits 9 and 8 mask nothing, but they can be written.
  constexpr std::uint32_t writable = cu0 | rp | re | bev | ipl | 0x300 | um | erl | exl | ie;
  // Software can clear SR and NMI, and not set them.
  Word kept = (value | ~(sr | nmi)) & ~writable;
  kept = kept & before;
  return kept | (value & writable);
}
}  // namespace status

namespace cause {
inline constexpr unsigned exc_code_lsb = 2;
inline constexpr std::uint32_t exc_code = 0x1FU << exc_code_lsb;
inline constexpr std::uint32_t ip0 = 1U << 8;
inline constexpr std::uint32_t ip1 = 1U << 9;
inline constexpr unsigned ripl_lsb = 10;
inline constexpr std::uint32_t ripl = 0x3FU << ripl_lsb;
inline constexpr std::uint32_t iv = 1U << 23;
inline constexpr std::uint32_t dc = 1U << 27;
inline constexpr unsigned ce_lsb = 28;
inline constexpr std::uint32_t ce = 3U << ce_lsb;
inline constexpr std::uint32_t ti = 1U << 30;
inline constexpr std::uint32_t bd = 1U << 31;
}  // namespace cause

inline constexpr std::uint32_t reset_vector = 0xBFC0'0000;

/// The system coprocessor: modes, exception state, the core timer and the software interrupts.
/// Changes take place at the timeline's present cycle.
class Cp0 {
 public:
  Cp0(Timeline& timeline, CoreLink& link);

  void reset();
  /// Registers that do not exist read as 0. `cycle` must not be before the timeline's present.
  [[nodiscard]] std::uint32_t read(Cp0Register name, Cycle cycle) const;
  [[nodiscard]] std::uint32_t count_at(Cycle cycle) const { return half_counts(cycle) / 2; }
  /// Where a register is stored, if read() gives just that. It is null for any other register.
  [[nodiscard]] const std::uint32_t* storage_of(Cp0Register name) const;
  /// Writes as MTC0 does: bits that software cannot write keep their value.
  void write(Cp0Register name, std::uint32_t value);
  /// Acts as EHB does: every earlier write takes effect now.
  void clear_hazards();

  // The next three functions are the parts of write() and clear_hazards() that need no timeline.
  // The fast mode uses them.
  /// Makes the write and returns true, if it can neither let an interrupt in nor leave kernel mode.
  /// Otherwise it does nothing and returns false.
  bool write_unless_unmasking(Cp0Register name, std::uint32_t value, Cycle cycle) {
    if (name == Cp0Register::epc) {
      registers_.epc = value;
      return true;
    }
    if (name != Cp0Register::status || (value & status::um) != 0 ||
        accepts(value, link_.request.priority)) {
      return name == Cp0Register::srs_ctl;  // there are no shadow registers to choose from
    }
    write_status(value, cycle);
    return true;
  }
  [[nodiscard]] bool has_delayed_requests() const {
    return timer_request_drops_.is_set() || software_requests_change_.is_set();
  }
  void clear_enable_hazard() { unmasked_at_ = 0; }

  [[nodiscard]] std::uint32_t status() const { return registers_.status; }
  [[nodiscard]] bool in_user_mode() const {
    return (status() & (status::um | status::exl | status::erl)) == status::um;
  }
  [[nodiscard]] bool outranks_processor(unsigned priority) const {
    return priority > priority_in(status());
  }
  /// Whether Status allows an interrupt of this priority. It can be taken from the cycle
  /// unmasked_at() on.
  [[nodiscard]] bool accepts(unsigned priority) const { return accepts(status(), priority); }
  [[nodiscard]] const Cycle& unmasked_at() const { return unmasked_at_; }

  /// Where execution resumes after an exception. If the exception was in a delay slot, `pc` is the
  /// address of the branch.
  struct Restart {
    std::uint32_t pc;
    bool in_delay_slot;
  };
  /// Each of these returns the address at which execution continues.
  std::uint32_t enter_exception(ExceptionCode code, std::uint32_t detail, Restart restart);
  std::uint32_t enter_interrupt(InterruptRequest request, std::uint32_t restart_pc);
  std::uint32_t enter_non_maskable_interrupt(std::uint32_t restart_pc);
  std::uint32_t leave_exception();

  /// Fires after a write to Compare, with the value that it had before.
  Hook<std::uint32_t> compare_written;

  void serialize(Archive& archive) {
    archive(registers_, unmasked_at_, requesting_, asleep_, counting_, half_counts_, counted_to_,
            match_, timer_request_drops_, software_requests_change_);
  }

 private:
  struct Registers {
    std::uint32_t hwr_ena = 0;
    std::uint32_t bad_vaddr = 0;
    std::uint32_t compare = 0;
    std::uint32_t status = status::bev | status::sr | status::erl;
    std::uint32_t int_ctl = 0;
    std::uint32_t cause = 0;
    std::uint32_t epc = 0;
    std::uint32_t ebase = 0x8000'0000;
    std::uint32_t config = 0xA401'0582;
    std::uint32_t depc = 0;
    std::uint32_t error_epc = 0;
    std::uint32_t desave = 0;
  };

  static unsigned priority_in(std::uint32_t word) {
    return (word & status::ipl) >> status::ipl_lsb;
  }
  static bool accepts(std::uint32_t word, unsigned priority) {
    return priority > priority_in(word) &&
           (word & (status::ie | status::exl | status::erl)) == status::ie;
  }
  void write_status(std::uint32_t value, Cycle cycle);
  void write_compare(std::uint32_t value);
  void write_cause(std::uint32_t value);
  [[nodiscard]] std::uint32_t vector_base() const;

  /// Count goes up in every second cycle, so it is kept in half steps. Count is half of this.
  [[nodiscard]] std::uint64_t half_counts(Cycle cycle) const {
    return half_counts_ + (counting_ ? cycle - counted_to_ : 0);
  }
  void restart_timer(std::uint64_t from_half_counts);
  void on_match();
  void drive(CoreSource source, bool level);
  void drive_software_requests();

  Timeline& timeline_;
  CoreLink& link_;
  Registers registers_;
  Cycle unmasked_at_ = 0;
  std::array<bool, 3> requesting_{};

  bool asleep_ = false;
  bool counting_ = true;
  std::uint64_t half_counts_ = 0;
  Cycle counted_to_ = 0;

  Alarm match_{timeline_, [this] { on_match(); }};
  Alarm timer_request_drops_{timeline_, [this] { drive(CoreSource::timer, false); }};
  Alarm software_requests_change_{timeline_, [this] { drive_software_requests(); }};
};

}  // namespace bigboard::mips
