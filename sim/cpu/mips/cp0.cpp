#include "sim/cpu/mips/cp0.hpp"

#include <utility>

#include "sim/cpu/mips/costs.hpp"

namespace bigboard::mips {
namespace {

constexpr std::uint32_t general_exception_offset = 0x180;
constexpr std::uint32_t first_vector_offset = 0x200;
/// The mask of IntCtl.VS. The masked value, without shifting, is the vectors' spacing in bytes.
constexpr std::uint32_t vector_spacing = 0x3E0;

void set_bits(std::uint32_t& word, std::uint32_t mask, std::uint32_t value) {
  word = (word & ~mask) | (value & mask);
}

}  // namespace

Cp0::Cp0(Timeline& timeline, CoreLink& link) : timeline_(timeline), link_(link) {
  link.asleep.listen([this](bool asleep) {
    asleep_ = asleep;
    restart_timer(half_counts(timeline_.now()));
  });
}

void Cp0::reset() {
  registers_ = {};
  asleep_ = false;
  clear_hazards();
  drive(CoreSource::timer, false);
  drive_software_requests();
  restart_timer(0);
}

std::uint32_t Cp0::read(Cp0Register name, Cycle cycle) const {
  switch (name) {
  case Cp0Register::hwr_ena: return registers_.hwr_ena;
  case Cp0Register::bad_vaddr: return registers_.bad_vaddr;
  case Cp0Register::count: return count_at(cycle);
  case Cp0Register::compare: return registers_.compare;
  case Cp0Register::status: return registers_.status;
  case Cp0Register::int_ctl: return registers_.int_ctl;
  case Cp0Register::cause: return registers_.cause;
  case Cp0Register::epc: return registers_.epc;
  case Cp0Register::prid: return 0x0001'8765;
  case Cp0Register::ebase: return registers_.ebase;
  case Cp0Register::config: return registers_.config;
  case Cp0Register::config1: return 0x8000'0006;
  case Cp0Register::config2: return 0x8000'0000;
  case Cp0Register::config3: return 0x0000'0060;
  case Cp0Register::depc: return registers_.depc;
  case Cp0Register::error_epc: return registers_.error_epc;
  case Cp0Register::desave: return registers_.desave;
  default: return 0;
  }
}

const std::uint32_t* Cp0::storage_of(Cp0Register name) const {
  static constexpr std::uint32_t no_shadow_registers = 0;
  switch (name) {
  case Cp0Register::status: return &registers_.status;
  case Cp0Register::srs_ctl: return &no_shadow_registers;
  case Cp0Register::cause: return &registers_.cause;
  case Cp0Register::epc: return &registers_.epc;
  default: return nullptr;
  }
}

void Cp0::write(Cp0Register name, std::uint32_t value) {
  switch (name) {
  case Cp0Register::hwr_ena: set_bits(registers_.hwr_ena, 0xF, value); break;
  case Cp0Register::count: restart_timer(std::uint64_t{value} * 2); break;
  case Cp0Register::compare: write_compare(value); break;
  case Cp0Register::status: write_status(value, timeline_.now()); break;
  case Cp0Register::int_ctl: set_bits(registers_.int_ctl, vector_spacing, value); break;
  case Cp0Register::cause: write_cause(value); break;
  case Cp0Register::epc: registers_.epc = value; break;
  case Cp0Register::ebase: set_bits(registers_.ebase, 0x3FFF'F000, value); break;
  case Cp0Register::config: set_bits(registers_.config, 7, value); break;
  case Cp0Register::depc: registers_.depc = value; break;
  case Cp0Register::error_epc: registers_.error_epc = value; break;
  case Cp0Register::desave: registers_.desave = value; break;
  default: break;
  }
}

void Cp0::write_compare(std::uint32_t value) {
  const std::uint32_t before = std::exchange(registers_.compare, value);
  if ((registers_.cause & cause::ti) != 0) {
    registers_.cause &= ~cause::ti;
    timer_request_drops_.set(timeline_.now() + 1 + cost::compare_hazard);
  }
  restart_timer(half_counts(timeline_.now()));
  compare_written(before);
}

void Cp0::write_status(std::uint32_t value, Cycle cycle) {
  if ((value & ~registers_.status & status::ie) != 0) {
    unmasked_at_ = cycle + 1 + cost::enable_hazard;
  }
  registers_.status = status::after_write(registers_.status, value);
}

void Cp0::write_cause(std::uint32_t value) {
  const std::uint32_t changed = registers_.cause ^ value;
  set_bits(registers_.cause, cause::dc | cause::iv | cause::ip1 | cause::ip0, value);
  if ((changed & cause::dc) != 0) {
    restart_timer(half_counts(timeline_.now()));
  }
  if ((changed & (cause::ip1 | cause::ip0)) != 0) {
    // An earlier write that has not taken effect yet must not be lost.
    if (software_requests_change_.is_set()) {
      drive(CoreSource::software_0, ((value ^ changed) & cause::ip0) != 0);
      drive(CoreSource::software_1, ((value ^ changed) & cause::ip1) != 0);
    }
    software_requests_change_.set(timeline_.now() + 1 + cost::software_interrupt_hazard);
  }
}

void Cp0::clear_hazards() {
  clear_enable_hazard();
  if (timer_request_drops_.is_set()) {
    timer_request_drops_.cancel();
    drive(CoreSource::timer, false);
  }
  if (software_requests_change_.is_set()) {
    software_requests_change_.cancel();
    drive_software_requests();
  }
}

std::uint32_t Cp0::vector_base() const {
  return (status() & status::bev) != 0 ? reset_vector + 0x200 : registers_.ebase;
}

std::uint32_t Cp0::enter_exception(ExceptionCode code, std::uint32_t detail, Restart restart) {
  if ((status() & status::exl) == 0) {
    registers_.epc = restart.pc;
    set_bits(registers_.cause, cause::bd, restart.in_delay_slot ? cause::bd : 0);
  }
  if (code == ExceptionCode::load_address || code == ExceptionCode::store_address) {
    registers_.bad_vaddr = detail;
  }
  set_bits(registers_.cause, cause::ce,
           code == ExceptionCode::coprocessor_unusable ? detail << cause::ce_lsb : 0);
  set_bits(registers_.cause, cause::exc_code, static_cast<unsigned>(code) << cause::exc_code_lsb);
  registers_.status |= status::exl;
  return vector_base() + general_exception_offset;
}

std::uint32_t Cp0::enter_interrupt(InterruptRequest request, std::uint32_t restart_pc) {
  const std::uint32_t general = enter_exception(ExceptionCode::interrupt, 0, {restart_pc, false});
  set_bits(registers_.cause, cause::ripl, request.priority << cause::ripl_lsb);
  if ((registers_.cause & cause::iv) == 0) {
    return general;
  }
  const bool vectored = request.multi_vector && (status() & status::bev) == 0;
  return vector_base() + first_vector_offset + (vectored ? request.vector * registers_.int_ctl : 0);
}

std::uint32_t Cp0::enter_non_maskable_interrupt(std::uint32_t restart_pc) {
  registers_.error_epc = restart_pc;
  registers_.status = (status() & ~status::sr) | status::bev | status::nmi | status::erl;
  return reset_vector;
}

std::uint32_t Cp0::leave_exception() {
  clear_hazards();
  const bool from_error = (status() & status::erl) != 0;
  registers_.status &= ~(from_error ? status::erl : status::exl);
  return from_error ? registers_.error_epc : registers_.epc;
}

void Cp0::restart_timer(std::uint64_t from_half_counts) {
  constexpr std::uint64_t full_turn = std::uint64_t{2} << 32;
  half_counts_ = from_half_counts % full_turn;
  counted_to_ = timeline_.now();
  counting_ = !asleep_ && (registers_.cause & cause::dc) == 0;
  const std::uint64_t wait = (std::uint64_t{registers_.compare} * 2 - half_counts_ - 1) % full_turn;
  match_.set(counting_ ? counted_to_ + wait + 1 : never);
}

void Cp0::on_match() {
  if (timer_request_drops_.is_set()) {
    timer_request_drops_.cancel();
    drive(CoreSource::timer, false);
  }
  registers_.cause |= cause::ti;
  drive(CoreSource::timer, true);
  restart_timer(half_counts(timeline_.now()));
}

void Cp0::drive(CoreSource source, bool level) {
  if (std::exchange(requesting_[static_cast<std::size_t>(source)], level) != level) {
    link_.core_request(source, level);
  }
}

void Cp0::drive_software_requests() {
  drive(CoreSource::software_0, (registers_.cause & cause::ip0) != 0);
  drive(CoreSource::software_1, (registers_.cause & cause::ip1) != 0);
}

}  // namespace bigboard::mips
