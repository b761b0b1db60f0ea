#include "sim/board/image/intel_hex.hpp"

#include <array>
#include <utility>

#include "sim/base/io/error.hpp"
#include "sim/base/io/text.hpp"
#include "sim/board/image/flash_writer.hpp"

namespace bigboard {
namespace {

enum class RecordType { data, end_of_file, segment, start_segment, linear, start_linear };

struct Record {
  RecordType type;
  std::uint32_t offset;
  std::string data;
};

std::uint32_t big_endian_pair(std::string_view bytes) {
  return static_cast<std::uint8_t>(bytes[0]) << 8U | static_cast<std::uint8_t>(bytes[1]);
}

/// The value of each hexadecimal digit, and -1 for every other character.
constexpr auto digit_values = [] {
  std::array<std::int8_t, 256> values{};
  values.fill(-1);
  for (std::int8_t value = 0; value < 16; ++value) {
    values["0123456789abcdef"[value]] = values["0123456789ABCDEF"[value]] = value;
  }
  return values;
}();

Record parse_record(std::string_view line) {
  if (!line.starts_with(':')) {
    throw UserError("an Intel hex record starts with ':', but this line starts with '{}'",
                    escape(line.substr(0, 12)));
  }
  const std::string_view digits = line.substr(1);
  std::string bytes(digits.size() / 2, '\0');
  std::uint8_t sum = 0;
  std::uint8_t byte = 0;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const std::int8_t digit = digit_values[static_cast<std::uint8_t>(digits[i])];
    if (digit < 0) {
      throw UserError("'{}' in column {} is not a hexadecimal digit", escape(digits.substr(i, 1)),
                      i + 2);
    }
    byte = byte << 4U | digit;
    if (i % 2 != 0) {
      bytes[i / 2] = static_cast<char>(byte);
      sum += byte;
    }
  }

  constexpr std::size_t framing = 5;  // length, offset, type and checksum
  const std::size_t length = bytes.empty() ? 0 : static_cast<std::uint8_t>(bytes[0]);
  if (const std::size_t expected = 2 * (length + framing); digits.size() != expected) {
    throw UserError("the record is {}: it has {} digits, and its length field calls for {}",
                    digits.size() < expected ? "cut short" : "too long", digits.size(), expected);
  }
  if (sum != 0) {
    throw UserError("bad checksum: the record has {:02X}, but its bytes call for {:02X}", byte,
                    static_cast<std::uint8_t>(byte - sum));
  }
  return {static_cast<RecordType>(static_cast<std::uint8_t>(bytes[3])),
          big_endian_pair(bytes.substr(1, 2)), bytes.substr(4, length)};
}

struct HexReader {
  FlashWriter writer;
  std::uint64_t base = 0;
  bool ended = false;

  void take(const Record& record) {
    if (ended && record.type != RecordType::end_of_file) {
      throw UserError("a record follows the end-of-file record");
    }
    switch (record.type) {
    case RecordType::data: writer.write(base + record.offset, record.data); break;
    case RecordType::end_of_file: ended = true; break;
    case RecordType::segment:
    case RecordType::linear:
      if (record.data.size() != 2) {
        throw UserError("an address record holds 2 bytes, not {}", record.data.size());
      }
      base = big_endian_pair(record.data) << (record.type == RecordType::linear ? 16U : 4U);
      break;
    case RecordType::start_segment:
    case RecordType::start_linear: break;  // the chip always starts at its reset vector
    default: throw UserError("unknown record type {:02X}", static_cast<int>(record.type));
    }
  }
};

}  // namespace

FlashContents parse_intel_hex(std::string_view text, const std::string& name,
                              const ChipModel& chip) {
  HexReader reader{FlashWriter(chip)};
  int line_number = 0;
  int last_record = 0;
  for (std::string_view line : split(text, '\n')) {
    ++line_number;
    line = trim(line);
    // MPLAB puts comments in the files that it merges.
    if (!line.empty() && !line.starts_with(';') && !line.starts_with('#')) {
      last_record = line_number;
      try {
        reader.take(parse_record(line));
      } catch (const UserError& error) {
        throw UserError("{}:{}: {}", name, line_number, error.what());
      }
    }
  }
  if (last_record == 0) {
    throw UserError("{}: the file is empty", name);
  }
  if (!reader.ended) {
    throw UserError("{}:{}: the file is cut short: it ends without an end-of-file record", name,
                    last_record);
  }
  return at_place(name, [&] { return std::move(reader.writer).finish(); });
}

}  // namespace bigboard
