#include "sim/probes/causes/write_back_monitor.hpp"

#include <bit>

#include "sim/analysis/calls/dry_run.hpp"

namespace bigboard::causes {
namespace {

constexpr FindingKind read_modify_write{"read-modify-write", Severity::warning,
                                        "Use the register's SET, CLR and INV forms."};

/// The most instructions from the load to the store.
constexpr unsigned longest_modification = 16;

/// The flags of one IFS register that do not come back by themselves when they are cleared.
std::uint32_t one_time_flags(unsigned number) {
  std::uint32_t flags = 0;
  for (unsigned bit = 0; bit < 32; ++bit) {
    flags |= pic32::interrupt_table[32 * number + bit].persistent ? 0 : 1U << bit;
  }
  return flags;
}

}  // namespace

WriteBackMonitor::WriteBackMonitor(Context& context)
    : context_(context),
      cpu_(context.simulation.cpu()),
      handlers_(context.probes.unwinder().interruptions()) {
  if (cpu_ == nullptr) {
    return;
  }
  const auto all = [] { return ~0U; };
  for (const char letter : {'A', 'B'}) {
    Register& direction = context.reg("TRIS{}", letter);
    const auto outputs = [&direction] { return ~direction.value; };
    watch(context.reg("PORT{}", letter), outputs);
    watch(context.reg("LAT{}", letter), outputs);
    watch(direction, all);
  }
  for (const unsigned number : {0, 1}) {
    Register& enables = context.reg("IEC{}", number);
    watch(enables, all);
    watch(context.reg("IFS{}", number),
          [&enables, flags = one_time_flags(number)] { return enables.value & flags; });
  }
  for (unsigned channel = 0; channel < context.chip.dma.channels.size(); ++channel) {
    Register& events = context.reg("DCH{}INT", channel);
    watch(events, [&events] { return events.value >> 16U; });  // the flags that are enabled
  }
}

void WriteBackMonitor::watch(Register& reg, std::function<std::uint32_t()> bits_that_matter) {
  Watched& watched = registers_.emplace_back(Watched{reg, std::move(bits_that_matter)});
  reg.was_read.listen([this, &watched](std::uint32_t value) {
    if (!context_.is_dma_access()) {
      watched.reads[level()] = {cpu_->state().pc, value};
      watched.levels_with_read |= 1U << level();
    }
  });
  reg.written.listen([this, &watched](const RegisterWrite& write) {
    if (watched.levels_with_read != 0 && write.alias == RegisterWrite::Alias::plain &&
        !context_.is_dma_access()) {
      on_write(watched, write);
    }
  });
}

inline unsigned WriteBackMonitor::level() const {
  return handlers_.empty() ? 0 : std::min(handlers_.size(), levels - 1);
}

inline void WriteBackMonitor::on_write(Watched& watched, const RegisterWrite& write) {
  const unsigned own = level();
  const bool has_read = (watched.levels_with_read >> own & 1U) != 0;
  watched.levels_with_read &= ~(1U << own);
  const Read read = watched.reads[own];
  const std::uint32_t suspects = (read.value ^ write.before) & (watched.reg.value ^ write.before);
  if (suspects != 0 && has_read && cpu_->state().pc - read.pc <= 4 * longest_modification) {
    judge(watched, read.pc, suspects);
  }
}

void WriteBackMonitor::judge(Watched& watched, std::uint32_t load_pc, std::uint32_t suspects) {
  const std::uint32_t pc = cpu_->state().pc;
  suspects &= watched.bits_that_matter();
  if (suspects == 0 || watched.innocent == std::array{pc, suspects}) {
    return;
  }
  if (const std::uint32_t damaged = suspects & copied_bits(watched.reg, load_pc); damaged != 0) {
    report(watched.reg, std::countr_zero(damaged));
  } else {
    watched.innocent = {pc, suspects};
  }
}

// The instructions between the load and the store are run twice, as if the load had given all
// zeros and all ones.
std::uint32_t WriteBackMonitor::copied_bits(const Register& reg, std::uint32_t load_pc) const {
  const Code& code = context_.probes.unwinder().code();
  const mips::State& state = cpu_->state();
  const auto load = code.at(load_pc);
  const auto store = code.at(state.pc);
  if (!load || !store || !is_store(*store)) {
    return 0;
  }
  const auto stored_after = [&](std::uint32_t loaded) -> std::optional<std::uint32_t> {
    DryRun run(context_.simulation);
    run.jump_to(load->next());
    run.state.gpr[load->rd] = loaded;
    for (unsigned n = 0; n < longest_modification && run.state.pc != state.pc; ++n) {
      if (!run.step()) {
        return std::nullopt;
      }
    }
    return run.state.pc == state.pc ? std::optional(run.state.gpr[store->rt]) : std::nullopt;
  };
  const auto from_zeros = stored_after(0);
  const auto from_ones = stored_after(~0U);
  const unsigned shift = 8 * ((state.gpr[store->rs] + store->imm) % 4);
  return from_zeros && from_ones ? (*from_ones & ~*from_zeros) << shift & reg.writable : 0;
}

void WriteBackMonitor::report(const Register& reg, unsigned bit) {
  context_.log.report(read_modify_write, reg.info.address, context_.here(), [&] {
    const std::string_view name = reg.info.name;
    const auto field = std::ranges::find(reg.info.fields, bit, &Field::lsb);
    const std::string victim =
        field != reg.info.fields.end() ? std::string(field->name) : fmt::format("bit {}", bit);
    const std::string start = fmt::format("a read-modify-write of {} also {} {}", name,
                                          (reg.value >> bit & 1U) != 0 ? "sets" : "clears", victim);
    if (!name.starts_with("PORT")) {
      return Diagnosis{
          fmt::format("{}, which had changed between the read and the write", start),
          fmt::format("Write a mask to {0}SET, {0}CLR or {0}INV. These change only the bits of the "
                      "mask, in one step.",
                      name)};
    }
    const bool is_analog = (context_.reg("ANSEL{}", name.back()).value >> bit & 1U) != 0;
    return Diagnosis{
        fmt::format("{}, because that pin {}", start,
                    is_analog ? "is analog and reads as 0" : "did not read as its latch"),
        fmt::format("Write outputs through LAT{0}, best with LAT{0}SET, LAT{0}CLR and LAT{0}INV.",
                    name.back())};
  });
}

}  // namespace bigboard::causes
