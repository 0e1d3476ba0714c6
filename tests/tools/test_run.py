"""`quoin run` when all goes well."""

import os
import pty
import subprocess

from support import QUOIN, SHORT_TRIPLET, TRIPLET, CommandTest, box, dynamic, scene, wall


class RunTest(CommandTest):
    def test_the_triplet_runs_into_a_folder_named_after_it(self) -> None:
        process = self.quoin("run", TRIPLET)
        self.out = self.folder / "triplet_rigid.results"
        rows = self.probes()
        self.assertEqual(list(rows[0]), ["step", "time", "stage", "slip", "shear_stress"])
        self.assertEqual([int(row["step"]) for row in rows], list(range(1306)))
        self.assertEqual([row["stage"] for row in rows], ["compress"] * 6 + ["cycles"] * 1300)
        self.assert_near(rows[-1]["time"], 2, within=1e-12)
        self.assert_near(rows[-1]["shear_stress"], 0.4193e6, within=0.005)  # Venzal 2020, Eq. 32
        self.assertEqual(process.stdout, "")
        self.assertIn("Completed: 1305 steps", process.stderr)
        self.assertRegex(process.stderr, r"slip: min 0 mm, max 3 mm, last 3 mm")
        self.assertRegex(process.stderr, r"shear_stress: .* max 0\.53\d* MPa")
        self.assertIn("triplet_rigid.results", process.stderr)
        self.assertNotIn("\x1b", process.stderr)
        self.assertNotIn("warning", process.stderr)

    def test_the_summary_has_the_counts_and_the_energy(self) -> None:
        self.run_scene(*SHORT_TRIPLET)
        summary = self.summary()
        self.assertEqual(summary["status"], "completed")
        self.assertEqual(summary["stages"], [{"name": name, "status": "completed", "fraction": 1}
                                             for name in ("compress", "cycles")])
        self.assertEqual([summary[key] for key in ("bodies", "contacts", "steps")], [4, 6, 57])
        self.assertGreater(summary["iterations"], 0)
        self.assertLess(summary["worst_residual"], 1e-3)
        self.assertTrue(0 < summary["solver_seconds"] < summary["seconds"])
        energy = summary["energy"]
        spent = sum(energy[key] for key in ("kinetic", "elastic", "fracture", "friction", "impact"))
        self.assert_near(spent, energy["external"], within=0.01)
        self.assertAlmostEqual(energy["imbalance"], energy["external"] - spent, delta=1e-9)
        stresses = [float(row["shear_stress"]) for row in self.probes()]
        self.assertEqual(summary["probes"]["shear_stress"],
                         {"unit": "Pa", "min": min(stresses), "max": max(stresses),
                          "last": stresses[-1]})

    def test_set_may_be_repeated_and_may_come_first(self) -> None:
        self.run_scene("--set", "pressure=1 MPa", "--set", "steps=26", TRIPLET)
        self.assertEqual(self.summary()["steps"], 31)
        self.assert_near(self.probes()[-1]["shear_stress"], 0.71e6, within=0.005)

    def test_a_tighter_tolerance_reaches_the_solver(self) -> None:
        self.write(scene(bodies=wall(1.2, 4), stages=dynamic(0.002, 0.001), probes=None))
        self.run_scene("scene.yaml", "--solver", "gauss_seidel", "--tolerance", "1e-2")
        loose = self.summary()
        self.run_scene("scene.yaml", "--solver", "gauss_seidel", "--tolerance", "1e-8")
        tight = self.summary()
        self.assertLessEqual(tight["worst_residual"], 1e-8)
        self.assertGreater(tight["iterations"], loose["iterations"])
        self.assertEqual(tight["iterations"], tight["sweeps"])

    def test_quiet_prints_nothing(self) -> None:
        process = self.run_scene(*SHORT_TRIPLET, "--quiet")
        self.assertEqual(process.stdout + process.stderr, "")

    def test_a_collapse_is_a_result_with_its_mechanism(self) -> None:
        stages = [{"name": "settle", "steps": 1},
                  {"name": "tilt", "steps": 7, "gravity": ["1 g", "-1 g"]},
                  {"name": "never", "steps": 1}]
        ground = scene()["bodies"][0]
        # A squat block slides at its friction, and a slender one tips at its width over its height.
        for corner, fraction, kind in (([1, 0.5], 0.5, "sliding"), ([0.2, 1], 0.2, "hinge")):
            with self.subTest(kind):
                bodies = [ground, box("block", [0, 0], corner)]
                process = self.run_scene(self.write(scene(bodies=bodies, stages=stages)))
                summary = self.summary()
                self.assertEqual(summary["status"], "collapsed")
                settle, tilt = summary["stages"]
                self.assertEqual((settle["status"], tilt["status"]), ("completed", "collapsed"))
                self.assertAlmostEqual(tilt["fraction"], fraction, delta=0.002)
                self.assertEqual([(joint["kind"], joint["body_a"], joint["body_b"])
                                  for joint in tilt["mechanism"]], [(kind, "ground", "block")])
                self.assertRegex(process.stderr, rf"Collapsed at .*'tilt'.*\n  {kind}s?: ground \|")

    def test_one_thread_and_two_give_the_same_bytes(self) -> None:
        stages = dynamic(0.004, 0.001)
        stages[0]["ground"] = {"x": {"sine": {"amplitude": "1 g", "period": 0.01}}}
        self.write(scene(bodies=wall(60, 6), stages=stages,
                         probes={"shear": {"force": "ground", "from": "wall", "along": "x"}}))
        runs = []
        for threads in ("1", "2"):
            self.run_scene("scene.yaml", "--threads", threads)
            summary = {key: value for key, value in self.summary().items() if "seconds" not in key}
            runs.append(self.files() | {"summary.json": summary})
        for name in ("probes.csv", "results.h5", "summary.json"):
            self.assertTrue(runs[0][name] == runs[1][name], name)

    def test_a_terminal_gets_a_progress_bar_that_is_wiped(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        subprocess.run([QUOIN, "run", self.write(scene())], cwd=self.folder, stderr=terminal,
                       check=True)
        shown = b""
        while b"Results are in" not in shown:
            shown += os.read(screen, 4096)
        self.assertRegex(shown.decode(), r"(?s)\[#{5}-{15}\]  25%  step 1/4 .* left.*\x1b\[KCompl")

    def test_names_stay_text_in_csv(self) -> None:
        name = '=1+1, "é"'
        bodies = [scene()["bodies"][0], box(name, [0, 0], [1, 0.5])]
        probes = {"@sum": {"reaction": "ground", "along": "y"}}
        self.run_scene(self.write(scene(bodies=bodies, probes=probes,
                                        stages=[{"name": "+a;b", "steps": 1}])))
        row = self.probes()[-1]
        self.assertEqual(row["stage"], "'+a;b")
        self.assert_near(row["'@sum"], 9000 * 9.81)
        self.assertEqual({row["body_b"] for row in self.contacts()}, {"'" + name})
        self.assertEqual(self.summary()["stages"][0]["name"], "+a;b")
