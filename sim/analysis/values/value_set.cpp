#include "sim/analysis/values/value_set.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace bigboard::analysis {
namespace {

constexpr std::uint32_t sign_bit = 0x8000'0000;

/// Unsigned values that all have the same sign bit.
struct Half {
  std::int64_t first;
  std::int64_t last;

  [[nodiscard]] bool is_empty() const { return first > last; }
};

/// The step between the values that have the known lowest bits.
std::int64_t stride_of(const ValueSet& set) {
  return std::int64_t{1} << std::countr_one(set.zeros() | set.ones());
}

/// The values of `set` whose sign bit is `sign`.
[[gnu::always_inline]] inline Half half_of(const ValueSet& set, std::uint32_t sign) {
  if (((sign != 0 ? set.zeros() : set.ones()) & sign_bit) != 0) {
    return {1, 0};
  }
  const std::int64_t wrap = std::int64_t{sign} * 2;
  Half half{std::max<std::int64_t>({set.min(), set.signed_min() + wrap, set.ones() | sign}),
            std::min<std::int64_t>(
                {set.max(), set.signed_max() + wrap, ~set.zeros() & (sign | ~sign_bit)})};
  const std::int64_t known = stride_of(set) - 1;
  half.first += (set.ones() - half.first) & known;
  half.last -= (half.last - set.ones()) & known;
  return half;
}

}  // namespace

ValueSet ValueSet::between(std::int64_t least, std::int64_t most) {
  ValueSet set;
  if (static_cast<std::uint64_t>(most) - static_cast<std::uint64_t>(least) > UINT32_MAX) {
    return set;
  }
  if (static_cast<std::uint32_t>(least) <= static_cast<std::uint32_t>(most)) {
    set.min_ = least;
    set.max_ = most;
  }
  if (static_cast<std::int32_t>(least) <= static_cast<std::int32_t>(most)) {
    set.signed_min_ = least;
    set.signed_max_ = most;
  }
  set.tighten();
  return set;
}

ValueSet ValueSet::with_bits(std::uint32_t zeros, std::uint32_t ones) {
  ValueSet set;
  set.zeros_ = zeros;
  set.ones_ = set.min_ = ones;
  set.max_ = ~zeros;
  set.signed_min_ = ones | (~zeros & sign_bit);
  set.signed_max_ = ~zeros & (ones | ~sign_bit);
  return set;
}

bool ValueSet::tighten() {
  if ((zeros_ & ones_) != 0) {
    return false;
  }
  const Half low = half_of(*this, 0);
  const Half high = half_of(*this, sign_bit);
  if (low.is_empty() && high.is_empty()) {
    return false;
  }
  min_ = low.is_empty() ? high.first : low.first;
  max_ = high.is_empty() ? low.last : high.last;
  signed_min_ = high.is_empty() ? low.first : high.first;
  signed_max_ = low.is_empty() ? high.last : low.last;
  const std::uint32_t shared = ~low_bits(std::bit_width(min_ ^ max_));
  zeros_ |= shared & ~min_;
  ones_ |= shared & min_;
  return (zeros_ & ones_) == 0;
}

bool ValueSet::contains(std::uint32_t value) const {
  const auto as_signed = static_cast<std::int32_t>(value);
  return (value & zeros_) == 0 && (value & ones_) == ones_ && value >= min_ && value <= max_ &&
         as_signed >= signed_min_ && as_signed <= signed_max_;
}

std::optional<std::vector<std::uint32_t>> ValueSet::list(std::size_t most) const {
  const std::int64_t stride = stride_of(*this);
  std::vector<std::uint32_t> values;
  for (const Half half : {half_of(*this, 0), half_of(*this, sign_bit)}) {
    if (!half.is_empty() &&
        values.size() + static_cast<std::uint64_t>((half.last - half.first) / stride) >= most) {
      return std::nullopt;
    }
    for (std::int64_t value = half.first; value <= half.last; value += stride) {
      if (contains(value)) {
        values.push_back(value);
      }
    }
  }
  return values;
}

ValueSet join(const ValueSet& a, const ValueSet& b) {
  ValueSet set;
  set.zeros_ = a.zeros_ & b.zeros_;
  set.ones_ = a.ones_ & b.ones_;
  set.min_ = std::min(a.min_, b.min_);
  set.max_ = std::max(a.max_, b.max_);
  set.signed_min_ = std::min(a.signed_min_, b.signed_min_);
  set.signed_max_ = std::max(a.signed_max_, b.signed_max_);
  return set;
}

std::optional<ValueSet> meet(const ValueSet& a, const ValueSet& b) {
  ValueSet set;
  set.zeros_ = a.zeros_ | b.zeros_;
  set.ones_ = a.ones_ | b.ones_;
  set.min_ = std::max(a.min_, b.min_);
  set.max_ = std::min(a.max_, b.max_);
  set.signed_min_ = std::max(a.signed_min_, b.signed_min_);
  set.signed_max_ = std::min(a.signed_max_, b.signed_max_);
  return set.tighten() ? std::optional(set) : std::nullopt;
}

ValueSet widen(const ValueSet& before, const ValueSet& after) {
  const ValueSet joined = join(before, after);
  if (joined == before) {
    return before;
  }
  constexpr std::uint32_t kept = sign_bit | 3U;  // the sign and the alignment
  return ValueSet::with_bits(joined.zeros_ & kept, joined.ones_ & kept);
}

std::optional<ValueSet> without(const ValueSet& set, std::uint32_t value) {
  if (set.is(value)) {
    return std::nullopt;
  }
  const auto as_signed = static_cast<std::int32_t>(value);
  if (value == set.min() || value == set.max()) {
    return meet(set, value == set.min() ? ValueSet::between(value + 1LL, UINT32_MAX)
                                        : ValueSet::between(0, value - 1LL));
  }
  if (as_signed == set.signed_min() || as_signed == set.signed_max()) {
    return meet(set, as_signed == set.signed_min() ? ValueSet::between(as_signed + 1LL, INT32_MAX)
                                                   : ValueSet::between(INT32_MIN, as_signed - 1LL));
  }
  return set;
}

}  // namespace bigboard::analysis
