// Turns the lines of a song file into steps: see docs/songs.md. The board and the computer that
// sends to it run this same code, so they cannot disagree on what a song is.
#ifndef SYNTH_SONG_READER_H
#define SYNTH_SONG_READER_H

#include "synth/song.h"

#define SONG_FORMAT_NAME "bigboard-song"
#define SONG_NEWEST_FORMAT 2u

/// This is how many steps `birdsong` has room for. A song of format 2 is packed into the same RAM.
#define SONG_MOST_STEPS 1000u
#define SONG_MOST_BYTES (SONG_MOST_STEPS * sizeof(SongStep))
#define SONG_LONGEST_NAME 24u
/// A comment does not count towards the length of a line.
#define SONG_LONGEST_LINE 160u
/// In microseconds. Shorter steps would be played faster than the board can compute them.
#define SONG_SHORTEST_STEP 500u
/// A tone of format 2 takes the most work.
#define SONG_SHORTEST_DUET_TONE MS(2)
#define SONG_LONGEST_STEP MS(60000)

typedef struct {
  SongStep* steps;
  size_t capacity;
  Millihertz sample_rate;

  /// The number of steps, and the RAM that they take.
  size_t length;
  size_t bytes;
  char name[SONG_LONGEST_NAME + 1];
  /// The number of the last line read, or after an error that of the line at fault.
  uint32_t line;

  /// This is 0 until the first line has been read.
  uint32_t format;
  /// The voice that the next step belongs to, which is 0 or 1, and the bytes of voice 0.
  unsigned voice;
  size_t first_voice_bytes;
  /// The highest level that each voice reaches.
  Level peaks[2];
  /// The level and the line number of the last point.
  Level level;
  uint32_t point_line;
  unsigned depth;
  /// One entry for the whole song, and one for each repeat that is still open.
  struct {
    uint32_t line;
    bool takes_time;
  } blocks[SONG_DEEPEST_REPEAT + 1];
} SongReader;

void song_reader_init(SongReader* reader, SongStep* steps, size_t capacity, Millihertz sample_rate);

// These two return null, or an error message. After an error, initialise the reader again.

/// `line` has no line end. It may be blank or a comment.
const char* song_reader_take(SongReader* reader, const char* line);
/// Call this after the last line.
const char* song_reader_finish(SongReader* reader);

Song song_reader_song(const SongReader* reader);

#endif
