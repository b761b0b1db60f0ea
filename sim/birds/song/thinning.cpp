#include "sim/birds/song/thinning.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <tuple>

namespace bigboard::song {
namespace {

// An error is a sum of squared differences in decibels, over the harmonics of each chord.

/// A chord is dropped even if there is room, when that adds less error than this for each byte.
constexpr double inaudible_error = 8;
/// A harmonic this far below the strongest of the moment is masked.
constexpr float masked_share = 0.01F;
/// A harmonic that is this far out of tune counts as missing.
constexpr double mistuned_hertz = 120;
constexpr double error_of_all_noise = 600;
/// Moments down to this share of the loudest count in full.
constexpr float loud_share = 0.08F;
/// This limits the time that it takes to measure a line.
constexpr std::size_t longest_line = 200;
constexpr double never = std::numeric_limits<double>::infinity();

/// The chords of one voice that are still kept, as a list that is linked both ways.
class Outline {
 public:
  Outline(const std::vector<Chord>& chords, const std::vector<float>& strongest)
      : chords_(chords),
        strongest_(strongest),
        loudest_(std::ranges::max(strongest)),
        links_(chords.size()) {
    std::size_t previous = 0;
    for (std::size_t i = 1; i < chords.size(); ++i) {
      if (i + 1 == chords.size() || sounds(i - 1) || sounds(i) || sounds(i + 1)) {
        links_[previous].next = i;
        links_[i].previous = previous;
        previous = i;
      }
    }
  }

  [[nodiscard]] std::vector<std::size_t> kept() const {
    std::vector<std::size_t> indices{0};
    while (indices.back() + 1 < chords_.size()) {
      indices.push_back(links_[indices.back()].next);
    }
    return indices;
  }

  /// How much the error grows if the chord is dropped.
  [[nodiscard]] double cost_of_dropping(std::size_t index) const {
    const Link& link = links_[index];
    if (index == 0 || index + 1 == chords_.size()) {
      return never;
    }
    const bool is_alone = !sounds(link.previous) && !sounds(link.next);
    if (!sounds(index)) {
      return is_alone ? 0 : never;
    }
    if (!is_alone && link.next - link.previous > longest_line) {
      return never;
    }
    return error_of_line(link.previous, link.next) - links_[link.previous].error - link.error;
  }

  /// Returns the chords on either side.
  std::array<std::size_t, 2> drop(std::size_t index) {
    const Link link = links_[index];
    links_[link.previous].next = link.next;
    links_[link.previous].error = sounds(index) ? error_of_line(link.previous, link.next) : 0;
    links_[link.next].previous = link.previous;
    return {link.previous, link.next};
  }

 private:
  struct Link {
    std::size_t previous = 0;
    std::size_t next = 0;
    /// The error of the line to the next chord.
    double error = 0;
  };

  [[nodiscard]] bool sounds(std::size_t index) const { return chords_[index].level() > 0; }

  [[nodiscard]] double error_of_line(std::size_t first, std::size_t last) const {
    const Chord& from = chords_[first];
    const Chord& to = chords_[last];
    const float from_level = from.level();
    const float to_level = to.level();
    double error = 0;
    for (std::size_t i = first + 1; i < last; ++i) {
      const float share = static_cast<float>(i - first) / static_cast<float>(last - first);
      const float weight =
          to_level > 0 ? share * to_level / std::lerp(from_level, to_level, share) : 0;
      Chord drawn{from.hertz + share * (to.hertz - from.hertz),
                  {},
                  from.noise + weight * (to.noise - from.noise)};
      for (std::size_t k = 0; k < most_harmonics; ++k) {
        drawn.amplitudes[k] = from.amplitudes[k] + share * (to.amplitudes[k] - from.amplitudes[k]);
      }
      error += error_at(i, drawn);
    }
    return error;
  }

  [[nodiscard]] double error_at(std::size_t index, const Chord& drawn) const {
    const Chord& wanted = chords_[index];
    const float floor = masked_share * strongest_[index];
    const auto height = [floor](float amplitude) {
      return amplitude > floor ? 20 * std::log10(amplitude / floor) : 0;
    };
    const float wanted_gain = wanted.gain();
    const float drawn_gain = drawn.gain();
    const double off_pitch = (drawn.hertz - wanted.hertz) / mistuned_hertz;
    const double tone = std::min(1 - wanted.noise, 1 - drawn.noise);
    const double off_noise = drawn.noise - wanted.noise;
    double error = 0;
    for (std::size_t k = 0; k < most_harmonics; ++k) {
      const double a = height(wanted_gain * wanted.amplitudes[k]);
      const double b = height(drawn_gain * drawn.amplitudes[k]);
      // Harmonics that are far out of tune miss each other, unless they are bands of noise.
      const double off = off_pitch * static_cast<double>(k + 1);
      const double missed =
          tone * std::min(off * off, 1.0) + (1 - tone) * std::min(off * off / 64, 1.0);
      error +=
          (a - b) * (a - b) + missed * a * b + error_of_all_noise * off_noise * off_noise * a / 20;
    }
    return error * std::min(1.0F, strongest_[index] / (loud_share * loudest_));
  }

  const std::vector<Chord>& chords_;
  const std::vector<float>& strongest_;
  float loudest_;
  std::vector<Link> links_;
};

}  // namespace

std::array<std::vector<std::size_t>, 2> thin_out(
    const Transcription& transcription, const std::function<std::size_t(const Chord&)>& size_of,
    std::size_t room) {
  const auto& voices = transcription.voices;
  std::vector<float> strongest(voices[0].size());
  for (std::size_t i = 0; i < strongest.size(); ++i) {
    strongest[i] = std::max(voices[0][i].strongest(), voices[1][i].strongest());
  }
  std::array outlines{Outline(voices[0], strongest), Outline(voices[1], strongest)};

  // The cost for each byte, the voice, and the index.
  std::set<std::tuple<double, std::size_t, std::size_t>> cheapest;
  std::array<std::vector<double>, 2> costs;
  costs.fill(std::vector<double>(strongest.size()));
  const auto price = [&](std::size_t voice, std::size_t index) {
    double& cost = costs[voice][index];
    cheapest.erase({cost, voice, index});
    cost = outlines[voice].cost_of_dropping(index) / size_of(voices[voice][index]);
    cheapest.emplace(cost, voice, index);
  };
  std::size_t size = 0;
  for (std::size_t voice = 0; voice < voices.size(); ++voice) {
    for (const std::size_t index : outlines[voice].kept()) {
      size += size_of(voices[voice][index]);
      price(voice, index);
    }
  }
  while (size > room || std::get<0>(*cheapest.begin()) < inaudible_error) {
    const auto [cost, voice, index] = *cheapest.begin();
    if (cost == never) {
      break;
    }
    cheapest.erase(cheapest.begin());
    size -= size_of(voices[voice][index]);
    for (const std::size_t neighbour : outlines[voice].drop(index)) {
      price(voice, neighbour);
    }
  }
  return {outlines[0].kept(), outlines[1].kept()};
}

}  // namespace bigboard::song
