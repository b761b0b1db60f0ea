#include "ui/system/sound/ffmpeg_decoder.hpp"

#include <algorithm>
#include <cmath>

#include "sim/base/io/error.hpp"
#include "ui/system/sound/ffmpeg.hpp"

namespace bigboard {
namespace {

/// Playlists are left out, because they would make FFmpeg open other files or the network.
constexpr const char* sound_formats = "aac,aiff,amr,asf,caf,flac,matroska,mov,mp3,ogg,w64,wav";
/// The times of an intact file's blocks can be this far out.
constexpr double uneven_seconds = 0.05;
/// A longer gap is more likely a wrong time than lost sound.
constexpr double longest_gap_seconds = 60;

/// Owns one of FFmpeg's objects, each of which is freed through the address of its pointer.
template <typename Object>
struct Freer {
  void (*free)(Object**);
  void operator()(Object* object) const { free(&object); }
};
template <typename Object>
using Owned = std::unique_ptr<Object, Freer<Object>>;

/// The packets of a file's main sound stream.
class Packets {
 public:
  Packets(const Ffmpeg& av, const std::filesystem::path& path)
      : av_(av),
        file_(nullptr, {av.avformat_close_input}),
        packet_(av.av_packet_alloc(), {av.av_packet_free}) {
    AVDictionary* options = nullptr;
    av.av_dict_set(&options, "protocol_whitelist", "file", 0);
    av.av_dict_set(&options, "format_whitelist", sound_formats, 0);
    AVFormatContext* opened = nullptr;
    const std::string address = "file:" + path.string();
    av.avformat_open_input(&opened, address.c_str(), nullptr, &options);
    av.av_dict_free(&options);
    file_.reset(opened);
    if (!file_ || av.avformat_find_stream_info(opened, nullptr) < 0) {
      throw UserError("it is damaged or incomplete, or of an unknown kind");
    }
    index_ = av.av_find_best_stream(opened, AVMEDIA_TYPE_AUDIO, -1, -1, &codec_, 0);
    if (index_ < 0) {
      throw UserError("it has no sound of a known kind");
    }
  }

  /// Returns null at the end of the file.
  const AVPacket* next() {
    do {
      av_.av_packet_unref(packet_.get());
      if (av_.av_read_frame(file_.get(), packet_.get()) < 0) {
        return nullptr;
      }
    } while (packet_->stream_index != index_);
    return packet_.get();
  }

  [[nodiscard]] const AVStream& stream() const { return *file_->streams[index_]; }
  [[nodiscard]] const AVCodec* codec() const { return codec_; }
  /// Without a header, FFmpeg guesses the length from the bit rate of the first packets.
  [[nodiscard]] bool states_length() const {
    return stream().duration > 0 &&
           file_->duration_estimation_method != AVFMT_DURATION_FROM_BITRATE;
  }

 private:
  const Ffmpeg& av_;
  Owned<AVFormatContext> file_;
  Owned<AVPacket> packet_;
  const AVCodec* codec_ = nullptr;
  int index_ = -1;
};

/// Adds up the packets' durations, which is far quicker than decoding them.
double counted_ticks(Packets packets) {
  double ticks = 0;
  while (const AVPacket* packet = packets.next()) {
    ticks += static_cast<double>(packet->duration);
  }
  return ticks;
}

template <typename Sample>
void append_frames(const AVFrame& frame, bool is_planar, double zero, double full_scale,
                   std::vector<float>& samples) {
  const int channels = frame.ch_layout.nb_channels;
  for (int i = 0; i < frame.nb_samples; ++i) {
    for (int channel = 0; channel < channels; ++channel) {
      const auto* plane =
          reinterpret_cast<const Sample*>(frame.extended_data[is_planar ? channel : 0]);
      const auto value = static_cast<double>(plane[is_planar ? i : i * channels + channel]);
      samples.push_back(static_cast<float>((value - zero) / full_scale));
    }
  }
}

class FfmpegDecoder : public SoundDecoder {
 public:
  FfmpegDecoder(const Ffmpeg& av, const std::filesystem::path& path)
      : av_(av),
        packets_(av, path),
        codec_(av.avcodec_alloc_context3(packets_.codec()), {av.avcodec_free_context}),
        frame_(av.av_frame_alloc(), {av.av_frame_free}) {
    const AVStream& stream = packets_.stream();
    av.avcodec_parameters_to_context(codec_.get(), stream.codecpar);
    codec_->pkt_timebase = stream.time_base;
    // FLAC has checksums, but FFmpeg ignores them unless it is asked.
    const bool is_flac = codec_->codec_id == AV_CODEC_ID_FLAC;
    codec_->err_recognition = is_flac ? AV_EF_CRCCHECK | AV_EF_EXPLODE : 0;
    if (av.avcodec_open2(codec_.get(), packets_.codec(), nullptr) < 0 || !decode_frame() ||
        frame_->sample_rate <= 0 || frame_->ch_layout.nb_channels <= 0) {
      throw UserError("none of its sound can be decoded");
    }
    rate = frame_->sample_rate;
    channels = frame_->ch_layout.nb_channels;
    frames_per_tick_ = av_q2d(stream.time_base) * rate;
    const double ticks = packets_.states_length() ? static_cast<double>(stream.duration)
                                                  : counted_ticks(Packets(av, path));
    stated_frames =
        static_cast<std::uint64_t>(std::clamp(std::round(ticks * frames_per_tick_), 0.0, 1e18));
    // A lossy encoder pads both ends, and the stated length may include that.
    slack_frames = is_flac ? 0 : 4096;
  }

  std::span<const float> next() override {
    block_.clear();
    if (has_frame_ && (frame_->sample_rate != rate ||
                       static_cast<std::size_t>(frame_->ch_layout.nb_channels) != channels)) {
      warnings.push_back(
          fmt::format("its rate or its channels change at {:.3f} s, so the rest was left out",
                      position_ / rate));
      has_frame_ = false;
    }
    if (has_frame_) {
      fill_gap();
      append_samples();
      position_ += block_.size() / channels;
      decode_frame();
    }
    return block_;
  }

 private:
  /// Skips packets that cannot be decoded. Returns false at the end of the file.
  bool decode_frame() {
    follows_error_ = false;
    for (;;) {
      const int result = av_.avcodec_receive_frame(codec_.get(), frame_.get());
      has_frame_ = result == 0 && frame_->nb_samples > 0;
      if (has_frame_ || (is_draining_ && result < 0)) {
        return has_frame_;
      }
      if (result == AVERROR(EAGAIN)) {
        const AVPacket* packet = packets_.next();
        is_draining_ = packet == nullptr;
        follows_error_ |= av_.avcodec_send_packet(codec_.get(), packet) < 0;
      } else {
        follows_error_ |= result < 0;
      }
    }
  }

  /// Puts silence in place of the sound that is missing before the frame, to keep the rhythm.
  void fill_gap() {
    double gap = 0;
    if (frame_->pts != AV_NOPTS_VALUE) {
      const double lead = static_cast<double>(frame_->pts) * frames_per_tick_ - position_;
      gap = std::round(lead - origin_.value_or(lead));
      origin_ = origin_.value_or(lead);
    }
    if (gap > longest_gap_seconds * rate) {
      *origin_ += gap;
      gap = 0;
      follows_error_ = true;
    }
    if (follows_error_ || gap > uneven_seconds * rate) {
      const auto frames = static_cast<std::size_t>(std::max(gap, 0.0));
      damage.push_back({position_, frames});
      block_.resize(frames * channels);
    }
  }

  void append_samples() {
    const auto format = static_cast<AVSampleFormat>(frame_->format);
    const AVSampleFormat packed = av_.av_get_packed_sample_fmt(format);
    const bool is_planar = packed != format;
    switch (packed) {
    case AV_SAMPLE_FMT_U8:
      append_frames<std::uint8_t>(*frame_, is_planar, 0x1p7, 0x1p7, block_);
      break;
    case AV_SAMPLE_FMT_S16:
      append_frames<std::int16_t>(*frame_, is_planar, 0, 0x1p15, block_);
      break;
    case AV_SAMPLE_FMT_S32:
      append_frames<std::int32_t>(*frame_, is_planar, 0, 0x1p31, block_);
      break;
    case AV_SAMPLE_FMT_S64:
      append_frames<std::int64_t>(*frame_, is_planar, 0, 0x1p63, block_);
      break;
    case AV_SAMPLE_FMT_DBL: append_frames<double>(*frame_, is_planar, 0, 1, block_); break;
    default: append_frames<float>(*frame_, is_planar, 0, 1, block_);
    }
  }

  const Ffmpeg& av_;
  Packets packets_;
  Owned<AVCodecContext> codec_;
  /// The frame that the next call returns, and whether something was skipped before it.
  Owned<AVFrame> frame_;
  bool has_frame_ = false;
  bool follows_error_ = false;
  bool is_draining_ = false;
  double frames_per_tick_ = 0;
  /// The frames returned so far, and the file's own time of the first, in frames.
  std::uint64_t position_ = 0;
  std::optional<double> origin_;
  std::vector<float> block_;
};

}  // namespace

std::unique_ptr<SoundDecoder> open_with_ffmpeg(const std::filesystem::path& path) {
  const Ffmpeg* ffmpeg = Ffmpeg::load();
  return ffmpeg != nullptr ? std::make_unique<FfmpegDecoder>(*ffmpeg, path) : nullptr;
}

}  // namespace bigboard
