#include "ui/window/gui/debug/message_text.hpp"

#include "sim/base/io/text.hpp"

namespace bigboard::gui {

void draw_message(Bench& bench, const std::string& words, ImU32 ink) {
  for (const std::string_view each : split(words, '\n')) {
    const std::string line(each);
    const IdScope id(line);
    if (const std::optional<SourceLine> place = bench::place_in_message(line); !place) {
      wrapped_text(line, ink);
    } else if (link(line, place->brief(), ink)) {
      bench.sources.show_line(*place);
    }
  }
}

}  // namespace bigboard::gui
