#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sim/probes/discovery/pin_set.hpp"

namespace bigboard::discovery {

/// One entry of a wiring file.
struct Entry {
  /// The key that it stands under, such as "buttons" or "parts". Empty at the top of the file.
  std::string group;
  std::string name;
  /// Its pins and settings. With none, the part stays as the Big Board has it.
  std::vector<std::pair<std::string, std::string>> values;
  /// Whole sentences.
  std::string evidence;
  bool is_unplugged = false;

  [[nodiscard]] bool has(std::string_view key) const;
};

/// What the recognisers have made of one trial. A pin belongs to the first that takes it.
class Conclusions {
 public:
  void add(Entry entry) { entries_.push_back(std::move(entry)); }
  /// Records, in whole sentences, something that behaviour does not show.
  void doubt(std::string sentences) { doubts_.push_back(std::move(sentences)); }

  /// Returns the pin's name for an Entry, or "none".
  std::string take(std::optional<Pin> pin);
  /// The same for a chip select.
  std::string take_select(Pin pin);
  /// Until this is called, the expander's lines count as taken.
  void offer_expander_lines() { taken_ &= ~expander_lines(); }

  [[nodiscard]] PinSet taken() const { return taken_; }
  [[nodiscard]] PinSet selects() const { return selects_; }
  /// Returns `stem`, with a number after it if an entry has that name already.
  [[nodiscard]] std::string unused_name(const std::string& stem);
  /// Null if there is no entry with this name.
  [[nodiscard]] Entry* find(std::string_view name);
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] const std::vector<std::string>& doubts() const { return doubts_; }

 private:
  std::vector<Entry> entries_;
  std::vector<std::string> doubts_;
  PinSet taken_ = expander_lines();
  PinSet selects_ = 0;
};

/// "1 word" or "2 words".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace bigboard::discovery
