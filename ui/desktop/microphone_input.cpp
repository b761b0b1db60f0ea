#include "ui/desktop/microphone_input.hpp"

#include <algorithm>
#include <portaudio.h>

#include "sim/base/io/error.hpp"

namespace bigboard::desktop {

MicrophoneInput::MicrophoneInput() {
  constexpr double buffer_seconds = 0.2;
  constexpr unsigned long frames_per_period = 512;
  const PaDeviceIndex device = Pa_GetDefaultInputDevice();
  if (device < 0) {
    throw UserError("no microphone was found");
  }
  rate_ = Pa_GetDeviceInfo(device)->defaultSampleRate;
  const PaStreamParameters input{device, 1, paFloat32, buffer_seconds, nullptr};
  PaError error = Pa_OpenStream(&stream_, &input, nullptr, rate_, frames_per_period, paDitherOff,
                                nullptr, nullptr);
  error = error == paNoError ? Pa_StartStream(stream_) : error;
  if (error != paNoError) {
    if (stream_ != nullptr) {
      Pa_CloseStream(stream_);
    }
    throw UserError("the microphone '{}' cannot record ({})", Pa_GetDeviceInfo(device)->name,
                    Pa_GetErrorText(error));
  }
}

MicrophoneInput::~MicrophoneInput() { Pa_CloseStream(stream_); }

audio::SoundInput::Sound MicrophoneInput::take() {
  const long available = Pa_GetStreamReadAvailable(stream_);
  Sound sound{rate_, std::vector<float>(std::max(available, 0L))};
  const long error =
      available > 0 ? Pa_ReadStream(stream_, sound.samples.data(), available) : available;
  if (error != paNoError && error != paInputOverflowed) {
    throw UserError("the microphone has stopped ({})",
                    Pa_GetErrorText(static_cast<PaError>(error)));
  }
  return sound;
}

}  // namespace bigboard::desktop
