#include "tests/rig/rig.hpp"

#include <bit>
#include <cstring>
#include <deque>
#include <map>

#include "peripherals/core/kernel.hpp"
#include "peripherals/devices/mcp4822.hpp"
#include "sim/base/io/yaml_node.hpp"
#include "sim/board/simulation/board.hpp"

namespace bigboard::test {

struct Rig::Parts {
  Wiring wiring;
  KernelContext kernel;
  Timeline timeline;
  Diagnostics diagnostics{timeline};
  Board board{"board", wiring, timeline, diagnostics};
  BusMaster bus{"test"};

  std::map<std::string, Net::Driver> drivers;
  std::deque<EdgeWatcher> watchers;
  std::deque<std::vector<Cycle>> logs;
  std::vector<ResetCause> resets;
  std::vector<DacWord> dac_words;

  explicit Parts(Wiring wires) : wiring(std::move(wires)) {}
};

Rig::Rig(const std::string& wiring, const std::array<std::uint32_t, 4>& configuration,
         const ChipModel& chip)
    : parts_(std::make_unique<Parts>(big_board_with(YamlNode::parse(wiring, "rig"), {}, chip))) {
  parts_->bus.connect(board().chip.bus);
  FlashContents flash;
  std::memcpy(flash.boot.data() + flash.boot.size() - sizeof configuration, configuration.data(),
              sizeof configuration);
  board().chip.power_on(flash);
  link().reset.listen([this](ResetCause cause) { parts_->resets.push_back(cause); });
  for (devices::Mcp4822* dac : board().all<devices::Mcp4822>()) {
    dac->latched.listen([this](const DacWord& word) { parts_->dac_words.push_back(word); });
  }
}

Rig::~Rig() = default;

std::uint32_t Rig::address_of(const std::string& name) {
  std::uint32_t offset = 0;
  for (const char* alias : {"CLR", "SET", "INV"}) {
    offset += 4;
    if (name.ends_with(alias)) {
      return address_of(name.substr(0, name.size() - 3)) + offset;
    }
  }
  return memory_map::physical(pic32::register_named(name).address);
}

std::uint32_t Rig::field(const std::string& name, const std::string& field_name) {
  std::array<std::uint8_t, 4> bytes{};
  parts_->bus.peek(address_of(name), bytes);
  for (const Field& field : pic32::register_named(name).fields) {
    if (field.name == field_name) {
      return field.of(std::bit_cast<std::uint32_t>(bytes));
    }
  }
  throw std::logic_error(name + " has no field " + field_name);
}

bool Rig::store(std::uint32_t address, std::uint32_t value, unsigned size) {
  wait(0);
  return parts_->bus.write(address, value, size);
}

std::optional<std::uint32_t> Rig::load(std::uint32_t address, unsigned size) {
  wait(0);
  return parts_->bus.read(address, size);
}

void Rig::unlock() {
  write("SYSKEY", 0xAA99'6655);
  write("SYSKEY", 0x5566'99AA);
}

void Rig::wait(Cycle cycles) { timeline().advance_to(now() + cycles); }
Cycle Rig::now() { return timeline().now(); }

void Rig::drive(const std::string& net_name, const Signal& signal) {
  parts_->drivers.try_emplace(net_name, net(net_name)).first->second.drive(signal);
}

void Rig::pulse(const std::string& net_name, int count, Cycle cycles) {
  for (int edge = 0; edge < 2 * count; ++edge) {
    drive(net_name, edge % 2 == 0);
    wait(cycles);
  }
}

void Rig::press(const std::string& name, bool down) {
  const input::Press press = input::press(parts_->wiring, name, down);
  board().device(press.part).press(press.button, press.down);
}

void Rig::adjust(const std::string& name, double value) {
  const input::Adjust change = input::adjust(parts_->wiring, name, value);
  board().device(change.part).adjust(change.setting, change.value);
}

double Rig::reading(const std::string& name) {
  const Control found = find_reading(parts_->wiring, name);
  return board().device(found.part).read(found.index);
}

Picture Rig::picture(const std::string& screen) {
  return board().device(find_screen(parts_->wiring, screen).part).picture();
}

Net& Rig::net(const std::string& name) { return *board().find_net(name); }

const std::vector<Cycle>& Rig::edges_of(const std::string& net_name) {
  std::vector<Cycle>& log = parts_->logs.emplace_back();
  parts_->watchers
      .emplace_back(timeline(), net(net_name), [&log, this](bool) { log.push_back(now()); })
      .enable(true);
  return log;
}

const std::vector<Cycle>& Rig::events_of(const std::string& source) {
  std::vector<Cycle>& log = parts_->logs.emplace_back();
  board().chip.fabric.requests.raised.listen([&log, this, source](pic32::Irq irq) {
    if (pic32::info_of(irq).source == source) {
      log.push_back(now());
    }
  });
  return log;
}

const std::vector<ResetCause>& Rig::resets() { return parts_->resets; }
const std::vector<DacWord>& Rig::dac_words() { return parts_->dac_words; }

std::vector<std::string> Rig::finding_ids() {
  std::vector<std::string> ids;
  for (const Finding& finding : parts_->diagnostics.findings()) {
    ids.emplace_back(finding.kind->id);
  }
  return ids;
}

Timeline& Rig::timeline() { return parts_->timeline; }
CoreLink& Rig::link() { return board().chip.fabric.link; }
Board& Rig::board() { return parts_->board; }

}  // namespace bigboard::test
