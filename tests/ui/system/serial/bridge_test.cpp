#include "ui/system/serial/bridge.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>

#include "tests/support/assembler.hpp"
#include "tests/support/hang_guard.hpp"
#include "tests/ui/system/link_support/client.hpp"

namespace bigboard::serial {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

constexpr std::size_t megabyte = 1'000'000;

/// Counts from 0 to 250 for ever, at 10 Mbaud: a megabyte a second.
constexpr const char* chatty_program = R"(int main(void) {
    RPB10R = 2; U2MODE = 0x8008; U2STA = 0x400;
    for (unsigned n = 0;; n = n == 250 ? 0 : n + 1) {
      while (U2STA & 0x200) {}
      U2TXREG = n;
    }
  })";

/// Says X after a reset from its pin. A character takes 10 x 16 x 22 cycles.
constexpr const char* echoing_program = R"(int main(void) {
    ANSELA = 0; RPB10R = 2; U2BRG = 21; U2MODE = 0x8000; U2STA = 0x1400;
    if (RCON & 0x80) { U2TXREG = 'X'; }
    for (;;) {
      if (U2STA & 1) { char c = U2RXREG; if (c) { U2TXREG = c; } }
    }
  })";

class SerialBridge : public testing::Test {
 protected:
  void start(const char* program, const std::string& port) {
    simulation.emplace(load_image(test::compile(scratch, program)));
    simulation->serial_received.listen([this](std::uint8_t byte) { said += byte; });
    bridge.emplace(*simulation, port);
    invitation = test::announcement_of([this] { bridge->invite(); });
  }
  std::string pty() { return "pty:" + (scratch / "tty").string(); }
  Stream open_terminal() {
    return {Stream::Kind::file, open((scratch / "tty").c_str(), O_RDWR | O_NOCTTY)};
  }

  /// Runs until `condition` holds, and returns false if it never does.
  bool run_until(const std::function<bool()>& condition) {
    return test::repeat_until(condition, [this] {
      bridge->exchange();
      simulation->run_for(10ms);
    });
  }
  bool is_echoed(Stream& client, const std::string& text) {
    std::string heard;
    client.write(text);
    run_until([&] { return (heard += client.read(1ms)).ends_with(text) || client.has_ended(); });
    return heard.ends_with(text);
  }

  test::Scratch scratch;
  std::optional<Simulation> simulation;
  std::optional<Bridge> bridge;
  std::string invitation;
  std::string said;
};

TEST_F(SerialBridge, AMegabyteGoesToNoReaderAndThenOneToASlowReader) {
  start(chatty_program, pty());
  ASSERT_TRUE(run_until([&] { return said.size() >= megabyte; }));
  bridge->exchange();

  said.clear();
  Stream reader = open_terminal();
  std::string heard;
  ASSERT_TRUE(run_until([&] {
    heard += reader.read();
    return said.size() >= megabyte;
  }));
  EXPECT_LT(heard.size(), megabyte / 2);
  ASSERT_TRUE(test::repeat_until([&] { return (heard += reader.read(10ms)).size() >= said.size(); },
                                 [&] { bridge->exchange(); }));
  EXPECT_TRUE(heard == said);
}

TEST_F(SerialBridge, AReaderThatNeverReadsMissesOutputAndStopsNothing) {
  start(chatty_program, pty());
  const Stream reader = open_terminal();
  EXPECT_THAT(test::announcement_of([&] {
                EXPECT_TRUE(run_until([&] { return said.size() > 1.3 * Stream::max_unsent; }));
              }),
              testing::MatchesRegex("[^\n]*is not keeping up[^\n]*\n"));
}

TEST_F(SerialBridge, OutputLeftUnreadAtTheEndIsMentioned) {
  start(chatty_program, pty());
  const Stream reader = open_terminal();
  simulation->run_for(200ms);
  EXPECT_THAT(test::announcement_of([&] { bridge->finish(); }), HasSubstr("misses some"));
}

TEST_F(SerialBridge, PastedInputArrivesInOrderAtTheBaudRate) {
  start(echoing_program, pty());
  std::vector<Cycle> starts;
  simulation->serial_sent.listen([&](auto) { starts.push_back(simulation->timeline().now()); });
  std::string pasted;
  for (int i = 0; i < 2000; ++i) {
    pasted += static_cast<char>(1 + i % 255);
  }
  Stream client = open_terminal();
  ASSERT_TRUE(is_echoed(client, pasted));
  ASSERT_EQ(starts.size(), pasted.size());
  EXPECT_EQ(starts.back() - starts.front(), (pasted.size() - 1) * 10 * 16 * 22);
}

TEST_F(SerialBridge, OneThatSendsWithoutEndIsKeptWaitingAndGivesWay) {
  start(echoing_program, "rfc2217:0");
  Stream flooder = test::connect_to(invitation);
  ASSERT_TRUE(run_until([&] {
    flooder.write(std::string(100'000, 'x'));
    return said.size() > 2000;
  }));
  EXPECT_LT(simulation->bytes_waiting(), 32'768);
  Stream next = test::connect_to(invitation);
  EXPECT_TRUE(is_echoed(next, "hello"));
}

TEST_F(SerialBridge, ASecondClientIsTurnedAwayUntilTheFirstVanishesInMidBreak) {
  start(echoing_program, "rfc2217:localhost:0");
  {
    Stream first = test::connect_to(invitation);
    ASSERT_TRUE(is_echoed(first, "one"));
    Stream second = test::connect_to(invitation);
    EXPECT_FALSE(is_echoed(second, "two"));
    first.write("\xFF\xFA\x2C\x05\x05\xFF\xF0\xFF\xFA");
    ASSERT_TRUE(run_until([&] { return simulation->core_link().halted; }));
  }
  ASSERT_TRUE(run_until([&] { return said == "oneX"; }));
  Stream third = test::connect_to(invitation);
  EXPECT_TRUE(is_echoed(third, "three"));
}

TEST_F(SerialBridge, ABreakWaitsItsTurnAndIsNotShortenedByASlowSimulation) {
  start(echoing_program, pty());
  CableEnd::Clock::time_point now;
  CableEnd cable(*simulation, input::find_cable(simulation->wiring(), ""), [&] { return now; });
  cable.send("before");
  cable.set_break(true);
  now += 100ms;
  cable.set_break(false);
  run_until([&] {
    cable.apply_queued();
    return simulation->timeline().time() > 1s;
  });
  EXPECT_EQ(said, "beforeX");
}

TEST_F(SerialBridge, TheLinkIsRemovedAndNeverReplacesAFile) {
  start(echoing_program, pty());
  EXPECT_THAT(test::error_of([&] { Bridge(*simulation, pty()); }), HasSubstr("File exists"));
  bridge.reset();
  EXPECT_FALSE(is_symlink(scratch / "tty"));

  std::filesystem::create_symlink("/dev/pts/99999", scratch / "tty");
  EXPECT_EQ(test::error_of([&] { Bridge(*simulation, pty()); }), "no error");
  scratch.write("tty", "precious");
  EXPECT_THAT(test::error_of([&] { Bridge(*simulation, pty()); }), HasSubstr("File exists"));
  EXPECT_EQ(scratch.read("tty"), "precious");
}

TEST_F(SerialBridge, AWrongPortIsNamed) {
  start(echoing_program, "RFC2217:0");
  EXPECT_THAT(invitation, HasSubstr("rfc2217://127.0.0.1:"));
  const auto error = [&](const char* port) {
    return test::error_of([&] { Bridge(*simulation, port); });
  };
  EXPECT_THAT(error("COM4"), HasSubstr("'COM4' is not pty, pty:LINK, stdio"));
  EXPECT_THAT(error("rfc2217"), HasSubstr("rfc2217:PORT"));
  EXPECT_THAT(error("rfc2217:-1"), HasSubstr("'-1' is not a port"));
  EXPECT_THAT(error("rfc2217::0"), HasSubstr("'' is not an address"));
}

}  // namespace
}  // namespace bigboard::serial
