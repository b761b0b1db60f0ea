#include "sim/board/simulation/simulation.hpp"

#include <array>
#include <bit>
#include <stdexcept>

#include "peripherals/core/kernel.hpp"
#include "peripherals/core/scheduler.hpp"
#include "peripherals/devices/mcp4822.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/text.hpp"
#include "sim/board/simulation/board.hpp"
#include "sim/board/simulation/host_firmware.hpp"
#include "sim/board/simulation/input_player.hpp"
#include "sim/board/wiring/lookup.hpp"
#include "sim/cpu/mips/mips_engine.hpp"

namespace bigboard {
namespace {

/// Every part has the pins of the default one, so a wiring that was read for that suits them all.
Wiring with_chip(Wiring wiring, const ChipModel& chip) {
  if (wiring.chip != &chip && !wiring.chip->is_default()) {
    throw std::logic_error("the wiring was read for another chip than the firmware's");
  }
  wiring.chip = &chip;
  return wiring;
}

}  // namespace

struct Simulation::State {
  Image image;
  Wiring wiring;
  KernelContext kernel;
  Timeline timeline;
  Diagnostics diagnostics{timeline};
  Scheduler scheduler{"scheduler", timeline};
  Board board{"board", wiring, timeline, diagnostics};
  std::unique_ptr<Engine> engine;
  mips::Cpu* cpu = nullptr;
  std::optional<InputPlayer> player;
  bool is_running = false;
  /// The count of instructions when pause() was called, and whether that was by an instruction's
  /// own access. If so, the instruction is completed before this alarm can ring.
  std::uint64_t instructions_at_pause = 0;
  bool was_paused_by_access = false;
  Alarm after_pause{
      timeline, [this] { was_paused_by_access = engine->instructions() != instructions_at_pause; }};

  State(Image firmware, Wiring wires)
      : image(std::move(firmware)), wiring(with_chip(std::move(wires), *image.chip)) {
    const EngineContext context{timeline, scheduler, diagnostics, board.chip.fabric.link};
    const FlashContents* flash = nullptr;
    if (image.is_for_host()) {
      HostFirmware host = load_host_firmware(context, image.path);
      flash = host.flash;
      engine = std::move(host.engine);
    } else {
      auto mips = std::make_unique<MipsEngine>("engine", context, *image.chip, image.symbols);
      flash = &*image.flash;
      cpu = &mips->cpu();
      engine = std::move(mips);
    }
    engine->connect(board.chip.bus);
    board.chip.power_on(*flash);
    player.emplace(timeline, board, *engine, cpu);
    diagnostics.locate = [this] { return engine->pc(); };
  }

  /// The log could not say where in its cycle a listener gave an input.
  InputPlayer& player_between_runs() {
    if (is_running) {
      throw std::logic_error("an input was given during a run");
    }
    return *player;
  }
};

Simulation::Simulation(Image image, Wiring wiring)
    : state_(std::make_shared<State>(std::move(image), std::move(wiring))) {
  for (devices::Mcp4822* dac : board().all<devices::Mcp4822>()) {
    dac->latched.listen([this](const DacWord& word) { dac_latched(word); });
  }
  for (devices::SerialCable* cable : board().all<devices::SerialCable>()) {
    // No program can hear a start bit at the very instant of power-on, so "at 0 s" means as soon
    // as a prompt one could be listening.
    cable->hold_until(std::chrono::microseconds(100));
  }
  if (devices::SerialCable* cable = board().cable()) {
    cable->received.listen([this](std::uint8_t byte) { serial_received(byte); });
    cable->sending.listen([this](std::uint8_t byte) { serial_sent(byte); });
  }
}

Simulation::~Simulation() = default;

bool Simulation::run_until(Duration moment) {
  state_->is_running = true;
  const bool has_reached =
      std::visit([this](auto end) { return state_->scheduler.run_until(end); }, moment);
  // A run to the cycle of that access could end before the instruction. Ending one cycle later
  // gives a point that a replay can reach, and no other instruction has begun by then.
  if (std::exchange(state_->was_paused_by_access, false) &&
      cpu()->state().cycle > timeline().now()) {
    timeline().advance_to(timeline().now() + 1);
  }
  state_->is_running = false;
  state_->player->note_run();
  return has_reached;
}

bool Simulation::run_for(Duration length) {
  if (const auto* cycles = std::get_if<Cycle>(&length)) {
    return run_until(timeline().now() + *cycles);
  }
  return run_until(timeline().time() + std::get<Time>(length));
}

bool Simulation::was_paused() const { return state_->scheduler.was_paused(); }

void Simulation::pause() {
  state_->instructions_at_pause = processor().instructions();
  state_->after_pause.set(timeline().now());
  state_->scheduler.pause();
}

InputPlayer& Simulation::player_for_new_input() {
  InputPlayer& player = state_->player_between_runs();
  giving_input();
  return player;
}

void Simulation::apply(const Input& input) { player_for_new_input().apply(input); }

std::size_t Simulation::schedule(Duration moment, const Input& input) {
  return player_for_new_input().schedule(moment, input);
}

const std::vector<LoggedInput>& Simulation::input_log() const { return state_->player->log(); }

bool Simulation::replay(std::span<const LoggedInput> entries) {
  for (const LoggedInput& entry : entries) {
    if (entry.follows_run) {
      run_until(entry.given_at);
    }
    if (timeline().now() != entry.given_at || processor().instructions() != entry.instructions) {
      return false;
    }
    if (entry.due) {
      state_->player_between_runs().schedule(*entry.due, entry.input);
    } else {
      state_->player_between_runs().apply(entry.input);
    }
  }
  return true;
}

bool Simulation::poke(std::uint32_t address, std::span<const std::uint8_t> bytes) {
  return player_for_new_input().apply(input::Poke{address, {bytes.begin(), bytes.end()}});
}

Snapshot Simulation::save() {
  Snapshot snapshot;
  snapshot.owner_ = state_;
  snapshot.observers_ = observers_.size();
  snapshot.cycle_ = timeline().now();
  snapshot.inputs_ = input_log().size();
  serialize(Archive::saving_to(snapshot.state_));
  return snapshot;
}

void Simulation::restore(const Snapshot& snapshot) {
  if (snapshot.owner_.lock() != state_ || snapshot.observers_ != observers_.size()) {
    throw std::logic_error("the snapshot is of another simulation, or lacks one of its observers");
  }
  serialize(Archive::restoring_from(snapshot.state_));
}

void Simulation::serialize(Archive archive) {
  if (cpu() == nullptr) {
    throw UserError("the board's state can be saved only on the mips engine");
  }
  if (state_->scheduler.shares_kernel()) {
    throw UserError(
        "the board's state cannot be saved while other SystemC processes run beside it");
  }
  archive(state_->player_between_runs(), timeline(), diagnostics(), board(), *cpu());
  for (const auto& observer : observers_) {
    observer(archive);
  }
}

Scheduler& Simulation::scheduler() { return state_->scheduler; }
bool Simulation::has_room_for(Region region) const {
  return state_->board.chip.bus.is_free(region);
}
void Simulation::attach(BusTarget& target) { board().chip.bus.attach(target); }

Hook<std::uint8_t>& Simulation::serial_received_by(std::size_t part) {
  return board().cable(part)->received;
}

Hook<std::uint8_t>& Simulation::serial_sent_by(std::size_t part) {
  return board().cable(part)->sending;
}

std::size_t Simulation::bytes_waiting(std::optional<std::size_t> part) const {
  const devices::SerialCable* cable = state_->board.cable(part);
  return cable != nullptr ? cable->bytes_waiting() : 0;
}

Picture Simulation::picture(const Control& screen) { return board().device(screen.part).picture(); }

std::uint64_t Simulation::picture_revision(const Control& screen) {
  return board().device(screen.part).picture_revision();
}

std::optional<Picture> Simulation::display() {
  const std::vector<Control> screens = screens_of(wiring());
  return screens.empty() ? std::nullopt : std::optional(picture(screens.front()));
}

double Simulation::read(const Control& reading) {
  return board().device(reading.part).read(reading.index);
}

Net& Simulation::net(std::string_view name) {
  Net* found = find_net(name);
  if (found == nullptr) {
    throw UserError("the board has no pin or output '{}'; {}", name, suggest(name, net_names()));
  }
  return *found;
}

Net* Simulation::find_net(std::string_view name) { return board().find_net(name); }

std::vector<std::string> Simulation::net_names() const { return names_of(wiring().nets()); }

bool Simulation::is_dac_output(const Net& net) const {
  return std::ranges::any_of(state_->board.all<devices::Mcp4822>(), [&net](const auto* dac) {
    return &dac->output(0) == &net || &dac->output(1) == &net;
  });
}

std::uint32_t Simulation::peek(const RegisterInfo& reg) {
  std::array<std::uint8_t, 4> bytes{};
  state_->engine->bus.peek(memory_map::physical(reg.address), bytes);
  return std::bit_cast<std::uint32_t>(bytes);
}

std::optional<double> Simulation::peek(const Variable& variable) {
  std::array<std::uint8_t, 8> storage{};
  const auto bytes = std::span(storage).first(variable.size);
  return processor().peek(variable.address, bytes) ? std::optional(variable.value(bytes))
                                                   : std::nullopt;
}

const Image& Simulation::image() const { return state_->image; }
const Wiring& Simulation::wiring() const { return state_->wiring; }
Timeline& Simulation::timeline() { return state_->timeline; }
Diagnostics& Simulation::diagnostics() { return state_->diagnostics; }
Processor& Simulation::processor() { return *state_->engine; }
CoreLink& Simulation::core_link() { return board().chip.fabric.link; }
mips::Cpu* Simulation::cpu() { return state_->cpu; }
Board& Simulation::board() { return state_->board; }

}  // namespace bigboard
