#pragma once

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
}

namespace bigboard {

#define BIGBOARD_FFMPEG_FUNCTIONS(EACH) \
  EACH(av_dict_free)                    \
  EACH(av_dict_set)                     \
  EACH(av_find_best_stream)             \
  EACH(av_frame_alloc)                  \
  EACH(av_frame_free)                   \
  EACH(av_get_packed_sample_fmt)        \
  EACH(av_log_set_level)                \
  EACH(av_packet_alloc)                 \
  EACH(av_packet_free)                  \
  EACH(av_packet_unref)                 \
  EACH(av_read_frame)                   \
  EACH(avcodec_alloc_context3)          \
  EACH(avcodec_free_context)            \
  EACH(avcodec_open2)                   \
  EACH(avcodec_parameters_to_context)   \
  EACH(avcodec_receive_frame)           \
  EACH(avcodec_send_packet)             \
  EACH(avformat_close_input)            \
  EACH(avformat_find_stream_info)       \
  EACH(avformat_open_input)

/// The functions of FFmpeg that Bigboard uses. FFmpeg needs more than a hundred other libraries, so
/// linking it would make every command slow to start.
struct Ffmpeg {
  /// Loads the libraries at the first call. Returns null if they are not installed.
  static const Ffmpeg* load();

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name.
#define BIGBOARD_DECLARE(name) decltype(&::name) name = nullptr;
  BIGBOARD_FFMPEG_FUNCTIONS(BIGBOARD_DECLARE)
#undef BIGBOARD_DECLARE
};

}  // namespace bigboard
