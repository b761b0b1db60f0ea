#pragma once

#include <string>
#include <string_view>
#include <type_traits>

// Values as bytes, for a message between the page and a worker. Both run the same module, so a
// value has the same layout on each side. A value is plain data, or a string or vector of
// values.

namespace bigboard::web {

class ParcelWriter {
 public:
  template <typename... Values>
  void operator()(const Values&... values) {
    (write(values), ...);
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  template <typename Value>
  void write(const Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof(Value));
    } else if constexpr (!std::is_trivially_copyable_v<typename Value::value_type>) {
      write(value.size());
      for (const auto& item : value) {
        write(item);
      }
    } else {
      write(value.size());
      bytes_.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof(value[0]));
    }
  }

  std::string bytes_;
};

/// Fills values of the same types, and in the same order, as a ParcelWriter was given.
class ParcelReader {
 public:
  explicit ParcelReader(std::string_view bytes) : rest_(bytes) {}

  template <typename... Values>
  void operator()(Values&... values) {
    (read(values), ...);
  }

 private:
  template <typename Value>
  void read(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      take(&value, sizeof(Value));
    } else {
      std::size_t size = 0;
      read(size);
      value.resize(size);
      if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
        take(value.data(), size * sizeof(value[0]));
      } else {
        for (auto& item : value) {
          read(item);
        }
      }
    }
  }

  void take(void* destination, std::size_t size) {
    rest_.remove_prefix(rest_.copy(static_cast<char*>(destination), size));
  }

  std::string_view rest_;
};

}  // namespace bigboard::web
