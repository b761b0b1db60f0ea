#pragma once

#include "sim/mips/decoded_flash.hpp"

namespace bigboard::mips {

/// An operation's routine for each place in which it can stand.
struct Routines {
  Decoded::Routine usual;
  Decoded::Routine two_halfwords;
  Decoded::Routine in_slot;
  /// For a branch that closes a loop whose passes are all alike.
  Decoded::Routine idle_loop;
};

Routines routines_for(Op op);

}  // namespace bigboard::mips
