#include "tests/fuzzing/parsers/parsers.hpp"

#include <map>
#include <stdexcept>

#include "firmware/toolchain/constant.hpp"
#include "firmware/toolchain/crash_remedies.hpp"
#include "firmware/toolchain/dialect.hpp"
#include "firmware/toolchain/messages.hpp"
#include "firmware/toolchain/mplab_project.hpp"
#include "firmware/toolchain/own_names.hpp"
#include "firmware/toolchain/sections.hpp"
#include "firmware/toolchain/warnings.hpp"
#include "firmware/toolchain/zip_reader.hpp"
#include "sim/analysis/gdb/session.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/text.hpp"
#include "sim/birds/song/song_file.hpp"
#include "sim/birds/syrinx/controls_file.hpp"
#include "sim/board/image/fixed_point_scales.hpp"
#include "sim/board/wiring/motion_file.hpp"
#include "sim/checks/scenario/scenario.hpp"
#include "tests/support/scratch.hpp"
#include "ui/system/serial/rfc2217.hpp"

namespace bigboard::test {
namespace {

using namespace toolchain;

const Scratch& scratch() {
  static const Scratch folder;
  return folder;
}

/// Lets the rest of a parser's functions run after one has refused the bytes.
template <typename... Actions>
void try_each(const Actions&... actions) {
  (error_of(actions), ...);
}

void read_image(std::string_view bytes) {
  const Symbols symbols = parse_image(std::string(bytes), "a.elf").symbols;
  static_cast<void>(symbols.compiler());
  for (const Symbol& function : symbols.functions()) {
    static_cast<void>(symbols.source_at(function.address));
    static_cast<void>(symbols.debug_info().scopes_at(function.address));
    static_cast<void>(symbols.debug_info().frame_rule_at(function.address));
  }
  try_each([&] { static_cast<void>(symbols.variable("s.a[2]")); },
           [&] { with_fixed_point_scales(std::string(bytes)); });
}

void read_words(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  if (unescape(escape(bytes)) != bytes || printable(printable(bytes)) != printable(bytes)) {
    throw std::logic_error("escaping has changed the text");
  }
  try_each([&] { format_time(parse_time(text)); }, [&] { parse_duration(text); },
           [&] { parse_hertz(text); }, [&] { parse_volts(text); }, [&] { parse_share(text); },
           [&] { unescape(text); }, [&] { Budget::parse(text, Image()); },
           [&] { scenario::Range::parse(text, scenario::Unit::seconds); },
           [&] { scenario::Range::parse(text, scenario::Unit::hertz); },
           [&] { evaluate_constant(text); }, [&] { CompileOptions().add(text); },
           [&] { LinkOptions().add(text); });
}

void read_c(std::string_view bytes) {
  find_main(bytes);
  for (const Token& token : tokenize(bytes)) {
    included_name(token);
  }
  try_each([&] { warn_of_compared_masks(SourceEditor(bytes)); },
           [&] { hide_library_names(bytes, {"round"}); });
  static const Path settings = scratch().write(
      "config.tsv", "USERID\t3\t0\t16\t-\nFNOSC\t1\t0\t3\tFRCPLL:1\nFPLLMUL\t2\t4\t3\tMUL_20:5\n");
  config_words(translate_dialect(bytes).config, settings);
}

void read_assembly(std::string_view bytes) {
  has_main_label(bytes);
  fixed_placement(bytes);
  try_each([&] { translate_sections(bytes); },
           [&] {
             bind_handlers(std::string(bytes), {{"tick", {8, 12}, 2, true}});
           });
}

void read_messages(std::string_view bytes) {
  explain_messages(without_harmless_warnings(bytes), default_chip());
  find_clashing_names(bytes);
  if (is_crash(bytes)) {
    CrashRemedies("1").choose_next(bytes);
  }
}

void read_project(std::string_view bytes) {
  std::filesystem::create_directories(scratch() / "Lab.X/nbproject");
  scratch().write("Lab.X/main.c", "");
  scratch().write("Lab.X/nbproject/configurations.xml", bytes);
  read_mplab_project(scratch() / "Lab.X", {{scratch().path()}}, nullptr);
}

/// Each line becomes a packet with the right checksum, so that the fuzzer gets past the framing.
void read_gdb_packets(std::string_view bytes) {
  Simulation simulation(Image{.flash = FlashContents()});
  Debugger debugger(simulation);
  gdb::Debuggee debuggee(debugger);
  gdb::Session session(debuggee);
  for (const std::string_view line : split(bytes, '\n')) {
    session.receive(gdb::frame(line));
    debugger.advance(Cycle{20});
    session.report_halt();
  }
}

class UnconnectedLine : public serial::Line {
 public:
  void send(std::string_view /*bytes*/) override {}
  void set_baud(std::optional<unsigned> /*baud*/) override {}
  void set_break(bool /*active*/) override {}
  [[nodiscard]] bool is_backed_up() const override { return false; }
};

void read_telnet(std::string_view bytes) {
  UnconnectedLine line;
  serial::Rfc2217Session().receive(bytes, line);
}

YamlNode yaml_of(std::string_view bytes) { return YamlNode::parse(decode_text(bytes), "a.yaml"); }

}  // namespace

void try_parser(std::string_view name, std::string_view bytes) {
  using Bytes = std::string_view;
  static const std::map<std::string_view, std::function<void(Bytes)>> parsers{
      {"assembly", read_assembly},
      {"bird", [](Bytes text) { syrinx::read_bird_file(scratch().write("bird.yaml", text)); }},
      {"c", read_c},
      {"controls", [](Bytes text) { syrinx::read_controls_file(scratch().write("a.csv", text)); }},
      {"elf", read_image},
      {"gdb", read_gdb_packets},
      {"hex", read_image},
      {"messages", read_messages},
      {"motion", [](Bytes text) { read_motion_file(scratch().write("motion.csv", text)); }},
      {"project", read_project},
      {"scenario",
       [](Bytes text) { scenario::read_scenario(yaml_of(text), scratch() / "a.yaml"); }},
      {"song", [](Bytes text) { song::parse(decode_text(text), "a.song"); }},
      {"telnet", read_telnet},
      {"wiring", [](Bytes text) { big_board_with(yaml_of(text), scratch().path()); }},
      {"words", read_words},
      {"zip", [](Bytes archive) { read_zip(archive); }}};
  error_of([&] { parsers.at(name)(bytes); });
}

}  // namespace bigboard::test
