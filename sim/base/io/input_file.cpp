#include "sim/base/io/input_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iconv.h>
#include <memory>
#include <optional>

#include "sim/base/io/error.hpp"

namespace bigboard {
namespace {

using namespace std::string_view_literals;

/// Returns std::nullopt if the bytes are not valid in that encoding.
std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  // A Ctrl-Z added by a tool that knows only bytes leaves half a character at the end of UTF-16.
  const bool complete = in_left == 0 || (in_left == 1 && *in == '\x1A');
  return complete ? std::optional(text) : std::nullopt;
}

bool is_plain_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](char byte) { return static_cast<signed char>(byte) > 0; });
}

/// Without a byte-order mark, UTF-16 and UTF-32 are recognised by the zero bytes in the first
/// character, which is ASCII.
const char* guess_encoding(std::string_view bytes) {
  const auto zero_at = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (zero_at(2) && zero_at(3)) {
    return "UTF-32LE";
  }
  if (zero_at(0) && zero_at(1)) {
    return "UTF-32BE";
  }
  if (bytes.starts_with("\xFF\xFE") || zero_at(1)) {
    return "UTF-16LE";
  }
  return bytes.starts_with("\xFE\xFF") || zero_at(0) ? "UTF-16BE" : "UTF-8";
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t size_limit) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  std::string bytes;
  std::array<char, 65536> block;
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    if (bytes.size() > size_limit) {
      throw UserError("{}: larger than the limit of {} MiB for this kind of file", path.string(),
                      size_limit / mebibyte);
    }
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw UserError("{}: cannot read it: {}", path.string(), std::strerror(errno));
  }
  return bytes;
}

std::string decode_text(std::string_view bytes) {
  std::optional<std::string> decoded = is_plain_ascii(bytes)
                                           ? std::string(bytes)
                                           : to_utf8(std::string(bytes), guess_encoding(bytes));
  if (!decoded) {
    decoded = to_utf8(std::string(bytes), "ISO-8859-1");
  }
  std::string_view rest = decoded.value();
  while (rest.starts_with("\uFEFF")) {
    rest.remove_prefix("\uFEFF"sv.size());
  }
  const std::size_t last = rest.find_last_not_of("\x1A\r\n\0"sv);
  rest = rest.substr(0, rest.find_first_of("\x1A\0"sv, last + 1));

  std::string text;
  text.reserve(rest.size());
  for (auto end = rest.find('\r'); end != std::string_view::npos; end = rest.find('\r')) {
    text += rest.substr(0, end);
    rest.remove_prefix(end + 1);
    if (!rest.starts_with('\n') && !rest.starts_with("\r\n")) {
      text += '\n';
    }
  }
  text += rest;
  return text;
}

}  // namespace bigboard
