#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "sim/base/io/output_file.hpp"
#include "sim/probes/traces/overview_trace.hpp"

namespace bigboard::plot {

using signal::Range;

/// A signal in a ScopeFigure.
struct FigureChannel {
  std::string name;
  /// Gives the least and the greatest value in a stretch of time.
  std::function<Range(Range seconds)> values;
  /// The period of its lowest notes, or 0 if it does not oscillate.
  double period = 0;
  bool is_in_volts = true;
};

/// The labelled figure of a scope: a panel for each channel, a close-up, and an overview.
struct ScopeFigure {
  std::string title;
  /// One or two.
  std::vector<FigureChannel> channels;
  /// The channel of the close-up.
  std::size_t lead = 0;
  /// The times of the large panels, of the close-up and of the overview.
  Range shown;
  Range zoom;
  Range whole;
  std::string whole_title;

  /// The caller commits the file.
  void write(OutputFile& file) const;
};

/// A scope display that frames itself: the first call on each channel, a few periods close up, and
/// the whole run. It takes 2 MB a channel for a run of any length.
class ScopePlot {
 public:
  /// One or two names, such as "DAC A". The first channel that has a call sets the framing.
  explicit ScopePlot(std::vector<std::string> channel_names);

  /// From `seconds` on, the channel holds `volts`. Each channel's steps come in time order.
  void add(std::size_t channel, double seconds, double volts) {
    traces_[channel].add(seconds, volts);
  }

  /// The caller commits the file.
  void write(OutputFile& file, double end_seconds) const;

 private:
  std::vector<std::string> names_;
  std::vector<traces::OverviewTrace> traces_;
};

}  // namespace bigboard::plot
