// The course's serial protocol: messages from buttons, toggles, sliders and a text box, each
// ended by a carriage return, and lines of text in answer.
#ifndef SUPPORT_CONSOLE_H
#define SUPPORT_CONSOLE_H

#include <stdbool.h>

#include "synth/words.h"

typedef enum {
  /// b011
  MESSAGE_BUTTON,
  /// t010
  MESSAGE_TOGGLE,
  /// s 2 400.0
  MESSAGE_SLIDER,
  /// l012
  MESSAGE_LIST,
  /// r012
  MESSAGE_RADIO,
  /// $text
  MESSAGE_TEXT,
  /// Damaged on the line, too long, or of none of these forms.
  MESSAGE_GARBLED
} MessageKind;

typedef struct {
  MessageKind kind;
  unsigned id;
  /// 1 for pressed or on, or the choice of a list or of radio buttons.
  unsigned value;
  /// A text, or a slider's value. It lasts until the next message is read.
  Words words;
} Message;

/// Call it first of all, to catch what is sent right after a reset.
void console_init(void);

/// Returns false if no whole message has come.
bool console_read(Message* message);

/// Sends a line, with the patterns of format.h. It never waits: if answers pile up faster than
/// they can leave, whole lines are dropped, and a later line says how many.
void console_say(const char* pattern, ...);

/// The answer to a message that the program has no use for. A release needs none.
void console_refuse(const Message* message);

#endif
