#pragma once

#include <cstdint>
#include <memory>
#include <vector>

// The translator's back ends. Each turns the same few operations on 32-bit values into the code of
// its own machine: back_end.cpp for x86-64, and back_end.web.cpp for WebAssembly.
namespace bigboard::mips::translator {

/// One of the host's registers, or a local of WebAssembly.
using Variable = std::uint8_t;

namespace variable {
/// The low words of State::cycle and State::instructions, and of the cycle at which to stop.
inline constexpr Variable clock = 0;
inline constexpr Variable instructions = 1;
inline constexpr Variable limit = 2;
/// The rest keep their values only within a block, and not across a call.
inline constexpr Variable first_temporary = 3;
inline constexpr Variable count = 10;
}  // namespace variable

struct Operand {
  static constexpr Variable no_variable = 0xFF;

  Variable variable = no_variable;
  std::uint32_t constant = 0;

  [[nodiscard]] bool is_constant() const { return variable == no_variable; }
};

/// A shift or rotation is by less than 32. A division is never by 0 or -1.
// clang-format off
enum class Operation {
  add, subtract, and_, or_, xor_, shift_left, shift_right, shift_right_signed, rotate_right,
  multiply, multiply_high, multiply_high_signed, divide, divide_signed, leading_zeros,
};
// clang-format on

/// Each is followed by its opposite. `below` is unsigned, and `less` is signed.
enum class Comparison { equal, not_equal, below, not_below, less, not_less, disjoint, overlapping };

struct Test {
  Comparison comparison;
  Operand left;
  Operand right;

  Test operator!() const {
    return {static_cast<Comparison>(static_cast<int>(comparison) ^ 1), left, right};
  }
};

/// A place in the host's memory, `offset` bytes after `base`.
struct Address {
  const void* base;
  Operand offset;
};

/// A way into translated code. It is never 0.
using Entry = std::uintptr_t;

/// Why translated code has stopped.
enum class Exit : std::uint32_t {
  /// It is between two instructions, and has reached the limit or has no code for the next one.
  finished,
  /// The next instruction has met a case that its translation does not handle. Its load-use stall
  /// is already counted.
  declined,
  /// The pc is at an idle loop of DecodedFlash, and the limit is far away.
  short_idle_loop,
  /// The pc is at the head of one of the IdleLoops, and there is room to skip a pass.
  long_idle_loop,
  /// It was not even entered, because this is a good moment to search for IdleLoops.
  search,
};

/// A function that translated code calls.
using Helper = std::uint32_t (*)(const void* context, std::uint32_t clock, std::uint32_t argument);

/// What all translated code works with.
struct Environment {
  /// Most addresses are close to one of these two.
  const void* registers;
  const void* ram;
  /// Where the three lasting variables are while no translated code runs. The limit is only read.
  void* clock;
  void* instructions;
  const void* limit;
};

/// Writes the code of one page. Its blocks are written in the order of their numbers, and each
/// must end by going somewhere.
class Emitter {
 public:
  virtual ~Emitter() = default;

  virtual void begin_block(std::size_t number) = 0;

  /// `to` may be the variable of `left`, but not that of `right`.
  virtual void compute(Operation operation, Variable to, Operand left, Operand right) = 0;
  virtual void choose(Variable to, const Test& test, Operand if_true, Operand if_false) = 0;
  /// The size is 1, 2 or 4 bytes. A load fills the rest with zeros.
  virtual void load(Variable to, Address from, unsigned size) = 0;
  virtual void store(Address to, Operand value, unsigned size) = 0;
  /// Stores the count of instructions first. Only the lasting variables keep their values.
  virtual void call(Variable to, Helper helper, const void* context, Operand argument) = 0;

  /// The code of a rare case is kept out of the way of the rest.
  virtual void begin_if(const Test& test, bool is_rare) = 0;
  virtual void begin_else() = 0;
  virtual void end_if() = 0;

  /// Nothing may follow this in its arm or block.
  virtual void go_to(std::size_t block) = 0;
  virtual void go_to_if(const Test& test, std::size_t block) = 0;
  /// Goes to the Entry at this address, which may be of another page. If that is 0, it goes on.
  virtual void go_to_entry(Address entry) = 0;
  virtual void leave(Exit exit) = 0;

  /// Returns the entry of each block, or nothing if the code cannot be made executable.
  virtual std::vector<Entry> finish() = 0;
};

/// Owns translated code, and runs it. Code is never writable and executable at once.
class BackEnd {
 public:
  virtual ~BackEnd() = default;

  virtual std::unique_ptr<Emitter> begin_page(std::size_t blocks) = 0;
  virtual Exit run(Entry entry) = 0;
  /// Whether clear() must be called before another page is begun.
  [[nodiscard]] virtual bool is_full() const = 0;
  /// Frees all code. None of it may be running.
  virtual void clear() = 0;
};

/// Returns null on a processor that has no back end.
std::unique_ptr<BackEnd> make_back_end(const Environment& environment);

}  // namespace bigboard::mips::translator
