// An ALSA device for tests. It takes only 44.1 kHz, and writes what it is given to the file `heard`
// in the working folder. Its clock is the sound itself, so it never waits. It is unplugged after
// half a second of sound.

#define PIC
#include <alsa/asoundlib.h>
#include <alsa/pcm_external.h>
#include <fcntl.h>

enum { RATE = 44100, FRAMES_UNTIL_UNPLUGGED = RATE / 2, BYTES_PER_FRAME = 8 };

static snd_pcm_uframes_t frames_played;

static int check(snd_pcm_ioplug_t* card) {
  (void)card;
  return frames_played >= FRAMES_UNTIL_UNPLUGGED ? -ENODEV : 0;
}

static snd_pcm_sframes_t position(snd_pcm_ioplug_t* card) {
  if (check(card) != 0) {
    snd_pcm_ioplug_set_state(card, SND_PCM_STATE_DISCONNECTED);
    return -ENODEV;
  }
  return (snd_pcm_sframes_t)card->appl_ptr;
}

static snd_pcm_sframes_t play(snd_pcm_ioplug_t* card, const snd_pcm_channel_area_t* areas,
                              snd_pcm_uframes_t offset, snd_pcm_uframes_t frames) {
  const char* first = (const char*)areas->addr + offset * BYTES_PER_FRAME;
  frames_played += frames;
  return write(card->poll_fd, first, frames * BYTES_PER_FRAME) / BYTES_PER_FRAME;
}

static int report_events(snd_pcm_ioplug_t* card, struct pollfd* files, unsigned count,
                         unsigned short* events) {
  (void)files;
  (void)count;
  *events = check(card) != 0 ? POLLERR : POLLOUT;
  return 0;
}

static int release(snd_pcm_ioplug_t* card) {
  close(card->poll_fd);
  return 0;
}

SND_PCM_PLUGIN_DEFINE_FUNC(fussy) {
  static const snd_pcm_ioplug_callback_t callbacks = {.start = check,
                                                      .stop = check,
                                                      .prepare = check,
                                                      .pointer = position,
                                                      .transfer = play,
                                                      .poll_revents = report_events,
                                                      .close = release};
  static const unsigned access = SND_PCM_ACCESS_RW_INTERLEAVED;
  static const unsigned format = SND_PCM_FORMAT_FLOAT_LE;
  static snd_pcm_ioplug_t card;
  (void)root;
  (void)conf;
  if (stream != SND_PCM_STREAM_PLAYBACK) {
    return -ENOENT;
  }
  card = (snd_pcm_ioplug_t){.version = SND_PCM_IOPLUG_VERSION,
                            .name = "fussy",
                            .flags = SND_PCM_IOPLUG_FLAG_BOUNDARY_WA,
                            .poll_fd = open("heard", O_WRONLY | O_CREAT | O_APPEND, 0600),
                            .poll_events = POLLOUT,
                            .callback = &callbacks};
  const int error = snd_pcm_ioplug_create(&card, name, stream, mode);
  if (error < 0) {
    return error;
  }
  snd_pcm_ioplug_set_param_list(&card, SND_PCM_IOPLUG_HW_ACCESS, 1, &access);
  snd_pcm_ioplug_set_param_list(&card, SND_PCM_IOPLUG_HW_FORMAT, 1, &format);
  snd_pcm_ioplug_set_param_minmax(&card, SND_PCM_IOPLUG_HW_CHANNELS, 2, 2);
  snd_pcm_ioplug_set_param_minmax(&card, SND_PCM_IOPLUG_HW_RATE, RATE, RATE);
  snd_pcm_ioplug_set_param_minmax(&card, SND_PCM_IOPLUG_HW_PERIOD_BYTES, 256, 65536);
  snd_pcm_ioplug_set_param_minmax(&card, SND_PCM_IOPLUG_HW_PERIODS, 2, 32);
  *pcmp = card.pcm;
  return 0;
}

SND_PCM_PLUGIN_SYMBOL(fussy)
