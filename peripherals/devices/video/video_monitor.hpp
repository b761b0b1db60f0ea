#pragma once

#include "peripherals/core/shared_pages.hpp"
#include "peripherals/devices/video/ntsc.hpp"
#include "peripherals/devices/video/video_input.hpp"

namespace bigboard::devices {

/// A monitor for composite NTSC video. As in a real one, the beam is swept by two oscillators that
/// the sync pulses only steer. So a late pulse shifts its own line, and bends the next few.
class VideoMonitor : public Device {
 public:
  VideoMonitor(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  [[nodiscard]] double read(unsigned reading) override;
  [[nodiscard]] Picture picture() override { return ntsc::decode(screen_); }
  [[nodiscard]] std::uint64_t picture_revision() override { return revision_; }

  void serialize(Archive& archive) override {
    archive(input_, line_end_, beam_, sync_, field_, last_field_);
    saved_screen_.serialize(archive, screen_);
    revision_ += archive.is_restoring() ? 1 : 0;
  }

 private:
  using Steps = std::span<const VideoInput::Step>;

  /// The numbers of lines in a field that the monitor can lock to.
  static constexpr unsigned fewest_lines = 235;
  static constexpr unsigned most_lines = 290;

  // Times are in seconds.
  struct Beam {
    double line_start = 0;
    double line_period = ntsc::line_seconds;
    /// Counts from the last vertical flyback.
    unsigned line = 0;
  };
  struct Sync {
    /// How many lines in a row have had a pulse near their start, and how many have had none.
    unsigned lines_locked = 0;
    unsigned lines_missed = 0;
    bool was_vertical = false;
    double last_pulse = 0;
    double pulse_interval = 0;
    /// How many fields in a row have had a signal that the monitor could not lock to.
    unsigned bad_fields = 0;
  };
  /// What happened between two vertical flybacks.
  struct Field {
    unsigned lines = 0;
    unsigned lines_with_sync = 0;
    bool has_signal = false;
    bool ended_by_sync = false;
    double worst_error = 0;

    [[nodiscard]] bool has_line_sync() const { return lines_with_sync > lines * 9 / 10; }
    [[nodiscard]] bool is_locked() const {
      return ended_by_sync && lines >= fewest_lines && has_line_sync();
    }
  };
  /// What the sync separator finds in one line.
  struct Pulses {
    /// The start of the pulse that is nearest to the start of the line.
    std::optional<double> nearest;
    double time_in_sync = 0;
  };

  void end_line();
  Pulses separate_sync(Steps steps);
  void paint(Steps steps);
  void steer_line(const Pulses& pulses, bool is_vertical);
  void note_error(double error);
  void end_field(bool by_sync);
  [[nodiscard]] std::string why_unlocked() const;

  VideoInput input_;
  Alarm line_end_{timeline_, [this] { end_line(); }};
  Beam beam_;
  Sync sync_;
  Field field_;
  Field last_field_;
  std::vector<std::uint8_t> screen_;
  SharedPages<std::uint8_t> saved_screen_;
  std::uint64_t revision_ = 0;
};

}  // namespace bigboard::devices
