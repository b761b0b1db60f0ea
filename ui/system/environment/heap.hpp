#pragma once

namespace bigboard {

/// Asks for the first megabytes of the heap in huge pages. Without this, half of the time to start
/// goes to page faults, many of them in SystemC's own initialisation. So a program calls it from
/// its .preinit_array, before the libraries start.
void prepare_heap(int argc, char** argv, char** environment);

}  // namespace bigboard
