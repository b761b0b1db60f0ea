// A song that comes over serial, line by line.
#ifndef BIRDSONG_UPLOAD_H
#define BIRDSONG_UPLOAD_H

#include "synth/song.h"

/// Forgets the last song, which must not be playing.
void upload_forget(void);
void upload_begin(void);
bool upload_is_open(void);
/// After an error, which it reports, it passes over the lines that follow.
void upload_take(const char* line);
/// A line was damaged on its way.
void upload_spoil(void);
/// Ends an upload, if one is open. Returns whether there is a song to play, and if not says why.
bool upload_finish(void);

/// Empty while there is none.
Song upload_song(void);
const char* upload_name(void);

#endif
