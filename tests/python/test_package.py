"""The Python package, as pip installs it from a wheel."""

import importlib
import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pandas
from numpy.testing import assert_allclose

from support import EXAMPLES, ROOT, TRIPLET, CommandTest, box, dynamic, pip, scene, wall

quoin: Any = None
site = ""


def setUpModule() -> None:
    global quoin, site
    site = unittest.enterModuleContext(tempfile.TemporaryDirectory(prefix="quoin-site-"))
    with tempfile.TemporaryDirectory(prefix="quoin-wheel-") as wheels:
        pip("wheel", "--wheel-dir", wheels, ROOT)
        (wheel,) = Path(wheels).iterdir()
        pip("install", "--target", site, wheel)
    sys.path.insert(0, site)
    quoin = importlib.import_module("quoin")


def run_on_two_threads() -> Any:
    """The wall has enough contact points for the solver to share them out."""
    return quoin.run(scene(bodies=wall(80, 5), probes={}, stages=dynamic(1e-4, 1e-4)), threads=2,
                     report=False)


class PackageTest(CommandTest):
    def assert_same(self, table: Any, csv: str) -> None:
        expected = pandas.read_csv(self.folder / csv, float_precision="round_trip")
        pandas.testing.assert_frame_equal(pandas.DataFrame(table), expected, check_exact=True,
                                          check_dtype=False)

    def python(self, *arguments: Any) -> None:
        subprocess.run([sys.executable, *arguments], cwd=self.folder, check=True, timeout=300,
                       env=os.environ | {"PYTHONPATH": site, "MPLBACKEND": "agg"})

    def test_it_is_typed_and_has_the_program_s_version(self) -> None:
        self.assertLessEqual({"py.typed", "_native.pyi"}, set(os.listdir(Path(site) / "quoin")))
        self.assertEqual(self.quoin("--version").stdout, f"quoin {quoin.__version__}\n")
        self.assertTrue((Path(site) / f"quoin-{quoin.__version__}.dist-info").is_dir())

    def test_its_tables_are_those_of_the_command_line(self) -> None:
        results = quoin.run(TRIPLET, pandas.Series({"pressure": "0.8 MPa", "steps": np.int64(52)}))
        self.assert_near(results.probes["shear_stress"][-1], 0.71 * 0.8e6, within=0.005)
        self.run_scene(TRIPLET, "--set", "pressure=0.8 MPa", "--set", "steps=52")
        self.assert_same(results.probes, "out/probes.csv")
        self.quoin("export", "out", "contacts", "-o", "all.csv")
        self.assert_same(results.contacts(), "all.csv")
        self.quoin("export", "out", "joints", "--between", "left", "*", "--steps", "5,7,9",
                   "--columns", "step,status,force_y", "-o", "some.csv")
        for steps in (range(5, 11, 2), np.array([5, 7, 9]), "5:9:2"):
            self.assert_same(quoin.Results(self.out).joints(
                ("left", "*"), steps=steps, columns=["step", "status", "force_y"]), "some.csv")
        self.assertEqual(results.contacts(steps=0)["contact"].dtype, np.int64)

    def test_a_dict_runs_and_gives_bodies_frames_and_energy(self) -> None:
        ball = box("ball", np.array([0, 10]), (1, 11))
        with self.assertWarnsRegex(quoin.InputWarning, "ball"):
            results = quoin.run(scene(bodies=[ball], probes={}, stages=dynamic(1, 0.01)))
        self.assertEqual(pandas.DataFrame(results.bodies).to_dict("records"),
                         [{"name": "ball", "mass": 2000, "x": 0.5, "y": 10.5, "z": 0}])
        frames = results.frames()
        assert_allclose(frames["displacement"][:, 0, 1], -9.81 / 2 * frames["time"] ** 2)
        self.assert_near(results.energy["kinetic"][-1], 1000 * 9.81 ** 2)
        self.assertEqual(len(pandas.DataFrame(results.joints())), 0)

    def test_a_meshed_body_gives_its_nodes_elements_and_fields(self) -> None:
        results = quoin.run(scene(
            materials={"stone": {"density": 2000, "young": 1e10, "poisson": 0}},
            bodies=[scene()["bodies"][0], box("block", [0, 0], [1, 0.5], mesh=[1, 2])]))
        nodes, elements = (pandas.DataFrame(table())
                           for table in (results.nodes, results.elements))
        self.assertEqual((len(nodes), list(elements["body"])), (6, ["block"] * 2))
        depths = np.array([0.5 - nodes["y"][own].mean() for own in elements["nodes"]])
        assert_allclose(results.frames()["stress"][-1, :, 1], -2000 * 9.81 * depths, rtol=1e-3)
        self.assertEqual(len(quoin.run(scene()).nodes()["x"]), 0)

    def test_a_collapse_is_a_result_and_a_failure_to_converge_is_not(self) -> None:
        results = quoin.run(scene(stages=[{"steps": 5, "loads": [{"body": "block", "x": 9810}]}]))
        self.assertEqual(results.status, "collapsed")
        self.assert_near(results.summary["stages"][0]["fraction"], 0.5, within=0.003)
        with self.assertRaisesRegex(quoin.ConvergenceError, "could not reach") as caught:
            quoin.run(scene(bodies=wall(2, 8), probes={}, stages=dynamic(0.01, 0.001),
                            solver={"max_iterations": 1}), solver="gauss_seidel", tolerance=1e-12)
        self.assertEqual(caught.exception.partial.status, "not_converged")

    def test_errors_carry_the_command_line_s_messages(self) -> None:
        for changes in ({"thickness": "1 kg", "titel": "é"}, {"contacts": []}):
            path = str(self.folder / self.write(scene(**changes)))
            with self.assertRaises(quoin.InputError) as caught:
                quoin.run(path)
            printed = self.quoin("run", path, status=2).stderr
            self.assertEqual(f"{caught.exception}\n", printed.removeprefix("quoin: "))
        with self.assertRaisesRegex(quoin.InputError, "^<dict>: thickness: expected a positive"):
            quoin.run(scene(thickness=-1))
        with self.assertRaisesRegex(quoin.InputError, "did you mean 'pressure'"):
            quoin.run(TRIPLET, {"presure": 1})
        with self.assertRaisesRegex(quoin.InputError, "expected a folder of results"):
            quoin.Results(self.folder)
        with self.assertRaisesRegex(TypeError, "parameters: expected a dict"):
            quoin.run(TRIPLET, "out")
        with self.assertRaisesRegex(quoin.InputError, "threads: expected a whole number"):
            quoin.run(TRIPLET, threads=1.5)
        with self.assertRaises(NotADirectoryError):
            quoin.run(scene(), output=Path(path) / "out")
        self.assertIsInstance(pickle.loads(pickle.dumps(caught.exception)), quoin.InputError)

    def test_results_that_have_lost_their_summary_say_so(self) -> None:
        with self.assertRaisesRegex(quoin.InputError, "summary.json: .* missing or damaged"):
            quoin.Results(ROOT / "tests" / "tools" / "version_1")

    def test_the_callback_sees_every_step_and_can_stop_the_run(self) -> None:
        seen: list[Any] = []
        quoin.run(scene(), on_step=seen.append)
        self.assertEqual([step[:3] for step in seen], [(i, i / 4, "settle") for i in (1, 2, 3, 4)])
        self.assert_near(seen[-1].probes["weight"], 9810)
        results = quoin.run(scene(), on_step=lambda step: np.int64(step.step) < 2)
        self.assertEqual((results.status, results.summary["steps"]), ("interrupted", 2))
        with self.assertRaises(ZeroDivisionError):
            quoin.run(scene(), output=self.out, on_step=lambda step: 1 / (3 - step.step))
        self.assertEqual(list(quoin.Results(self.out).probes["step"]), [0, 1, 2, 3])

    def test_ctrl_c_stops_a_run_with_no_callback_and_keeps_its_steps(self) -> None:
        def interrupt() -> None:
            table = self.out / "probes.csv"
            while not table.exists() or table.stat().st_size == 0:
                os.sched_yield()
            os.kill(os.getpid(), signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        with ThreadPoolExecutor() as other_thread, self.assertRaises(KeyboardInterrupt):
            other_thread.submit(interrupt)
            quoin.run(scene(stages=dynamic(1e4, 1e-3), output={"contacts": 0}), output=self.out)
        results = quoin.Results(self.out)
        self.assertEqual(results.status, "interrupted")
        self.assert_near(results.probes["weight"][-1], 9810)

    def test_ctrl_c_does_not_wait_for_a_long_step(self) -> None:
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        interruption = threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT))
        self.addCleanup(interruption.cancel)
        # Sweeps alone would take many minutes over the push, which is one recorded step.
        with self.assertRaises(KeyboardInterrupt):
            quoin.run(EXAMPLES / "shear_wall.yaml", {"steps": 1}, solver="gauss_seidel",
                      output=self.out, on_step=lambda step: step.step != 1 or interruption.start())
        results = quoin.Results(self.out)
        self.assertEqual(results.status, "interrupted")
        self.assertLess(results.summary["steps"], 6)

    def test_a_stopped_run_is_resumed_from_its_checkpoint(self) -> None:
        long = scene(stages=dynamic(100, 0.001), output={"contacts": 0})
        quoin.run(long, output=self.out, on_step=lambda step: step.step < 99_000)
        seen: list[Any] = []
        results = quoin.run(long, output=self.out, resume=True, on_step=seen.append)
        self.assertEqual((results.status, len(results.probes["step"])), ("completed", 100_001))
        self.assertGreater(seen[0].step, 1)
        with self.assertRaisesRegex(quoin.InputError, "has changed"):
            quoin.run(scene(), output=self.out, resume=True)
        with self.assertRaisesRegex(quoin.InputError, "output"):
            quoin.run(long, resume=True)

    def test_results_never_mix_with_those_of_another_run(self) -> None:
        first = quoin.run(scene(), output=self.out)
        quoin.run(scene(gravity=1), output=self.out)
        self.assert_near(first.probes["weight"][-1], 9810)
        with self.assertRaisesRegex(quoin.InputError, "another run has replaced"):
            first.contacts()
        with ThreadPoolExecutor(2) as pool:
            runs = list(pool.map(lambda g: quoin.run(scene(gravity=g)), (1, 2, 3)))
        assert_allclose([run.joints(steps="last")["force_y"][0] for run in runs],
                        [1000, 2000, 3000], rtol=1e-3)

    def test_a_temporary_folder_lasts_as_long_as_its_results(self) -> None:
        results = quoin.run(scene())
        folder = results.folder
        self.assertTrue((folder / "report.html").exists())
        del results
        self.assertFalse(folder.exists())

    def test_a_process_forked_after_a_run_can_run_too(self) -> None:
        first = run_on_two_threads()
        self.assertGreater(first.summary["contacts"], 4000)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            second = pool.apply_async(run_on_two_threads).get(timeout=120)
            pool.close()
            pool.join()
        assert_allclose(second.bodies["mass"], first.bodies["mass"])
        self.assertEqual(second.status, "completed")
        with self.assertRaisesRegex(quoin.InputError, "give `output`"):
            second.joints()

    def test_a_scene_with_no_stages_gives_its_start(self) -> None:
        with self.assertWarnsRegex(quoin.InputWarning, "no stages"):
            results = quoin.run(scene(stages=[]))
        self.assertEqual(pandas.DataFrame(results.probes).to_dict("records"),
                         [{"step": 0, "time": 0, "stage": "", "weight": 0}])
        self.assertEqual(list(results.joints()["area"]), [1])

    def test_a_law_follows_its_path(self) -> None:
        path = EXAMPLES / "laws" / "venzal_shear.yaml"
        self.quoin("law", str(path), "-o", "law.csv")
        self.assert_same(quoin.law(path), "law.csv")
        test = {"format": 1, "parameters": {"mu": 0}, "law": {"type": "coulomb", "friction": "$mu"},
                "path": [{"steps": 1, "normal_stress": "-1 MPa"}, {"steps": 2, "slip": "1 mm"}]}
        assert_allclose(quoin.law(test, {"mu": 0.6})["shear_stress_1"], [0, 0, 0.6e6, 0.6e6])
        test["path"] = [{"steps": 1, "normal_stress": "-1 MPa"}, {"steps": 4, "shear_stress": 1e6}]
        with self.assertRaisesRegex(quoin.ConvergenceError, r"^<dict>: path\[1\]") as caught:
            quoin.law(test, {"mu": 0.6})
        self.assert_near(caught.exception.partial["shear_stress_1"][3], 0.5e6)

    def test_the_example_and_the_manual_run(self) -> None:
        self.python(ROOT / "tools/python/examples/plot_triplet.py", "cycles.svg")
        self.assertIn("0.59 MPa", (self.folder / "cycles.svg").read_text())
        self.quoin("example", "triplet_rigid")
        manual = (ROOT / "docs" / "reference" / "python.md").read_text(encoding="utf-8")
        examples = re.findall(r"(?s)```python\n(.*?)```", manual)
        self.assertGreater(len(examples), 2)
        self.python("-c", "\n".join(examples))
