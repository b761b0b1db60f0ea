#include "firmware/toolchain/compiler.hpp"

#include <algorithm>
#include <atomic>
#include <fmt/format.h>
#include <future>
#include <thread>

#include "firmware/toolchain/crash_remedies.hpp"
#include "firmware/toolchain/extra_names.hpp"
#include "firmware/toolchain/messages.hpp"
#include "firmware/toolchain/sections.hpp"
#include "firmware/toolchain/source_copies.hpp"
#include "firmware/toolchain/windows_path.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard::toolchain {
namespace {

constexpr std::size_t most_errors = 20;
constexpr std::size_t most_tracked_bytes = mebibyte;

bool has_flag(const Unit& unit, std::string_view start) {
  return std::ranges::any_of(unit.compiler_flags,
                             [&](const std::string& flag) { return flag.starts_with(start); });
}

std::ptrdiff_t count_errors(const Unit& unit) {
  return std::ranges::count_if(split(unit.messages, '\n'),
                               [](std::string_view line) { return contains(line, "error: "); });
}

/// The assembler has no -fmax-errors, and says something of every line of a file that is not for
/// it.
std::string first_messages(std::string_view output) {
  std::string kept;
  std::vector<std::string_view> lines = split(trim(output), '\n');
  lines.resize(std::min(lines.size(), most_errors));
  for (const std::string_view line : lines) {
    kept.append(line).append(line.empty() ? "" : "\n");
  }
  return kept;
}

/// The assembler reads these files itself, so the text does not show when they change.
bool reads_other_files(std::string_view assembly) {
  const std::string text = lower_case(assembly);
  return contains(text, ".incbin") || contains(text, ".include");
}

}  // namespace

void Compiler::compile(std::vector<Unit>& units) const {
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> workers(
      std::min<std::size_t>(units.size(), std::max(1U, std::thread::hardware_concurrency())));
  for (std::future<void>& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (std::size_t i = next++; i < units.size(); i = next++) {
        compile(units[i]);
      }
    });
  }
  for (std::future<void>& worker : workers) {
    worker.get();
  }
}

void Compiler::compile(Unit& unit) const {
  attempt(unit);
  if (recipe_.kind == ProgramKind::course && !is_assembly(unit.source)) {
    retry_in_other_dialects(unit);
  }
  if (unit.object) {
    read_symbols(unit);
  }
}

void Compiler::retry_in_other_dialects(Unit& unit) const {
  // Later versions of XC32 take C99. It is tried second because it reserves more words.
  if (!unit.object && !has_flag(unit, "-std=") && !contains(unit.messages, "fatal error: ")) {
    Unit as_c99 = unit;
    as_c99.compiler_flags = joined({unit.compiler_flags, {"-std=gnu11", "-fgnu89-inline"}});
    attempt(as_c99);
    if (as_c99.object || count_errors(as_c99) < count_errors(unit)) {
      unit = as_c99;
    }
  }
  if (!unit.object) {
    unit.own_names = find_clashing_names(unit.messages);
    if (!unit.own_names.empty()) {
      attempt(unit);
    }
  }
  // XC32 knows the types of sin and its kin without math.h. GCC would give them 64 bits.
  if (contains(unit.messages, "include '<math.h>'")) {
    unit.preprocessor_flags = joined({unit.preprocessor_flags, {"-include", "math.h"}});
    attempt(unit);
  }
  const std::string extra_name_warnings = retry_with_extra_names(unit);
  // MIPS16 cannot reach coprocessor 0, which our headers do in line where XC32's call a function.
  if (!unit.object && has_flag(unit, "-mips16")) {
    Unit as_mips32 = unit;
    std::erase(as_mips32.compiler_flags, "-mips16");
    attempt(as_mips32);
    if (as_mips32.object) {
      unit = as_mips32;
      unit.messages += unit.source.string() +
                       ": warning: this file cannot be built as MIPS16 code here, so it is built "
                       "as MIPS32, which is larger and has other cycle counts\n";
    }
  }
  unit.messages += extra_name_warnings;
}

std::string Compiler::retry_with_extra_names(Unit& unit) const {
  std::string warnings;
  // The compiler stops after some errors, so one attempt may not show every name.
  while (!unit.object) {
    const std::size_t flag_count = unit.preprocessor_flags.size();
    for (const ExtraName& extra : missed_extra_names(recipe_.extra_names, unit.messages)) {
      if (std::ranges::count(unit.preprocessor_flags, extra.option) == 0) {
        unit.preprocessor_flags.push_back(extra.option);
        warnings += extra_name_warning(unit.source, extra);
      }
    }
    if (unit.preprocessor_flags.size() == flag_count) {
      break;
    }
    attempt(unit);
  }
  return warnings;
}

Words Compiler::flags_of(const Unit& unit) const {
  // Columns count in the preprocessed text, so they would mislead.
  return joined({recipe_.compiler_flags,
                 unit.compiler_flags,
                 {"-O" + unit.optimisation, "-fno-working-directory", "-fno-show-column",
                  "-fdiagnostics-plain-output", fmt::format("-fmax-errors={}", most_errors)}});
}

ProgramResult Compiler::run_gcc(const Unit& unit, const Words& arguments,
                                std::size_t most_file_bytes) const {
  const std::string stable_folder =
      fmt::format("-fdebug-prefix-map={}=.", workspace_.folder().string());
  ProgramResult result = workspace_.run(
      joined({{recipe_.tool("gcc"), stable_folder}, flags_of(unit), arguments}), most_file_bytes);
  if (result.broke_limit) {
    result.output = fmt::format("{}: {}", unit.source.string(), result.output);
  }
  return result;
}

std::optional<std::string> Compiler::preprocess(Unit& unit) const {
  const std::string output = unit.copy + ".i";
  const Words arguments =
      joined({unit.preprocessor_flags,
              recipe_.preprocessor_flags,
              {"-E", "-x", is_assembly(unit.source) ? "assembler-with-cpp" : "c", unit.copy, "-o",
               output}});
  // Tracking macros keeps warnings out of the library's macros, but it is ten times slower. So a
  // very long text does without it, and a macro that never ends reaches the limit in seconds.
  ProgramResult result = run_gcc(unit, arguments, most_tracked_bytes);
  if (result.broke_limit) {
    result = run_gcc(unit, joined({arguments, {"-ftrack-macro-expansion=0"}}));
  }
  // XC32 does not preprocess a .s file, so it may have a comment such as "# if a0 is zero".
  if (!result.succeeded && unit.source.extension() == ".s") {
    return fmt::format("# 1 {}\n{}", quoted_path(unit.source), read_source(unit.source));
  }
  unit.messages += result.output;
  if (!result.succeeded) {
    return std::nullopt;
  }
  // The first marker names the unit in its debugging information.
  return hide_library_names(
      replace_all(workspace_.read(output), quoted_path(unit.copy), quoted_path(unit.source)),
      unit.own_names);
}

void Compiler::attempt(Unit& unit) const {
  unit.object.reset();
  unit.messages.clear();
  const std::optional<std::string> text = preprocess(unit);
  if (!text) {
    return;
  }
  try {
    unit.translation = recipe_.kind == ProgramKind::course && !is_assembly(unit.source)
                           ? translate_dialect(*text, *recipe_.chip)
                           : Translation{.text = *text};
  } catch (const UserError& error) {
    unit.messages += fmt::format("{}\n", error.what());
    return;
  }
  unit.messages += unit.translation.warnings;

  std::string key = digest(
      fmt::format("{} {}\n{}", recipe_.compiler_identity, fmt::join(flags_of(unit), " "), *text));
  if (const std::optional<CachedObject> cached = workspace_.find_object(key)) {
    unit.object = cached->file;
    unit.messages += cached->messages;
    return;
  }
  const std::size_t earlier_messages = unit.messages.size();
  if (make_object(unit)) {
    if (reads_other_files(workspace_.read(unit.copy + ".s"))) {
      key = digest(workspace_.read(unit.copy + ".o"));
    }
    unit.object =
        workspace_.keep_object(unit.copy + ".o", key, unit.messages.substr(earlier_messages));
  }
}

std::optional<std::string> Compiler::generate_assembly(Unit& unit) const {
  const std::string input = unit.copy + ".i";
  const std::string output = unit.copy + ".s";
  workspace_.write(input, unit.translation.text);
  CrashRemedies remedies(unit.optimisation);
  ProgramResult result;
  do {
    result = run_gcc(unit, joined({remedies.flags(), {"-S", input, "-o", output}}));
  } while (is_crash(result.output) && remedies.choose_next(result.output));
  unit.messages += remedies.explain(unit.source.string(), result);
  if (!result.succeeded) {
    return std::nullopt;
  }
  return bind_handlers(workspace_.read(output), unit.translation.handlers);
}

bool Compiler::make_object(Unit& unit) const {
  const std::optional<std::string> assembly =
      is_assembly(unit.source) ? unit.translation.text : generate_assembly(unit);
  if (!assembly) {
    return false;
  }
  const std::string input = unit.copy + ".s";
  workspace_.write(input,
                   recipe_.kind == ProgramKind::course ? translate_sections(*assembly) : *assembly);
  const ProgramResult result =
      run_gcc(unit, joined({unit.preprocessor_flags, {"-c", input, "-o", unit.copy + ".o"}}));
  unit.messages +=
      replace_all(first_messages(result.output), input, unit.source.string() + ", as assembly");
  return result.succeeded;
}

void Compiler::read_symbols(Unit& unit) const {
  Words command{recipe_.tool("nm"), "--portability", "--extern-only", *unit.object};
  // To guess the format, nm loads every linker plug-in of the system, which can include all of
  // LLVM.
  if (!recipe_.tool_prefix.empty()) {
    command.emplace_back("--target=elf32-tradlittlemips");
  }
  const ProgramResult listing = workspace_.run(command);
  for (const std::string_view line : split(listing.output, '\n')) {
    if (const auto words = split(line, ' '); words.size() >= 2) {
      (words[1] == "U" || words[1] == "w" ? unit.needs : unit.defines).emplace(words[0]);
    }
  }
  for (const Handler& handler : unit.translation.handlers) {
    if (!handler.vectors.empty()) {
      unit.needs.insert(handler.name);
    }
  }
}

}  // namespace bigboard::toolchain
