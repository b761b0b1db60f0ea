#pragma once

#include "ui/window/gui/panel.hpp"
#include "ui/window/gui/scope/cursors.hpp"
#include "ui/window/gui/scope/time_axis.hpp"

namespace bigboard::gui {

/// The oscilloscope's screen: an overview of its memory, the graticule, the lanes and the readouts.
class ScopeScreen {
 public:
  Cursors cursors;

  /// A compact screen has no lanes and no readouts.
  void draw(Bench& bench, ImRect place, bool is_compact);

 private:
  void take_mouse(scope::Oscilloscope& scope, ImRect graticule, ImRect with_lanes);
  void measure(const scope::Oscilloscope& scope);
  void draw_readouts(const scope::Oscilloscope& scope, ImRect place) const;

  /// They change only a few times a second, so that the user can read them.
  std::array<scope::Measurements, scope::probe_count> readouts_;
  double measured_at_ = -1;
  /// The signal and the time that were under the mouse when its button went down.
  std::pair<scope::Source, double> pressed_;
};

}  // namespace bigboard::gui
