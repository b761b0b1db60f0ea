#include "sim/birds/song/song_file.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <span>

#include "sim/base/io/data_folder.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/quantity.hpp"
#include "sim/base/io/text.hpp"

extern "C" {
#include "synth/duet_player.h"
#include "synth/song_reader.h"
}

namespace bigboard::song {
namespace {

constexpr auto birdsong_rate = static_cast<Millihertz>(board_rate * 1000);
constexpr std::string_view extension = ".song";

/// The board reads only ASCII, but editors and keyboards also produce no-break spaces and micro
/// signs.
std::string to_plain_ascii(std::string_view line) {
  static constexpr std::array<std::pair<std::string_view, char>, 5> look_alikes{
      {{"\t", ' '}, {"\u00A0", ' '}, {"\u202F", ' '}, {"\u00B5", 'u'}, {"\u03BC", 'u'}}};
  std::string plain;
  while (!line.empty()) {
    const auto* const match = std::ranges::find_if(
        look_alikes, [&](const auto& entry) { return line.starts_with(entry.first); });
    const auto byte = static_cast<unsigned char>(line.front());
    if (match != look_alikes.end()) {
      plain += match->second;
    } else if (byte >= ' ' && byte <= '~') {
      plain += line.front();
    } else if ((byte & 0xC0U) != 0x80) {
      plain += '?';
    }
    line.remove_prefix(match != look_alikes.end() ? match->first.size() : 1);
  }
  return plain;
}

/// Returns a line without its comment and its extra spaces, which would only take time to send.
std::string content_of(std::string_view line) {
  std::string content(trim(to_plain_ascii(line.substr(0, line.find('#')))));
  const auto are_spaces = [](char a, char b) { return a == ' ' && b == ' '; };
  content.erase(std::unique(content.begin(), content.end(), are_spaces), content.end());
  return content;
}

Time length_of_voice(const Song& song) {
  struct Block {
    double times;
    double seconds;
  };
  std::vector<Block> open{{1, 0}};
  SongCursor cursor;
  song_begin(&cursor, song);
  while (cursor.next < song.length) {
    const SongStep step = song_take_step(&cursor);
    if (step.kind == STEP_REPEAT) {
      open.push_back({static_cast<double>(step.duration), 0});
    } else if (step.kind == STEP_END) {
      const Block block = open.back();
      open.pop_back();
      open.back().seconds += block.times * block.seconds;
    } else {
      open.back().seconds += step.duration * 1e-6;
    }
  }
  return from_seconds(std::min(open.back().seconds, to_seconds(longest_time)));
}

Time length_of(const Song& song) {
  return song.packed == nullptr
             ? length_of_voice(song)
             : std::max(length_of_voice(song_voice(song, 0)), length_of_voice(song_voice(song, 1)));
}

/// A song file after the firmware's reader has read it.
struct ReadSong {
  ReadSong(std::string_view text, const std::string& place) {
    song_reader_init(&reader, steps.data(), steps.size(), birdsong_rate);
    const auto check = [&](const char* error) {
      if (error != nullptr) {
        throw UserError("{}:{}: {}", place, std::max(reader.line, 1U), error);
      }
    };
    for (const std::string_view line :
         split(text.substr(0, text.find_last_not_of('\n') + 1), '\n')) {
      const std::string content = content_of(line);
      check(song_reader_take(&reader, content.c_str()));
      if (!content.empty()) {
        messages += "$" + content + "\r";
      }
    }
    check(song_reader_finish(&reader));
  }

  std::vector<SongStep> steps = std::vector<SongStep>(SONG_MOST_STEPS);
  SongReader reader{};
  std::string messages;
};

void sing_alone(const Song& song, std::span<float> samples) {
  Voice voice{};
  voice_init(&voice);
  SongCursor cursor;
  song_begin(&cursor, song);
  Player player;
  player_start(&player, birdsong_rate, song_next_note, &cursor);
  for (float& sample : samples) {
    player_feed(&player, &voice);
    voice_advance(&voice);
    sample = static_cast<float>(voice_sample(&voice)) / INT16_MAX;
  }
}

void sing_duet(const Song& song, std::span<float> samples) {
  const auto duet = std::make_unique<Duet>();
  DuetPlayer player;
  duet_player_init(&player, duet.get());
  duet_player_start(&player, duet.get(), birdsong_rate, song);
  for (float& sample : samples) {
    duet_player_feed(&player, duet.get());
    if (duet_is_on(duet.get())) {
      duet_prepare_noise(duet.get());
      duet_prepare_cosines(duet.get());
      sample = static_cast<float>(duet_next_sample(duet.get()).sound) / (1 << DUET_SAMPLE_BITS);
    }
  }
}

std::filesystem::path shipped_folder() { return data_folder() / "songs"; }

}  // namespace

Upload parse(std::string_view text, const std::string& place) {
  const ReadSong song(text, place);
  return {.name = song.reader.name,
          .serial_bytes = song.messages + "$play\r",
          .format = song.reader.format,
          .steps = song.reader.length,
          .share_of_room = static_cast<double>(song.reader.bytes) / SONG_MOST_BYTES,
          .duration = length_of(song_reader_song(&song.reader))};
}

std::vector<float> sing(std::string_view text, const std::string& place, double most_seconds) {
  const ReadSong read(text, place);
  const Song song = song_reader_song(&read.reader);
  const double seconds = std::min(to_seconds(length_of(song)), most_seconds);
  std::vector<float> samples(static_cast<std::size_t>(seconds * board_rate));
  (song.packed == nullptr ? sing_alone : sing_duet)(song, samples);
  return samples;
}

std::vector<std::string> shipped_names() {
  std::vector<std::string> names;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(shipped_folder(), absent)) {
    if (entry.path().extension() == extension) {
      names.push_back(entry.path().stem());
    }
  }
  std::ranges::sort(names);
  return names;
}

std::filesystem::path locate(const std::filesystem::path& song) {
  std::error_code unreadable;
  const auto status = std::filesystem::status(song, unreadable);
  if (song.has_parent_path() || song.has_extension() ||
      (std::filesystem::exists(status) && !std::filesystem::is_directory(status))) {
    return song;
  }
  const std::vector<std::string> names = shipped_names();
  const std::string name = lower_case(song.string());
  if (std::ranges::find(names, name) == names.end()) {
    throw UserError("{}: no such file or built-in song; {}", song.string(), suggest(name, names));
  }
  return (shipped_folder() / name).concat(extension);
}

Upload load(const std::filesystem::path& song) {
  const std::filesystem::path file = locate(song);
  return parse(read_text_file(file), file.string());
}

}  // namespace bigboard::song
