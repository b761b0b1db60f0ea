// What each serial message does.
#ifndef CONCERT_CONTROLS_H
#define CONCERT_CONTROLS_H

void controls_thread(void);

#endif
