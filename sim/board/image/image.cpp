#include "sim/board/image/image.hpp"

#include "sim/base/io/error.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/text.hpp"
#include "sim/board/image/chip_choice.hpp"
#include "sim/board/image/elf_file.hpp"
#include "sim/board/image/flash_writer.hpp"
#include "sim/board/image/intel_hex.hpp"

namespace bigboard {
namespace {

constexpr std::size_t largest_image = 32 * mebibyte;

std::string machine_name(unsigned machine) {
  switch (machine) {
  case EM_386: return "x86";
  case EM_X86_64: return "x86-64";
  case EM_ARM: return "ARM";
  case EM_AARCH64: return "AArch64";
  case EM_AVR: return "AVR";
  case EM_RISCV: return "RISC-V";
  case EM_XTENSA: return "Xtensa";
  case EM_DSPIC30F: return "dsPIC";
  default: return fmt::format("machine number {}", machine);
  }
}

void require_pic32_program(const GElf_Ehdr& header) {
  constexpr unsigned micromips_flag = 0x0200'0000;
  if (header.e_machine != EM_MIPS) {
    throw UserError("this ELF file is for another processor ({}), not the PIC32's MIPS",
                    machine_name(header.e_machine));
  }
  if (header.e_ident[EI_CLASS] != ELFCLASS32 || header.e_ident[EI_DATA] != ELFDATA2LSB ||
      (header.e_flags & micromips_flag) != 0) {
    throw UserError(
        "this ELF file is for another processor (64-bit, big-endian or microMIPS), not the "
        "PIC32MX's 32-bit little-endian MIPS");
  }
  if (header.e_type != ET_EXEC) {
    throw UserError("this ELF file is an object file or a library, not a linked program");
  }
}

/// A programming tool writes only the flash. The start-up code fills RAM.
void load_unless_in_ram(FlashWriter& writer, std::uint64_t address, std::string_view bytes) {
  if (!memory_map::largest_ram.contains(memory_map::physical(address))) {
    writer.write(address, bytes);
  }
}

/// Where a section is stored, which for initialised data is not where it runs.
std::uint64_t load_address(const ElfFile& file, const GElf_Shdr& section) {
  for (const GElf_Phdr& segment : file.segments()) {
    const std::uint64_t offset = section.sh_offset - segment.p_offset;
    if (segment.p_type == PT_LOAD && offset < segment.p_filesz &&
        segment.p_vaddr + offset == section.sh_addr) {
      return segment.p_paddr + offset;
    }
  }
  return section.sh_addr;
}

/// Loads the sections if the file has any, as the tools that make a hex file do. A segment would
/// also include the padding between them.
FlashContents flash_of(const ElfFile& file, const ChipModel& chip) {
  FlashWriter writer(chip);
  std::uint64_t loaded = 0;
  const auto load = [&](std::uint64_t address, std::uint64_t offset, std::uint64_t size) {
    if ((loaded += size) > largest_image) {
      throw UserError("its pieces overlap, or hold far more than the chip does");
    }
    load_unless_in_ram(writer, address, file.contents(offset, size));
  };
  for (const ElfFile::Section& section : file.sections()) {
    const GElf_Shdr& header = section.header;
    const bool is_linker_note = header.sh_type >= SHT_LOPROC || header.sh_type == SHT_NOTE;
    if ((header.sh_flags & SHF_ALLOC) != 0 && header.sh_type != SHT_NOBITS && !is_linker_note &&
        header.sh_size > 0) {
      at_place("section " + printable(section.name),
               [&] { load(load_address(file, header), header.sh_offset, header.sh_size); });
    }
  }
  for (const GElf_Phdr& segment : file.segments()) {
    if (file.sections().empty() && segment.p_type == PT_LOAD && segment.p_filesz > 0) {
      load(segment.p_paddr, segment.p_offset, segment.p_filesz);
    }
  }
  return std::move(writer).finish();
}

Image image_on(const ChipModel& chip, const std::filesystem::path& path) {
  Image image{.path = path, .chip = &chip};
  image.origin.part = chip.is_default() ? "" : chip.name;
  return image;
}

Image parse_elf(std::string bytes, const std::filesystem::path& path, const ChipModel* requested) {
  const auto file = std::make_shared<ElfFile>(std::move(bytes));
  const bool is_for_host = path.extension() == ".so" && file->header().e_type == ET_DYN;
  if (!is_for_host) {
    require_pic32_program(file->header());
  }
  const auto [chip, warning] = choose_chip("this program", device_named_in(*file), requested);
  Image image = image_on(*chip, path);
  image.symbols = Symbols(file);
  if (!is_for_host) {
    image.flash = flash_of(*file, *chip);
  }
  if (!warning.empty()) {
    image.warnings.push_back(fmt::format("{}: warning: {}", path.string(), warning));
  }
  return image;
}

}  // namespace

Image load_image(const std::filesystem::path& path, const ChipModel* requested) {
  return parse_image(read_file(path, largest_image), path, requested);
}

Image parse_image(std::string bytes, const std::filesystem::path& path,
                  const ChipModel* requested) {
  if (bytes.starts_with(ELFMAG)) {
    return at_place(path.string(), [&] { return parse_elf(std::move(bytes), path, requested); });
  }
  const std::string text = decode_text(bytes);
  const std::string_view content = trim(text);
  if (!content.empty() && !content.starts_with(':') &&
      !equal_ignoring_case(path.extension().string(), ".hex")) {
    throw UserError("{}: neither an Intel hex file nor an ELF file: it starts with '{}'",
                    path.string(), escape(content.substr(0, 12)));
  }
  Image image = image_on(requested != nullptr ? *requested : default_chip(), path);
  image.flash = parse_intel_hex(text, path.string(), *image.chip);
  return image;
}

}  // namespace bigboard
