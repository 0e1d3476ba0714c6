#include "scenes/files/table.h"

#include "tests/scenes/reading.h"

namespace quoin::reading {

TEST_CASE("one table gives the same numbers however it is saved") {
  for (const char* text :
       {"slip [mm],force [kN]\n0,0\n0.5,-1250.5\n1.25,3e2\n",
        "Specimen,A 1\nSize,100,200\n\nslip,force\n[mm],[kN]\n0,0\n\n0.5,-1250.5\n1.25,300",
        "sep=;\nslip;force;\nmm;kN;\n0;0;\n0,5;-1.250,5;\n1,25;3,0E+02;\n;;\nEnd of test\n",
        "slip (mm)\tforce (kN)\n0\t0\n0,5\t\u22121\u202F250,5\n1,25\t300\n",
        "\"slip, in 5\"\" "
        "(mm)\",\"force\n(kN)\"\n\"0\",\"0\"\n\"0,5\",\"-1250,5\"\n\"1,25\",\"300\"\n",
        "slip_mm, force_kN\n0, 0\n0.5, \"-1,250.5\"\n+1.25 , 300\n",
        "# A test\n# slip [mm]  shear force [kN]\n  0  0\n# paused\n  0.5\t-1250.5\n 1.25  300\n",
        "SLIP_MM,FORCE (KN)\n0,0\n0.5,-1250.5\n1.25,300\n",
        "slip [mm],force [kN]\nmm,-\n0,0\n0.5,-1250.5\n1.25,300\n",
        "slip/mm force/kN\n0,0 0,0\n0,5 -1250,5\n1,25 300,0\n",
        "slip [mm];force [kN];note\n0;0;start\n0,5;-1250,5\n1,25;300;cracked, at the toe\n"}) {
    CAPTURE(text);
    const Table table(text, "t.csv");
    CHECK(table.numbers(0) == std::vector{0.0, 0.5, 1.25});
    CHECK(table.numbers(1) == std::vector{0.0, -1250.5, 300.0});
    CHECK(table.unit_of(0, "m") == "mm");
    CHECK(table.unit_of(1, "N") == "kN");
  }
}

TEST_CASE("columns are found by name or number, and rows keep their lines") {
  const Table table("Title\n\ndate,t,load [N]\n2024-01-01,0,5\n\n2024-01-02,1,6\n", "t.csv");
  CHECK(table.column_named("load") == 2);
  CHECK(table.column_named("load [N]") == 2);
  CHECK(table.column_named("2") == 1);
  CHECK(table.line_of(1) == 6);
  CHECK_FALSE(table.columns()[0].numeric);
  check_says(complaint([&] { table.column_named("laod"); }), "did you mean 'load'?");
}

TEST_CASE("a table of text is found by the names in its header") {
  const std::vector<std::string> names{"depth", "record", "friction"};
  for (const char* text : {"record,depth [mm]\na b.AT2,1250.5\nc.AT2,2\n",
                           "Cases of depth;\n\nrecord;depth\n;mm\na b.AT2;1.250,5\n;\nc.AT2;2\n",
                           "record\tdepth\n-\t[mm]\n\"a b.AT2\"\t1250,5\n# old\nc.AT2\t2\n"}) {
    CAPTURE(text);
    const Table table(text, "t.csv", names);
    CHECK(table.texts(0) == std::vector<std::string>{"a b.AT2", "c.AT2"});
    CHECK(table.texts(1) == std::vector<std::string>{"1250.5", "2"});
    CHECK(table.columns()[1].unit == "mm");
  }
  CHECK(Table("friction\n0,5\n", "t.csv", names).texts(0) == std::vector<std::string>{"0.5"});
  CHECK(Table("```csv\nDepth\n2\n```\n", "t.csv", names).texts(0) == std::vector<std::string>{"2"});
  check_says(complaint([&] { Table("a,b\n1,2\n", "t.csv", names); }), "depth, record or friction");
  check_says(complaint([&] { Table("depth,friction\n1,5,0,6\n", "t.csv", names); }),
             "t.csv:2: expected 2 cells");
}

TEST_CASE("a table that is broken or ambiguous says why") {
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"", "t.csv: expected two or more columns of numbers, found an empty file"},
           {"a\n1\n2\n", "t.csv:2: expected two or more columns"},
           {"a;b\n1;\n2;\n", "found only one"},
           {"a,b\n", "found none"},
           {"a,b\n0 mm,0\n1 mm,2\n", "found '0 mm'; put the unit in the header"},
           {"a,b\n0,0\n1,n/a\n2,3\n", "t.csv:3: column 2: expected a number, found 'n/a'"},
           {"a,b\n0,NaN\n1,1\n2,3\n", "t.csv:2: column 2"},
           {"a,b\nNaN,0\n1,1\n2,3\n", "t.csv:2: column 1"},
           {"a,b\n#REF!,0\n1,1\n2,3\n", "t.csv:2: column 1"},
           {"a,b\n0,0\n1,1\n2\n", "t.csv:4: column 2: expected a number, found an empty cell"},
           {"a,b\n0,0\n1,1\n2,3,5\n", "t.csv:4: expected 2 cells"},
           {"a,b\n0,0,0,0\n0,5,1,5\n", "if the commas are decimal"},
           {"a;b\n0;0,5\n1;1.5\n", "'0,5' has a decimal comma, but '1.5' on line 3"},
           {"a;b\n0;1,250\n1;2,500\n", "t.csv:2: cannot tell whether the mark in '1,250'"}}) {
    check_says(complaint([text = text] {
                 const Table table(text, "t.csv");
                 table.numbers(0);
                 table.numbers(1);
               }),
               message);
  }
}

}  // namespace quoin::reading
