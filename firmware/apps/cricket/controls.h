// What each serial message does.
#ifndef CRICKET_CONTROLS_H
#define CRICKET_CONTROLS_H

#include "apps/cricket/cricket.h"
#include "support/console.h"

void controls_obey(Message* message, CricketSong* song);

#endif
