#include "sim/birds/syrinx/transcription.hpp"

#include <algorithm>
#include <cmath>

#include "sim/birds/syrinx/frame_fit.hpp"

namespace bigboard::syrinx {
namespace {

constexpr std::size_t chords_per_frame = 2;
constexpr std::size_t chord_hop = frame_hop / chords_per_frame;
constexpr double chord_seconds = double{chord_hop} / sample_rate;
/// A longer syllable is fitted in parts, to bound the memory.
constexpr std::size_t most_chords_at_once = 2000;

// These costs are in the unit of FrameFit's errors.

/// A lower pitch has more harmonics, and can always explain as much. It must explain more.
constexpr float cost_at_one_kilohertz = 600;
constexpr float cost_of_leap = 12000;
/// A change of pitch by this share or more, from one chord to the next, has that whole cost.
constexpr float leap_share = 0.4F;
constexpr float cost_of_starting = 1000;
constexpr float cost_of_second_voice = 300;

using Trials = std::vector<FrameFit::Trial>;

float cost_of_move(double from, double to) {
  if (from == 0 || to == 0) {
    return from == to ? 0 : cost_of_starting;
  }
  const auto change = static_cast<float>(std::abs(to - from) / std::min(from, to));
  return cost_of_leap * std::min(change / leap_share, 1.0F);
}

float cost_of_singing(double hertz, std::size_t voice) {
  return hertz == 0 ? 0
                    : (voice == 0 ? 0 : cost_of_second_voice) +
                          cost_at_one_kilohertz * static_cast<float>(std::sqrt(1000 / hertz));
}

/// Chooses one trial of each frame, for the least cost over all of them (the Viterbi algorithm).
std::vector<song::Chord> cheapest_chords(const std::vector<Trials>& frames, std::size_t voice) {
  std::vector<std::vector<std::size_t>> sources(frames.size());
  std::vector<float> totals;
  for (std::size_t frame = 0; frame < frames.size(); ++frame) {
    std::vector<float> next;
    const float base = totals.empty() ? 0 : std::ranges::min(totals);
    for (const FrameFit::Trial& trial : frames[frame]) {
      std::pair<float, std::size_t> best{totals.empty() ? 0 : INFINITY, 0};
      for (std::size_t i = 0; i < totals.size(); ++i) {
        const float move = cost_of_move(frames[frame - 1][i].chord.hertz, trial.chord.hertz);
        best = std::min(best, {totals[i] - base + move, i});
      }
      next.push_back(best.first + trial.error + cost_of_singing(trial.chord.hertz, voice));
      sources[frame].push_back(best.second);
    }
    totals = std::move(next);
  }
  std::vector<song::Chord> chords(frames.size());
  std::size_t choice = std::ranges::min_element(totals) - totals.begin();
  for (std::size_t frame = frames.size(); frame-- > 0;) {
    chords[frame] = frames[frame][choice].chord;
    choice = sources[frame][choice];
  }
  return chords;
}

/// How fast the pitch changes around a chord, in hertz each second. A leap is no glide.
double glide_at(const std::vector<song::Chord>& chords, std::size_t index) {
  const auto pitch_of = [&](std::size_t other) {
    const double own = chords[index].hertz;
    const bool is_near = other < chords.size() && !song::is_leap(own, chords[other].hertz);
    return is_near ? chords[other].hertz : own;
  };
  return (pitch_of(index + 1) - pitch_of(index - 1)) / (2 * chord_seconds);
}

/// Returns what the voice costs, apart from its errors.
double fit_voice(std::vector<FrameFit>& frames, std::size_t voice, std::size_t harmonics,
                 const Progress& progress) {
  std::vector<Trials> trials;
  for (const FrameFit& frame : frames) {
    trials.push_back(frame.trials(voice, harmonics));
    report(progress, static_cast<double>(trials.size()) / frames.size());
  }
  const std::vector<song::Chord> chords = cheapest_chords(trials, voice);
  double cost = 0;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    cost += cost_of_singing(chords[i].hertz, voice) +
            (i > 0 ? cost_of_move(chords[i - 1].hertz, chords[i].hertz) : 0);
    frames[i].set(voice, chords[i], glide_at(chords, i));
    frames[i].refine(voice);
  }
  return cost;
}

/// Fits the first voice, and then the second to what is left. Returns the whole cost.
double fit_voices(std::vector<FrameFit>& frames, const Progress& progress) {
  double cost = fit_voice(frames, 0, song::harmonics_of_voice[0], part_of(progress, 0, 0.7));
  cost += fit_voice(frames, 1, song::harmonics_of_voice[1], part_of(progress, 0.7, 1));
  for (FrameFit& frame : frames) {
    frame.refine(0);
    frame.refine(1);
    cost += frame.error();
  }
  return cost;
}

/// Fills in the chords from `first` to just before `end`.
void fit_chords(const Recording& recording, std::size_t first, std::size_t end,
                song::Transcription& result, const Progress& progress) {
  signal::SpectrumAnalyzer analyzer(stack_window, frame_transform);
  std::vector<FrameFit> frames;
  for (std::size_t i = first; i < end; ++i) {
    frames.emplace_back(recording.song_around(i * chord_hop, analyzer));
  }
  // Left to itself, the first voice may bend its many harmonics to cover two separate notes. So
  // there is a second try, in which the second voice has already taken the strongest sine.
  std::vector<FrameFit> two_notes = frames;
  fit_voice(two_notes, 1, 1, part_of(progress, 0, 0.1));
  const double cost = fit_voices(frames, part_of(progress, 0.1, 0.55));
  if (fit_voices(two_notes, part_of(progress, 0.55, 1)) < cost) {
    frames = std::move(two_notes);
  }
  for (std::size_t i = 0; i < frames.size(); ++i) {
    result.voices[0][first + i] = frames[i].chord(0);
    result.voices[1][first + i] = frames[i].chord(1);
  }
}

}  // namespace

song::Transcription transcribe(const Recording& recording, std::size_t end_frame,
                               const Progress& progress) {
  song::Transcription result{chord_seconds};
  const std::size_t last = std::min(end_frame * frame_hop, recording.samples().size()) / chord_hop;
  result.voices.fill(std::vector<song::Chord>(last + 1));
  for (const Syllable& syllable : recording.syllables()) {
    // The first and the last chord of the song stay silent.
    const std::size_t start = std::max<std::size_t>(syllable.first * chords_per_frame, 1);
    const std::size_t stop = std::min(syllable.end * chords_per_frame - 1, last);
    for (std::size_t first = start; first < stop; first += most_chords_at_once) {
      const std::size_t end = std::min(first + most_chords_at_once, stop);
      fit_chords(recording, first, end, result,
                 part_of(progress, 1.0 * first / last, 1.0 * end / last));
    }
  }
  return result;
}

}  // namespace bigboard::syrinx
