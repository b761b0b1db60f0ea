#pragma once

#include "ui/window/gui/panel.hpp"

namespace bigboard::gui {

/// "The potentiometer "pot" on RB13".
std::string description_of(const Part& part);
/// The latest value of one of readings_of().
double value_of(const Bench& bench, const std::string& reading);

/// A button that is down for as long as the mouse holds it.
void momentary_button(Bench& bench, const std::string& label, const std::string& name, ImVec2 size);
/// Each of these fills a row.
void draw_button(Bench& bench, const Control& button, const std::string& label);
/// A click on a number puts the scope's second probe on it.
void draw_reading(Bench& bench, const Control& reading, const std::string& label);

/// The settings that a user can change, which keep their values when other firmware is loaded.
class PartKnobs {
 public:
  /// Call it each time that firmware starts.
  void apply_again(Bench& bench);

  [[nodiscard]] double value(const Bench& bench, const Control& setting) const;
  void set(Bench& bench, const Control& setting, double value);
  /// Fills a row with a list or a slider.
  void draw(Bench& bench, const Control& setting, const std::string& label);

 private:
  /// By name. It has only the settings that the user has changed.
  std::map<std::string, double> values_;
};

}  // namespace bigboard::gui
