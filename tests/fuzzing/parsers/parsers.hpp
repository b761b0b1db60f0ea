#pragma once

#include <string_view>

namespace bigboard::test {

/// Gives any bytes to the parser of this name. It may accept them or refuse them with a UserError.
/// Any other exception, a crash or a hang is a fault.
void try_parser(std::string_view name, std::string_view bytes);

}  // namespace bigboard::test
