#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "ui/window/bench/bench.hpp"
#include "ui/window/gui/widgets.hpp"

namespace bigboard::gui {

using bench::Bench;

/// A tab of the window. To add one, derive from this and list it in docks.cpp.
class Panel {
 public:
  virtual ~Panel() = default;

  [[nodiscard]] virtual std::string title() const = 0;
  /// Fills the present area, which scrolls if need be.
  virtual void draw(Bench& bench) = 0;

  /// Called each time that firmware starts, whether or not the panel suits it.
  virtual void start(Bench& /*bench*/) {}
  /// Called every frame while the panel is offered, even if another is in front. It handles keys
  /// and background work.
  virtual void update(Bench& /*bench*/) {}
  /// Whether it suits the firmware that is running.
  [[nodiscard]] virtual bool is_offered(const Bench& /*bench*/) const { return true; }
  /// Whether it covers all the instruments while it is in front.
  [[nodiscard]] virtual bool needs_all_room() const { return false; }
  /// How many of its items need the user's attention.
  [[nodiscard]] virtual std::size_t alerts(const Bench& /*bench*/) const { return 0; }
  /// Takes a file that was opened or dropped, if it is of this panel's kind, and then comes to the
  /// front. A file that no panel takes is firmware. May throw UserError.
  virtual bool open(Bench& /*bench*/, const std::filesystem::path& /*file*/) { return false; }
  /// The endings of those files, such as ".song", for the list of files to open.
  [[nodiscard]] virtual std::vector<std::string> file_endings() const { return {}; }
};

/// A card with a tab for each of its panels.
class Dock {
 public:
  template <typename... Panels>
  explicit Dock(const char* id, std::unique_ptr<Panels>... panels) : id_(id) {
    (panels_.push_back(std::move(panels)), ...);
    front_ = panels_.front().get();
  }

  /// Call it every frame, whether or not the dock is drawn.
  void update(Bench& bench);
  void draw(Bench& bench, ImRect place);
  [[nodiscard]] bool needs_all_room() const { return front_->needs_all_room(); }
  [[nodiscard]] std::string front_title() const { return front_->title(); }
  void bring_to_front(const std::string& title);
  bool open(Bench& bench, const std::filesystem::path& file);
  void add_file_endings(std::vector<std::string>& endings) const;

 private:
  void draw_tab(const Bench& bench, Panel& panel, float margin);

  const char* id_;
  std::vector<std::unique_ptr<Panel>> panels_;
  Panel* front_;
  unsigned loads_ = 0;
};

/// Which panel goes where.
struct Docks {
  Docks();
  [[nodiscard]] std::array<Dock*, 3> all() { return {&controls, &sound, &details}; }

  Dock controls;
  Dock sound;
  Dock details;
};

}  // namespace bigboard::gui
