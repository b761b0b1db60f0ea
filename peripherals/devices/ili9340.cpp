#include "peripherals/devices/ili9340.hpp"

namespace bigboard::devices {
namespace {

enum TftCommand : std::uint8_t {
  NOP = 0x00,
  SWRESET = 0x01,
  SLPIN = 0x10,
  SLPOUT = 0x11,
  PTLON = 0x12,
  NORON = 0x13,
  INVOFF = 0x20,
  INVON = 0x21,
  DISPOFF = 0x28,
  DISPON = 0x29,
  CASET = 0x2A,
  PASET = 0x2B,
  RAMWR = 0x2C,
  PTLAR = 0x30,
  VSCRDEF = 0x33,
  MADCTL = 0x36,
  VSCRSADD = 0x37,
  IDMOFF = 0x38,
  IDMON = 0x39,
  PIXFMT = 0x3A,
  RAMWR_CONTINUE = 0x3C,
};

/// The data sheet rates it at 10 MHz, but the course's driver runs it at 20 and it works.
constexpr std::uint32_t fastest_working_clock_hz = 20'000'000;
constexpr std::chrono::microseconds shortest_reset_pulse{5};

/// Stretches a colour component to 8 bits, so that full scale stays full scale.
std::uint32_t widened(std::uint32_t value, unsigned bits) {
  return value << (8 - bits) | value >> (2 * bits - 8);
}

std::uint32_t colour_of_16_bits(std::uint32_t word) {
  return widened(word >> 11U, 5) << 16U | widened(word >> 5U & 0x3FU, 6) << 8U |
         widened(word & 0x1FU, 5);
}

}  // namespace

const DeviceType& ili9340_type() {
  static const DeviceType type{
      .name = "ili9340",
      .noun = "display",
      .create = create<Ili9340>,
      .pins = {{"select"}, {"clock"}, {"data"}, {"dc"}, {.key = "reset", .is_optional = true}},
      .has_screen = true};
  return type;
}

Ili9340::Ili9340(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : SpiTarget(name, setup, {fastest_working_clock_hz}),
      data_command_(timeline_, setup.pin("dc"),
                    [this](bool high) {
                      catch_up();
                      expects_data_ = high;
                    }),
      reset_(
          timeline_, setup.pin("reset"), [this](bool high) { reset_changed(high); },
          EdgeWatcher::Floats::high) {
  data_command_.enable(true);
  reset_.enable(true);
}

Picture Ili9340::picture() {
  catch_up();
  if (in_reset_) {
    return TftPanel().picture();
  }
  return panel_.picture();
}

std::uint64_t Ili9340::picture_revision() {
  catch_up();
  return revision_;
}

void Ili9340::reset_changed(bool high) {
  catch_up();
  ++revision_;
  in_reset_ = !high;
  if (in_reset_) {
    reset_began_ = timeline_.time();
    return;
  }
  const Time pulse = timeline_.time() - reset_began_;
  waits_.note_reset_pulse(pulse);
  if (pulse >= shortest_reset_pulse) {
    waits_.begin(TftWaits::Event::reset, timeline_.time(), !panel_.settings.asleep);
    restore_defaults();
    bytes_per_pixel_ = 3;
  }
}

void Ili9340::restore_defaults() {
  panel_.settings = {};
  column_ = {.last = TftPanel::columns - 1};
  page_ = {.last = TftPanel::pages - 1};
  command_ = NOP;
}

void Ili9340::on_new_clock() {
  if (!expects_data_ && waits_.are_pending()) [[unlikely]] {
    command_end_.set(cycle_after_bits(32));
  }
}

[[gnu::flatten]] void Ili9340::on_bits(std::uint32_t bits, unsigned count) {
  if (in_reset_) {
    return;
  }
  ++revision_;
  if (count == 16 && shifted_bits_ == 0 && awaits_pixel_of_16_bits()) [[likely]] {
    write_pixel(colour_of_16_bits(bits));
  } else {
    take_bytes(bits, count);
  }
}

bool Ili9340::is_writing_memory() const { return command_ == RAMWR || command_ == RAMWR_CONTINUE; }

bool Ili9340::awaits_pixel_of_16_bits() const {
  return expects_data_ && is_writing_memory() && bytes_per_pixel_ == 2 && parameter_count_ == 0;
}

void Ili9340::take_bytes(std::uint32_t bits, unsigned count) {
  shifter_ = shifter_ << count | bits;
  for (shifted_bits_ += count; shifted_bits_ >= 8;) {
    shifted_bits_ -= 8;
    const auto byte = static_cast<std::uint8_t>(shifter_ >> shifted_bits_);
    if (expects_data_) {
      take_data(byte);
    } else {
      take_command(byte);
    }
  }
}

bool Ili9340::check_waits(std::uint8_t command) {
  const bool is_awake = !panel_.settings.asleep;
  std::optional<TftWaits::Event> event;
  if (command == SWRESET) {
    event = TftWaits::Event::software_reset;
  } else if (command == (is_awake ? SLPIN : SLPOUT)) {
    event = is_awake ? TftWaits::Event::sleep_in : TftWaits::Event::sleep_out;
  }
  // A command that is sent as a 16-bit word begins with a NOP.
  if (command == NOP || (!event && !waits_.are_pending())) {
    return true;
  }
  const Time time = time_of_last_bit();
  if (!waits_.admits(command, event, time)) {
    return false;
  }
  if (event) {
    waits_.begin(*event, time, is_awake);
  }
  return true;
}

void Ili9340::take_command(std::uint8_t command) {
  if (!check_waits(command)) {
    command = NOP;
  }
  command_ = command;
  parameter_count_ = 0;
  TftPanel::Settings& settings = panel_.settings;
  switch (command) {
  case SWRESET: restore_defaults(); break;
  case SLPIN:
  case SLPOUT: settings.asleep = command == SLPIN; break;
  case PTLON:
  case NORON:
    settings.partial = command == PTLON;
    settings.scrolling = false;
    break;
  case INVOFF:
  case INVON: settings.inverted = command == INVON; break;
  case DISPOFF:
  case DISPON: settings.display_on = command == DISPON; break;
  case IDMOFF:
  case IDMON: settings.eight_colours = command == IDMON; break;
  case RAMWR:
    column_.pointer = column_.first;
    page_.pointer = page_.first;
    break;
  default: break;
  }
}

void Ili9340::take_data(std::uint8_t byte) {
  if (parameter_count_ == parameters_.size()) {
    return;
  }
  parameters_[parameter_count_++] = byte;
  if (!is_writing_memory()) {
    apply_parameters();
  } else if (parameter_count_ == bytes_per_pixel_) {
    take_pixel();
    parameter_count_ = 0;
  }
}

int Ili9340::parameter_pair(unsigned index) const {
  return parameters_[2 * index] << 8U | parameters_[2 * index + 1];
}

// Each value takes effect when its last byte arrives, so a command that is cut short still sets the
// values that were complete.
void Ili9340::apply_parameters() {
  TftPanel::Settings& settings = panel_.settings;
  const auto take_pairs = [this](int& first, int& second) {
    if (parameter_count_ == 2) {
      first = parameter_pair(0);
    } else if (parameter_count_ == 4) {
      second = parameter_pair(1);
    }
  };
  switch (command_) {
  case CASET: take_pairs(column_.first, column_.last); break;
  case PASET: take_pairs(page_.first, page_.last); break;
  case PTLAR: take_pairs(settings.partial_first, settings.partial_last); break;
  case VSCRDEF: take_pairs(settings.scroll_top, settings.scroll_height); break;
  case VSCRSADD:
    if (parameter_count_ == 2) {
      settings.scroll_start = parameter_pair(0);
      settings.scrolling = true;
    }
    break;
  case MADCTL:
    settings.mirror_pages = (parameters_[0] & 0x80U) != 0;
    settings.mirror_columns = (parameters_[0] & 0x40U) != 0;
    settings.exchange = (parameters_[0] & 0x20U) != 0;
    settings.bgr = (parameters_[0] & 0x08U) != 0;
    break;
  case PIXFMT: bytes_per_pixel_ = (parameters_[0] & 0x07U) == 5 ? 2 : 3; break;
  default: break;
  }
}

void Ili9340::take_pixel() {
  const auto six_bits = [this](unsigned index) { return widened(parameters_[index] >> 2U, 6); };
  write_pixel(bytes_per_pixel_ == 2 ? colour_of_16_bits(parameter_pair(0))
                                    : six_bits(0) << 16U | six_bits(1) << 8U | six_bits(2));
}

void Ili9340::write_pixel(std::uint32_t colour) {
  panel_.write(column_.pointer, page_.pointer, colour);
  if (++column_.pointer > column_.last) {
    column_.pointer = column_.first;
    page_.pointer = page_.pointer < page_.last ? page_.pointer + 1 : page_.first;
  }
}

}  // namespace bigboard::devices
