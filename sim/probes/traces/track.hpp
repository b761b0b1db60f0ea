#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <vector>

namespace bigboard::traces {

/// The one store behind every trace: items in time order, in blocks of a fixed size.
///
/// Adding an item never moves the others, and the oldest block is dropped when `Capacity` items are
/// held, so memory stays bounded. Copies share their blocks, which makes it cheap to freeze a
/// trace. Only the original may be added to.
template <typename Item, std::size_t Capacity = std::size_t{1} << 21U>
class Track {
  static constexpr std::size_t block_size = 2048;
  using Block = std::array<Item, block_size>;

 public:
  static constexpr std::size_t most_items = Capacity;

  /// It is valid until the track changes.
  class Iterator {
   public:
    using iterator_category = std::random_access_iterator_tag;
    using value_type = Item;
    using difference_type = std::ptrdiff_t;
    using pointer = const Item*;
    using reference = const Item&;

    Iterator() = default;
    Iterator(const std::shared_ptr<Block>* blocks, std::size_t index)
        : blocks_(blocks), index_(index) {}

    reference operator*() const { return (*blocks_[index_ / block_size])[index_ % block_size]; }
    pointer operator->() const { return &**this; }
    reference operator[](difference_type count) const { return *(*this + count); }
    Iterator& operator+=(difference_type count) { return *this = *this + count; }
    Iterator& operator-=(difference_type count) { return *this += -count; }
    Iterator& operator++() { return *this += 1; }
    Iterator& operator--() { return *this -= 1; }
    Iterator operator++(int) { return ++*this - 1; }
    Iterator operator--(int) { return --*this + 1; }
    Iterator operator+(difference_type count) const { return {blocks_, index_ + count}; }
    Iterator operator-(difference_type count) const { return *this + -count; }
    friend Iterator operator+(difference_type count, Iterator from) { return from + count; }
    difference_type operator-(Iterator other) const { return index_ - other.index_; }
    bool operator==(const Iterator& other) const { return index_ == other.index_; }
    auto operator<=>(const Iterator& other) const { return index_ <=> other.index_; }

   private:
    const std::shared_ptr<Block>* blocks_ = nullptr;
    std::size_t index_ = 0;
  };

  /// Some consecutive items. It is valid until the track changes.
  struct Slice {
    Iterator first;
    Iterator last;

    [[nodiscard]] Iterator begin() const { return first; }
    [[nodiscard]] Iterator end() const { return last; }
    [[nodiscard]] std::size_t size() const { return last - first; }
    [[nodiscard]] bool empty() const { return first == last; }
    [[nodiscard]] const Item& front() const { return *first; }
    [[nodiscard]] const Item& back() const { return last[-1]; }
    const Item& operator[](std::size_t index) const { return first[index]; }
  };

  Track() = default;
  Track(std::initializer_list<Item> items) {
    for (const Item& item : items) {
      add(item);
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Iterator begin() const { return {blocks_.data(), 0}; }
  [[nodiscard]] Iterator end() const { return {blocks_.data(), size_}; }
  [[nodiscard]] Slice all() const { return {begin(), end()}; }
  const Item& operator[](std::size_t index) const { return begin()[index]; }
  [[nodiscard]] const Item& front() const { return (*this)[0]; }
  [[nodiscard]] const Item& back() const { return (*this)[size_ - 1]; }

  void add(const Item& item) {
    if (size_ == most_items) {
      forget_before(block_size);
    }
    if (size_ % block_size == 0) {
      blocks_.push_back(std::make_shared<Block>());
    }
    (*blocks_.back())[size_++ % block_size] = item;
  }

  /// Drops the whole blocks that lie before the item at `index`.
  void forget_before(std::size_t index) {
    blocks_.erase(blocks_.begin(), blocks_.begin() + index / block_size);
    size_ -= index / block_size * block_size;
  }

  /// Keeps the first `count` items. Copies of the track keep all of theirs.
  void truncate(std::size_t count) {
    if (count < size_) {
      size_ = count;
      blocks_.resize((count + block_size - 1) / block_size);
      if (count % block_size != 0) {
        blocks_.back() = std::make_shared<Block>(*blocks_.back());
      }
    }
  }

  // The rest is for items that have a member `start`, in seconds.

  /// How many items start at or before `seconds`.
  [[nodiscard]] std::size_t count_until(double seconds) const {
    return std::ranges::upper_bound(*this, seconds, {}, &Item::start) - begin();
  }
  /// The index of the item that is under way at `seconds`, or 0 if none has started.
  [[nodiscard]] std::size_t index_at(double seconds) const {
    return std::max<std::size_t>(count_until(seconds), 1) - 1;
  }
  /// Drops the blocks that are not needed for the time from `from` to `to`.
  void keep(double from, double to) {
    forget_before(index_at(from));
    blocks_.resize(std::min(blocks_.size(), count_until(to) / block_size + 1));
    size_ = std::min(size_, blocks_.size() * block_size);
  }

 private:
  std::vector<std::shared_ptr<Block>> blocks_;
  std::size_t size_ = 0;
};

}  // namespace bigboard::traces
