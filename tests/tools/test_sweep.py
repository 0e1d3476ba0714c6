"""`quoin sweep` on one machine: its cases, its table and its report."""

import itertools
import math
import shutil
from pathlib import Path
from statistics import NormalDist

from browser import browser
from support import box, scene
from sweeping import SweepTest


class CasesTest(SweepTest):
    def test_every_combination_has_a_row_with_its_collapse_and_its_probes(self) -> None:
        self.sweep(self.tilted_block(), "--vary", "friction=0.2 to 0.4 by 0.2, 1.5",
                   "--vary", "density=1000,2 t/m^3")
        cases = list(itertools.product((0.2, 0.4, 1.5), (1000, 2000)))
        self.assertEqual([(float(row["friction"]), float(row["density"])) for row in self.rows()],
                         cases)
        for row, (friction, density) in zip(self.rows(), cases):
            self.assertEqual(row["status"], "collapsed" if friction < 1 else "completed")
            self.assertAlmostEqual(float(row["fraction"]), min(friction, 1), delta=0.002)
            self.assertAlmostEqual(float(row["shear_min"]), 0, delta=1)
            for column in ("shear_max", "shear_last"):
                self.assert_near(row[column], min(friction, 1) * density * 0.5 * 9.81, 0.01)
            self.assertTrue((self.out / row["folder"] / "probes.csv").exists())

    def test_a_table_of_cases_has_units_and_files_beside_it(self) -> None:
        (self.folder / "study").mkdir()
        for name, peak in (("a b", 0.1), ("c,d", 0.2)):
            self.record(f"study/{name}.csv", peak)
        (self.folder / "study" / "cases.csv").write_text(
            "Étude\n\nrecord;duration;scale\n;ms;\na b.csv;200;1,5\nc,d.csv;300;2\n", "cp1252")
        self.sweep(self.shaken_block(), "--cases", "study/cases.csv")
        self.assertEqual([row["duration"] for row in self.rows()], ["0.2", "0.3"])
        for row, acceleration in zip(self.rows(), (0.15, 0.4), strict=True):
            self.assert_near(row["shear_min"], -acceleration * 9810, 0.01)

    def test_headings_may_be_in_capitals_and_only_remarks_are_left_out(self) -> None:
        arguments = (self.tilted_block(), "--cases", "cases.csv")
        (self.folder / "cases.csv").write_text("FRICTION,Remarks\n0.3,wet\n0.6,\n")
        self.assertIn("column 2: 'Remarks' is no parameter", self.sweep(*arguments))
        for row, friction in zip(self.rows(), (0.3, 0.6), strict=True):
            self.assertAlmostEqual(float(row["fraction"]), friction, delta=0.002)
        for heading, cell in (("weight", "2 t/m^3"), ("shape", "scene.yaml"), ("densty", "high")):
            (self.folder / "cases.csv").write_text(f"friction,{heading}\n0.3,{cell}\n")
            self.assertIn(f"unknown parameter '{heading}'", self.sweep(*arguments, status=2))

    def test_a_value_may_be_a_list_and_stays_text_in_the_table(self) -> None:
        self.write(scene(parameters={"corner": [1, 1], "name": "a"}, title="$name",
                         bodies=[scene()["bodies"][0], box("block", [0, 0], "$corner")]))
        self.sweep("scene.yaml", "--vary", "corner=[1, 1],[1, 2]", "--vary", "name==1+1;$(true)")
        self.assertEqual([row["corner"] for row in self.rows()], ["[1, 1]", "[1, 2]"])
        self.assertEqual(self.rows()[0]["name"], "'=1+1;$(true)")
        self.assert_near(self.rows()[1]["weight_last"], 4000 * 9.81)

    def test_a_mistake_in_the_request_is_named_and_nothing_is_written(self) -> None:
        (self.folder / "cases.csv").write_text("friction,densty\n1,2\n")
        for arguments, message in (
                ([], "expected --vary"),
                (["--vary", "frction=1"], "did you mean 'friction'"),
                (["--vary", "friction=1,,2"], "no value left empty"),
                (["--vary", "friction=1:5"], "a range as in"),
                (["--vary", "friction=1 to 2"], "a range as in"),
                (["--vary", "friction=0 to 1 by 0"], "at most 100000 values"),
                (["--vary", "density=1,2 t/m^3"], "give each value its unit"),
                (["--vary", "friction=*.AT2"], "no file matches"),
                (["--vary", "friction=1", "--set", "friction=2"], "given twice"),
                (["--vary", "friction=-1,-2"], "laws.dry.friction"),
                (["--vary", "friction=1", "--limit", "sheer=1"], "did you mean 'shear'"),
                (["--vary", "friction=1", "--limit", "shear=1 m"], "a positive quantity in N"),
                (["--cases", "cases.csv"], "did you mean 'density'")):
            with self.subTest(message):
                self.assertIn(message, self.sweep(self.tilted_block(), *arguments, status=2))
                self.assertFalse(self.out.exists())


class RepeatTest(SweepTest):
    def test_a_failed_run_stops_no_other_and_alone_is_tried_again(self) -> None:
        arguments = (self.shaken_block(), "--vary", "record=a.csv,b.csv,c.csv")
        self.record("a.csv", 0.1)
        self.record("c.csv", 0.3)
        self.sweep(*arguments, status=2)
        self.assertEqual([row["status"] for row in self.rows()],
                         ["completed", "bad_input", "completed"])
        self.assertIn("no file 'b.csv'", self.rows()[1]["error"])
        before = self.run_times()
        self.record("b.csv", 0.2)
        self.assertIn("2 of 3 runs are done already", self.sweep(*arguments))
        self.assertLess(before.items(), self.run_times().items())
        self.assert_near(self.rows()[1]["shear_min"], -0.2 * 9810, 0.01)

    def test_a_changed_record_or_scene_is_run_again(self) -> None:
        arguments = (self.shaken_block(), "--vary", "scale=1")
        for peak, density in ((0.1, 2000), (0.2, 2000), (0.2, 1000)):
            self.record("a.csv", peak)
            self.shaken_block(materials={"stone": {"density": density}})
            self.sweep(*arguments)
            self.assert_near(self.rows()[0]["shear_min"], -peak * 9.81 * density / 2, 0.01)

    def test_it_takes_up_only_a_folder_of_its_own(self) -> None:
        arguments = (self.tilted_block(), "--vary", "friction=0.3")
        self.out.mkdir()
        (self.out / "sweep.csv").write_text("mine")
        self.sweep(*arguments, status=2)
        self.assertEqual(self.files(), {"sweep.csv": b"mine"})
        shutil.copy(Path(__file__).parent / "version_1" / "sweep.json", self.out / "summary.json")
        self.sweep(*arguments)
        self.assertEqual(self.rows()[0]["status"], "collapsed")


class ReportTest(SweepTest):
    def test_it_plots_any_result_against_any_parameter(self) -> None:
        self.sweep(self.tilted_block(), "--vary", "friction=0.2,0.4", "--vary", "density=1000,2000")
        page = browser()
        page.open(self.out / "report.html")
        plot, = page.plots()
        self.assertEqual((plot["x"], plot["y"], len(plot["traces"])), ("friction", "fraction", 2))
        for name, choice in {"Plot": "shear_max", "against": "density",
                             "for each": "friction"}.items():
            page.choose(f"[name='{name}']", choice)
        for density, shear in page.plots()[0]["traces"]["friction = 0.4"]:
            self.assert_near(shear * 1e3, 0.4 * density * 0.5 * 9.81, 0.01)

    def test_records_at_rising_scale_give_the_most_likely_fragility_curve(self) -> None:
        # The block slides once the ground passes 0.5 g, and no case comes within 10% of that.
        peaks, scales = (0.14, 0.2, 0.4), (1, 2, 3, 5)
        for peak in peaks:
            self.record(f"quake {peak}.csv", peak)
        arguments = (self.shaken_block(), "--vary", "record=quake*.csv", "--vary", "scale=1,2,3,5")
        self.assertRegex(self.sweep(*arguments), r"Fragility \(slip reaches [125]0* mm\)")
        self.sweep(*arguments, "--limit", "slip=0.1 mm")
        fragility, = self.summary()["fragility"]
        counts = [sum(peak * scale > 0.5 for peak in peaks) for scale in scales]
        self.assertEqual([stripe["exceeding"] for stripe in fragility["stripes"]], counts)

        def likelihood(median: float, dispersion: float) -> float:
            chances = (NormalDist(math.log(median), dispersion).cdf(math.log(s)) for s in scales)
            return math.prod(p ** n * (1 - p) ** (3 - n) for p, n in zip(chances, counts))

        grid = [(i / 100, k / 200) for i in range(200, 300) for k in range(40, 140)]
        median, dispersion = max(grid, key=lambda point: likelihood(*point))
        self.assert_near(fragility["median"], median, 0.005)
        self.assert_near(fragility["dispersion"], dispersion, 0.01)
        page = browser()
        page.open(self.out / "report.html")
        self.assertEqual([round(3 * share) for _, share
                          in page.plots()[1]["traces"]["slip reaches 0.1 mm"]], counts)

        one_record = ("scene.yaml", "--set", "record=quake 0.2.csv", *arguments[3:])
        self.assertIn("No curve is fitted", self.sweep(*one_record, "--limit", "slip=0.1 mm"))
        self.assertIsNone(self.summary()["fragility"][0]["median"])
