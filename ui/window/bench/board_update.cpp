#include "ui/window/bench/board_update.hpp"

namespace bigboard::bench {
namespace {

constexpr std::size_t most_unread = std::size_t{1} << 21U;

template <typename Items>
void append_bounded(Items& items, const Items& later) {
  if (items.size() > most_unread) {
    items.erase(items.begin(), items.begin() + most_unread / 2);
  }
  items.insert(items.end(), later.begin(), later.end());
}

template <typename Value>
void supersede(std::optional<Value>& value, std::optional<Value>& later) {
  if (later) {
    value = std::move(later);
  }
}

}  // namespace

void CallLengths::count(Cycle cycles) {
  while (cycles / cycles_per_bin >= bins.size()) {
    for (std::size_t i = 0; i < bins.size(); ++i) {
      bins[i] = 2 * i < bins.size() ? bins[2 * i] + bins[2 * i + 1] : 0;
    }
    cycles_per_bin *= 2;
  }
  ++bins[cycles / cycles_per_bin];
}

void BoardUpdate::append(BoardUpdate&& later) {
  if (later.setup) {
    *this = {.setup = std::move(later.setup), .errors = std::move(errors)};
  }
  if (later.branched_at) {
    const auto is_gone = [&](const auto& item) { return item.start > *later.branched_at; };
    for (scope::LineUpdate& line : lines) {
      std::erase_if(line.pieces, is_gone);
      std::erase_if(line.words, is_gone);
    }
    branched_at = std::min(*later.branched_at, branched_at.value_or(*later.branched_at));
  }
  lines.resize(std::max(lines.size(), later.lines.size()));
  for (std::size_t i = 0; i < later.lines.size(); ++i) {
    if (later.lines[i].starts_afresh) {
      lines[i] = {.starts_afresh = true};
    }
    append_bounded(lines[i].pieces, later.lines[i].pieces);
    append_bounded(lines[i].words, later.lines[i].words);
  }
  if (!later.sound.empty()) {
    sound.resize(std::clamp<std::int64_t>(later.sound_start - sound_start, 0, sound.size()));
    append_bounded(sound, later.sound);
    sound_start = later.sound_start + std::ssize(later.sound) - std::ssize(sound);
  }
  append_bounded(serial, later.serial);
  append_bounded(serial_sent, later.serial_sent);
  append_bounded(errors, later.errors);
  supersede(now, later.now);
  supersede(display, later.display);
  supersede(status, later.status);
  supersede(files_ended_at, later.files_ended_at);
  if (debug && later.debug && !later.debug->line_costs) {
    later.debug->line_costs = std::move(debug->line_costs);
  }
  is_searching = later.is_searching || (is_searching && !later.debug);
  supersede(debug, later.debug);
  for (const auto& [name, value] : later.readings) {
    readings[name] = value;
  }
  is_over |= later.is_over;
}

}  // namespace bigboard::bench
