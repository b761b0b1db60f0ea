#include "ui/desktop/sound_card.hpp"

#include <alsa/asoundlib.h>
#include <array>
#include <cstdio>
#include <fcntl.h>
#include <memory>
#include <portaudio.h>
#include <soxr.h>
#include <string_view>
#include <thread>
#include <unistd.h>
#include <utility>

#include "sim/base/io/error.hpp"

namespace bigboard::desktop {
namespace {

constexpr long frames_per_block = 240;
constexpr double device_latency_seconds = 0.015;
constexpr double longest_start_seconds = 1;

/// Hides standard error. ALSA and JACK print a line there for each device that they do not find.
class QuietStandardError {
 public:
  QuietStandardError() {
    std::fflush(stderr);
    const int nowhere = ::open("/dev/null", O_WRONLY | O_CLOEXEC);
    ::dup2(nowhere, STDERR_FILENO);
    ::close(nowhere);
  }
  ~QuietStandardError() {
    ::dup2(saved_, STDERR_FILENO);
    ::close(saved_);
  }
  QuietStandardError(const QuietStandardError&) = delete;
  QuietStandardError& operator=(const QuietStandardError&) = delete;

 private:
  int saved_ = ::fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
};

/// PortAudio aborts if ALSA names no device at all. So this names one, which cannot be opened and
/// is therefore never offered.
void name_a_spare_alsa_device() {
  constexpr std::string_view definition = "pcm.bigboard_spare { type plug }";
  snd_config_update();
  if (snd_config == nullptr && snd_config_top(&snd_config) < 0) {
    return;
  }
  if (snd_input_t* text = nullptr;
      snd_input_buffer_open(&text, definition.data(), definition.size()) == 0) {
    snd_config_load(snd_config, text);
    snd_input_close(text);
  }
}

/// Takes blocks of sound from a mixer, at any rate.
class BlockSource {
 public:
  BlockSource(audio::Mixer& mixer, double rate) : mixer_(mixer) {
    if (rate != audio::rate) {
      resampler_.reset(soxr_create(audio::rate, rate, 2, nullptr, nullptr, nullptr, nullptr));
      soxr_set_input_fn(resampler_.get(), supply, this, input_.size());
    }
  }

  const audio::Frame* next() {
    if (resampler_) {
      soxr_output(resampler_.get(), output_.data(), output_.size());
    } else {
      mixer_.fill(output_);
    }
    return output_.data();
  }

 private:
  static std::size_t supply(void* source, soxr_in_t* data, std::size_t frames) {
    auto& self = *static_cast<BlockSource*>(source);
    self.mixer_.fill({self.input_.data(), frames});
    *data = self.input_.data();
    return frames;
  }

  audio::Mixer& mixer_;
  std::unique_ptr<soxr, void (*)(soxr_t)> resampler_{nullptr, soxr_delete};
  std::array<audio::Frame, frames_per_block> input_;
  std::array<audio::Frame, frames_per_block> output_;
};

/// The mixer's rate if the device takes it, and else one that it does take.
double rate_for(const PaStreamParameters& output) {
  const double own = Pa_GetDeviceInfo(output.device)->defaultSampleRate;
  return Pa_IsFormatSupported(nullptr, &output, audio::rate) == paFormatIsSupported ? audio::rate
                                                                                    : own;
}

std::vector<PaDeviceIndex> stereo_outputs() {
  std::vector<PaDeviceIndex> devices;
  for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); ++index) {
    if (Pa_GetDeviceInfo(index)->maxOutputChannels >= 2) {
      devices.push_back(index);
    }
  }
  return devices;
}

}  // namespace

SoundCard::SoundCard(audio::Mixer& mixer, bench::Clock clock)
    : mixer_(mixer), clock_(std::move(clock)) {
  const QuietStandardError quiet;
  name_a_spare_alsa_device();
  is_initialised_ = Pa_Initialize() == paNoError;
}

SoundCard::~SoundCard() {
  close();
  if (is_initialised_) {
    Pa_Terminate();
  }
}

std::vector<std::string> SoundCard::device_names() const {
  std::vector<std::string> names;
  for (const PaDeviceIndex index : stereo_outputs()) {
    names.emplace_back(Pa_GetDeviceInfo(index)->name);
  }
  return names;
}

void SoundCard::open(const std::string& name) {
  close();
  PaDeviceIndex chosen = Pa_GetDefaultOutputDevice();
  for (const PaDeviceIndex index : stereo_outputs()) {
    chosen = name == Pa_GetDeviceInfo(index)->name ? index : chosen;
  }
  if (chosen < 0) {
    throw UserError("no sound card was found");
  }
  const QuietStandardError quiet;
  const PaStreamParameters output{chosen, 2, paFloat32, device_latency_seconds, nullptr};
  const double rate = rate_for(output);
  PaError error = Pa_OpenStream(&stream_, nullptr, &output, rate, frames_per_block, paDitherOff,
                                nullptr, nullptr);
  error = error == paNoError ? Pa_StartStream(stream_) : error;
  if (error != paNoError) {
    close();
    throw UserError("the sound device '{}' cannot play ({})", Pa_GetDeviceInfo(chosen)->name,
                    Pa_GetErrorText(error));
  }
  device_ = Pa_GetDeviceInfo(chosen)->name;
  player_ = std::jthread([this, rate](const std::stop_token& stop) { play(stop, rate); });
  const double deadline = clock_() + longest_start_seconds;
  while (mixer_.fills() == 0 && !is_lost_ && clock_() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

// It writes only what fits at once, because the faulty loop is also in a write that has to wait.
void SoundCard::play(const std::stop_token& stop, double rate) {
  BlockSource source(mixer_, rate);
  while (!stop.stop_requested() && !is_lost_) {
    const long room = Pa_GetStreamWriteAvailable(stream_);
    if (room >= frames_per_block) {
      const PaError error = Pa_WriteStream(stream_, source.next(), frames_per_block);
      is_lost_ = error != paNoError && error != paOutputUnderflowed;
    } else {
      is_lost_ = room < 0;
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }
}

void SoundCard::close() {
  player_ = {};
  if (stream_ != nullptr) {
    const QuietStandardError quiet;
    // Stopping first plays what is in the device's buffer.
    is_lost_.exchange(false) ? Pa_AbortStream(stream_) : Pa_StopStream(stream_);
    Pa_CloseStream(std::exchange(stream_, nullptr));
  }
  device_.clear();
}

}  // namespace bigboard::desktop
