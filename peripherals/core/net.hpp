#pragma once

#include <string>
#include <vector>

#include "peripherals/core/archive.hpp"
#include "peripherals/core/hook.hpp"
#include "peripherals/core/signal.hpp"

namespace bigboard {

/// A wire. Pins, devices and probes all attach to it in the same way: they put a signal on it with
/// a Driver, and listen to `changed` to learn of a new signal.
class Net {
 public:
  class Driver {
   public:
    /// Like a listener, a driver must last as long as its net is in use.
    explicit Driver(Net& net) : net_(net) { net.drivers_.push_back(this); }
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;

    void drive(const Signal& signal) {
      // The next word has another start, and the next level another rest.
      if (signal.start == signal_.start && signal.rest == signal_.rest && signal == signal_) {
        return;
      }
      const bool stays_strongest =
          net_.sole_strongest_ == this && signal.strength == signal_.strength;
      signal_ = signal;
      stays_strongest ? net_.changed() : net_.resolve(*this);
    }
    void release() { drive({}); }
    /// What the net would carry without this driver.
    [[nodiscard]] const Signal& others() const { return net_.strongest(this); }
    [[nodiscard]] Net& net() const { return net_; }

   private:
    friend class Net;
    Net& net_;
    Signal signal_;
  };

  explicit Net(std::string name) : name_(std::move(name)) {}
  Net(const Net&) = delete;
  Net& operator=(const Net&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Signal& signal() const { return *signal_; }

  /// Fires when signal() is replaced. It does not fire at the edges within one signal: use an
  /// EdgeWatcher for those.
  Hook<> changed;

  /// The saved state includes the signal of each driver.
  void serialize(Archive& archive);

 private:
  [[nodiscard]] const Signal& strongest(const Driver* left_out) const;
  void resolve(const Driver& changed_driver);

  std::string name_;
  std::vector<Driver*> drivers_;
  static constexpr Signal undriven{};
  /// The signal of the strongest driver.
  const Signal* signal_ = &undriven;
  /// The strongest driver, or null if another is as strong. When it changes its signal but not its
  /// strength, the other drivers need not be checked.
  const Driver* sole_strongest_ = nullptr;
};

}  // namespace bigboard
