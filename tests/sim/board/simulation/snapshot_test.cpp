#include <fmt/format.h>
#include <gmock/gmock.h>
#include <map>
#include <random>

#include "peripherals/pic32/chip_tables.hpp"
#include "sim/base/io/yaml_node.hpp"
#include "sim/probes/causes/causes.hpp"
#include "sim/probes/monitors/report.hpp"
#include "sim/probes/monitors/speaker.hpp"
#include "tests/support/assembler.hpp"
#include "tests/support/seed.hpp"

namespace bigboard {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

/// Sources and a keypad on pins that the chip may also drive.
constexpr const char* crowded_wiring = R"(
  keypad: {rows: [RA0, RB4, RB15, Y0], columns: [RB7, RB9, Z1]}
  sources: {tone: {pin: RB3, sine: 20kHz}, clock: {pin: RB8, square: 300kHz}}
  dac: {latch: RB8}
)";

Image built_in(const std::string& file) {
  return load_image(test::build_folder() / "share/bigboard/firmware" / file);
}

/// A board with its probes, and a checksum of everything that it has done.
class Observed {
 public:
  Observed(const Image& image, const Wiring& wiring) : simulation(image, wiring) {
    for (const std::string& name : simulation.net_names()) {
      simulation.net(name).changed.listen([this, name, &net = simulation.net(name)] {
        const Signal& signal = net.signal();
        note(name, signal.pattern + signal.start + signal.steps + signal.step_cycles);
        note(name, 1000 * signal.volts_at(simulation.timeline().now()) + 10'000);
      });
    }
    simulation.serial_received.listen([this](std::uint8_t byte) { note("serial", byte); });
    simulation.processor().interrupt_entered.listen(
        [this](const InterruptEntry& entry) { note("interrupts", entry.vector); });
    speaker_.samples.listen([this](std::span<const float> samples) {
      for (const float sample : samples) {
        mix("sound", std::bit_cast<std::uint32_t>(sample));
      }
    });
    for (const char* vector : {"TIMER_1", "TIMER_2"}) {
      budgets_.push_back({HandlerName(vector, image.symbols), CycleLimit("1")});
      probes_.worst_calls().watch(budgets_.back().handler);
    }
    simulation.include_in_snapshots(*this);
  }

  void serialize(Archive& archive) { archive(checksums_); }

  /// The checksums, with those of the memory, the registers and the display, and the report.
  std::pair<std::map<std::string, std::uint64_t>, std::string> outcome() {
    speaker_.finish();
    std::vector<std::uint8_t> ram(0x8000);
    simulation.processor().peek(0xA000'0000, ram);
    for (const std::uint8_t byte : ram) {
      mix("RAM", byte);
    }
    for (const RegisterInfo& info : pic32::register_table) {
      mix(std::string(info.unit), simulation.peek(info));
    }
    for (const Control& screen : screens_of(simulation.wiring())) {
      const Picture picture = simulation.picture(screen);
      for (const std::uint32_t pixel : picture.pixels) {
        mix(screen.name, pixel);
      }
    }
    for (const Control& reading : readings_of(simulation.wiring())) {
      mix(reading.name, std::bit_cast<std::uint64_t>(simulation.read(reading)));
    }
    return {checksums_, to_json(make_report(probes_, budgets_))};
  }

  Simulation simulation;

 private:
  void mix(const std::string& what, std::uint64_t value) {
    checksums_[what] = (checksums_[what] ^ value) * 0x100'0000'01B3 + 1;
  }
  void note(const std::string& what, std::uint64_t value) {
    mix(what, simulation.timeline().now() << 20U ^ value);
  }

  Probes probes_{simulation};
  Causes causes_{probes_};
  Speaker speaker_{simulation, {}};
  std::vector<Budget> budgets_;
  std::map<std::string, std::uint64_t> checksums_;
};

/// Uses the generator's raw output, since the standard distributions differ between libraries.
class Chance {
 public:
  explicit Chance(unsigned seed) : random_(test::seed(seed)) {}

  std::uint32_t below(std::uint64_t limit) { return random_() % limit; }
  template <typename Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[below(values.size())];
  }

  /// Any setting or button of any part, or a block of sound.
  Input input_for_parts(const Wiring& wiring) {
    if (below(8) == 0) {
      const std::vector<float> samples{0.1F * below(9), -0.5F, 0.2F};
      return input::Hear{
          std::make_shared<devices::SoundSamples>(devices::SoundSamples{200, samples})};
    }
    if (below(4) == 0) {
      return input::press(wiring, pick({"host.read", "host.write"}), true);
    }
    const std::vector<Control> settings = adjustable_settings_of(wiring);
    const Control& setting = settings[below(settings.size())];
    const devices::SettingSpec& spec = wiring.parts[setting.part].type->settings[setting.index];
    return input::Adjust{setting.part, setting.index,
                         spec.least + (spec.most - spec.least) * below(100) / 1000};
  }

  Input input(const Wiring& wiring) {
    if (wiring.index_of("host")) {
      return input_for_parts(wiring);
    }
    switch (below(5)) {
    case 0: return input::send(wiring, pick({"b011\r", "b021\r", "t011\r", "$help\r", "U"}));
    case 1: return input::set(wiring, "pot", fmt::format("{}%", below(101)));
    case 2:
      return input::set(wiring, pick({"RB7", "RA2", "RB10", "RB13"}),
                        pick({"high", "low", "open"}));
    default: {
      input::Press press = input::press(wiring, pick({"1", "2", "5", "#"}), true);
      press.length = Time(pick({20us, 1000us, 60'000us}));
      return press;
    }
    }
  }

  /// Anything that a user might try before going back.
  Input rough_input(const Wiring& wiring) {
    switch (below(8)) {
    case 0: return input::Reset{};
    case 1: return input::press(wiring, pick({"reset", "break"}), true);
    case 2: return input::Poke{0x1D00'0000 + 4 * below(256), {0xFF, 0xFF, 0xFF, 0xFF}};
    case 3: return input::adjust(wiring, "serial.baud", 9600);
    default: return input(wiring);
    }
  }

 private:
  std::mt19937 random_;
};

struct Trial {
  Image image;
  Wiring wiring;
  Cycle length;
  unsigned seed;
  /// Whether the run is also reset from time to time, to get it out of a dead end.
  bool has_resets = false;

  void schedule_inputs(Simulation& simulation) const {
    Chance chance(seed);
    for (int i = 0; i < 40; ++i) {
      const Cycle moment = chance.below(length);
      simulation.schedule(moment, has_resets && i < 10 ? input::Reset{} : chance.input(wiring));
    }
  }

  [[nodiscard]] auto unbroken() const {
    Observed run(image, wiring);
    schedule_inputs(run.simulation);
    run.simulation.run_until(length);
    return run.outcome();
  }

  /// At each random cycle it saves, lets the board go its own way with other inputs, and restores.
  [[nodiscard]] auto with_detours(unsigned count) const {
    Observed run(image, wiring);
    Simulation& simulation = run.simulation;
    schedule_inputs(simulation);
    Chance chance(seed + 1000);
    const Cycle longest = 2 * length / count;
    for (Cycle cycle = 0; cycle < length; cycle += 1 + chance.below(longest)) {
      simulation.run_until(cycle);
      const Snapshot snapshot = simulation.save();
      simulation.apply(chance.rough_input(wiring));
      simulation.schedule(cycle + chance.below(longest), chance.rough_input(wiring));
      simulation.run_for(Cycle{chance.below(chance.pick({Cycle{50}, longest, 3 * longest}))});
      simulation.restore(snapshot);
    }
    simulation.run_until(length);
    return run.outcome();
  }
};

class BuiltInSnapshots : public testing::TestWithParam<const char*> {};

TEST_P(BuiltInSnapshots, ARestoredRunEqualsAnUnbrokenOne) {
  const Trial trial{built_in(fmt::format("{}.elf", GetParam())), big_board(), 24'000'000, 1};
  EXPECT_EQ(trial.with_detours(300), trial.unbroken());
}

INSTANTIATE_TEST_SUITE_P(, BuiltInSnapshots,
                         testing::Values("birdsong", "cricket", "concert", "board-test"));

/// Reads and writes the registers of some units at random, and keeps a checksum of what it reads.
/// Its variables are outside those that start-up clears, so it goes on differently after a reset.
constexpr std::string_view register_storm = R"(
  #define KEPT(n) (((volatile unsigned*)0xA0007000)[n])
  #define COUNT (sizeof registers / sizeof registers[0])
  static unsigned below(unsigned limit) {
    KEPT(0) = KEPT(0) * 1664525 + 1013904223;
    return (KEPT(0) >> 8) % limit;
  }
  static unsigned any_value(void) {
    switch (below(7)) {
    case 0: case 1: return below(8);
    case 2: case 3: return 0x8000 | below(0x2000);
    case 4: return registers[below(COUNT)] & 0x1FFFFFFF;
    case 5: return below(64) << 8 | below(256);
    default: return KEPT(0);
    }
  }
  int main(void) {
    enable_interrupts();
    for (;;) {
      volatile unsigned* reg = (volatile unsigned*)registers[below(COUNT)];
      const unsigned value = any_value();
      switch (below(64)) {
      case 0: SYSKEY = 0xAA996655; SYSKEY = 0x556699AA; break;
      case 1: NVMCON = 0x4001; NVMADDR = 0x1D010000 + 4 * below(99);
              NVMKEY = 0xAA996655; NVMKEY = 0x556699AA; NVMCONSET = 0x8000; break;
      case 2: IPC1 = IPC2 = IPC8 = IPC9 = 0x04080C04; IEC0 = IEC1 = value; break;
      case 3: __asm__ volatile("mfc0 $8, $9; addiu $8, 99; mtc0 $8, $11" ::: "$8");
              IPC0 = 0x1C; IFS0CLR = IEC0SET = 1; __asm__ volatile("wait"); break;
      case 4 ... 24: KEPT(1) = KEPT(1) * 31 + *reg + IFS0 + IFS1 + PORTA + PORTB; IFS0 = IFS1 = 0; break;
      default: *reg = value;
      }
    }
  })";

Image random_program(unsigned seed) {
  // Each seed takes the ports, the pin select, the timers and a few other units.
  Chance chance(seed);
  std::map<std::string_view, bool> is_chosen{{"USB", false},   {"INT", false},  {"BMX", false},
                                             {"PORTA", true},  {"PORTB", true}, {"TIMER2", true},
                                             {"PPS_IN", true}, {"DMA", true},   {"PPS_OUT", true}};
  std::string source = "static const unsigned registers[] = {";
  for (const RegisterInfo& info : pic32::register_table) {
    const bool chosen = is_chosen.try_emplace(info.unit, chance.below(3) == 0).first->second;
    const unsigned weight = !chosen ? 0 : info.unit.starts_with("P") ? 1 : 3;
    for (unsigned i = 0; i < weight; ++i) {
      source += fmt::format("{:#x},", info.address);
    }
  }
  source += "};\n";
  for (unsigned vector = 0; vector < pic32::vector_count; ++vector) {
    source += fmt::format("ISR({}) {{ IEC0 = IEC1 = 0; }}\n", vector);
  }
  return load_image(test::compile(test::Scratch(), source + std::string(register_storm)));
}

class RandomSnapshots : public testing::TestWithParam<unsigned> {};

TEST_P(RandomSnapshots, ARestoredRunEqualsAnUnbrokenOne) {
  const Trial trial{random_program(GetParam()),
                    big_board_with(YamlNode::parse(crowded_wiring, "wiring"), {}), 1'500'000,
                    GetParam(), true};
  EXPECT_EQ(trial.with_detours(600), trial.unbroken());
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomSnapshots, testing::Range(1U, 17U));

TEST(Snapshots, HoldTheStateOfEveryOtherPart) {
  constexpr const char* wiring = R"(
    display: none
    expander: none
    keypad: none
    parts:
      imu: {type: mpu6050, scl: RB8, sda: RB9, int: RA2, on: arm}
      other: {type: lsm6ds33, scl: RB8, sda: RB9, int: RA3}
      host: {type: i2c_master, scl: RB3, sda: RB2}
      arm: {type: helicopter, pwm: RB7, pot: mux.X0}
      fan: {type: motor, pwm: RB7, a: RA4, b: mux.X1, pulses: 500, time_constant: 20ms}
      horn: {type: servo, pin: RB7, shortest: 100us}
      filter: {type: rc, pin: RB1, from: RB7}
      mic: {type: microphone, pin: mux.X2}
      mux: {type: cd4051, common: RB0, select: [bits.Q0, bits.Q1]}
      bits: {type: 74hc595, clock: RB8, data: RB9, latch: RB7}
      tv: {type: video, sync: RB8, video: [RB9, RB7]})";
  const Image image = load_image(test::compile(test::Scratch(), R"(
    volatile unsigned sum;
    static void act(int bits) { I2C1CONSET = bits; while (I2C1CON & 0x1F) {} }
    static void put(int byte) { I2C1TRN = byte; while (I2C1STAT & 0x4000) {} }
    static void set(int address, int number, int value) {
      act(1); put(address); put(number); put(value); act(4);
    }
    static void get(int address, int number) {
      act(1); put(address); put(number); act(2); put(address | 1); act(8); act(0x30); act(4);
      sum = sum * 31 + I2C1RCV + I2C2RCV;
      I2C2TRN = sum; I2C2CONSET = 0x1000;
    }
    int main(void) {
      ANSELB = 0; RPB7R = 5; PR2 = 19999; OC1CON = 0x8006; T2CON = 0x8000;
      I2C1BRG = 48; I2C1CON = 0x8200; I2C2MSK = 0x7F; I2C2CON = 0x9240;
      set(0xD0, 0x6B, 0); set(0xD0, 0x38, 1); set(0xD0, 0x23, 8); set(0xD0, 0x6A, 0x40);
      set(0xD6, 0x10, 0x80); set(0xD6, 0x0D, 1);
      for (;;) { get(0xD0, 0x3C); get(0xD0, 0x74); get(0xD6, 0x28); OC1RS = sum % 20000; }
    })"));
  const Trial trial{image, big_board_with(YamlNode::parse(wiring, "wiring"), {}), 3'000'000, 3};
  EXPECT_EQ(trial.with_detours(150), trial.unbroken());
}

TEST(Snapshots, ReplayingTheLogFromOneComesToTheSamePlace) {
  const Wiring wiring = big_board();
  Observed run(built_in("birdsong.elf"), wiring);
  Simulation& simulation = run.simulation;
  Chance chance(7);
  simulation.run_until(Time(300ms));
  const Snapshot snapshot = simulation.save();
  for (int i = 0; i < 20; ++i) {
    simulation.run_for(Cycle{chance.below(400'000)});
    simulation.apply(chance.input(wiring));
  }
  simulation.run_until(Time(600ms));
  const std::vector<LoggedInput> log = simulation.input_log();
  const auto first = run.outcome();

  simulation.restore(snapshot);
  EXPECT_EQ(simulation.timeline().now(), snapshot.cycle());
  EXPECT_TRUE(simulation.replay(std::span(log).subspan(snapshot.inputs())));
  simulation.run_until(Time(600ms));
  EXPECT_EQ(run.outcome(), first);
  EXPECT_EQ(simulation.input_log(), log);
}

TEST(Snapshots, AreRefusedWhereTheyWouldBeIncomplete) {
  {
    Simulation on_host(built_in("birdsong.so"));
    EXPECT_THAT(test::error_of([&] { std::ignore = on_host.save(); }), HasSubstr("mips engine"));
  }
  Snapshot of_another;
  {
    Simulation other(built_in("birdsong.elf"));
    of_another = other.save();
  }
  Simulation simulation(built_in("birdsong.elf"));
  EXPECT_THROW(simulation.restore(of_another), std::logic_error);
  const Snapshot without_probes = simulation.save();
  const Probes probes(simulation);
  EXPECT_THROW(simulation.restore(without_probes), std::logic_error);
}

}  // namespace
}  // namespace bigboard
