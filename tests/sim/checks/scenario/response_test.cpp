#include "sim/checks/scenario/response.hpp"

#include <cmath>
#include <gmock/gmock.h>
#include <numbers>

namespace bigboard::scenario {
namespace {

template <typename Curve>
std::vector<ReadingSample> sampled(const Curve& curve) {
  std::vector<ReadingSample> samples;
  for (int ms = 0; ms <= 2000; ++ms) {
    samples.push_back({ms / 1e3, curve(ms / 1e3)});
  }
  return samples;
}

TEST(StepResponse, OfAFirstOrderSystem) {
  const auto samples = sampled([](double t) { return 30 - 20 * std::exp(-t / 0.1); });
  const StepResponse response(samples, 30);
  EXPECT_EQ(response.overshoot(), 0);
  EXPECT_NEAR(response.rise().value(), 0.1 * std::log(9), 1e-3);
  EXPECT_NEAR(response.settling(1).value(), 0.1 * std::log(20), 1e-3);
}

TEST(StepResponse, OfASecondOrderSystemThatStepsDown) {
  const double damping = 0.3;
  const double root = std::sqrt(1 - damping * damping);
  const auto samples = sampled([&](double t) {
    return 8 * std::exp(-damping * 10 * t) * std::sin(root * 10 * t + std::acos(damping)) / root;
  });
  const StepResponse response(samples, 0);
  EXPECT_NEAR(response.overshoot(), std::exp(-std::numbers::pi * damping / root), 1e-4);
  EXPECT_GT(response.settling(0.4).value(), 3 * std::numbers::pi / (root * 10))
      << "the third peak is 5.2% away";
}

TEST(StepResponse, ThatFallsShortNeitherRisesNorSettles) {
  const auto samples = sampled([](double t) { return t; });
  const StepResponse response(samples, 3);
  EXPECT_EQ(response.rise(), std::nullopt);
  EXPECT_EQ(response.settling(0.15), std::nullopt);
}

}  // namespace
}  // namespace bigboard::scenario
