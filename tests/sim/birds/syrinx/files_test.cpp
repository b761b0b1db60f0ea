#include <gmock/gmock.h>

#include "sim/birds/syrinx/controls_file.hpp"
#include "sim/birds/syrinx/table_cache.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::syrinx {
namespace {

using testing::HasSubstr;

const std::string header = "time_s,pressure_pa,tension_n_per_m\n";

ControlPath controls_from(const std::string& text) {
  const test::Scratch scratch;
  return read_controls_file(scratch.write("c.csv", text)).path;
}

Bird bird_from(const std::string& text) {
  const test::Scratch scratch;
  return find_bird(scratch.write("wren.yaml", text));
}

TEST(ControlsFile, ReadsTheSameHoweverItWasSaved) {
  const ControlPath expected{{0, {0, 1.5}}, {0.25, {1200, 3}}};
  for (const std::string& text : std::vector<std::string>{
           header + "0,0,1.5\n0.25,1200,3",
           "\xEF\xBB\xBFTime_s, Pressure_Pa, tension_n_per_m\r\n0, 0, 1.5\r\n,,\r\n.25,1.2e3,3\r\n",
           "sep=;\ntime_s;pressure_pa;tension_n_per_m\n0;0;1,5\n0,25;1200;3\n",
           "A wren\n\nnote\ttension_n_per_m\ttime_s\tpressure_pa\n\t1.5\t0\t0\nup\t3\t0.25\t1200\n",
           "\"time_s\",\"pressure_pa\",\"tension_n_per_m\",\n# go\n\"0\",0,1.5,\n0.25,1200,3,\n"}) {
    EXPECT_EQ(controls_from(text), expected) << text;
  }
}

TEST(ControlsFile, NamesTheLineAndTheCause) {
  for (const auto& row : std::vector<std::pair<std::string, std::string>>{
           {"", "c.csv: the file is empty"},
           {"0,0,1\n1,1,1\n", "no line names the three columns"},
           {header + "0,0,1\n", "at least two rows"},
           {header + "0,0,1\n1,x,1\n", "c.csv:3: pressure_pa: 'x' is not a number"},
           {header + "0,0,1\n1,nan,1\n", "'nan' is not a number"},
           {header + "0,0,1\n#N/A,1,1\n", "'#N/A' is not a number"},
           {header + "0,0,1\n1,5\n", "c.csv:3: the row has no value for tension_n_per_m"},
           {header + "0,0,1\n1,1,200,3\n", "c.csv:3: the row has 4 values"},
           {header + "0,-1,1\n", "c.csv:2: pressure_pa is -1, but must lie between 0 and 20000"},
           {header + "0,1,1\n1e9,1,1\n", "c.csv:3: time_s is 1e9"},
           {"throat_hz," + header + "900,0,0,1\n900,1,0,1\n", "a throat needs both"},
           {"throat_hz,throat_q," + header + "5,1,0,0,1\n", "must lie between 100 and 12000"},
           {header + "2,0,1\n1,0,1\n", "c.csv:3: time_s goes back from 2 to 1"},
           {"time_s;pressure_pa;tension_n_per_m\n0,5;1.200;3\n", "'1.200' is unclear"}}) {
    EXPECT_THAT(test::error_of([&] { controls_from(row.first); }), HasSubstr(row.second));
  }
}

TEST(ControlsFile, WhatIsWrittenReadsBackExactly) {
  const ControlPath path{{0, {0, 0.1}}, {1.0 / 3, {1234.5, 1e-3}}};
  const test::Scratch scratch;
  OutputFile file(scratch / "c.csv");
  write_controls_file(file, path);
  file.commit();
  EXPECT_THAT(scratch.read("c.csv"), testing::StartsWith(header + "0,0,0.1\n"));
  EXPECT_EQ(read_controls_file(scratch / "c.csv").path, path);
}

TEST(ControlsFile, HoldsTheSidesTheThroatAndTheBirdWhereTheyAreUsed) {
  const ControlPath path{{0, {0, 2, 1, {900, 0}}}, {1, {500, 3, 1.25, {3000, 8}}}};
  const test::Scratch scratch;
  OutputFile file(scratch / "c.csv");
  write_controls_file(file, path, "raven");
  file.commit();
  EXPECT_EQ(scratch.read("c.csv"),
            "time_s,pressure_pa,tension_n_per_m,right_tension_ratio,throat_hz,throat_q,bird\n"
            "0,0,2,1,900,0,raven\n1,500,3,1.25,3000,8,raven\n");
  EXPECT_EQ(read_controls_file(scratch / "c.csv").path, path);
  EXPECT_EQ(read_controls_file(scratch / "c.csv").bird, "raven");
}

TEST(ControlPath, RunsStraightBetweenKeyframes) {
  const ControlPath path{{1, {100, 2}}, {3, {300, 4}}, {3, {0, 8}}};
  EXPECT_EQ(controls_at(path, 0), (Controls{0, 2}));
  EXPECT_EQ(controls_at(path, 1.5), (Controls{150, 2.5}));
  EXPECT_EQ(controls_at(path, 3), (Controls{0, 8}));
}

TEST(BirdFile, ChangesOnlyWhatItStates) {
  const Bird bird = bird_from(
      "like: medium\nright: {bronchus_length_mm: 20}\nboth: {membrane_width_mm: 3}\n"
      "trachea: {length_mm: 40}\n");
  EXPECT_EQ(bird.name, "wren");
  EXPECT_DOUBLE_EQ(bird.sides[0].bronchus.length, 0.014);
  EXPECT_DOUBLE_EQ(bird.sides[1].bronchus.length, 0.020);
  EXPECT_DOUBLE_EQ(bird.sides[1].membrane_width, 0.003);
  EXPECT_DOUBLE_EQ(bird.trachea.length, 0.040);
  EXPECT_DOUBLE_EQ(bird.trachea.radius, 0.0035);
  EXPECT_EQ(bird_from("like: raven\nright:\n").sides.size(), 2);
}

TEST(BirdFile, NamesTheLineAndTheCause) {
  for (const auto& row : std::vector<std::pair<std::string, std::string>>{
           {"", "gives no dimensions"},
           {"format: 2\n", "format 1, not 2"},
           {"like: smal\n", "wren.yaml:1: 'smal' is not a built-in bird; did you mean 'small'?"},
           {"trachea:\n  lenght_mm: 3\n", "did you mean 'length_mm'?"},
           {"trachea:\n  length_mm: 0.02\n", "wren.yaml:2: length_mm is 0.02, but must lie"},
           {"left:\n  membrane_depth_mm: 6\n", "outside a bronchus 5 mm long"}}) {
    EXPECT_THAT(test::error_of([&] { bird_from(row.first); }), HasSubstr(row.second));
  }
  EXPECT_THAT(test::error_of([] { find_bird("larg"); }), HasSubstr("did you mean 'large'?"));
}

class TableCache : public testing::Test {
 protected:
  /// Also says whether it had to be built.
  CachedTable get(const std::filesystem::path& folder) {
    built = false;
    return cached_table(bird, {{200, 800, 2}, {2, 20, 4}}, folder,
                        [&](double) { return built = true; });
  }

  test::Scratch scratch;
  Bird bird = find_bird("small");
  bool built = false;
};

TEST_F(TableCache, BuildsOnceForEachBird) {
  const Table first = get(scratch / "cache").table;
  EXPECT_TRUE(built);
  EXPECT_EQ(get(scratch / "cache").table.numbers, first.numbers);
  EXPECT_FALSE(built);
  bird.sides[1].bronchus.length *= 2;
  EXPECT_NE(get(scratch / "cache").table.numbers, first.numbers);
  EXPECT_TRUE(built);
}

TEST_F(TableCache, RebuildsAFileThatIsStaleOrDamaged) {
  const Table good = get(scratch.path()).table;
  const auto name = std::filesystem::directory_iterator(scratch.path())->path().filename();
  const std::string whole = scratch.read(name);
  const auto flipped = [&](std::size_t place) {
    std::string bytes = whole;
    bytes[place] ^= 1;
    return bytes;
  };
  for (const auto& [bytes, cause] : {std::pair{flipped(30), "another version"},
                                     {flipped(5000), "damaged"},
                                     {whole.substr(0, 900), "damaged"},
                                     {"", "damaged"}}) {
    scratch.write(name, bytes);
    const CachedTable again = get(scratch.path());
    EXPECT_THAT(again.note, HasSubstr(cause));
    EXPECT_EQ(again.table.numbers, good.numbers);
    EXPECT_EQ(scratch.read(name), whole);
  }
}

TEST_F(TableCache, WorksWithNowhereToKeepIt) {
  EXPECT_THAT(get(scratch.write("file", "") / "cache").note, HasSubstr("cannot be kept"));
  EXPECT_THAT(get({}).note, HasSubstr("XDG_CACHE_HOME"));
}

TEST_F(TableCache, ACancelledBuildLeavesNothing) {
  EXPECT_THROW(
      cached_table(bird, Grid::standard(bird), scratch.path(), [](double) { return false; }),
      Cancelled);
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
}

}  // namespace
}  // namespace bigboard::syrinx
