"""`quoin calibrate`, on synthetic curves whose parameters are known."""

import json
import os
import shutil
from pathlib import Path
from typing import Any

from browser import browser
from support import read_rows, scene
from synthetic import (MORTAR, SHEAR_KEYS, CalibrationTest, Curve, Law, mortar_curve, mortar_shear,
                       mortar_tension, noisy, sampled, unknown)

VERSION_1 = Path(__file__).parent / "version_1"
SHEAR_UNKNOWN = unknown(MORTAR, *SHEAR_KEYS)
DRY = {"type": "coulomb", "friction": {"fit": [0, 2]}}


class RecoveryTest(CalibrationTest):
    """One curve in tension and three in shear, with every parameter of the law unknown."""

    def check(self, law: Law, draft: Law, keys: Any, tension: Curve,
              shear: dict[float, Curve]) -> None:
        for noise, within in ((0, 0.02), (0.01, 0.1)):
            with self.subTest(noise=noise):
                tests = [self.table(noisy(tension, noise, 0), type="tension")]
                tests += [self.table(noisy(curve, noise, int(pressure)), normal_stress=-pressure)
                          for pressure, curve in shear.items()]
                self.assertNotIn("warning", self.calibrate(law=draft, tests=tests))
                self.assert_recovers(law, keys, within)

    def check_driven(self, law: Law, keys: Any, others: dict[str, list[float]], opening: float,
                     slip: float, pressures: list[float]) -> None:
        tension = self.driven(law, [{"steps": 400, "opening": opening}], "opening", "normal_stress")
        shear = {pressure: self.driven(law, [{"steps": 1, "normal_stress": -pressure},
                                             {"steps": 400, "slip": slip}],
                                       "slip_1", "shear_stress_1") for pressure in pressures}
        self.check(law, unknown(law, *keys, **others), keys, tension, shear)

    def test_exponential(self) -> None:
        keys = list(MORTAR)[1:]
        self.check(MORTAR, unknown(MORTAR, *keys), keys, sampled(mortar_tension, 5e-4),
                   {pressure: mortar_curve(pressure) for pressure in (4e5, 6e5, 8e5)})

    def test_ppr(self) -> None:
        sought = {"tensile_strength": 229500, "shear_strength": 229500, "mode1_energy": 125,
                  "mode2_energy": 450, "friction": 0.77}
        law = {"type": "ppr", "normal_slope": 0.06, "shear_slope": 0.06, "normal_shape": 5,
               "shear_shape": 5, "friction_exponent": 1} | sought
        others = {"normal_slope": [0.01, 0.3], "shear_slope": [0.01, 0.3], "normal_shape": [1.5, 9],
                  "shear_shape": [1.5, 9], "friction_exponent": [0.2, 8]}
        self.check_driven(law, sought, others, 2.5e-3, 1e-2, [2e5, 4e5, 6.5e5])

    def test_tvergaard(self) -> None:
        sought = {"tensile_strength": 3e6, "mode1_energy": 300, "friction": 0.4}
        law = {"type": "tvergaard", "onset_opening": 2e-5, "stiffness_ratio": 1} | sought
        others = {"onset_opening": [1e-6, 1e-3], "stiffness_ratio": [0.1, 30]}
        self.check_driven(law, sought, others, 6e-4, 1.5e-3, [1e6, 5e6, 1e7])

    def test_multiplane(self) -> None:
        sought = {"strength": 3e6, "energy": 300, "friction": 0.5}
        law = {"type": "multiplane", "ductility": 0.9, "angle": 0.436} | sought
        others = {"ductility": [0.1, 0.99], "angle": [0, 0.8]}
        self.check_driven(law, sought, others, 4e-4, 1e-3, [2e5, 1e6, 3e6])

    def test_mohr_coulomb_whose_misfit_falls_in_steps(self) -> None:
        sought = {"friction": 0.7, "cohesion": 3e5, "tensile_strength": 2e5,
                  "normal_stiffness": 1e10, "shear_stiffness": 1e10}
        law = {"type": "mohr_coulomb"} | sought
        self.check_driven(law, sought, {}, 5e-5, 4e-4, [2e5, 5e5, 1e6])


class MethodTest(CalibrationTest):
    def test_friction_and_stiffness_are_read_off_curves_that_no_law_fits(self) -> None:
        residuals = {4e5: 3.6e5, 8e5: 5.6e5}

        def bumpy(slip: float, residual: float) -> float:
            return min(1e10 * slip, max(residual, 1.5 * residual - 3e8 * slip))

        tests = [self.table(sampled(lambda slip: bumpy(slip, residual), 1e-2),
                            normal_stress=-pressure) for pressure, residual in residuals.items()]
        self.calibrate(law=SHEAR_UNKNOWN | {"shear_stiffness": {"fit": [1e9, 1e12]}}, tests=tests)
        through_origin = (4 * 3.6 + 8 * 5.6) / (4 * 4 + 8 * 8)
        self.assert_recovers({"friction": through_origin, "shear_stiffness": 1e10},
                             ["friction", "shear_stiffness"], 0.005)

    def test_each_weight_buys_a_smaller_error_of_its_own(self) -> None:
        # With its exponent wrong, the law cannot match everything.
        draft = unknown(MORTAR, "shear_strength", "mode2_energy") | {"friction_exponent": 60}
        tests = self.mortar_tables()
        names = ("peak_stress", "peak_slip", "curve")
        errors = {}
        for favoured in names:
            weights = {name: 1 if name == favoured else 0.001 for name in names}
            self.calibrate(law=draft, tests=tests, weights=weights)
            errors[favoured] = {name: sum(test[f"{name}_error"] ** 2
                                          for test in self.summary()["laws"][0]["tests"])
                                for name in names}
        for name in names:
            self.assertEqual(min(names, key=lambda favoured: errors[favoured][name]), name)

        self.calibrate(law=draft, tests=tests)
        by_default = self.estimates()
        self.calibrate(law=draft, tests=tests, weights=dict(zip(names, (0.5, 0.4, 0.1))))
        self.assertEqual(self.estimates(), by_default)

    def test_noise_on_a_flat_peak_leaves_the_fit_within_honest_intervals(self) -> None:
        # Under 2 MPa the peak is 13% above the residual, and noise moves its highest reading far.
        inside = []
        for seed in range(8):
            curve = noisy(mortar_curve(2e6), 0.01, seed)
            self.calibrate(law=SHEAR_UNKNOWN, tests=[self.table(curve, normal_stress=-2e6)])
            self.assert_recovers(MORTAR, SHEAR_KEYS, 0.2)
            inside += [estimate["low"] <= MORTAR[key] <= estimate["high"]
                       for key, estimate in self.estimates().items()]
            self.assertTrue(all(estimate["determined"] for estimate in self.estimates().values()))
        self.assertGreaterEqual(sum(inside) / len(inside), 0.85)

    def test_the_result_is_the_same_with_any_number_of_threads(self) -> None:
        curve = noisy(mortar_curve(4e5), 0.01, 1)
        self.calibrate(law=SHEAR_UNKNOWN, tests=[self.table(curve, normal_stress=-4e5)])
        for threads in "13":
            self.quoin("calibrate", "fit.yaml", "-o", threads,
                       env=os.environ | {"OMP_NUM_THREADS": threads})
            self.assertEqual(self.files(threads), self.files())

    def test_what_the_tests_cannot_tell_is_said_plainly(self) -> None:
        draft = unknown(MORTAR, "tensile_strength", "shear_strength", mode2_energy=[10, 180])
        printed = self.calibrate(law=draft, tests=self.mortar_tables())
        self.assertRegex(printed, "do not determine tensile_strength: .* no test in tension")
        self.assertIn("mode2_energy ended at its upper bound", printed)
        self.assertEqual([estimate["determined"] for estimate in self.estimates().values()],
                         [False, True, False])

    def test_a_bound_that_spoils_the_whole_fit_is_still_named(self) -> None:
        draft = unknown(MORTAR, "shear_strength", mode2_energy=[10, 100])
        self.assertRegex(self.calibrate(law=draft, tests=self.mortar_tables()),
                         "do not determine mode2_energy: .* ended at its upper bound")

    def test_rows_that_skip_the_first_rise_cannot_tell_stiffness_from_exponent(self) -> None:
        curve = [(row * 4e-5, mortar_shear(row * 4e-5, 4e5)) for row in range(100)]
        printed = self.calibrate(law=SHEAR_UNKNOWN,
                                 tests=[self.table(noisy(curve, 0.01, 0), normal_stress=-4e5)])
        self.assertIn("friction_exponent: a change in shear_stiffness makes up for it", printed)
        self.assertIn("too few rows lie on the first rise to show shear_stiffness", printed)

    def test_one_pressure_cannot_tell_cohesion_from_friction(self) -> None:
        draft = {"type": "mohr_coulomb", "friction": {"fit": [0.1, 1]}, "tensile_strength": 0,
                 "cohesion": {"fit": [1e4, 1e6]}, "normal_stiffness": 1e10, "shear_stiffness": 1e10}
        test = self.table(sampled(lambda slip: min(1e10 * slip, 5e5), 1e-3), normal_stress=-4e5)
        self.assertIn("friction: a change in cohesion makes up for it",
                      self.calibrate(law=draft, tests=[test]))


class SpecimenTest(CalibrationTest):
    def test_a_triplet_in_kilonewtons_with_its_layers_and_shrinking_joints(self) -> None:
        compliance = 0.007 * 2.4 / 3.95e9 + 0.02 * 2.5 / 11.1e9
        specimen = {"length": "100 mm", "width": "80 mm", "joints": 2, "area_shrinks": True,
                    "layers": [{"thickness": "7 mm", "young": "3.95 GPa"},
                               {"thickness": "20 mm", "young": "11.1 GPa", "poisson": 0.25}]}
        tests = []
        for load in (3000, 6000):
            rows = []
            for slip, _ in mortar_curve(0):
                area = (0.1 - slip) * 0.08
                force = 2 * area * mortar_shear(slip, load / area)
                rows.append((-1e3 * (slip + compliance * force / 0.016), -force / 1e3))
            tests.append(self.table(rows, "travel (mm),load (kN)", normal_force=-load,
                                    specimen=specimen))
        self.calibrate(law=SHEAR_UNKNOWN, tests=tests)
        self.assert_recovers(MORTAR, SHEAR_KEYS, 0.005)

    def test_layers_in_tension_take_youngs_modulus(self) -> None:
        curve = [(opening + stress * 0.007 / 3.95e9, stress)
                 for opening, stress in sampled(mortar_tension, 5e-4)]
        keys = ("normal_stiffness", "tensile_strength", "mode1_energy")
        specimen = {"layers": [{"thickness": "7 mm", "young": "3.95 GPa"}]}
        self.calibrate(law=unknown(MORTAR, *keys),
                       tests=[self.table(curve, type="tension", specimen=specimen)])
        self.assert_recovers(MORTAR, keys, 0.005)

    def test_cycles_are_fitted_by_their_envelope(self) -> None:
        for turns in ([2e-5, 0, 2e-4, 0, 1e-3, 0, 6e-3], [2e-5, -2e-4, 1e-3, -6e-3]):
            path = [{"steps": 1, "normal_stress": -4e5}, {"steps": 700, "slip": turns}]
            curve = self.driven(MORTAR, path, "slip_1", "shear_stress_1")
            self.calibrate(law=SHEAR_UNKNOWN, tests=[self.table(curve, normal_stress=-4e5)])
            self.assert_recovers(MORTAR, SHEAR_KEYS, 0.005)

    def test_a_table_gives_the_same_law_however_it_is_saved(self) -> None:
        rows = "".join(f"{slip * 1e6:.7g}|{stress / 1e6:.7g}\n"
                       for slip, stress in mortar_curve(4e5))
        commas = rows.replace(".", ",")
        laws = set()
        for text, encoding, keys in (
                ("slip [µm],stress [MPa]\n" + rows.replace("|", ","), "utf-8", {}),
                ("Essai n°3\n\nslip;stress\nµm;N/mm²\n" + commas.replace("|", ";"), "cp1252", {}),
                ("slip (µm)\tstress (MPa)\n\n" + commas.replace("|", "\t"), "utf-16", {}),
                (rows.replace("|", ","), "ascii", {"units": ["um", "MPa"]})):
            (self.folder / "lab.txt").write_text(text, encoding=encoding, newline="\r\n")
            self.calibrate(law=SHEAR_UNKNOWN,
                           tests=[{"file": "lab.txt", "normal_stress": "-0.4 MPa"} | keys])
            laws.add(self.files()["law.yaml"])
        self.assertEqual(len(laws), 1)
        self.assert_recovers(MORTAR, SHEAR_KEYS, 0.005)


class OutputTest(CalibrationTest):
    def test_the_law_drives_a_point_and_a_scene_includes_it(self) -> None:
        self.calibrate(law=SHEAR_UNKNOWN, tests=self.mortar_tables())
        shutil.copy(VERSION_1 / "law.yaml", self.folder)
        for law in ("out/law.yaml", "law.yaml"):
            row = read_rows(self.quoin("law", law).stdout)[101]
            self.assert_near(row["shear_stress_1"], mortar_shear(0.8e-3, 4e5))
            shear = {"name": "shear", "steps": 2,
                     "motions": [{"body": "block", "x": 2e-4, "rz": 0}]}
            self.write(scene(laws={"dry": {"file": law}}, stages=[shear],
                             probes={"shear": {"force": "ground", "from": "block", "along": "x"}}))
            self.quoin("run", "scene.yaml", "--no-report")
            rows = read_rows(self.files("scene.results")["probes.csv"].decode())
            self.assert_near(rows[-1]["shear"], mortar_shear(2e-4, 9810), 0.01)

    def test_laws_are_ranked_and_the_report_overlays_them_on_the_data(self) -> None:
        tests = self.mortar_tables()
        self.calibrate(title="<b>Lime</b>", tests=tests,
                       laws={"<dry>": DRY, "mortar": SHEAR_UNKNOWN})
        ranked = self.summary()["laws"]
        self.assertEqual([(law["name"], law["file"]) for law in ranked],
                         [("mortar", "law.yaml"), ("<dry>", "law_2.yaml")])
        self.assertIn(b"type: coulomb", self.files()["law_2.yaml"])

        page = browser()
        page.open(self.out / "report.html")
        self.assertEqual(page.text("h1"), "<b>Lime</b>")
        for words in ("95% interval", "the law misses synthetic_0.csv"):
            self.assertIn(words, page.text("body"))
        traces = page.plots()[1]["traces"]
        self.assertCountEqual(traces, ["data", "mortar", "<dry>"])
        for name in ("data", "mortar"):
            for slip, stress in traces[name][1:]:
                self.assert_near(stress * 1e6, mortar_shear(slip / 1e3, 8e5), 0.005)

        self.calibrate(law=DRY, tests=tests)
        self.assertNotIn("law_2.yaml", self.files())

    def test_a_mistake_is_named_and_costs_no_earlier_result(self) -> None:
        test = self.mortar_tables()[0]
        self.calibrate(law=DRY, tests=[test])
        before = self.files()
        for keys, message in (
                ({"law": DRY | {"friction": {"fit": [1, 0.5]}}}, "friction.fit: expected [low,"),
                ({"law": DRY | {"friction": {"fit": ["1 m", 2]}}}, "law.friction.fit"),
                ({"law": DRY | {"frction": 1}}, "did you mean 'friction'"),
                ({"law": unknown(MORTAR, mode2_energy=[0.001, 0.01])}, "no values within"),
                ({"tests": []}, "at least one test"),
                ({"tests": [{"file": test["file"]}]}, "normal_stress"),
                ({"tests": [test | {"normal_stress": "0.4 MPa"}]}, "which is negative"),
                ({"tests": [test | {"units": ["mm", "Pa"]}]}, "gives this column in 'm'"),
                ({"tests": [test | self.table([(0, 0), (1, 1)])]}, "5 or more rows"),
                ({"tests": [test | self.table([(0, 0), (2, 0.3)], "a,b")]}, "units: [mm, MPa]"),
                ({"tests": [test | self.table(mortar_curve(0), "a [m],b [N]")]}, "specimen"),
                ({"weights": {"peak_stress": 0, "peak_slip": 0, "curve": 0}}, "weight above 0")):
            with self.subTest(message):
                printed = self.calibrate(status=2, **{"law": DRY, "tests": [test]} | keys)
                self.assertRegex(printed, r"^fit.yaml:\d+: ")
                self.assertIn(message, printed)
                self.assertEqual(self.files(), before)

    def test_it_replaces_a_summary_of_version_1_and_keeps_its_keys(self) -> None:
        def keys(summary: Any) -> set[str]:
            law = summary["laws"][0]
            return {*summary, *law, *law["parameters"]["friction"], *law["tests"][0]}

        self.out.mkdir()
        shutil.copy(VERSION_1 / "calibration.json", self.out / "summary.json")
        self.calibrate(law=DRY, tests=self.mortar_tables())
        self.assertEqual(self.summary()["laws"][0]["type"], "coulomb")
        self.assertLessEqual(keys(json.loads((VERSION_1 / "calibration.json").read_text())),
                             keys(self.summary()))

    def test_it_refuses_the_folder_of_a_run(self) -> None:
        self.run_scene(self.write(scene()), "--no-report")
        before = self.files()
        self.assertIn("not empty", self.calibrate(status=2, law=DRY, tests=self.mortar_tables()))
        self.assertEqual(self.files(), before)
