// The translator's back end for x86-64, with the System V calling convention.

#include "sim/cpu/mips/translator/emitter.hpp"

#if defined(__x86_64__) && !defined(_WIN32)

#include <algorithm>
#include <array>
#include <asmjit/x86.h>
#include <bit>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace bigboard::mips::translator {
namespace {

namespace x86 = asmjit::x86;
using asmjit::Label;
using asmjit::VirtMem::MemoryFlags;

// RAX, RCX and RDX are scratch registers. A call keeps the two bases and the lasting variables.
constexpr x86::Gpq state_register = x86::rbx;
constexpr x86::Gpq ram_register = x86::r15;
constexpr std::array<x86::Gpd, variable::count> registers{x86::r12d, x86::r13d, x86::r14d, x86::esi,
                                                          x86::edi,  x86::ebp,  x86::r8d,  x86::r9d,
                                                          x86::r10d, x86::r11d};
/// RDX is among them so that the stack stays aligned to 16 bytes.
constexpr std::array<x86::Gpq, 7> saved_registers{x86::rbx, x86::rbp, x86::r12, x86::r13,
                                                  x86::r14, x86::r15, x86::rdx};

/// Executable memory, which is writable only while code is copied into it.
class CodeMemory {
 public:
  static constexpr std::size_t size = std::size_t{16} << 20U;

  CodeMemory() {
    if (asmjit::VirtMem::alloc(&start_, size, MemoryFlags::kAccessRW) != asmjit::kErrorOk) {
      start_ = nullptr;
    }
  }
  ~CodeMemory() {
    if (start_ != nullptr) {
      asmjit::VirtMem::release(start_, size);
    }
  }
  CodeMemory(const CodeMemory&) = delete;
  CodeMemory& operator=(const CodeMemory&) = delete;

  /// Returns where the code is, or 0 if the system refuses it.
  Entry add(asmjit::CodeHolder& code) {
    const std::size_t page_size = asmjit::VirtMem::info().pageSize;
    if (start_ == nullptr || code.flatten() != asmjit::kErrorOk ||
        code.resolveUnresolvedLinks() != asmjit::kErrorOk || used + code.codeSize() > size) {
      return 0;
    }
    const std::size_t length = (code.codeSize() + page_size - 1) / page_size * page_size;
    void* place = static_cast<char*>(start_) + used;
    const bool is_ready =
        code.relocateToBase(reinterpret_cast<Entry>(place)) == asmjit::kErrorOk &&
        asmjit::VirtMem::protect(place, length, MemoryFlags::kAccessRW) == asmjit::kErrorOk &&
        code.copyFlattenedData(place, length) == asmjit::kErrorOk &&
        asmjit::VirtMem::protect(place, length, MemoryFlags::kAccessRX) == asmjit::kErrorOk;
    used += length;
    return is_ready ? reinterpret_cast<Entry>(place) : 0;
  }

  std::size_t used = 0;

 private:
  void* start_ = nullptr;
};

class X86Emitter : public Emitter, private asmjit::ErrorHandler {
 public:
  X86Emitter(const Environment& environment, CodeMemory& memory, std::size_t blocks)
      : environment_(environment), memory_(memory) {
    code_.init(asmjit::Environment::host());
    code_.setErrorHandler(this);
    code_.newSection(&rare_code_, ".rare", SIZE_MAX, asmjit::SectionFlags::kExecutable, 16);
    code_.attach(&a_);
    exit_ = a_.newLabel();
    for (std::size_t block = 0; block < blocks; ++block) {
      blocks_.push_back(a_.newLabel());
    }
  }

  /// Writes the function that enters translated code. Its argument is an Entry.
  void write_entrance() {
    begin_block(0);
    for (const x86::Gpq& each : saved_registers) {
      a_.push(each);
    }
    a_.mov(state_register, asmjit::imm(environment_.registers));
    a_.mov(ram_register, asmjit::imm(environment_.ram));
    load(variable::clock, {environment_.clock}, 4);
    load(variable::instructions, {environment_.instructions}, 4);
    load(variable::limit, {environment_.limit}, 4);
    a_.jmp(x86::rdi);
  }

  void begin_block(std::size_t number) override {
    if (next_block_ && *next_block_ != number) {
      a_.jmp(blocks_[*next_block_]);
    }
    next_block_.reset();
    a_.bind(blocks_[number]);
  }

  void compute(Operation operation, Variable to, Operand left, Operand right) override {
    const x86::Gpd& result = registers[to];
    if (operation == Operation::add && !left.is_constant() && left.variable != to) {
      const x86::Gpq base = registers[left.variable].r64();
      a_.lea(result, right.is_constant() ? x86::ptr(base, static_cast<std::int32_t>(right.constant))
                                         : x86::ptr(base, registers[right.variable].r64()));
    } else if (operation == Operation::subtract && right.is_constant()) {
      compute(Operation::add, to, left, {.constant = 0U - right.constant});
    } else if (operation <= Operation::multiply) {
      move(result, left);
      compute_in_place(operation, result, right);
    } else if (operation == Operation::leading_zeros) {
      // BSR gives the number of the highest bit, and nothing for 0.
      move(x86::eax, left);
      a_.mov(x86::ecx, 63);
      a_.bsr(result, x86::eax);
      a_.cmovz(result, x86::ecx);
      a_.xor_(result, 31);
    } else {
      compute_wide(operation, result, left, right);
    }
  }

  void choose(Variable to, const Test& test, Operand if_true, Operand if_false) override {
    const x86::CondCode holds = compare(test);
    if (if_true.is_constant() && if_true.constant == 1 && if_false.is_constant() &&
        if_false.constant == 0) {
      a_.set(holds, x86::al);
      a_.movzx(registers[to], x86::al);
      return;
    }
    const x86::Gpd chosen = in_register(if_true, x86::eax);
    move(registers[to], if_false);
    a_.cmov(holds, registers[to], chosen);
  }

  void load(Variable to, Address from, unsigned size) override {
    size == 4 ? a_.mov(registers[to], place_of(from, size))
              : a_.movzx(registers[to], place_of(from, size));
  }

  void store(Address to, Operand value, unsigned size) override {
    const x86::Mem place = place_of(to, size);
    if (value.is_constant()) {
      const unsigned unused = 32 - 8 * size;
      a_.mov(place, static_cast<std::int32_t>(value.constant << unused) >> unused);
      return;
    }
    const x86::Gpd& whole = registers[value.variable];
    const std::array<x86::Gp, 3> parts{whole.r8(), whole.r16(), whole};
    a_.mov(place, parts[size / 2]);
  }

  void call(Variable to, Helper helper, const void* context, Operand argument) override {
    store({environment_.instructions}, {variable::instructions}, 4);
    move(x86::edx, argument);
    move(x86::esi, {variable::clock});
    a_.mov(x86::rdi, asmjit::imm(context));
    a_.call(asmjit::imm(reinterpret_cast<std::uintptr_t>(helper)));
    a_.mov(registers[to], x86::eax);
  }

  void begin_if(const Test& test, bool is_rare) override {
    const bool is_in_rare_code = std::ranges::any_of(open_, &OpenIf::is_moved);
    const OpenIf& open = open_.emplace_back(OpenIf{a_.newLabel(), is_rare && !is_in_rare_code});
    if (!open.is_moved) {
      a_.j(compare(!test), open.end);
      return;
    }
    const Label start = a_.newLabel();
    a_.j(compare(test), start);
    a_.bind(open.end);
    a_.section(rare_code_);
    end_of_last_jump_.reset();
    a_.bind(start);
  }

  void begin_else() override {
    const Label otherwise = std::exchange(open_.back().end, a_.newLabel());
    a_.jmp(open_.back().end);
    a_.bind(otherwise);
  }

  void end_if() override {
    const OpenIf open = open_.back();
    open_.pop_back();
    if (open.is_moved) {
      if (a_.offset() != end_of_last_jump_) {
        a_.jmp(open.end);
      }
      a_.section(code_.textSection());
    } else {
      a_.bind(open.end);
    }
    end_of_last_jump_.reset();
  }

  void go_to(std::size_t block) override {
    // The jump is not needed if that block is written next.
    if (open_.empty() && !next_block_) {
      next_block_ = block;
    } else {
      jump_away(blocks_[block]);
    }
  }

  void go_to_if(const Test& test, std::size_t block) override {
    a_.j(compare(test), blocks_[block]);
  }

  void go_to_entry(Address entry) override {
    const Label none = a_.newLabel();
    a_.mov(x86::rax, place_of(entry, sizeof(Entry)));
    a_.test(x86::rax, x86::rax);
    a_.short_().jz(none);
    a_.jmp(x86::rax);
    a_.bind(none);
  }

  void leave(Exit exit) override {
    a_.mov(x86::eax, static_cast<std::uint32_t>(exit));
    jump_away(exit_);
  }

  std::vector<Entry> finish() override {
    if (next_block_) {
      a_.jmp(blocks_[*next_block_]);
    }
    a_.bind(exit_);
    store({environment_.clock}, {variable::clock}, 4);
    store({environment_.instructions}, {variable::instructions}, 4);
    for (std::size_t left = saved_registers.size(); left > 0; --left) {
      a_.pop(saved_registers[left - 1]);
    }
    a_.ret();
    std::vector<Entry> entries;
    if (const Entry start = memory_.add(code_)) {
      for (const Label& block : blocks_) {
        entries.push_back(start + code_.labelOffsetFromBase(block));
      }
    }
    return entries;
  }

 private:
  struct OpenIf {
    Label end;
    /// Its code is in the section of rare code.
    bool is_moved;
  };

  void handleError(asmjit::Error /*error*/, const char* message,
                   asmjit::BaseEmitter* /*origin*/) override {
    throw std::logic_error(std::string("the translator has failed: ") + message);
  }

  void jump_away(const Label& label) {
    a_.jmp(label);
    end_of_last_jump_ = a_.offset();
  }

  /// It may use RCX.
  x86::Mem place_of(Address address, unsigned size) {
    const Operand offset = address.offset;
    const auto start = reinterpret_cast<std::intptr_t>(address.base) +
                       (offset.is_constant() ? offset.constant : 0);
    x86::Gpq base = x86::rcx;
    std::int32_t distance = 0;
    for (const auto& [known, value] :
         {std::pair{ram_register, environment_.ram}, {state_register, environment_.registers}}) {
      const std::intptr_t from_it = start - reinterpret_cast<std::intptr_t>(value);
      if (asmjit::Support::isInt32(from_it) &&
          (base == x86::rcx || std::abs(from_it) < std::abs(distance))) {
        base = known;
        distance = static_cast<std::int32_t>(from_it);
      }
    }
    if (base == x86::rcx) {
      a_.mov(base, start);
    }
    return offset.is_constant()
               ? x86::ptr(base, distance, size)
               : x86::ptr(base, registers[offset.variable].r64(), 0, distance, size);
  }

  static asmjit::Operand operand_of(Operand operand) {
    return operand.is_constant()
               ? asmjit::Operand(asmjit::imm(static_cast<std::int32_t>(operand.constant)))
               : asmjit::Operand(registers[operand.variable]);
  }

  /// It leaves the flags as they are.
  void move(const x86::Gpd& to, Operand from) {
    if (from.is_constant() || registers[from.variable] != to) {
      a_.emit(x86::Inst::kIdMov, to, operand_of(from));
    }
  }

  x86::Gpd in_register(Operand operand, const x86::Gpd& spare) {
    if (!operand.is_constant()) {
      return registers[operand.variable];
    }
    move(spare, operand);
    return spare;
  }

  x86::CondCode compare(const Test& test) {
    using enum x86::CondCode;
    constexpr std::array codes{kE, kNE, kB, kAE, kL, kGE, kZ, kNZ};
    a_.emit(test.comparison >= Comparison::disjoint ? x86::Inst::kIdTest : x86::Inst::kIdCmp,
            in_register(test.left, x86::eax), operand_of(test.right));
    return codes[static_cast<std::size_t>(test.comparison)];
  }

  void compute_in_place(Operation operation, const x86::Gpd& result, Operand right) {
    using namespace x86::Inst;
    constexpr std::array instructions{kIdAdd, kIdSub, kIdAnd, kIdOr,  kIdXor,
                                      kIdShl, kIdShr, kIdSar, kIdRor, kIdImul};
    const auto instruction = instructions[static_cast<std::size_t>(operation)];
    const bool is_shift =
        operation >= Operation::shift_left && operation <= Operation::rotate_right;
    if (is_shift && !right.is_constant()) {
      move(x86::ecx, right);
      a_.emit(instruction, result, x86::cl);
    } else {
      a_.emit(instruction, result, operand_of(right));
    }
  }

  void compute_wide(Operation operation, const x86::Gpd& result, Operand left, Operand right) {
    move(x86::eax, left);
    const x86::Gpd other = in_register(right, x86::ecx);
    switch (operation) {
    case Operation::multiply_high: a_.mul(x86::edx, x86::eax, other); break;
    case Operation::multiply_high_signed: a_.imul(x86::edx, x86::eax, other); break;
    case Operation::divide:
      a_.xor_(x86::edx, x86::edx);
      a_.div(x86::edx, x86::eax, other);
      break;
    default: a_.cdq(x86::edx, x86::eax); a_.idiv(x86::edx, x86::eax, other);
    }
    a_.mov(result, operation >= Operation::divide ? x86::eax : x86::edx);
  }

  const Environment& environment_;
  CodeMemory& memory_;
  asmjit::CodeHolder code_;
  x86::Assembler a_;
  asmjit::Section* rare_code_ = nullptr;
  std::vector<Label> blocks_;
  Label exit_;
  std::vector<OpenIf> open_;
  /// Where the last block goes, if its jump has not been written yet.
  std::optional<std::size_t> next_block_;
  /// An arm that ends at this offset does not come back.
  std::optional<std::size_t> end_of_last_jump_;
};

class X86BackEnd : public BackEnd {
 public:
  explicit X86BackEnd(const Environment& environment) : environment_(environment) {
    X86Emitter emitter(environment_, memory_, 1);
    emitter.write_entrance();
    if (const std::vector<Entry> entries = emitter.finish(); !entries.empty()) {
      entrance_ = std::bit_cast<Exit (*)(Entry)>(entries.front());
    }
    entrance_size_ = memory_.used;
  }

  [[nodiscard]] bool can_run() const { return entrance_ != nullptr; }

  std::unique_ptr<Emitter> begin_page(std::size_t blocks) override {
    return std::make_unique<X86Emitter>(environment_, memory_, blocks);
  }
  Exit run(Entry entry) override { return entrance_(entry); }
  [[nodiscard]] bool is_full() const override { return memory_.used > CodeMemory::size / 16 * 15; }
  void clear() override { memory_.used = entrance_size_; }

 private:
  Environment environment_;
  CodeMemory memory_;
  Exit (*entrance_)(Entry) = nullptr;
  std::size_t entrance_size_ = 0;
};

}  // namespace

std::unique_ptr<BackEnd> make_back_end(const Environment& environment) {
  auto back_end = std::make_unique<X86BackEnd>(environment);
  return back_end->can_run() ? std::move(back_end) : nullptr;
}

}  // namespace bigboard::mips::translator

#else

namespace bigboard::mips::translator {

std::unique_ptr<BackEnd> make_back_end(const Environment& /*environment*/) { return nullptr; }

}  // namespace bigboard::mips::translator

#endif
