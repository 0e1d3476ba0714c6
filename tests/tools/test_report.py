"""report.html and the pages of --report, as a reader sees them in Chromium."""

from typing import Any

import numpy as np
from numpy.testing import assert_allclose

from browser import browser
from support import (EXAMPLES, SHORT_TRIPLET, TRIPLET, CommandTest, box, dynamic, read_rows, scene,
                     wall)

PICTURE = ".picture canvas"
SLIDER = "[type=range]"


class PageTest(CommandTest):
    def report(self, *arguments: str, **options: Any) -> None:
        self.run_scene(*arguments, **options)
        self.open("out/report.html")

    def open(self, name: str) -> None:
        self.page = browser()
        self.page.open(self.folder / name)

    def picture(self, expression: str) -> Any:
        """Evaluates an expression in `structure`, the object behind the picture."""
        return self.page.evaluate(
            f"(({{structure}}) => {expression})(document.querySelector('[data-widget=structure]'))")

    def pixels(self) -> str:
        return str(self.picture("structure.snapshot().toDataURL()"))

    def colour_at(self, x: float, y: float) -> list[int]:
        """The point is in shares of the picture's width and height."""
        return list(self.picture(f"""(sheet => [...sheet.getContext('2d').getImageData(
            {x} * sheet.width, {y} * sheet.height, 1, 1).data])(structure.snapshot())"""))[:3]


class ProbesTest(PageTest):
    def test_the_triplet_opens_on_stress_against_slip_with_both_shares(self) -> None:
        self.report(TRIPLET)
        self.assertTrue(self.page.text("h1 + * + .verdict").startswith("Completed"))
        plot, energy, effort, _ = self.page.plots()
        self.assertEqual((plot["x"], plot["y"]), ("slip (mm)", "shear_stress (MPa)"))
        expected = [[float(row["slip"]) * 1e3, float(row["shear_stress"]) / 1e6]
                    for row in self.probes()]
        assert_allclose(plot["traces"]["shear_stress"], expected, atol=1e-6)
        cohesive, frictional = (np.array(plot["traces"][f"{name} share"])[:, 1]
                                for name in ("cohesive", "frictional"))
        assert_allclose(cohesive + frictional, np.array(expected)[:, 1], atol=1e-3)
        self.assert_near(cohesive.max(), 0.17, within=0.01)
        self.assert_near(frictional[-1], 0.71 * 0.59, within=0.005)

        self.assertEqual(energy["y"], "energy (J)")
        self.assert_near(energy["traces"]["fracture"][-1][1], 83 * 0.02, within=0.01)
        self.assertEqual(sum(count for _, count in effort["traces"]["iterations"]),
                         self.summary()["iterations"])

        self.page.choose("[name=Plot]", "slip")
        self.page.choose("[name=against]", "time")
        plot = self.page.plots()[0]
        self.assertEqual((plot["x"], plot["y"]), ("time (s)", "slip (mm)"))
        assert_allclose(plot["traces"]["slip"][-1], [2, 3], rtol=1e-5)

    def test_a_measured_curve_is_laid_over_its_plot_in_the_same_units(self) -> None:
        (self.folder / "lab.csv").write_text("Force [kN];Slip [µm]\n0;0\n8,5;250\n", "utf-8")
        plots = "plots: [{x: slip, y: shear_stress, measured: [{file: lab.csv, per: 0.02}]}]"
        text = (EXAMPLES / "triplet_rigid.yaml").read_text() + plots
        (self.folder / "lab.yaml").write_text(text)
        self.report("lab.yaml", "--set", "steps=52")
        assert_allclose(self.page.plots()[0]["traces"]["lab"], [[0, 0], [0.25, 0.425]], rtol=1e-6)

        (self.folder / "lab.csv").write_text("a,b\n0,0\n8.5,250\n")
        self.assertIn("add them, as in `units", self.quoin("check", "lab.yaml", status=2).stderr)

    def test_an_earlier_run_is_laid_over_the_plot_even_as_it_is_replaced(self) -> None:
        self.run_scene(*SHORT_TRIPLET)
        self.report(*SHORT_TRIPLET, "--set", "pressure=0.8 MPa", "--compare", "out")
        traces = self.page.plots()[0]["traces"]
        assert_allclose([traces["out"][-1], traces["shear_stress"][-1]],
                        [[3, 0.71 * 0.59], [3, 0.71 * 0.8]], rtol=0.005)
        process = self.run_scene(self.write(scene()), "--compare", "out", status=2)
        self.assertIn("the probes that this scene plots", process.stderr)

    def test_a_long_run_is_thinned_and_keeps_its_peaks(self) -> None:
        spike = {"name": "spike", "steps": 3, "loads": [{"body": "block", "y": [0, -5e4, 0]}]}
        stages = [{"name": "before", "steps": 9001}, spike, {"name": "after", "steps": 9000}]
        self.report(self.write(scene(stages=stages, output={"contacts": 0})))
        weight = self.page.plots()[0]["traces"]["weight"]
        self.assertLess(len(weight), 10_000)
        self.assert_near(max(force for _, force in weight), 59.81)
        self.assertIn("with the peaks among them", self.page.text())

    def test_names_stay_text(self) -> None:
        name = "</script><b>é&amp;"
        bodies = [box("ground", [-2, -1], [2, 0], fixed="all"), box(name, [0, 0], [1, 0.5])]
        self.report(self.write(scene(title=name, bodies=bodies, stages=[{"name": name, "steps": 1}],
                                     probes={name: {"reaction": "ground", "along": "y"}})))
        self.assertEqual(self.page.text("h1"), name)
        self.assertIn(name, self.page.text("output"))
        self.assertEqual(self.page.plots()[0]["y"], f"{name} (kN)")
        self.assertEqual(self.page.evaluate("document.querySelectorAll('b').length"), 0)

    def test_a_scene_with_no_stages_shows_its_start(self) -> None:
        self.report(self.write(scene(stages=None)))
        self.assertTrue(self.page.text(".verdict").startswith("Completed: 0 steps"))
        self.assertEqual([list(row.values()) for row in self.probes()], [["0", "0", "", "0"]])

    def test_no_report_also_removes_that_of_an_earlier_run(self) -> None:
        self.run_scene(*SHORT_TRIPLET)
        self.run_scene(*SHORT_TRIPLET, "--no-report")
        self.assertNotIn("report.html", self.files())


class StructureTest(PageTest):
    def test_a_collapse_comes_with_its_load(self) -> None:
        push = {"name": "push", "steps": 10, "loads": [{"body": "block", "x": "10 kN"}]}
        self.report(self.write(scene(stages=[push])))
        verdict = self.page.text(".verdict")
        self.assertTrue(verdict.startswith("Collapsed"))
        self.assert_near(verdict.split("load then: ")[1].split(" kN along x")[0], 4.905, 0.003)

    def test_the_thrust_line_passes_where_statics_puts_it(self) -> None:
        """2 kN at a height of 0.25 m moves the weight's foot by 2 * 0.25 / 9.81."""
        bodies = [box("ground", [-2, -1], [3, 0], fixed="all"), box("block", [0, 0], [1, 0.5]),
                  box("top", [0, 0.5], [1, 1])]
        push = {"name": "push", "steps": 2, "loads": [{"body": "top", "x": "2 kN"}]}
        self.report(self.write(scene(bodies=bodies, stages=[push])))
        segments = self.picture(
            "thrustSegments(structure.film, structure.picture.frame, structure.picture.layout)")
        from_ground_centre = [[2 * 0.75 / 19.62, 0.5, 0], [2 * 0.25 / 9.81, 1, 0]]
        assert_allclose([part["points"][0] for part in segments], from_ground_centre, atol=1e-3)
        with_line = self.pixels()
        self.page.evaluate("document.querySelector('[name=\"thrust line\"]').click()")
        self.assertNotEqual(self.pixels(), with_line)

    def test_the_slider_the_colours_and_a_click_on_a_joint(self) -> None:
        self.report(*SHORT_TRIPLET)
        # The model is 300 by 120 mm, and fills nine tenths of the picture's height or width.
        width, height = (self.picture(f"structure.canvas.client{x}") for x in ("Width", "Height"))
        joint = (0.5 - 0.05 * 0.9 * min(width / 0.3, height / 0.12) / width, 0.6)
        legend = "structure.colouring.legend.map(([text, colour]) => [text, colour])"
        scale = dict(self.picture(legend))
        self.assertEqual(self.colour_at(*joint), scale["1"])
        self.page.choose(SLIDER, 5)
        self.assertEqual(self.page.text("output"), "compress, step 5, 1 s")
        self.assertEqual(self.colour_at(*joint), scale["0"])
        self.page.choose(SLIDER, 57)
        for choice, text in (("slip", "3 mm"), ("status", "sliding")):
            self.page.choose("[name='Joints by']", choice)
            self.assertEqual(self.colour_at(*joint), dict(self.picture(legend))[text])
        for choice, unit in (("opening", "m"), ("pressure", "MPa")):
            self.page.choose("[name='Joints by']", choice)
            self.assertTrue(self.page.text(".legend").endswith(unit))

        self.page.choose("[name=magnification]", 10)
        self.assert_near(self.picture("structure.picture.layout.place[1]([0, 0, 0])[1]"), -0.03)

        self.page.drag(PICTURE, joint, joint)
        self.assertEqual(self.page.text(".joint h3"), "The joint between left and centre")
        plot, = self.page.plots(".joint")
        assert_allclose(plot["traces"]["shear_stress_1"][-1], [3, 0.71 * 0.59], rtol=0.005)

    def test_a_solid_model_turns_and_its_joints_can_be_clicked(self) -> None:
        bodies = [box("ground", [0, 0, -1], [1, 1, 0], fixed="all"),
                  box("block", [0, 0, 0], [1, 1, 1])]
        self.report(self.write(scene(dimension=3, thickness=None, bodies=bodies, probes=None)))
        self.assertNotEqual(self.colour_at(0.5, 0.4), [255, 255, 255])
        self.assertEqual(self.colour_at(0.9, 0.4), [255, 255, 255])
        before = self.pixels()
        self.page.drag(PICTURE, (0.5, 0.5), (0.55, 0.5))
        self.assertNotEqual(self.pixels(), before)
        self.page.drag(PICTURE, (0.5, 0.5), (0.5, 0.5))
        plot, = self.page.plots(".joint")
        self.assertEqual(plot["y"], "normal_stress (kPa)")
        self.assert_near(plot["traces"]["normal_stress"][-1][1], -19.62)

    def test_ten_thousand_blocks_fit_in_ten_megabytes(self) -> None:
        """The wall spins in free fall, which is cheap to solve and leaves little to pack."""
        spinning = wall(40, 100)[1] | {"velocity": {"rz": 1}}
        self.report(self.write(scene(
            bodies=[spinning], probes=None, contacts=[{"between": ["*", "*"], "law": "none"}],
            stages=dynamic(0.02, 1e-4), output={"contacts": 0, "frames": 200})))
        self.assertGreater(self.summary()["bodies"], 10_000)
        self.assertLess((self.out / "report.html").stat().st_size, 10e6)
        self.assertRegex(self.page.text(), r"thinned to \d+ frames")
        self.assertEqual(self.page.text("output"), "move, step 200, 0.02 s")
        self.assert_near(self.picture("structure.picture.frame.motion[5][9999]"), 0.02)


class OtherPagesTest(PageTest):
    def test_check_shows_the_model_and_its_warnings(self) -> None:
        bodies = [*wall(0.8, 2), box("stray", [0, 2], [1, 3])]
        self.quoin("check", "--report", self.write(scene(bodies=bodies, probes=None)))
        self.open("scene.report.html")
        self.assertIn("bodies: 7 (1 fixed)", self.page.text(".verdict"))
        self.assertIn("stray", self.page.text("main > .warning"))
        self.assertEqual(self.picture("structure.film.joints.length"), 2 + 1 + 4 + 2)

    def test_law_shows_the_curve_that_it_prints(self) -> None:
        law = str(EXAMPLES / "laws" / "venzal_unilateral.yaml")
        rows = read_rows(self.quoin("law", law, "--report", "curve.html").stdout)
        self.open("curve.html")
        plot = self.page.plots()[0]
        self.assertEqual((plot["x"], plot["y"]), ("slip_1 (mm)", "shear_stress_1 (MPa)"))
        for name, column in (("shear_stress_1", "shear_stress_1"),
                             ("frictional share", "friction_stress_1")):
            expected = [[float(row["slip_1"]) * 1e3, float(row[column]) / 1e6] for row in rows]
            assert_allclose(plot["traces"][name], expected, atol=1e-6)

    def test_a_page_never_takes_the_place_of_another_kind_of_file(self) -> None:
        name = self.write(scene())
        self.assertIn(".html", self.quoin("check", name, "--report", name, status=2).stderr)
        self.quoin("check", name)
