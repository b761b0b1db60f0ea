#include "tests/support/assembler.hpp"

#include <fmt/format.h>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace bigboard::test {
namespace {

constexpr int vector_count = 44;

constexpr std::string_view linker_script = R"(
ENTRY(_reset)
SECTIONS {
  .text 0x9D000000 : { *(.text .text.* .mips16.*) *(.rodata .rodata.*) . = ALIGN(4); }
  .data 0xA0000000 : AT(LOADADDR(.text) + SIZEOF(.text)) { *(.data .data.*) . = ALIGN(4); }
  _data_image = LOADADDR(.data);
  _data_end = .;
  .bss (NOLOAD) : AT(ADDR(.bss)) { *(.bss .bss.* COMMON) . = ALIGN(4); }
  _end = .;
  _stack = 0xA0008000;
  .vectors 0x9D01F180 : AT(0x9D01F180) { *(.vectors) }
  .reset 0xBFC00000 : AT(0xBFC00000) { *(.reset) }
  .configuration 0xBFC00BF0 : AT(0xBFC00BF0) { *(.configuration) }
  /DISCARD/ : { *(.MIPS.abiflags .reginfo .pdr .note.*) }
  PROVIDE(general_exception = _spin);
}
)";

constexpr std::string_view start_up = R"(
        .set nomips16
        .set noreorder
        .section .reset, "ax"
        .globl _reset, _spin
        .type _reset, @function
_reset: mfc0 $k0, $12
        ext $k0, $k0, 19, 1     # Status.NMI
        beqz $k0, 1f
        nop
        mfc0 $k0, $12
        ins $k0, $0, 19, 4      # NMI and BEV
        mtc0 $k0, $12
        eret
1:      la $sp, _stack - 16
        la $t0, _data_image
        li $t1, 0xA0000000
        la $t2, _data_end
        la $t3, _end
2:      beq $t1, $t3, 3f
        sltu $t4, $t1, $t2
        lw $t5, 0($t0)
        movz $t5, $0, $t4
        sw $t5, 0($t1)
        addiu $t0, $t0, 4
        b 2b
        addiu $t1, $t1, 4
3:      li $t0, 0x9D01F000
        mtc0 $t0, $15, 1        # EBase
        li $t0, 32
        mtc0 $t0, $12, 1        # IntCtl.VS
        li $t0, 1 << 23
        mtc0 $t0, $13           # Cause.IV
        li $t0, 1 << 12
        sw $t0, 0xBF881008      # INTCON.MVEC
        mtc0 $0, $12
        la $t0, main
        jalr $t0
        nop
        .size _reset, . - _reset
        .type _spin, @function
_spin:  b _spin
        nop
        .size _spin, . - _spin

        .section .vectors, "ax"
        la $k0, general_exception
        jr $k0
        nop
        .org 0x80
)";

constexpr std::string_view assembly_macros = R"(
        .macro write register, value
        li $t8, \value
        lui $t9, %hi(\register)
        sw $t8, %lo(\register)($t9)
        .endm
        .macro read to, register
        lui \to, %hi(\register)
        lw \to, %lo(\register)(\to)
        .endm
        .macro end_function
        .endm
        .macro function name
        end_function
        .purgem end_function
        .macro end_function
        .size \name, . - \name
        .endm
        .balign 4
        .globl \name
        .type \name, @function
\name:
        .endm
        .set noreorder
        .text
)";

constexpr std::string_view c_macros = R"(
#define ISR(n) void __attribute__((interrupt, keep_interrupts_masked)) vector_##n(void)
#define enable_interrupts() __asm__ volatile("ei" ::: "memory")
#define disable_interrupts() __asm__ volatile("di; ehb" ::: "memory")
)";

/// A line in `format` for each register, and alias of one, whose name occurs in `source`.
std::string register_definitions(std::string_view source, std::string_view format) {
  std::ifstream table(source_folder() / "firmware/sdk/chip/registers.tsv");
  std::string definitions;
  for (std::string line; std::getline(table, line);) {
    std::string unit;
    std::string name;
    std::uint32_t address = 0;
    std::istringstream(line) >> unit >> name >> std::hex >> address;
    if (address < 0xBF80'0000 || source.find(name) == std::string_view::npos) {
      continue;
    }
    for (const char* alias : {"", "CLR", "SET", "INV"}) {
      definitions += fmt::format(fmt::runtime(format), name + alias, address);
      address += 4;
    }
  }
  return definitions;
}

bool names(std::string_view source, const std::string& name) {
  for (auto at = source.find(name); at != std::string_view::npos; at = source.find(name, at + 1)) {
    if (at + name.size() == source.size() || std::isdigit(source[at + name.size()]) == 0) {
      return true;
    }
  }
  return false;
}

std::string entry_points(std::string_view source) {
  std::string lines = ".globl main\n";
  if (names(source, "general_exception")) {
    lines += ".globl general_exception\n";
  }
  for (int vector = 0; vector < vector_count; ++vector) {
    if (const std::string name = fmt::format("vector_{}", vector); names(source, name)) {
      lines += fmt::format(".globl {}\n", name);
    }
  }
  return lines;
}

std::filesystem::path link_program(const Scratch& scratch, const std::string& source_name,
                                   const ProgramOptions& options) {
  std::string start(start_up);
  std::string script(linker_script);
  for (int vector = 0; vector < vector_count; ++vector) {
    start += fmt::format("j vector_{}\nnop\n.balign 32\n", vector);
    script += fmt::format("PROVIDE(vector_{} = _no_handler);\n", vector);
  }
  start += fmt::format(
      ".globl _no_handler\n_no_handler: b _no_handler\nnop\n"
      ".section .configuration, \"a\"\n.word {:#x}\n",
      fmt::join(options.configuration, ", "));
  scratch.write("start.s", start);
  scratch.write("program.ld", script);
  const CommandResult result = scratch.run(fmt::format(
      "mipsel-linux-gnu-gcc -march=m4k -msoft-float -mno-abicalls -fno-pic -G0 -O1 -g "
      "-ffreestanding -nostdlib -static -Wl,--build-id=none,-n -T program.ld {} start.s '{}' "
      "-o '{}.elf'",
      options.flags, source_name, options.name));
  if (result.status != 0) {
    throw std::runtime_error(result.err);
  }
  return scratch / (options.name + ".elf");
}

}  // namespace

// The prelude is a file of its own, so that the source keeps its line numbers.
std::filesystem::path assemble(const Scratch& scratch, std::string_view source,
                               const ProgramOptions& options) {
  scratch.write("prelude.s", register_definitions(source, ".equ {}, {:#x}\n") +
                                 entry_points(source) + std::string(assembly_macros));
  scratch.write(options.name + ".s",
                fmt::format(".include \"prelude.s\"; {}\n.text\nend_function\n", source));
  return link_program(scratch, options.name + ".s", options);
}

std::filesystem::path compile(const Scratch& scratch, std::string_view source,
                              const ProgramOptions& options) {
  scratch.write("prelude.h",
                register_definitions(source, "#define {} (*(volatile unsigned*){:#x})\n") +
                    std::string(c_macros));
  scratch.write(options.name + ".c", source);
  ProgramOptions with_prelude = options;
  with_prelude.flags += " -include prelude.h";
  return link_program(scratch, options.name + ".c", with_prelude);
}

}  // namespace bigboard::test
