#include "scenes/files/text.h"

#include "tests/scenes/reading.h"

namespace quoin::reading {

TEST_CASE("text is decoded from every common encoding") {
  using namespace std::string_literals;
  const std::string expected = "5 µm\n€\n";
  CHECK(decode_text(expected, "f") == expected);
  CHECK(decode_text("\xEF\xBB\xBF"
                    "5 µm\r\n€\r\n",
                    "f") == expected);
  CHECK(decode_text("5 \xB5m\r\x80\r", "f") == expected);
  CHECK(decode_text("5 \xB5m\n€\n", "f") == expected);
  const std::string little = "5\0 \0\xB5\0m\0\r\0\n\0\xAC\x20\n\0"s;
  CHECK(decode_text(little, "f") == expected);
  CHECK(decode_text("\xFF\xFE" + little, "f") == expected);
  CHECK(decode_text("\xFE\xFF\0"
                    "5\0 \0\xB5\0m\0\n\x20\xAC\0\n"s,
                    "f") == expected);
  CHECK(decode_text("", "f").empty());
}

TEST_CASE("a file that is not text, or not there, is named") {
  using namespace std::string_literals;
  check_says(complaint([] { decode_text("PK\3\4\0\0 a spreadsheet"s, "a.xlsx"); }),
             "a.xlsx:1: expected a text file");
  check_says(complaint([] { read_text("absent.yaml"); }), "absent.yaml: cannot be read");
  check_says(complaint([] { read_text(QUOIN_SOURCE_DIR); }), "cannot be read");
}

}  // namespace quoin::reading
