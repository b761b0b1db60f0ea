#include "peripherals/devices/analog_multiplexer.hpp"

#include <fmt/core.h>

#include "peripherals/devices/wire.hpp"

namespace bigboard::devices {
namespace {

constexpr std::chrono::milliseconds longest_select_set_up{1};
constexpr FindingKind select_floats{"floating-input", Severity::warning,
                                    "Make every select pin an output, by clearing its TRIS bit."};

}  // namespace

const DeviceType& analog_multiplexer_type() {
  static const DeviceType type{
      .name = "cd4051",
      .noun = "multiplexer",
      .create = create<AnalogMultiplexer>,
      .pins = {{"common"},
               {.key = "select", .count = 3, .takes_fewer = true},
               {.key = "inhibit", .is_optional = true}},
      .settings = {{.key = "direction",
                    .kind = SettingSpec::Kind::choice,
                    .initial = 0,
                    .choices = {"to_common", "from_common"}}},
      .nets = {{"X0"}, {"X1"}, {"X2"}, {"X3"}, {"X4"}, {"X5"}, {"X6"}, {"X7"}},
      .readings = {{.name = "channel"}}};
  return type;
}

AnalogMultiplexer::AnalogMultiplexer(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      feeds_common_(setup.number("direction") == 0),
      common_(setup.pin("common")),
      select_nets_(setup.pins.at("select")),
      inhibit_(timeline_, setup.pin("inhibit"), [this](bool) { update(); }) {
  for (unsigned index = 0; index < 8; ++index) {
    Net& net = channels_.emplace_back(setup.net(fmt::format("X{}", index))).net();
    if (feeds_common_) {
      net.changed.listen([this] { update(); });
    }
  }
  if (!feeds_common_) {
    common_.net().changed.listen([this] { update(); });
  }
  const auto on_select = [this](bool) {
    if (!settled_.is_set()) {
      settled_.set(timeline_.time() + longest_select_set_up);
    }
    update();
  };
  for (Net* net : select_nets_) {
    selects_.emplace_back(timeline_, *net, on_select).enable(true);
  }
  inhibit_.enable(true);
  update();
}

double AnalogMultiplexer::read(unsigned /*reading*/) {
  const std::optional<unsigned> selected = channel();
  return selected ? static_cast<double>(*selected) : -1;
}

std::optional<unsigned> AnalogMultiplexer::channel() const {
  unsigned number = 0;
  for (unsigned bit = 0; bit < selects_.size(); ++bit) {
    number |= selects_[bit].is_high() ? 1U << bit : 0;
  }
  return inhibit_.is_high() ? std::nullopt : std::optional(number);
}

void AnalogMultiplexer::update() {
  guard_.run([this] { pass_signal(); });
}

void AnalogMultiplexer::pass_signal() {
  const std::optional<unsigned> selected = channel();
  if (feeds_common_) {
    common_.drive(selected ? through_resistance(channels_[*selected].others()) : Signal{});
    return;
  }
  for (unsigned index = 0; index < channels_.size(); ++index) {
    channels_[index].drive(selected == index ? through_resistance(common_.others()) : Signal{});
  }
}

void AnalogMultiplexer::check_selects() const {
  for (const Net* net : select_nets_) {
    if (net->signal().is_floating() && net->name() != DeviceSetup::unconnected) {
      report_without_place(select_floats, [&] {
        return fmt::format(
            "the program switches {} while its select pin {} floats; that counts as 0 here, and "
            "is uncertain on a real board",
            title(), net->name());
      });
    }
  }
}

}  // namespace bigboard::devices
