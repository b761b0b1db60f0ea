#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {
namespace {

constexpr FindingKind unmodelled_feature{
    "unmodelled-feature", Severity::warning,
    "Check this part of the program on a real board; docs/hardware.md says what is modelled."};

}  // namespace

void Unit::warn_unmodelled(const Register& reg, std::string_view feature) const {
  fabric_.diagnostics.report(unmodelled_feature, reg.info.address, [&] {
    return fmt::format("{} selects {}, which is not modelled", reg.info.name, feature);
  });
}

}  // namespace bigboard::pic32
