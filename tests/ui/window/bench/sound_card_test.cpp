#include "ui/desktop/sound_card.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <numbers>

#include "tests/support/hang_guard.hpp"
#include "tests/ui/window/desktop/desktop.hpp"

namespace bigboard::desktop {
namespace {

TEST(SoundCard, ADeviceWithAnotherRateKeepsThePitchAndItsLossIsNoticed) {
  const test::Home home;
  home.write("alsa.conf",
             fmt::format("pcm_type.fussy {{ lib \"{}\" }}\npcm.default {{ type fussy }}\n",
                         (test::build_folder() / "tests/libfussy_card.so").string()));
  audio::Mixer mixer;
  std::vector<audio::Frame> tone(30'000);
  for (std::size_t i = 0; i < tone.size(); ++i) {
    tone[i].left = 0.5 * std::sin(2 * std::numbers::pi * 1000 * (i + 0.5) / audio::rate);
  }
  mixer.board.write(tone);
  {
    SoundCard card(mixer, [] { return 0.0; });
    card.open("");
    ASSERT_TRUE(test::repeat_until([&] { return card.is_lost(); }, std::this_thread::yield));
    EXPECT_EQ(card.device(), "");
  }

  const std::string bytes = home.read("heard");
  std::vector<audio::Frame> heard(bytes.size() / sizeof(audio::Frame));
  std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(heard.data()));
  ASSERT_GE(heard.size(), 22'050);
  int periods = 0;
  for (std::size_t i = 4420; i < 4420 + 17'640 && i < heard.size(); ++i) {
    periods += heard[i - 1].left < 0 && heard[i].left >= 0 ? 1 : 0;
  }
  EXPECT_EQ(periods, 400) << "in 0.4 s";
}

}  // namespace
}  // namespace bigboard::desktop
