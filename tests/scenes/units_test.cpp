#include "scenes/units.h"

#include <fmt/core.h>

#include <numbers>
#include <random>

#include "tests/scenes/reading.h"

namespace quoin::reading {

TEST_CASE("quantities are read in SI") {
  struct Case {
    const char* text;
    const char* si_unit;
    double value;
  };
  for (const Case& each : std::initializer_list<Case>{{"0.59 MPa", "Pa", 590000},
                                                      {"7mm", "m", 0.007},
                                                      {"5 um", "m", 5e-6},
                                                      {"5 \u00B5m", "m", 5e-6},
                                                      {"5\u03BCm", "m", 5e-6},
                                                      {"82 N/mm^3", "Pa/m", 8.2e10},
                                                      {"82 N/mm³", "Pa/m", 8.2e10},
                                                      {"82 MPa/mm", "Pa/m", 8.2e10},
                                                      {"0.018 N/mm", "J/m^2", 18},
                                                      {"0.3 kJ/m2", "J/m^2", 300},
                                                      {"30 deg", "rad", std::numbers::pi / 6},
                                                      {"30°", "rad", std::numbers::pi / 6},
                                                      {"0.5 g", "m/s^2", 4.905},
                                                      {"2.4 g/cm^3", "kg/m^3", 2400},
                                                      {"2.4 t m-3", "kg/m^3", 2400},
                                                      {"3 kN m", "N*m", 3000},
                                                      {"3 kNm", "N*m", 3000},
                                                      {"3 kN.m", "N*m", 3000},
                                                      {"4 kg/(m*s^2)", "Pa", 4},
                                                      {"98 cm/sec/sec", "m/s^2", 0.98},
                                                      {"\u22122\u00A0ms", "s", -0.002},
                                                      {"+1.5e3", "N", 1500},
                                                      {".5 min", "s", 30},
                                                      {"1/4", "", 0.25},
                                                      {"5 %", "", 0.05},
                                                      {"1 ksi", "Pa", 6894757.293168361},
                                                      {"12 in", "m", 0.3048}}) {
    CAPTURE(each.text);
    CHECK(parse_quantity(each.text, each.si_unit) == about(each.value));
  }
}

TEST_CASE("what is no quantity of the right dimension is refused") {
  for (const char* text : {"",         "m",
                           "3 kg",     "3 m^2",
                           "3 m^",     "3 m/",
                           "3 (m",     "3 m)",
                           "3 M",      "3 furlong",
                           "nan",      ".nan",
                           "inf",      "1e999",
                           "1e308 km", "1/0",
                           "0,5",      "1 000",
                           "1 1",      "0x10",
                           "1_000",    "1.2.3",
                           "--1",      "+-1",
                           "3 deg",    "3 m^99999999999"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_quantity(text, "m"), UnitError);
  }
  CHECK_THROWS_AS(parse_quantity("30 deg", ""), UnitError);
}

TEST_CASE("a length has the same bits in millimetres as in metres") {
  std::mt19937 random(1);
  for (int i = 0; i < 1000; ++i) {
    const auto whole = random() % 100000;
    const auto tenth = random() % 10;
    const std::string metres = fmt::format("{}.{:03}{}", whole / 1000, whole % 1000, tenth);
    CHECK(parse_quantity(fmt::format("{}.{} mm", whole, tenth), "m") == std::stod(metres));
  }
}

}  // namespace quoin::reading
