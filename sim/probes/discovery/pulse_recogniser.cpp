#include "sim/base/io/text.hpp"
#include "sim/board/simulation/board.hpp"
#include "sim/probes/discovery/recogniser.hpp"

namespace bigboard::discovery {
namespace {

/// How often an output's periods have had each telling shape.
struct PulseShapes {
  Time last_rise{};
  std::uint64_t periods = 0;
  std::uint64_t of_servo = 0;
  std::uint64_t of_video_sync = 0;
  Time first_period_ended{};
};

bool is_within(Time time, Time least, Time most) { return time >= least && time <= most; }

/// Knows servos, a video monitor and a motor by the pulses that they are sent.
class PulseRecogniser : public Recogniser {
 public:
  explicit PulseRecogniser(Trial& trial) : trial_(trial) {
    trial.pins.rose.listen([this](Pin pin) { on_rise(trial_.pins.pulses(pin), shapes_[pin]); });
  }

  void conclude(Conclusions& conclusions) override {
    for (const Pin pin : members_of(trial_.pins.driven() & ~conclusions.taken())) {
      const PulseShapes& shapes = shapes_[pin];
      if (shapes.of_servo >= 5 && 2 * shapes.of_servo > shapes.periods) {
        add_servo(pin, conclusions);
      } else if (shapes.of_video_sync >= 1000 && 2 * shapes.of_video_sync > shapes.periods) {
        add_monitor(pin, conclusions);
      }
    }
    add_motor(conclusions);
  }

 private:
  static void on_rise(const PinWatcher::Pulses& pulses, PulseShapes& shapes) {
    using namespace std::chrono_literals;
    const Time period = pulses.last_rise - std::exchange(shapes.last_rise, pulses.last_rise);
    const Time low = pulses.last_rise - pulses.last_fall;
    if (++shapes.periods == 2) {
      shapes.first_period_ended = pulses.last_rise;
    }
    shapes.of_servo += is_within(period, 14ms, 26ms) && is_within(period - low, 300us, 2700us);
    shapes.of_video_sync += is_within(period, 61us, 66us) && is_within(low, 3us, 7us);
  }

  void add_servo(Pin pin, Conclusions& conclusions) const {
    conclusions.add({"parts",
                     "servo_" + lower_case(name_of(pin)),
                     {{"type", "servo"}, {"pin", conclusions.take(pin)}},
                     fmt::format("Seen in use: {} made {} of a servo's length, about 20 ms apart.",
                                 name_of(pin), counted(shapes_[pin].of_servo, "pulse"))});
  }

  void add_monitor(Pin sync, Conclusions& conclusions) const {
    const std::string evidence = fmt::format("{} made {} of video sync", name_of(sync),
                                             counted(shapes_[sync].of_video_sync, "pulse"));
    const SpiBus& bus = *std::ranges::max_element(trial_.spi.buses(), {}, &SpiBus::words);
    if (bus.words == 0 || !bus.data || contains(conclusions.taken(), *bus.data)) {
      conclusions.doubt(evidence +
                        ". Add a part of the type `video`, with the pins of your ladder.");
      return;
    }
    conclusions.take(bus.clock);
    conclusions.add(
        {"parts",
         conclusions.unused_name("tv"),
         {{"type", "video"},
          {"video", conclusions.take(bus.data)},
          {"sync", conclusions.take(sync)}},
         fmt::format("Seen in use: {}, and SPI{} sent the pixels.", evidence, bus.number)});
  }

  /// A program that makes PWM and times the edges of an input is likely to control a speed.
  void add_motor(Conclusions& conclusions) const {
    const std::vector<Pin> tachs =
        members_of(trial_.captured_pins() & ~conclusions.taken() & ~trial_.pins.driven());
    PinSet outputs = 0;
    for (unsigned number = 1; number <= 5; ++number) {
      const std::string name = fmt::format("OC{}", number);
      constexpr unsigned first_pwm_mode = 6;
      if (pic32::sfr::OC1CON::OCM.of(trial_.peek(name + "CON")) >= first_pwm_mode) {
        outputs |= pins_of(trial_.simulation.board().chip.fabric.pins.output(name));
      }
    }
    std::vector<Pin> pwms = members_of(outputs & ~conclusions.taken());
    std::erase_if(pwms, [this](Pin pin) { return shapes_[pin].periods < 2; });
    if (tachs.size() != 1 || pwms.empty()) {
      return;
    }
    // A second PWM that only reports the speed starts after the motor does.
    const Pin pwm =
        std::ranges::min(pwms, {}, [this](Pin pin) { return shapes_[pin].first_period_ended; });
    conclusions.add(
        {"parts",
         "motor",
         {{"type", "motor"}, {"pwm", conclusions.take(pwm)}, {"tach", conclusions.take(tachs[0])}},
         fmt::format("Seen in use: PWM came out on {}, while input capture timed {}.", name_of(pwm),
                     name_of(tachs[0]))});
    conclusions.doubt(
        "The motor is a guess, and so are its `top_speed`, `time_constant` and `pulses`.");
  }

  Trial& trial_;
  PerPin<PulseShapes> shapes_{};
};

}  // namespace

std::unique_ptr<Recogniser> pulse_recogniser(Trial& trial) {
  return std::make_unique<PulseRecogniser>(trial);
}

}  // namespace bigboard::discovery
