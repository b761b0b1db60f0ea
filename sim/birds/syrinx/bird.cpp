#include "sim/birds/syrinx/bird.hpp"

#include <algorithm>
#include <cmath>

#include "sim/base/io/quantity.hpp"
#include "sim/base/io/text.hpp"
#include "sim/base/io/yaml_node.hpp"

namespace bigboard::syrinx {
namespace {

constexpr double millimetre = 1e-3;
constexpr double cubic_centimetre = 1e-6;
constexpr double raven_radius = 3.5 * millimetre;

/// Makes a bird from a column of the paper's Table 1, in millimetres. The table gives no volume, so
/// the raven's is used, scaled to the size of the bronchus.
Bird paper_bird(const char* name, double membrane_width, Tube bronchus, Tube trachea) {
  const auto in_metres = [](Tube tube) {
    return Tube{tube.length * millimetre, tube.radius * millimetre};
  };
  Side side{.bronchus = in_metres(bronchus), .membrane_width = membrane_width * millimetre};
  side.volume = cubic_centimetre * std::pow(side.bronchus.radius / raven_radius, 3);
  return {name, {side, side}, in_metres(trachea)};
}

/// Fletcher's raven has one membrane at the bottom of a uniform tube that is 70 mm long.
Bird raven() {
  const Side side{.bronchus = {millimetre, raven_radius},
                  .membrane_width = 3.5 * millimetre,
                  .volume = cubic_centimetre,
                  .second_mode_coupling = 1};
  return {"raven", {side}, {69 * millimetre, raven_radius}};
}

std::string suggest_bird(std::string_view name) {
  std::vector<std::string> names;
  for (const Bird& bird : built_in_birds()) {
    names.push_back(bird.name);
  }
  return suggest(name, names);
}

/// A key of a bird file. Its limits are in the unit that its name gives.
struct Dimension {
  const char* key;
  double* value;
  double unit;
  double least;
  double most;
};

void read_dimensions(const YamlNode& map, const std::vector<Dimension>& dimensions) {
  std::vector<std::string> keys(dimensions.size());
  std::ranges::transform(dimensions, keys.begin(), &Dimension::key);
  map.allow_only(keys);
  for (const Dimension& dimension : dimensions) {
    if (const YamlNode* node = map.find(dimension.key)) {
      const double number = node->as(parse_number);
      if (number < dimension.least || number > dimension.most) {
        node->fail("{} is {}, but must lie between {} and {}", dimension.key, number,
                   dimension.least, dimension.most);
      }
      *dimension.value = number * dimension.unit;
    }
  }
}

void read_side(const YamlNode& map, Side& side) {
  read_dimensions(map, {{"bronchus_length_mm", &side.bronchus.length, millimetre, 1, 200},
                        {"bronchus_radius_mm", &side.bronchus.radius, millimetre, 0.5, 10},
                        {"membrane_depth_mm", &side.membrane_depth, millimetre, 1, 200},
                        {"membrane_width_mm", &side.membrane_width, millimetre, 0.5, 10},
                        {"membrane_thickness_um", &side.membrane_thickness, 1e-6, 20, 1000},
                        {"membrane_density_kg_per_m3", &side.membrane_density, 1, 500, 2000},
                        {"volume_cm3", &side.volume, cubic_centimetre, 0.001, 100},
                        {"damping_per_s", &side.damping, 1, 50, 5000},
                        {"second_mode_coupling", &side.second_mode_coupling, 1, 0, 2}});
  if (side.membrane_depth > side.bronchus.length) {
    map.fail("a membrane {:g} mm down lies outside a bronchus {:g} mm long",
             side.membrane_depth / millimetre, side.bronchus.length / millimetre);
  }
}

}  // namespace

const std::vector<Bird>& built_in_birds() {
  static const std::vector<Bird> birds{paper_bird("small", 1.9, {5, 1.47}, {17.1, 1.9}),
                                       paper_bird("medium", 3.5, {14, 2.5}, {23, 3.5}),
                                       paper_bird("large", 4.1, {30, 3.5}, {35.6, 4.1}), raven()};
  return birds;
}

const Bird* built_in_bird(std::string_view name) {
  const auto found = std::ranges::find(built_in_birds(), lower_case(trim(name)), &Bird::name);
  return found == built_in_birds().end() ? nullptr : &*found;
}

Bird read_bird_file(const std::filesystem::path& path) {
  const YamlNode root = YamlNode::load(path);
  root.allow_only({"format", "like", "trachea", "both", "left", "right"});
  if (root.entries().empty()) {
    root.fail("the file gives no dimensions; start it with 'like: small'");
  }
  if (const YamlNode* format = root.find("format"); format != nullptr && format->text() != "1") {
    format->fail("this version of Bigboard reads bird files of format 1, not {}", format->text());
  }
  Bird bird = built_in_birds().front();
  if (const YamlNode* like = root.find("like")) {
    const Bird* base = built_in_bird(like->text());
    if (base == nullptr) {
      like->fail("'{}' is not a built-in bird; {}", like->text(), suggest_bird(like->text()));
    }
    bird = *base;
  }
  bird.name = path.stem().string();

  if (const YamlNode* trachea = root.find("trachea")) {
    read_dimensions(*trachea, {{"length_mm", &bird.trachea.length, millimetre, 2, 1000},
                               {"radius_mm", &bird.trachea.radius, millimetre, 0.5, 20}});
  }
  Side shared = bird.sides.front();
  if (const YamlNode* both = root.find("both")) {
    read_side(*both, shared);
  }
  bird.sides.assign(root.find("right") != nullptr ? 2 : bird.sides.size(), shared);
  if (const YamlNode* left = root.find("left")) {
    read_side(*left, bird.sides.front());
  }
  if (const YamlNode* right = root.find("right")) {
    read_side(*right, bird.sides.back());
  }
  return bird;
}

Bird find_bird(const std::string& name_or_path) {
  if (const Bird* bird = built_in_bird(name_or_path)) {
    return *bird;
  }
  std::error_code ignored;
  if (name_or_path.find_first_of("./") == std::string::npos &&
      !std::filesystem::exists(name_or_path, ignored)) {
    throw UserError("'{}' is neither a built-in bird nor a file; {}", name_or_path,
                    suggest_bird(name_or_path));
  }
  return read_bird_file(name_or_path);
}

}  // namespace bigboard::syrinx
