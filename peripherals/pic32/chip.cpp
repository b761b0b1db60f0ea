#include "peripherals/pic32/chip.hpp"

#include <cstring>

namespace bigboard::pic32 {

Chip::Chip(const sc_core::sc_module_name& name, const ChipModel& model, Timeline& timeline,
           Diagnostics& diagnostics)
    : sc_module(name),
      fabric{timeline, diagnostics, model},
      reset_pin_(
          timeline, fabric.pins.mclr, [this](bool high) { on_reset_pin(high); },
          EdgeWatcher::Floats::high) {
  for (BusTarget* target : std::initializer_list<BusTarget*>{&ram, &program_flash, &boot_flash,
                                                             &system, &flash_controller}) {
    bus.attach(*target);
  }
  dma.bus.connect(bus);
  module_disable.bus.connect(bus);

  for (Unit* unit : std::initializer_list<Unit*>{
           &oscillator, &bus_control, &module_disable, &watchdog, &dma, &adc, &timer_1, &timer_2,
           &timer_3, &timer_4, &timer_5, &spi_1, &spi_2, &uart_1, &uart_2, &i2c_1, &i2c_2,
           &comparators, &voltage_reference}) {
    add(*unit);
  }
  for (DmaChannel& channel : dma.channels) {
    add(channel);
  }
  for (unsigned number = 1; number <= 5; ++number) {
    add(input_captures.emplace_back(fmt::format("input_capture_{}", number).c_str(), fabric, number,
                                    timer_2, timer_3));
    add(output_compares.emplace_back(fmt::format("output_compare_{}", number).c_str(), fabric,
                                     number, timer_2, timer_3));
  }
  // The interrupt controller is reset after the pins, whose release can make edges.
  for (Unit* unit : std::initializer_list<Unit*>{&port_a, &port_b, &pin_select, &interrupts}) {
    add(*unit);
  }
  add(unmodelled_.emplace("unmodelled", fabric, [this](const RegisterInfo& info) {
    return bus.is_mapped(memory_map::physical(info.address));
  }));

  fabric.clocks.changed.listen([this] {
    fabric.link.peripheral_divider = fabric.clocks.cycles_of(1);
    fabric.timeline.request_attention();
  });
  reset_pin_.enable(true);
  fabric.reset_wanted.listen([this](ResetCause cause) {
    pending_cause_ = cause;
    pending_reset_.set(fabric.timeline.now());
  });
}

void Chip::add(Unit& unit) {
  bus.attach(unit);
  unit.watch_on_bit();
  units_.push_back(&unit);
}

void Chip::power_on(const FlashContents& flash) {
  const ChipModel& model = fabric.model;
  program_flash.overwrite(model.program_flash.base,
                          std::span(flash.program).first(model.program_flash.size));
  boot_flash.overwrite(memory_map::boot_flash.base, flash.boot);
  ram.overwrite(model.ram.base, std::vector<std::uint8_t>(model.ram.size));
  reset(ResetCause::power_on);
}

void Chip::reset(ResetCause cause) {
  pending_reset_.cancel();
  const auto words = boot_flash.bytes(memory_map::configuration_words);
  std::memcpy(static_cast<void*>(&fabric.configuration), words.data(), words.size());

  system.reset(cause);
  flash_controller.reset(cause);
  for (Unit* unit : units_) {
    unit->reset();
  }
  fabric.link.halted = !reset_pin_.is_high();
  fabric.link.reset(cause);
  fabric.timeline.request_attention();
}

void Chip::serialize(Archive& archive) {
  archive(fabric, ram, program_flash, boot_flash, system, flash_controller, reset_pin_,
          pending_reset_, pending_cause_);
  for (Unit* unit : units_) {
    archive(*unit);
  }
}

std::vector<Register*> Chip::registers() const {
  std::vector<Register*> all = system.registers();
  all.insert(all.end(), flash_controller.registers().begin(), flash_controller.registers().end());
  for (const Unit* unit : units_) {
    all.insert(all.end(), unit->registers().begin(), unit->registers().end());
  }
  return all;
}

void Chip::on_reset_pin(bool high) {
  if (!high) {
    fabric.reset_wanted(ResetCause::pin);
    return;
  }
  watchdog.reset();  // the watchdog counts from the end of the reset
  fabric.link.halted = false;
  fabric.timeline.request_attention();
}

}  // namespace bigboard::pic32
