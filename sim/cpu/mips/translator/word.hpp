#pragma once

#include <array>
#include <functional>
#include <optional>

#include "sim/cpu/mips/translator/emitter.hpp"

// Values that are not known until the translated code runs. They have the operators of
// std::uint32_t, and each use of one writes the code that computes its result. What is known
// already is worked out at once, and writes no code.
namespace bigboard::mips::translator {

class Builder;

/// A constant, or a value that stays in a variable for as long as a copy of this object exists.
class Word {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): it stands in for a number.
  Word(std::uint32_t constant = 0) : operand_{.constant = constant} {}
  Word(Builder& builder, Variable variable);
  Word(const Word& other);
  Word& operator=(Word other);
  ~Word();

  [[nodiscard]] const Operand& operand() const { return operand_; }
  [[nodiscard]] bool is_constant() const { return operand_.is_constant(); }
  [[nodiscard]] bool is(std::uint32_t constant) const {
    return is_constant() && operand_.constant == constant;
  }
  /// It is null for a constant.
  [[nodiscard]] Builder* builder() const { return builder_; }

 private:
  Builder* builder_ = nullptr;
  Operand operand_;
};

struct SignedWord {
  Word word;
};

struct Condition {
  Comparison comparison;
  Word left;
  Word right;

  static Condition always(bool holds) {
    return {holds ? Comparison::equal : Comparison::not_equal, 0, 0};
  }
  /// The answer, if it is known already.
  [[nodiscard]] std::optional<bool> known() const;
  [[nodiscard]] Test test() const { return {comparison, left.operand(), right.operand()}; }
  Condition operator!() const { return {(!test()).comparison, left, right}; }
};

Word compute(Operation operation, const Word& left, const Word& right);
Word choose(const Condition& condition, const Word& if_true, const Word& if_false);
/// Declines the instruction if the condition holds, and returns false. If the answer is known
/// already, it only returns that.
bool rarely(const Condition& condition);

inline Word operator+(const Word& a, const Word& b) { return compute(Operation::add, a, b); }
inline Word operator-(const Word& a, const Word& b) { return compute(Operation::subtract, a, b); }
inline Word operator*(const Word& a, const Word& b) { return compute(Operation::multiply, a, b); }
inline Word operator&(const Word& a, const Word& b) { return compute(Operation::and_, a, b); }
inline Word operator|(const Word& a, const Word& b) { return compute(Operation::or_, a, b); }
inline Word operator^(const Word& a, const Word& b) { return compute(Operation::xor_, a, b); }
inline Word operator~(const Word& a) { return a ^ ~0U; }
inline Word operator<<(const Word& a, const Word& b) {
  return compute(Operation::shift_left, a, b);
}
inline Word operator>>(const Word& a, const Word& b) {
  return compute(Operation::shift_right, a, b);
}
inline Word operator>>(const SignedWord& a, const Word& b) {
  return compute(Operation::shift_right_signed, a.word, b);
}
inline Word rotr(const Word& a, const Word& b) { return compute(Operation::rotate_right, a, b); }
inline Word countl_zero(const Word& a) { return compute(Operation::leading_zeros, a, 0); }
inline SignedWord as_signed(const Word& a) { return {a}; }
inline Word sign_extend(const Word& a, unsigned width) {
  return as_signed(a << (32 - width)) >> (32 - width);
}

inline Condition operator==(const Word& a, const Word& b) { return {Comparison::equal, a, b}; }
inline Condition operator!=(const Word& a, const Word& b) { return !(a == b); }
inline Condition operator<(const Word& a, const Word& b) { return {Comparison::below, a, b}; }
inline Condition operator>=(const Word& a, const Word& b) { return !(a < b); }
inline Condition operator<(const SignedWord& a, const SignedWord& b) {
  return {Comparison::less, a.word, b.word};
}
inline Condition operator>=(const SignedWord& a, const SignedWord& b) { return !(a < b); }
inline Condition operator<(const SignedWord& a, std::int32_t b) { return a < as_signed(b); }
inline Condition operator>=(const SignedWord& a, std::int32_t b) { return !(a < b); }
inline Condition operator>(const SignedWord& a, std::int32_t b) { return as_signed(b) < a; }
inline Condition operator<=(const SignedWord& a, std::int32_t b) { return !(a > b); }

/// Gives Words their variables, and writes their code.
class Builder {
 public:
  explicit Builder(Emitter& code) : emitter(code) {}
  virtual ~Builder() = default;
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  /// Returns a Word whose variable is free to be written.
  Word allocate();
  Word load(const void* base, const Word& offset = 0, unsigned size = 4);
  void store(const void* base, const Word& offset, const Word& value, unsigned size = 4);
  /// No Word that holds a variable may be used after this, other than its result.
  Word call(Helper helper, const void* context, const Word& argument);
  /// Writes `then` and `otherwise` as the two arms of a condition, whose variables they can reuse.
  void when(Condition condition, const std::function<void()>& then,
            const std::function<void()>& otherwise = {});
  void when_rarely(Condition condition, const std::function<void()>& then);

  /// Writes code that does not come back, and that uses no earlier Word. It has every variable.
  void finally(const std::function<void()>& write);

  /// Writes the code that leaves the present instruction to the Interpreter.
  virtual void decline() = 0;

  Emitter& emitter;

 private:
  friend class Word;

  /// Lets go of a Word that was kept only in case it is needed again. Returns false if there is
  /// none.
  virtual bool forget_a_word() = 0;

  std::array<int, variable::count> uses_{};
};

}  // namespace bigboard::mips::translator
