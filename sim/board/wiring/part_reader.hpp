#pragma once

#include "sim/board/wiring/wiring.hpp"

namespace bigboard {

/// Whether the node is the word "none", which unplugs a pin, a part or a group.
bool says_none(const YamlNode& node);

/// Reads the pins and settings of a part, as its type declares them. Throws a UserError with the
/// line.
class PartReader {
 public:
  /// `folder` is as for read_wiring(). The other files that are read are added to `files`.
  PartReader(std::optional<std::filesystem::path> folder, std::vector<std::filesystem::path>& files)
      : folder_(std::move(folder)), files_(files) {}

  /// What the node does not mention stays as it is. `keys` are those that the node may have beside
  /// the type's own. The names of nets are stored as they are written.
  void read(const YamlNode& node, Part& part, std::vector<std::string> keys);
  devices::SettingValue read_setting(const YamlNode& node, const devices::SettingSpec& spec);
  [[nodiscard]] std::string place_of(const YamlNode& node) const;

 private:
  void read_pins(const YamlNode& node, const devices::PinSpec& pin, Part& part) const;

  std::optional<std::filesystem::path> folder_;
  std::vector<std::filesystem::path>& files_;
};

}  // namespace bigboard
