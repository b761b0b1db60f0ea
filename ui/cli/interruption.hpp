#pragma once

namespace bigboard::cli {

/// From now on Ctrl-C, SIGTERM and SIGHUP only make was_interrupted() true, so that a command can
/// complete its files, and a closed pipe is an error to the writer and not the program's end.
void catch_interruptions();
bool was_interrupted();

}  // namespace bigboard::cli
