"""`quoin fclib`, and `quoin export DIR fclib`. SciPy judges every answer."""

import json
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from scipy import sparse

from support import EXAMPLES, SHORT_TRIPLET, CommandTest, box, dynamic, scene, wall
from tools.benchmark.fclib_file import read_local_form

TRIPLETS, COLUMNS, ROWS = 0, -1, -2


def matrix_fields(name: str, dense: Any, storage: int) -> dict[str, Any]:
    if storage == TRIPLETS:
        matrix = sparse.coo_matrix(dense)
        p, i = matrix.col, matrix.row
    else:
        matrix = (sparse.csc_matrix if storage == COLUMNS else sparse.csr_matrix)(dense)
        p, i = matrix.indptr, matrix.indices
    fields = {"m": [dense.shape[0]], "n": [dense.shape[1]], "nz": [storage or matrix.nnz],
              "nzmax": [matrix.nnz], "p": p, "i": i, "x": matrix.data}
    return {f"{name}/{key}": value for key, value in fields.items()}


def local_problem(w: Any, q: Any, friction: Any, storage: int = ROWS) -> dict[str, Any]:
    fields = {"spacedim": [len(q) // len(friction)], "vectors/q": q, "vectors/mu": friction}
    fields |= matrix_fields("W", w, storage)
    return {f"fclib_local/{key}": value for key, value in fields.items()}


def random_problem(seed: int, dimension: int, is_global: bool, storage: int,
                   decades: float = 1) -> dict[str, Any]:
    """Thirty contacts among bodies of 7 unknowns, whose masses span some decades."""
    random = np.random.default_rng(seed)
    roots = random.normal(size=(20, 7, 7)) + 4 * np.eye(7)
    m = sparse.block_diag([10 ** random.uniform(0, decades) * a @ a.T for a in roots]).toarray()
    h = np.zeros((20, 7, 30, dimension))
    for contact in range(30):
        for body in (contact % 19, (contact + 1 + contact // 19) % 19):
            h[body, :, contact] = random.normal(size=(7, dimension))
    h = h.reshape(140, -1)
    f, w = random.normal(size=140), 1e-3 * random.normal(size=30 * dimension)
    friction = random.uniform(0, 0.6, 30) * (np.arange(30) % 9 > 0)
    if not is_global:
        return local_problem(h.T @ np.linalg.solve(m, h), h.T @ np.linalg.solve(m, f) + w,
                             friction, storage)
    fields = {"spacedim": [dimension], "vectors/f": f, "vectors/w": w, "vectors/mu": friction}
    fields |= matrix_fields("M", m, storage) | matrix_fields("H", h, storage)
    return {f"fclib_global/{key}": value for key, value in fields.items()}


class FclibTest(CommandTest):
    def store(self, fields: dict[str, Any]) -> Path:
        with h5py.File(self.folder / "problem.hdf5", "w") as file:
            for key, value in fields.items():
                if value is not None:
                    file[key] = value
        return self.folder / "problem.hdf5"

    def solve(self, path: Path, *options: str) -> Any:
        line = json.loads(self.quoin("fclib", str(path), "-o", "r.txt", *options).stdout)
        reactions = np.loadtxt(self.folder / "r.txt")
        self.assertLessEqual(line["error"], 1e-8)
        self.assertAlmostEqual(line["error"], read_local_form(path).error(reactions), delta=1e-11)
        self.assertGreater(line["seconds"], 0)
        return reactions

    def exported(self, description: dict[str, Any], *options: str) -> Any:
        self.run_scene(self.write(description))
        self.quoin("export", "out", "fclib", *options)
        return self.solve(self.folder / "out" / "problem.hdf5").reshape(-1, 2)

    def test_a_point_mass_sticks_slides_and_lifts(self) -> None:
        path = self.store(local_problem(0.5 * np.eye(9), [-1, .3, 0, -1, 3, 4, 1, 2, 0], [.5] * 3))
        np.testing.assert_allclose(self.solve(path), [2, -.6, 0, 2, -.6, -.8, 0, 0, 0], atol=1e-7)

    def test_both_solvers_take_every_form_and_storage(self) -> None:
        for seed in range(12):
            for solver, decades in (("auto", 3), ("gauss_seidel", 1)):
                path = self.store(random_problem(seed, 2 + seed % 2, seed % 4 < 2, -(seed % 3),
                                                 decades))
                with self.subTest(seed=seed, solver=solver):
                    self.solve(path, "--solver", solver)

    def test_a_heavy_mass_on_a_light_one_takes_few_iterations(self) -> None:
        chain = np.array([[1, -1], [-1, 1 + 1e-7]])
        path = self.store(local_problem(np.kron(chain, np.eye(3)), [-1, 0, 0, 0, 0, 0], [.5, .5]))
        line = json.loads(self.quoin("fclib", str(path), "-o", "r.txt").stdout)
        self.assertLess(line["iterations"], 1000)
        np.testing.assert_allclose(np.loadtxt(self.folder / "r.txt")[::3], 1e7, rtol=1e-6)

    def test_a_problem_with_no_solution_ends_with_status_3(self) -> None:
        squeezed = np.kron([[1, -1], [-1, 1]], np.eye(3))
        path = self.store(local_problem(squeezed, [-1, 0, 0, -1, 0, 0], [0.5, 0.5]))
        for solver in ("auto", "gauss_seidel"):
            process = self.quoin("fclib", str(path), "--solver", solver, status=3)
            self.assertGreater(json.loads(process.stdout)["error"], 0.1)

    def test_a_bad_file_is_named_with_what_is_wrong(self) -> None:
        good = random_problem(0, 3, True, COLUMNS)
        for key, value, message in [
                ("spacedim", [4], "spacedim: expected 2 or 3"),
                ("vectors/mu", None, "vectors/mu: expected this dataset"),
                ("vectors/mu", [-1] * 30, "no negative friction"),
                ("vectors/mu", "text", "vectors/mu: expected numbers"),
                ("vectors/w", [0] * 89, "expected 90 numbers"),
                ("vectors/f", [np.nan] * 140, "expected finite numbers"),
                ("H/n", [91], "H: expected 140 rows and 90 columns"),
                ("H/i", good["fclib_global/H/i"] + 100, "H: expected entries within"),
                ("H/p", good["fclib_global/H/p"][::-1], "H/p: expected numbers that rise"),
                ("H/x", [1.0], "H/x: expected 1260 numbers"),
                ("M/x", 0 * good["fclib_global/M/x"], "M is singular"),
                ("G/m", [1], "equality constraints")]:
            with self.subTest(message):
                path = self.store(good | {f"fclib_global/{key}": value})
                self.assertIn(message, self.quoin("fclib", str(path), status=2).stderr)
        whole = self.store(good).read_bytes()
        for size in (0, 100, len(whole) // 2, len(whole) - 1):
            path.write_bytes(whole[:size])
            self.assertIn("whole HDF5 file", self.quoin("fclib", str(path), status=2).stderr)
        self.store({"other": [1]})
        self.assertIn("expected an FCLIB", self.quoin("fclib", str(path), status=2).stderr)

    def test_an_exported_step_gives_the_impulses_of_a_sliding_block(self) -> None:
        sliding = scene(gravity=[8, -10], stages=dynamic(0.05, 0.01))
        total = self.exported(sliding, "--steps", "3").sum(axis=0)
        np.testing.assert_allclose(total, [1000 * 10 * 0.01, -500 * 10 * 0.01], rtol=1e-6)
        self.assertIn("steps from 0 to 5",
                      self.quoin("export", "out", "fclib", "--steps", "6", status=2).stderr)

    def test_springs_in_the_joints_share_out_the_load_as_in_the_run(self) -> None:
        springs = {"type": "coulomb", "friction": 0.5, "normal_stiffness": 1e8,
                   "shear_stiffness": 5e7}
        impulses = self.exported(scene(gravity=[2, -10], laws={"dry": springs},
                                       stages=dynamic(0.003, 0.001)))
        with h5py.File(self.folder / "out" / "results.h5") as file:
            np.testing.assert_allclose(impulses[:, 0].sum() / 0.001, file["probes/value"][-1, 0],
                                       rtol=1e-3)
        self.assertLess(impulses[:, 0].sum(), 0.5 * 1000 * 10 * 0.001)

    def test_static_steps_of_walls_and_arches_are_exported_and_solved(self) -> None:
        self.assertGreater(len(self.exported(scene(bodies=wall(2, 5), probes={}))), 100)
        for arguments in ([str(EXAMPLES / "arch_tilt.yaml")], SHORT_TRIPLET):
            self.quoin("run", *arguments, "-o", "out")
            self.quoin("export", "out", "fclib", "-o", "step.hdf5")
            self.solve(self.folder / "step.hdf5")

    def test_what_fclib_cannot_state_is_refused(self) -> None:
        self.run_scene(self.write(scene(laws={"dry": {"type": "tied"}})))
        self.assertIn("cannot state", self.quoin("export", "out", "fclib", status=2).stderr)
        self.quoin("export", "out", "fclib", "-o", "out/results.h5", status=2)
        self.run_scene(self.write(scene(bodies=[box("block", [0, 0], [1, 1])], probes={},
                                        stages=dynamic(0.02, 0.01))))
        self.assertIn("no contacts", self.quoin("export", "out", "fclib", status=2).stderr)
