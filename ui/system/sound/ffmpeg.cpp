#include "ui/system/sound/ffmpeg.hpp"

#include <dlfcn.h>
#include <optional>

namespace bigboard {
namespace {

template <typename Function>
int count_missing(void* library, const char* name, Function& function) {
  function = reinterpret_cast<Function>(dlsym(library, name));
  return function == nullptr ? 1 : 0;
}

std::optional<Ffmpeg> find_ffmpeg() {
  // The version must be that of the headers. This library brings libavcodec and libavutil with it.
  void* library =
      dlopen("libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR), RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) {
    return std::nullopt;
  }
  Ffmpeg ffmpeg;
  int missing = 0;
#define BIGBOARD_FIND(name) missing += count_missing(library, #name, ffmpeg.name);
  BIGBOARD_FFMPEG_FUNCTIONS(BIGBOARD_FIND)
#undef BIGBOARD_FIND
  if (missing > 0) {
    return std::nullopt;
  }
  ffmpeg.av_log_set_level(AV_LOG_QUIET);
  return ffmpeg;
}

}  // namespace

const Ffmpeg* Ffmpeg::load() {
  static const std::optional<Ffmpeg> ffmpeg = find_ffmpeg();
  return ffmpeg ? &*ffmpeg : nullptr;
}

}  // namespace bigboard
