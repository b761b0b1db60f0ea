// The translator's back end for WebAssembly. Each page becomes a module with one function, which
// shares this program's memory and gets a place in its table of functions.
//
// WebAssembly has no jumps, only branches out of blocks and back to the start of loops:
//
//     block $leave
//       loop $dispatch
//         block ... block
//           br_table on the number of the wanted block
//         end  loop (block 0) end
//         end  loop (block 1) end
//         ...

#include <array>
#include <emscripten.h>
#include <initializer_list>

#include "sim/cpu/mips/translator/emitter.hpp"

// clang-format off
EM_JS(std::uint32_t, bigboard_grow_table, (), { return wasmTable.grow(1); });

// A browser may refuse to compile. The processor then goes on without translations.
EM_JS(int, bigboard_install_page, (const std::uint8_t* bytes, std::size_t size, std::uint32_t place), {
  try {
    const module = new WebAssembly.Module(HEAPU8.slice(bytes, bytes + size));
    wasmTable.set(place, new WebAssembly.Instance(module, {e: {m: wasmMemory, t: wasmTable}}).exports.f);
    return 1;
  } catch (error) {
    console.warn('bigboard: running without translation:', error);
    return 0;
  }
});
// clang-format on

namespace bigboard::mips::translator {
namespace {

/// An Entry is the function's place in the table, and below that the number of a block.
constexpr unsigned block_bits = 11;
/// A page's function takes the number of a block. It returns an Exit, or an Entry of another page.
using PageFunction = std::uint32_t (*)(std::uint32_t block);

// The opcodes of the WebAssembly Core Specification, section 5.4.
// clang-format off
namespace op {
enum : std::uint8_t {
  unreachable = 0x00, block = 0x02, loop = 0x03, if_ = 0x04, else_ = 0x05, end = 0x0B, br = 0x0C,
  br_if = 0x0D, br_table = 0x0E, call_indirect = 0x11, select = 0x1B, local_get = 0x20,
  local_set = 0x21, local_tee = 0x22, load = 0x28, load8 = 0x2D, load16 = 0x2F, store = 0x36,
  store8 = 0x3A, store16 = 0x3B, constant = 0x41, wide_constant = 0x42, eqz = 0x45, eq = 0x46,
  ne = 0x47, lt_s = 0x48, lt_u = 0x49, ge_s = 0x4E, ge_u = 0x4F, clz = 0x67, add = 0x6A, sub = 0x6B,
  mul = 0x6C, div_s = 0x6D, div_u = 0x6E, and_ = 0x71, or_ = 0x72, xor_ = 0x73, shl = 0x74,
  shr_s = 0x75, shr_u = 0x76, rotr = 0x78, wide_mul = 0x7E, wide_shr_u = 0x88, wrap = 0xA7,
  extend_s = 0xAC, extend_u = 0xAD,
};
}  // namespace op
// clang-format on

constexpr std::uint8_t no_result = 0x40;
constexpr std::uint8_t i32 = 0x7F;
constexpr std::uint8_t helper_type = 1;

struct Bytes : std::vector<std::uint8_t> {
  void add(std::initializer_list<std::uint8_t> bytes) { insert(end(), bytes); }
  /// In LEB128.
  void add_number(std::int64_t number, bool is_signed = false) {
    for (; is_signed ? number < -64 || number >= 64 : number >= 128; number >>= 7) {
      push_back((number & 0x7F) | 0x80);
    }
    push_back(number & 0x7F);
  }
  void add_with_size(const Bytes& contents) {
    add_number(contents.size());
    insert(end(), contents.begin(), contents.end());
  }
};

class WasmEmitter : public Emitter {
 public:
  WasmEmitter(const Environment& environment, std::uint32_t place, std::size_t blocks)
      : environment_(environment), place_(place), blocks_(blocks) {
    code_.add({1, variable::count, i32});
    load(variable::clock, {environment.clock}, 4);
    load(variable::instructions, {environment.instructions}, 4);
    load(variable::limit, {environment.limit}, 4);
    code_.add({op::block, no_result, op::loop, no_result});
    for (std::size_t block = 0; block < blocks; ++block) {
      code_.add({op::block, no_result});
    }
    code_.add({op::local_get, next, op::br_table});
    code_.add_number(blocks - 1);
    for (std::size_t block = 0; block < blocks; ++block) {
      code_.add_number(block);
    }
  }

  void begin_block(std::size_t number) override {
    if (number != 0) {
      code_.add({op::end});
    }
    code_.add({op::end, op::loop, no_result});
    block_ = number;
  }

  void compute(Operation operation, Variable to, Operand left, Operand right) override {
    constexpr std::array<std::uint8_t, 14> opcodes{
        op::add,   op::sub,  op::and_, op::or_,      op::xor_,     op::shl,   op::shr_u,
        op::shr_s, op::rotr, op::mul,  op::extend_u, op::extend_s, op::div_u, op::div_s};
    push(left);
    if (operation == Operation::leading_zeros) {
      code_.add({op::clz});
    } else if (const std::uint8_t opcode = opcodes[static_cast<std::size_t>(operation)];
               opcode == op::extend_u || opcode == op::extend_s) {
      code_.add({opcode});
      push(right);
      code_.add({opcode, op::wide_mul, op::wide_constant, 32, op::wide_shr_u, op::wrap});
    } else {
      push(right);
      code_.add({opcode});
    }
    pop(to);
  }

  void choose(Variable to, const Test& test, Operand if_true, Operand if_false) override {
    push(if_true);
    push(if_false);
    push(test);
    code_.add({op::select});
    pop(to);
  }

  void load(Variable to, Address from, unsigned size) override {
    push(from.offset);
    access(std::array{op::load8, op::load16, op::load}[size / 2], from);
    pop(to);
  }

  void store(Address to, Operand value, unsigned size) override {
    push(to.offset);
    push(value);
    access(std::array{op::store8, op::store16, op::store}[size / 2], to);
  }

  void call(Variable to, Helper helper, const void* context, Operand argument) override {
    store({environment_.instructions}, {variable::instructions}, 4);
    push(reinterpret_cast<std::uintptr_t>(context));
    push(Operand{variable::clock});
    push(argument);
    push(reinterpret_cast<std::uintptr_t>(helper));
    code_.add({op::call_indirect, helper_type, 0});
    pop(to);
  }

  void begin_if(const Test& test, bool /*is_rare*/) override {
    push(test);
    open_if();
  }
  void begin_else() override { code_.add({op::else_}); }
  void end_if() override {
    code_.add({op::end});
    --open_ifs_;
  }

  void go_to(std::size_t block) override {
    if (block < block_) {
      set_next(block);
    }
    branch(op::br, block < block_ ? depth_of_dispatch() : open_ifs_ + block - block_);
  }

  void go_to_if(const Test& test, std::size_t block) override {
    if (block < block_) {
      begin_if(test, false);
      go_to(block);
      end_if();
    } else {
      push(test);
      branch(op::br_if, open_ifs_ + block - block_);
    }
  }

  void go_to_entry(Address entry) override {
    push(entry.offset);
    access(op::load, entry);
    code_.add({op::local_tee, next});
    open_if();
    code_.add({op::local_get, next});
    push(block_bits);
    code_.add({op::shr_u});
    push(place_);
    code_.add({op::ne});
    branch(op::br_if, depth_of_dispatch() + 1);
    code_.add({op::local_get, next});
    push((1U << block_bits) - 1);
    code_.add({op::and_, op::local_set, next});
    branch(op::br, depth_of_dispatch());
    end_if();
  }

  void leave(Exit exit) override {
    set_next(static_cast<std::uint32_t>(exit));
    branch(op::br, depth_of_dispatch() + 1);
  }

  std::vector<Entry> finish() override {
    code_.add({op::end, op::unreachable, op::end, op::end});
    store({environment_.clock}, {variable::clock}, 4);
    store({environment_.instructions}, {variable::instructions}, 4);
    code_.add({op::local_get, next, op::end});

    const Bytes module = module_with(code_);
    std::vector<Entry> entries;
    if (bigboard_install_page(module.data(), module.size(), place_) != 0) {
      for (std::size_t block = 0; block < blocks_; ++block) {
        entries.push_back(place_ << block_bits | block);
      }
    }
    return entries;
  }

 private:
  /// The function's parameter. It holds the block to go to, or the function's result.
  static constexpr std::uint8_t next = 0;

  static Bytes module_with(const Bytes& function) {
    Bytes module;
    module.add({0, 'a', 's', 'm', 1, 0, 0, 0});
    // The types of a page's function and of a Helper.
    module.add({1, 13, 2, 0x60, 1, i32, 1, i32, 0x60, 3, i32, i32, i32, 1, i32});
    // It imports the memory as e.m, and the table as e.t.
    module.add({2, 16, 2, 1, 'e', 1, 'm', 2, 0, 0, 1, 'e', 1, 't', 1, 0x70, 0, 0});
    // It has one function, and exports that as f.
    module.add({3, 2, 1, 0, 7, 5, 1, 1, 'f', 0, 0, 10});
    Bytes functions;
    functions.add({1});
    functions.add_with_size(function);
    module.add_with_size(functions);
    return module;
  }

  void push(std::uint32_t constant) {
    code_.add({op::constant});
    code_.add_number(static_cast<std::int32_t>(constant), true);
  }
  void push(Operand operand) {
    if (operand.is_constant()) {
      push(operand.constant);
    } else {
      code_.add({op::local_get, static_cast<std::uint8_t>(operand.variable + 1)});
    }
  }
  void push(const Test& test) {
    constexpr std::array<std::uint8_t, 8> opcodes{op::eq,   op::ne,   op::lt_u, op::ge_u,
                                                  op::lt_s, op::ge_s, op::and_, op::and_};
    push(test.left);
    push(test.right);
    code_.add({opcodes[static_cast<std::size_t>(test.comparison)]});
    if (test.comparison == Comparison::disjoint) {
      code_.add({op::eqz});
    }
  }
  void pop(Variable to) { code_.add({op::local_set, static_cast<std::uint8_t>(to + 1)}); }

  /// The address's offset must be on the stack already.
  void access(std::uint8_t opcode, Address address) {
    code_.add({opcode, 0});
    code_.add_number(reinterpret_cast<std::uintptr_t>(address.base));
  }

  void open_if() {
    code_.add({op::if_, no_result});
    ++open_ifs_;
  }
  void set_next(std::uint32_t value) {
    push(value);
    code_.add({op::local_set, next});
  }
  void branch(std::uint8_t opcode, std::size_t depth) {
    code_.add({opcode});
    code_.add_number(depth);
  }
  [[nodiscard]] std::size_t depth_of_dispatch() const { return open_ifs_ + blocks_ - block_; }

  const Environment& environment_;
  std::uint32_t place_;
  std::size_t blocks_;
  Bytes code_;
  std::size_t block_ = 0;
  std::size_t open_ifs_ = 0;
};

class WasmBackEnd : public BackEnd {
 public:
  explicit WasmBackEnd(const Environment& environment) : environment_(environment) {}
  // NOLINTNEXTLINE(bugprone-exception-escape): the list of places cannot outgrow the table.
  ~WasmBackEnd() override { free_places(); }

  std::unique_ptr<Emitter> begin_page(std::size_t blocks) override {
    if (spare_places().empty()) {
      spare_places().push_back(bigboard_grow_table());
    }
    places_.push_back(spare_places().back());
    spare_places().pop_back();
    return std::make_unique<WasmEmitter>(environment_, places_.back(), blocks);
  }

  Exit run(Entry entry) override {
    // A pointer to a function is its place in the table.
    while (entry >> block_bits != 0) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr)
      entry = reinterpret_cast<PageFunction>(entry >> block_bits)(entry % (1U << block_bits));
    }
    return static_cast<Exit>(entry);
  }

  [[nodiscard]] bool is_full() const override { return places_.size() >= most_pages; }
  void clear() override { free_places(); }

 private:
  static constexpr std::size_t most_pages = 1024;

  /// The table never shrinks, so its places are used again.
  static std::vector<std::uint32_t>& spare_places() {
    static std::vector<std::uint32_t> places;
    return places;
  }
  void free_places() {
    spare_places().insert(spare_places().end(), places_.begin(), places_.end());
    places_.clear();
  }

  Environment environment_;
  std::vector<std::uint32_t> places_;
};

}  // namespace

std::unique_ptr<BackEnd> make_back_end(const Environment& environment) {
  return std::make_unique<WasmBackEnd>(environment);
}

}  // namespace bigboard::mips::translator
