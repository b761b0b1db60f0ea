#include "sim/cpu/mips/translator/word.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <utility>

namespace bigboard::mips::translator {
namespace {

std::uint32_t fold(Operation operation, std::uint32_t a, std::uint32_t b) {
  const std::int64_t signed_a = static_cast<std::int32_t>(a);
  const std::int64_t signed_b = static_cast<std::int32_t>(b);
  switch (operation) {
  case Operation::add: return a + b;
  case Operation::subtract: return a - b;
  case Operation::and_: return a & b;
  case Operation::or_: return a | b;
  case Operation::xor_: return a ^ b;
  case Operation::shift_left: return a << b;
  case Operation::shift_right: return a >> b;
  case Operation::shift_right_signed: return signed_a >> b;
  case Operation::rotate_right: return std::rotr(a, b);
  case Operation::multiply: return a * b;
  case Operation::multiply_high: return std::uint64_t{a} * b >> 32U;
  case Operation::multiply_high_signed: return signed_a * signed_b >> 32U;
  // Code after a division by a constant 0 is written, but never reached.
  case Operation::divide: return b != 0 ? a / b : 0;
  case Operation::divide_signed: return b != 0 ? signed_a / signed_b : 0;
  case Operation::leading_zeros: break;
  }
  return std::countl_zero(a);
}

bool is_commutative(Operation operation) {
  return operation == Operation::add ||
         (operation >= Operation::and_ && operation <= Operation::xor_) ||
         operation == Operation::multiply;
}

Builder& builder_of(std::initializer_list<const Word*> words) {
  return *(*std::ranges::find_if_not(words, &Word::is_constant))->builder();
}

}  // namespace

Word::Word(Builder& builder, Variable variable) : builder_(&builder), operand_{variable} {
  ++builder.uses_[variable];
}

Word::Word(const Word& other) : builder_(other.builder_), operand_(other.operand_) {
  if (builder_ != nullptr) {
    ++builder_->uses_[operand_.variable];
  }
}

Word& Word::operator=(Word other) {
  std::swap(builder_, other.builder_);
  std::swap(operand_, other.operand_);
  return *this;
}

Word::~Word() {
  if (builder_ != nullptr) {
    --builder_->uses_[operand_.variable];
  }
}

std::optional<bool> Condition::known() const {
  if (!left.is_constant() || !right.is_constant()) {
    return std::nullopt;
  }
  const std::uint32_t a = left.operand().constant;
  const std::uint32_t b = right.operand().constant;
  const std::array answers{
      a == b, a < b, static_cast<std::int32_t>(a) < static_cast<std::int32_t>(b), (a & b) == 0};
  const auto index = static_cast<std::size_t>(comparison);
  return answers[index / 2] == (index % 2 == 0);
}

Word compute(Operation operation, const Word& left, const Word& right) {
  if (left.is_constant() && right.is_constant()) {
    return fold(operation, left.operand().constant, right.operand().constant);
  }
  if (left.is_constant() && is_commutative(operation)) {
    return compute(operation, right, left);
  }
  if (right.is(0) && operation <= Operation::rotate_right) {
    return operation == Operation::and_ ? right : left;
  }
  Builder& builder = builder_of({&left, &right});
  Word result = builder.allocate();
  builder.emitter.compute(operation, result.operand().variable, left.operand(), right.operand());
  return result;
}

Word choose(const Condition& condition, const Word& if_true, const Word& if_false) {
  if (const std::optional<bool> holds = condition.known()) {
    return *holds ? if_true : if_false;
  }
  Builder& builder = builder_of({&condition.left, &condition.right});
  Word result = builder.allocate();
  builder.emitter.choose(result.operand().variable, condition.test(), if_true.operand(),
                         if_false.operand());
  return result;
}

bool rarely(const Condition& condition) {
  if (const std::optional<bool> holds = condition.known()) {
    return *holds;
  }
  Builder& builder = builder_of({&condition.left, &condition.right});
  builder.when_rarely(condition, [&] { builder.decline(); });
  return false;
}

Word Builder::allocate() {
  do {
    const auto* free = std::find(uses_.begin() + variable::first_temporary, uses_.end(), 0);
    if (free != uses_.end()) {
      return {*this, static_cast<Variable>(free - uses_.begin())};
    }
  } while (forget_a_word());
  throw std::logic_error("the translator has run out of variables");
}

Word Builder::load(const void* base, const Word& offset, unsigned size) {
  Word result = allocate();
  emitter.load(result.operand().variable, {base, offset.operand()}, size);
  return result;
}

void Builder::store(const void* base, const Word& offset, const Word& value, unsigned size) {
  emitter.store({base, offset.operand()}, value.operand(), size);
}

Word Builder::call(Helper helper, const void* context, const Word& argument) {
  while (forget_a_word()) {
  }
  Word result = allocate();
  emitter.call(result.operand().variable, helper, context, argument.operand());
  return result;
}

void Builder::when(Condition condition, const std::function<void()>& then,
                   const std::function<void()>& otherwise) {
  if (const std::optional<bool> holds = condition.known()) {
    if (const auto& arm = *holds ? then : otherwise) {
      arm();
    }
    return;
  }
  emitter.begin_if(std::exchange(condition, {}).test(), false);
  then();
  if (otherwise) {
    emitter.begin_else();
    otherwise();
  }
  emitter.end_if();
}

void Builder::finally(const std::function<void()>& write) {
  const auto uses = std::exchange(uses_, {});
  write();
  uses_ = uses;
}

void Builder::when_rarely(Condition condition, const std::function<void()>& then) {
  if (condition.known()) {
    when(condition, then);
    return;
  }
  emitter.begin_if(std::exchange(condition, {}).test(), true);
  then();
  emitter.end_if();
}

}  // namespace bigboard::mips::translator
