#include "scenes/files/record.h"

#include "tests/scenes/reading.h"

namespace quoin::reading {
namespace {

const std::string peer_title =
    "PEER RECORD\nMADE UP, 01/02/03, 090\nACCELERATION TIME SERIES IN UNITS OF G";

std::string record_complaint(const std::string& text) {
  return complaint([&] { parse_record(text, "r", "m/s^2"); });
}

}  // namespace

TEST_CASE("a record is read from PEER, ESM and table files") {
  for (const auto& [text, unit] : std::initializer_list<std::pair<std::string, std::string>>{
           {peer_title +
                "\n3    0.0200    NPTS, DT\n  0.100000E+00 -0.250000E-01\n  0.500000E+00\n",
            "g"},
           {peer_title +
                "\nNPTS=      3, DT=   .0200 SEC   \n .1000E+00-.2500D-01 .5000E+00 0.0 0.0\n",
            "g"},
           {peer_title +
                ". FILTER POINTS: HP=0.1 Hz\nNPTS= 3, DT= .02000 SEC, 4 POLE\n.1 -.025 .5\n",
            "g"},
           {"EVENT_NAME: MADE UP\nMAGNITUDE_L:\nSAMPLING_INTERVAL_S: 0.020000\nNDATA: 3\nUNITS: "
            "cm/s^2\nUSER5: \n0.1\n-0.025\n0.5\n",
            "cm/s^2"},
           {"0,0.1\n0.02,-0.025\n0.04,0.5\n", ""},
           {"t,acc_cm_s2\n0,0.1\n0.02,-0.025\n0.04,0.5\n", "cm/s2"},
           {",acc (g),time (ms),vel (cm/s)\n0,0.1,0,7\n1,-0.025,20,7\n2,0.5,40,7\n", "g"}}) {
    const std::string file = text;
    CAPTURE(file);
    const Record record = parse_record(file, "r", "m/s^2");
    CHECK(record.unit == unit);
    REQUIRE(record.samples.size() == 3);
    CHECK(record.samples[0].time == 0);
    CHECK(record.samples[2].time == about(0.04));
    CHECK(record.samples[0].value == 0.1);
    CHECK(record.samples[1].value == -0.025);
  }
}

TEST_CASE("a damaged record is refused") {
  check_says(record_complaint(peer_title + "\nNPTS= 3, DT= .02 SEC\n1 2\n"),
             "r:4: the header declares 3 points, and the file holds 2");
  check_says(record_complaint(peer_title + "\nNPTS= 3, DT= .02 SEC\n1 2 3 4\n"), "holds 4");
  check_says(record_complaint(peer_title + "\nNPTS= 3, DT= 0 SEC\n1 2 3\n"), "positive time step");
  check_says(record_complaint(peer_title + "\nNPTS= 3, DT= .02 SEC\n1\n2 ****\n"),
             "r:6: expected numbers");
  check_says(record_complaint("NDATA: 2\nUNITS: cm/s^2\n1\n2\n"), "positive time step");
  check_says(record_complaint("0,1\n2,1\n1,1\n"), "r:3: column 1: expected a time later than 2");
  check_says(record_complaint("x [mm],a\n0,1\n1,1\n"), "expected a time, found the unit 'mm'");
}

TEST_CASE("one of several components must be chosen") {
  const std::string text = "time,east,north\n0,1,2\n1,3,4\n";
  check_says(record_complaint(text), "give the name or number of one as `column`");
  CHECK(parse_record(text, "r", "m/s^2", "north").samples[1].value == 4);
  CHECK(parse_record(text, "r", "m/s^2", "2").samples[1].value == 3);
}

}  // namespace quoin::reading
