#include "sim/base/io/sound_decoder.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <fstream>
#include <sndfile.h>

#include "sim/base/io/error.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard {
namespace {

SoundOpener compressed_sound_opener = nullptr;

class SndfileDecoder : public SoundDecoder {
 public:
  explicit SndfileDecoder(const std::filesystem::path& path)
      : file_(sf_open(path.c_str(), SFM_READ, &info_), sf_close) {
    if (!file_) {
      const std::string_view cause = sf_strerror(nullptr);
      throw UserError("{}", cause.substr(0, cause.find_last_not_of('.') + 1));
    }
    rate = info_.samplerate;
    channels = info_.channels;
    block_.resize(block_frames * channels);
    if ((info_.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG) {
      warnings.emplace_back(
          "without FFmpeg's libraries, the end of an MP3 of variable rate may be lost; install "
          "them, or convert the file to WAV");
    } else if (info_.seekable != 0 && info_.frames != SF_COUNT_MAX) {
      stated_frames = info_.frames;
      note_missing_bytes();
    }
  }

  std::span<const float> next() override {
    const sf_count_t frames = sf_readf_float(file_.get(), block_.data(), block_frames);
    return std::span(block_).first(std::max<sf_count_t>(frames, 0) * channels);
  }

 private:
  static constexpr sf_count_t block_frames = 4096;

  /// libsndfile takes a file that was cut short for a shorter sound, and says so only in its log.
  void note_missing_bytes() {
    std::array<char, 4096> log{};
    sf_command(file_.get(), SFC_GET_LOG_INFO, log.data(), log.size() - 1);
    for (const std::string_view line : split(log.data(), '\n')) {
      const std::string text(trim(line));
      double stated = 0;
      double present = 0;
      // A program that writes to a pipe cannot know the length, and states nearly 2 or 4 GiB.
      constexpr double unknown_length = 0x7F00'0000;
      if ((text.starts_with("data") || text.starts_with("SSND")) &&
          std::sscanf(text.c_str() + 4, " : %lf (should be %lf)", &stated, &present) == 2 &&
          present + 16 < stated && stated < unknown_length) {
        warnings.push_back(fmt::format("the file was cut short, and its last {:.2g}% is lost",
                                       std::min(99.0, 100 * (1 - present / stated))));
      }
    }
  }

  SF_INFO info_{};
  std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file_;
  std::vector<float> block_;
};

std::unique_ptr<SoundDecoder> open_with_sndfile(const std::filesystem::path& path) {
  return std::make_unique<SndfileDecoder>(path);
}

/// Whether the file begins as an MP3, an Ogg, a FLAC or an MP4 does. libsndfile reads the first
/// three, but not always whole.
bool is_compressed(const std::filesystem::path& path) {
  std::string start(8, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start.starts_with("ID3") || start.starts_with('\xFF') || start.starts_with("OggS") ||
         start.starts_with("fLaC") || start.ends_with("ftyp") ||
         lower_case(path.extension().string()) == ".mp3";
}

/// An Ogg file states no length, but a flag marks its last page.
bool is_cut_ogg(const std::filesystem::path& path) {
  constexpr std::streamoff longest_page = 65'307;
  std::error_code error;
  const auto size = static_cast<std::streamoff>(std::filesystem::file_size(path, error));
  if (error) {
    return false;
  }
  std::ifstream file(path, std::ios::binary);
  std::string bytes(4, '\0');
  if (!file.read(bytes.data(), std::ssize(bytes)) || bytes != "OggS") {
    return false;
  }
  bytes.resize(std::min(size, longest_page));
  file.seekg(size - std::ssize(bytes)).read(bytes.data(), std::ssize(bytes));
  const std::size_t page = bytes.rfind("OggS");
  constexpr int end_of_stream = 4;
  return page < bytes.size() - 5 && (bytes[page + 5] & end_of_stream) == 0;
}

/// The likelier decoder comes first. A pipe can be read only once, so it has just one.
std::vector<SoundOpener> openers_for(const std::filesystem::path& path) {
  std::error_code ignored;
  if (compressed_sound_opener == nullptr || !std::filesystem::is_regular_file(path, ignored)) {
    return {open_with_sndfile};
  }
  if (is_compressed(path)) {
    return {compressed_sound_opener, open_with_sndfile};
  }
  return {open_with_sndfile, compressed_sound_opener};
}

}  // namespace

void set_compressed_sound_opener(SoundOpener opener) { compressed_sound_opener = opener; }

std::unique_ptr<SoundDecoder> open_sound(const std::filesystem::path& path) {
  std::string cause;
  for (const SoundOpener opener : openers_for(path)) {
    try {
      if (std::unique_ptr<SoundDecoder> decoder = opener(path)) {
        if (is_cut_ogg(path)) {
          decoder->warnings.emplace_back("the file was cut short, so its end may be lost");
        }
        return decoder;
      }
    } catch (const UserError& error) {
      cause = cause.empty() ? error.what() : cause;
    }
  }
  std::error_code error;
  const bool is_empty = std::filesystem::file_size(path, error) == 0;
  if (error || is_empty) {
    throw UserError("{}: cannot read it as sound: {}", path.string(),
                    error ? error.message() : "the file is empty");
  }
  throw UserError(
      "{}: cannot read it as sound: {}; if another program plays it, convert it to WAV or FLAC",
      path.string(), cause);
}

}  // namespace bigboard
