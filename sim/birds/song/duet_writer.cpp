#include "sim/birds/song/duet_writer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/base/io/error.hpp"
#include "sim/birds/song/song_writer.hpp"
#include "sim/birds/song/thinning.hpp"

extern "C" {
#include "synth/duet.h"
#include "synth/packed_step.h"
#include "synth/song_reader.h"
}

namespace bigboard::song {
namespace {

static_assert(most_harmonics == TIMBRE_MOST_HARMONICS &&
              harmonics_of_voice[1] == SECOND_VOICE_HARMONICS && noise_samples == NOISE_SAMPLES);

/// A point as the board keeps it.
struct PackedPoint {
  SongStep step{.kind = STEP_POINT};
  Timbre timbre{};
};

/// `scale` turns an amplitude into a share of the DAC's range.
PackedPoint point_of(const Chord& chord, double scale, Microseconds duration) {
  PackedPoint point;
  point.step.duration = duration;
  point.step.to = HZ(std::lround(std::clamp(chord.hertz, 1.0, 19'000.0)));
  // Two digits are enough for a level, and take less room. Rounding down keeps the sum in range.
  const auto level = static_cast<unsigned>(chord.level() * scale * FULL_LEVEL + 1e-3);
  point.step.level = level >= 100 ? level / 10 * 10 : level;
  if (point.step.level == 0) {
    return point;
  }
  const float strongest = std::ranges::max(chord.amplitudes);
  for (std::size_t k = 0; k < most_harmonics; ++k) {
    const double decibels = 20 * std::log10(std::max(chord.amplitudes[k] / strongest, 1e-6F));
    const long strength = TIMBRE_STRONGEST + std::lround(decibels / TIMBRE_DECIBELS_PER_STEP);
    if (strength > 0) {
      point.timbre.strengths[k] = static_cast<std::uint8_t>(strength);
      point.timbre.harmonics = static_cast<std::uint8_t>(k + 1);
    }
  }
  point.timbre.noise = static_cast<std::uint8_t>(std::lround(chord.noise * TIMBRE_ALL_NOISE));
  if (point.timbre.harmonics == 1 && point.timbre.noise == 0) {
    point.timbre = {};
  }
  return point;
}

std::size_t packed_size(const PackedPoint& point) {
  std::array<std::uint8_t, LONGEST_PACKED_STEP> bytes{};
  return step_pack(&point.step, &point.timbre, bytes.data());
}

/// The line has no word and no units, because each character takes time to send.
std::string line_of(const PackedPoint& point) {
  std::string line = fmt::format("{} {} {}", point.step.duration / 1e3, point.step.to / HZ(1),
                                 point.step.level / 100.0);
  if (point.timbre.harmonics > 0) {
    line += ' ';
  }
  for (std::size_t k = 0; k < point.timbre.harmonics; ++k) {
    line += fmt::format("{:x}", point.timbre.strengths[k]);
  }
  return line + (point.timbre.noise > 0 ? fmt::format(" {}\n", point.timbre.noise) : "\n");
}

/// A silent chord takes the pitch of the sound beside it, so that a fade keeps its pitch.
void pitch_silences(std::vector<Chord>& chords) {
  for (std::size_t i = 0; i < chords.size(); ++i) {
    if (chords[i].level() == 0) {
      const bool ends_sound = i > 0 && chords[i - 1].level() > 0;
      chords[i].hertz = chords[ends_sound ? i - 1 : std::min(i + 1, chords.size() - 1)].hertz;
    }
  }
}

std::vector<PackedPoint> points_of(const std::vector<Chord>& chords,
                                   const std::vector<std::size_t>& kept, double step_seconds,
                                   double scale) {
  const auto step = static_cast<std::uint64_t>(std::llround(step_seconds * 1e6));
  std::vector<PackedPoint> points;
  std::size_t previous = 0;
  for (const std::size_t index : kept) {
    // Only a silence can be too long for one step.
    std::uint64_t duration = (index - previous) * step;
    for (; duration > SONG_LONGEST_STEP; duration -= SONG_LONGEST_STEP) {
      points.push_back(point_of(chords[index], scale, SONG_LONGEST_STEP));
    }
    const Chord& from = chords[previous];
    const Chord& to = chords[index];
    // A stack that slid across a leap would click, so it fades out and starts at the new pitch.
    if (index == previous + 1 && to.level() > 0 && is_leap(from.hertz, to.hertz)) {
      constexpr Microseconds fade = 1500;
      if (from.level() > 0) {
        points.push_back(point_of({from.hertz}, scale, fade));
        duration -= fade;
      }
      points.push_back(point_of({to.hertz}, scale, 0));
    }
    points.push_back(point_of(chords[index], scale, static_cast<Microseconds>(duration)));
    previous = index;
  }
  return points;
}

float highest_level(const std::vector<Chord>& chords) {
  float highest = 0;
  for (const Chord& chord : chords) {
    highest = std::max(highest, chord.level());
  }
  return highest;
}

}  // namespace

bool is_leap(double hertz, double next_hertz) {
  constexpr double steepest_slide = 0.15;
  return std::abs(next_hertz - hertz) > steepest_slide * std::min(hertz, next_hertz);
}

float Chord::level() const { return std::accumulate(amplitudes.begin(), amplitudes.end(), 0.0F); }

float Chord::gain() const {
  // About this share of the noise's amplitude falls within the peak, in a spectrum of 10 ms.
  constexpr float noise_in_peak = 0.3F;
  return std::hypot(1 - noise, noise_in_peak * noise);
}

float Chord::strongest() const { return gain() * std::ranges::max(amplitudes); }

std::string write_duet(std::string_view name, const Transcription& transcription) {
  Transcription pitched = transcription;
  for (std::vector<Chord>& chords : pitched.voices) {
    pitch_silences(chords);
  }
  const std::array levels{highest_level(pitched.voices[0]), highest_level(pitched.voices[1])};
  if (!(levels[0] + levels[1] > 0)) {
    throw UserError("there is no sound to make a song of");
  }
  const double scale = 1 / (double{levels[0]} + levels[1]);
  const auto size_of = [scale](const Chord& chord) {
    return packed_size(point_of(chord, scale, SONG_SHORTEST_STEP));
  };

  // Leaps and long durations take more bytes than size_of() counts, so the first try may not fit.
  for (std::size_t room = SONG_MOST_BYTES;;) {
    const auto kept = thin_out(pitched, size_of, room);
    std::string text = first_lines(2, name) +
                       "# Each line is a point: milliseconds, hertz, level, harmonics and noise.\n";
    std::size_t size = 0;
    for (std::size_t voice = 0; voice < kept.size(); ++voice) {
      if (levels[voice] == 0) {
        continue;
      }
      text += fmt::format("voice {}\n", voice + 1);
      for (const PackedPoint& point :
           points_of(pitched.voices[voice], kept[voice], pitched.step_seconds, scale)) {
        text += line_of(point);
        size += packed_size(point);
      }
    }
    if (size <= SONG_MOST_BYTES) {
      return text;
    }
    constexpr std::size_t margin = 50;
    room -= std::min(room, size - SONG_MOST_BYTES + margin);
  }
}

}  // namespace bigboard::song
