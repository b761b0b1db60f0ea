#include "sim/board/simulation/input_player.hpp"

#include "sim/board/simulation/board.hpp"
#include "sim/cpu/engine/engine.hpp"
#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {

InputPlayer::Pending::Pending(InputPlayer& player, std::size_t index)
    : entry(index), alarm(player.timeline_, [this, &player] { player.on_due(*this); }) {}

bool InputPlayer::apply(const Input& input) { return play(add_entry(input, std::nullopt)); }

std::size_t InputPlayer::schedule(Duration moment, const Input& input) {
  const std::size_t entry = add_entry(input, moment);
  Alarm& alarm = pending_.emplace_back(*this, entry).alarm;
  std::visit([&alarm](auto due) { alarm.set(due); }, moment);
  return entry;
}

void InputPlayer::note_run() {
  has_run_since_entry_ = true;
  pending_.remove_if([](const Pending& pending) { return !pending.alarm.is_set(); });
}

void InputPlayer::serialize(Archive& archive) {
  std::size_t pending_count = pending_.size();
  saved_log_.serialize(archive, log_);
  archive(has_run_since_entry_, pending_count);
  if (archive.is_restoring()) {
    pending_.clear();
    while (pending_.size() < pending_count) {
      pending_.emplace_back(*this, 0);
    }
  }
  for (Pending& pending : pending_) {
    archive(pending.entry, pending.is_release, pending.alarm);
  }
}

std::size_t InputPlayer::add_entry(const Input& input, std::optional<Duration> due) {
  log_.push_back({input, timeline_.now(), engine_.instructions(),
                  std::exchange(has_run_since_entry_, false), due});
  return log_.size() - 1;
}

void InputPlayer::on_due(const Pending& pending) {
  if (!pending.is_release) {
    play(pending.entry);
    return;
  }
  const auto& press = std::get<input::Press>(log_[pending.entry].input);
  act(input::Press{press.part, press.button, false});
}

bool InputPlayer::play(std::size_t entry) {
  LoggedInput& logged = log_[entry];
  logged.acted_at = timeline_.now();
  const bool has_worked = std::visit([this](const auto& each) { return act(each); }, logged.input);
  if (const auto* press = std::get_if<input::Press>(&logged.input);
      press != nullptr && press->length) {
    Pending& release = pending_.emplace_back(*this, entry);
    release.is_release = true;
    release.alarm.set(timeline_.time() + *press->length);
  }
  return has_worked;
}

bool InputPlayer::act(const input::Press& press) {
  board_.device(press.part).press(press.button, press.down);
  return true;
}

bool InputPlayer::act(const input::Adjust& adjust) {
  board_.device(adjust.part).adjust(adjust.setting, adjust.value);
  return true;
}

bool InputPlayer::act(const input::Hold& hold) {
  Net& net = board_.net(hold.net);
  holders_.try_emplace(&net, net).first->second.drive(hold.signal);
  return true;
}

bool InputPlayer::act(const input::Send& send) {
  board_.cable(send.part)->send(send.bytes);
  return true;
}

bool InputPlayer::act(const input::Hear& hear) {
  for (devices::Device* device : board_.all<devices::Device>()) {
    device->hear(hear.sound);
  }
  return true;
}

bool InputPlayer::act(const input::Reset& /*reset*/) const {
  board_.chip.fabric.reset_wanted(ResetCause::pin);
  return true;
}

bool InputPlayer::act(const input::Poke& poke) {
  return engine_.bus.poke(poke.address, poke.bytes);
}

bool InputPlayer::act(const input::SetRegister& write) {
  using Kind = input::SetRegister::Kind;
  if (cpu_ == nullptr) {
    return false;
  }
  cpu_->complete_reset();
  switch (write.kind) {
  case Kind::general: cpu_->set_gpr(write.number, write.value); break;
  case Kind::lo: cpu_->set_lo(write.value); break;
  case Kind::hi: cpu_->set_hi(write.value); break;
  case Kind::pc: cpu_->set_pc(write.value); break;
  case Kind::cp0: cpu_->write_cp0(static_cast<mips::Cp0Register>(write.number), write.value); break;
  }
  return true;
}

bool InputPlayer::act(const input::Attach& attach) {
  if (cpu_ != nullptr) {
    cpu_->debug.set_attached(attach.attached);
  }
  return cpu_ != nullptr;
}

bool InputPlayer::act(const input::Cancel& cancel) {
  for (Pending& pending : pending_) {
    if (pending.entry == cancel.entry && !pending.is_release) {
      pending.alarm.cancel();
    }
  }
  return true;
}

}  // namespace bigboard
