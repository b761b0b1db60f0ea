#include "sim/probes/vcd/board_trace.hpp"

#include <algorithm>

#include "peripherals/pic32/chip_tables.hpp"

namespace bigboard {

BoardTrace::BoardTrace(Simulation& simulation, OutputFile& file)
    : pass_(simulation.pass), timeline_(simulation.timeline()), writer_(file) {
  std::vector<NamedNet> nets = simulation.wiring().nets();
  std::stable_partition(nets.begin(), nets.end(), std::not_fn(&NamedNet::is_analog_output));
  for (const NamedNet& named : nets) {
    Net& net = simulation.net(named.name);
    named.is_analog_output ? trace_volts(named.name, net) : trace_level(named.name, net);
  }
  trace_readings(simulation);
  trace_handlers(simulation);
  simulation.include_in_snapshots(*this);
}

void BoardTrace::trace_level(const std::string& name, Net& net) {
  const std::size_t wire = writer_.declare("pins", name, VcdWriter::Kind::wire);
  writer_.set_wire(wire, 'z');
  probes_.emplace_back(timeline_, net, [this, wire, &net](double /*volts*/) {
    const char level = net.signal().is_high_at(timeline_.now()) ? '1' : '0';
    if (pass_.is_first()) {
      writer().set_wire(wire, net.signal().is_floating() ? 'z' : level);
    }
  });
}

void BoardTrace::trace_volts(const std::string& name, Net& net) {
  const std::size_t real = writer_.declare("volts", name, VcdWriter::Kind::real);
  probes_.emplace_back(timeline_, net, [this, real](double volts) {
    if (pass_.is_first()) {
      writer().set_real(real, volts);
    }
  });
}

void BoardTrace::trace_readings(Simulation& simulation) {
  std::vector<std::pair<Control, std::size_t>> traced;
  for (const Control& reading : readings_of(simulation.wiring())) {
    const devices::DeviceType& type = *simulation.wiring().parts[reading.part].type;
    if (type.readings[reading.index].kind == devices::ReadingSpec::Kind::number) {
      traced.emplace_back(reading, writer_.declare("parts", reading.name, VcdWriter::Kind::real));
    }
  }
  if (traced.empty()) {
    return;
  }
  const auto sample = [this, &simulation, traced] {
    for (const auto& [reading, real] : traced) {
      if (pass_.is_first()) {
        writer().set_real(real, simulation.read(reading));
      }
    }
  };
  sample();
  readings_.emplace(timeline_, std::chrono::milliseconds(1), sample);
}

void BoardTrace::trace_handlers(Simulation& simulation) {
  std::vector<std::size_t> wires;
  for (unsigned vector = 0; vector < pic32::vector_count; ++vector) {
    wires.push_back(
        writer_.declare("handlers", pic32::vector_name(vector), VcdWriter::Kind::wire_if_used));
  }
  simulation.processor().interrupt_entered.listen([this, wires](const InterruptEntry& entry) {
    show_innermost_handler('0');
    // Handlers nest once for each priority. Any beyond were left by a jump, and will not return.
    constexpr std::size_t priorities = 7;
    if (open_handlers_.size() == priorities) {
      open_handlers_.erase(open_handlers_.begin());
    }
    open_handlers_.push_back(wires.at(entry.vector));
    show_innermost_handler('1');
  });
  simulation.processor().interrupt_returned.listen([this](Cycle) {
    show_innermost_handler('0');
    if (!open_handlers_.empty()) {
      open_handlers_.pop_back();
    }
    show_innermost_handler('1');
  });
  simulation.core_link().reset.listen([this](ResetCause) {
    show_innermost_handler('0');
    open_handlers_.clear();
  });
}

void BoardTrace::show_innermost_handler(char level) {
  if (!open_handlers_.empty() && pass_.is_first()) {
    writer().set_wire(open_handlers_.back(), level);
  }
}

VcdWriter& BoardTrace::writer() {
  writer_.move_to(std::chrono::round<std::chrono::nanoseconds>(timeline_.time()).count());
  return writer_;
}

}  // namespace bigboard
