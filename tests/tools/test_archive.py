"""results.h5, as docs/results.md describes it to someone with h5py alone."""

import math
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from support import QUOIN, ROOT, SHORT_TRIPLET, CommandTest, box, dynamic, scene, wall

MANUAL = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")


def layout(file: h5py.File) -> dict[str, Any]:
    """The type, row shape and unit of each dataset."""
    paths: list[str] = []
    file.visit(paths.append)
    return {path: (file[path].dtype, file[path].shape[1:], file[path].attrs.get("unit"))
            for path in paths if isinstance(file[path], h5py.Dataset)}


class ArchiveTest(CommandTest):
    def archive(self, *arguments: str) -> h5py.File:
        self.run_scene(*arguments)
        return self.enterContext(h5py.File(self.out / "results.h5"))

    def test_all_that_version_1_held_is_still_written(self) -> None:
        file = self.archive(self.write(scene()))
        with h5py.File(Path(__file__).parent / "version_1" / "results.h5") as first:
            self.assertLessEqual(layout(first).items(), layout(file).items())
            self.assertLessEqual(set(first.attrs), set(file.attrs))
        self.assertEqual((file.attrs["format"], file.attrs["version"]), ("quoin-results", 1))

    def test_the_manual_names_every_dataset_and_its_example_runs(self) -> None:
        for path in layout(self.archive(*SHORT_TRIPLET, "--tolerance", "1e-6")):
            group, name = path.split("/")
            self.assertRegex(MANUAL, rf"(?m)^\| `{group}` \|[^|]*`{name}`")
        self.out.rename(self.folder / "triplet_rigid.results")
        example = re.findall(r"(?s)```python\n(.*?)```", MANUAL)[0]
        printed = subprocess.check_output([sys.executable, "-c", example], cwd=self.folder)
        self.assert_near(printed.split()[-1], 0.4193e6 * 0.01, within=0.005)

    def test_it_holds_the_scene_as_run(self) -> None:
        file = self.archive(*SHORT_TRIPLET, "--set", "pressure=1 MPa")
        (self.folder / "again.yaml").write_bytes(file["scene/text"][()])
        self.quoin("run", "again.yaml")
        self.assertEqual(self.files("again.results")["probes.csv"], self.files()["probes.csv"])

    def test_steps_and_probes_match_the_table(self) -> None:
        file = self.archive(*SHORT_TRIPLET)
        rows = self.probes()
        names = list(file["probes/name"].asstr())
        self.assertEqual(list(file["probes/unit"].asstr()), ["m", "Pa"])
        assert_array_equal(file["probes/value"], [[float(row[n]) for n in names] for row in rows])
        assert_array_equal(file["steps/time"], [float(row["time"]) for row in rows])
        assert_array_equal(file["stages/name"].asstr()[:][file["steps/stage"]],
                           [row["stage"] for row in rows])
        self.assertEqual({name: series[-1] for name, series in file["energy"].items()},
                         self.summary()["energy"])
        self.assertEqual(list(file["outcomes/status"].asstr()), ["completed"] * 2)

    def test_the_points_account_for_the_energy_dissipated(self) -> None:
        file = self.archive(*SHORT_TRIPLET)
        last = slice(*file["steps/contact_rows"][-1])
        total = file["contacts/dissipated"][last] @ file["contacts/area"][last]
        self.assert_near(total, file["energy/fracture"][-1] + file["energy/friction"][-1], 1e-6)

    def test_frames_and_shapes_place_a_spinning_falling_block(self) -> None:
        bodies = [box("block", [0, 0], [2, 1], velocity={"rz": math.pi / 2})]
        file = self.archive(self.write(scene(bodies=bodies, contacts=None, probes=None,
                                             stages=dynamic(1, 0.01), output={"frames": 4})))
        assert_array_equal(file["frames/step"], [0, 25, 50, 75, 100])
        assert_allclose(file["frames/displacement"][-1, 0], [0, -9.81 / 2, 0], atol=1e-9)
        assert_allclose(file["frames/velocity"][-1, 0], [0, -9.81, 0, 0, 0, math.pi / 2], atol=1e-9)
        assert_allclose(file["frames/orientation"][-1, 0], [0.5**0.5, 0, 0, 0.5**0.5], atol=1e-4)
        assert_allclose(file["bodies/mass"], [4000])
        assert_array_equal(file["shapes/face_offsets"], [0, 4])
        assert_array_equal(file["shapes/corner_offsets"], [0, 2, 4, 6, 8])
        corners = np.round(file["shapes/corners"][:] + file["bodies/centre"][0], 9)
        self.assertEqual(set(map(tuple, corners)), {(0, 0, 0), (2, 0, 0), (2, 1, 0), (0, 1, 0)})
        self.assertEqual(file["probes/value"].shape, (101, 0))

    def test_stresses_and_axes_give_back_the_force_in_3d(self) -> None:
        turn = {"angle": "20 deg", "about": [0, 0, 0], "axis": [1, 1, 0]}
        bodies = [box("ground", [-2, -2, -1], [2, 2, 0], fixed="all", rotate=turn),
                  box("block", [0, 0, 0], [1, 1, 0.5], rotate=turn)]
        file = self.archive(self.write(scene(dimension=3, thickness=None, bodies=bodies,
                                             probes=None)))
        last = slice(*file["steps/contact_rows"][-1])
        column = {name: series[last] for name, series in file["contacts"].items()}
        normal, tangent = (np.array([column[f"{axis}_{part}"] for part in "xyz"])
                           for axis in ("normal", "tangent"))
        stress = (column["normal_stress"] * normal + column["shear_stress_1"] * tangent
                  + column["shear_stress_2"] * np.cross(normal, tangent, axis=0))
        assert_allclose(stress @ column["area"], [0, 0, -9810], atol=10)

    def test_output_thins_the_contact_states(self) -> None:
        for interval, steps in ((3, [0, 3, 6, 9]), (0, [])):
            self.write(scene(stages=[{"name": "s", "steps": 10}], output={"contacts": interval}))
            self.run_scene("scene.yaml")
            self.assertEqual([int(row["step"]) for row in self.contacts()[::2]], steps)
            self.assertEqual(len(self.probes()), 11)

    def test_a_vast_history_gets_a_warning_and_single_precision(self) -> None:
        vast = scene(bodies=wall(8, 10), stages=dynamic(1000, 0.001), probes=None)
        self.write(vast | {"output": {"contacts": 100}})
        self.assertNotIn("GB", self.quoin("check", "scene.yaml").stdout)
        self.write(vast)
        self.assertRegex(self.quoin("check", "scene.yaml").stdout, r"warning: .* \d+ GB.*contacts")
        with subprocess.Popen([QUOIN, "run", "scene.yaml", "-o", "out"], cwd=self.folder,
                              stderr=subprocess.PIPE, text=True) as process:
            while process.poll() is None and not (self.out / "results.h5").exists():
                time.sleep(0.002)
            process.terminate()
            self.assertIn(" GB", process.communicate()[1])
        with h5py.File(self.out / "results.h5") as file:
            last = slice(*file["steps/contact_rows"][-1])
            point = {name: series[last] for name, series in file["contacts"].items()}
        self.assertEqual((point["x"].dtype, point["area"].dtype), (np.float64, np.float32))
        base = [row for row in self.contacts("--steps", "last") if row["body_a"] == "ground"]
        self.assert_near(sum(float(row["area"]) * float(row["normal_stress"]) for row in base),
                         -8 * 2 * 2000 * 9.81, within=0.01)

    def test_a_long_run_is_compressed_and_takes_no_more_memory(self) -> None:
        def peak_kilobytes(steps: int) -> int:
            self.write(scene(stages=dynamic(steps / 1000, 0.001)))
            command = ["time", "--format=%M", QUOIN, "run", "scene.yaml", "-o", "out", "--quiet"]
            return int(subprocess.check_output(command, cwd=self.folder, stderr=subprocess.STDOUT))

        # Held in memory, the 50,000 further steps would take over 20 MB. Both runs are long enough
        # to save a checkpoint, which takes 3 MB.
        short = peak_kilobytes(60_000)
        self.assertLess(peak_kilobytes(110_000) - short, 3000)
        with h5py.File(self.out / "results.h5") as file:
            raw = sum(series.nbytes for series in file["contacts"].values())
        self.assertLess((self.out / "results.h5").stat().st_size, raw / 2)
