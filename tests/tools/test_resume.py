"""`quoin run --resume`: however a run stops, its files open and it ends with the same bits."""

import io
import json
import random
import resource
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import h5py
from numpy.testing import assert_array_equal

from support import QUOIN, CommandTest, box, dynamic, scene, wall

# Its checkpoints come from the number of steps, so a faster solver leaves it as many.
SHAKEN_WALL = scene(
    parameters={"scale": 1},
    bodies=wall(1.2, 4) + [box("ram", [-0.4, 0.1], [0, 0.3], fixed=["y", "rz"])],
    stages=[{"name": "settle", "steps": 3, "motions": [{"body": "ram", "x": -0.01}]},
            {"name": "shake", "type": "dynamic", "duration": 0.8, "step": 1e-4,
             "motions": [{"body": "ram", "x": [0.05, 0]}],
             "ground": {"x": {"file": "record.csv", "scale": "$scale"}}}],
    probes={"shear": {"force": "ground", "from": "wall", "along": "x"}},
    output={"contacts": 40})
RECORD = "time (s),acceleration (m/s2)\n0,0\n0.2,3\n0.6,-3\n0.8,0\n"
COMMAND = ("scene.yaml", "--threads", "1")


def write_inputs(folder: Path) -> None:
    (folder / "scene.yaml").write_text(json.dumps(SHAKEN_WALL, indent=1))
    (folder / "record.csv").write_text(RECORD)


def datasets(path: Path) -> dict[str, Any]:
    with h5py.File(path) as file:
        return {f"{group}/{name}": values[()]
                for group in file for name, values in file[group].items()}


def without_times(folder: Path) -> Any:
    summary = json.loads((folder / "summary.json").read_text())
    return {key: value for key, value in summary.items() if "seconds" not in key}


def report_data(folder: Path) -> list[str]:
    return [line for line in (folder / "report.html").read_text().splitlines()
            if "Completed: " not in line]


class ResumeTest(CommandTest):
    unbroken: Path
    stopped: Path
    seconds: float

    @classmethod
    def setUpClass(cls) -> None:
        """Makes one whole run, and one that SIGTERM stopped after a checkpoint."""
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="quoin-test-")))
        write_inputs(folder)
        cls.unbroken, cls.stopped = folder / "unbroken", folder / "stopped"
        start = time.monotonic()
        subprocess.run([QUOIN, "run", *COMMAND, "-q", "-o", cls.unbroken], cwd=folder, check=True)
        cls.seconds = time.monotonic() - start
        with subprocess.Popen([QUOIN, "run", *COMMAND, "-o", cls.stopped], cwd=folder,
                              stderr=subprocess.DEVNULL) as process:
            while process.poll() is None and not (cls.stopped / "checkpoint.h5").exists():
                time.sleep(0.001)
            time.sleep(0.02 * cls.seconds)
            process.terminate()

    def setUp(self) -> None:
        super().setUp()
        write_inputs(self.folder)

    def resume(self, *arguments: str, **options: Any) -> str:
        return self.run_scene(*COMMAND, "--resume", *arguments, **options).stderr

    def assert_unbroken(self) -> None:
        self.assertEqual(set(self.files()),
                         {"probes.csv", "report.html", "results.h5", "summary.json"})
        for name in ("probes.csv", "results.h5"):
            self.assertTrue(self.files()[name] == (self.unbroken / name).read_bytes(), name)
        self.assertEqual(without_times(self.out), without_times(self.unbroken))
        self.assertTrue(report_data(self.out) == report_data(self.unbroken))

    def steps_stored(self) -> int:
        """Checks that the files hold the start of the unbroken run's."""
        table = (self.out / "probes.csv").read_bytes()
        self.assertTrue((self.unbroken / "probes.csv").read_bytes().startswith(table))
        whole = datasets(self.unbroken / "results.h5")
        part = datasets(self.out / "results.h5")
        has_end = "outcomes/status" in part
        for name, values in part.items():
            # A run that stops cleanly adds a frame of its last step.
            if not name.startswith(("scene", "outcomes", "frame" if has_end else "scene")):
                assert_array_equal(values, whole[name][:len(values)], name)
        steps = len(part["steps/time"]) - 1
        self.assertGreaterEqual(table.count(b"\n"), steps + 2)
        last = self.contacts("--steps", str(steps // 40 * 40))
        self.assertEqual(int(last[0]["step"]), steps // 40 * 40)
        return steps

    def assert_refused(self, message: str, *arguments: str) -> None:
        before = self.files()
        self.assertIn(message, self.resume(*arguments, status=2))
        self.assertTrue(self.files() == before)

    def kill_when(self, is_time: Callable[[], bool]) -> bool:
        """Returns whether the run was still going."""
        with subprocess.Popen([QUOIN, "run", *COMMAND, "--resume", "-q", "-o", "out"],
                              cwd=self.folder) as process:
            while process.poll() is None and not is_time():
                time.sleep(0.0002)
            process.kill()
        self.assertIn(process.returncode, (0, -signal.SIGKILL))
        return process.returncode != 0

    def test_a_run_killed_at_many_random_moments_ends_with_the_same_bits(self) -> None:
        chance = random.Random(9)
        stored = 0
        for kill in range(20):
            # Every sixth kill waits for a checkpoint that is being written.
            longest = self.seconds / (3 if kill % 6 == 1 else 25)
            deadline = time.monotonic() + chance.uniform(0, longest)
            drafts = [self.out / f".{name}.h5.part" for name in ("checkpoint", "checkpoint_undo")]
            if kill % 6 == 2:
                for draft in drafts:
                    draft.unlink(missing_ok=True)
                is_going = self.kill_when(lambda: any(draft.exists() for draft in drafts))
            else:
                is_going = self.kill_when(lambda: time.monotonic() > deadline)
            if not is_going:
                break
            if (self.out / "results.h5").exists():
                stored = max(stored, self.steps_stored())
        self.assertGreater(stored, 0)
        self.resume()
        self.assert_unbroken()

    def test_a_stopped_run_goes_on_from_its_checkpoint_on_other_threads(self) -> None:
        shutil.copytree(self.stopped, self.out)
        self.assertEqual(self.summary()["status"], "interrupted")
        self.assertEqual(self.steps_stored(), self.summary()["steps"])
        message = self.run_scene("scene.yaml", "--resume", "--threads", "2").stderr
        self.assertRegex(message, r"resumed from step \d{3}")
        self.assert_unbroken()

    def test_the_archive_opens_after_every_single_write_of_a_commit(self) -> None:
        """Undoing a commit write by write passes through all that a kill could leave."""
        shutil.copytree(self.stopped, self.out)
        with h5py.File(self.out / "checkpoint_undo.h5") as undo:
            places, sizes = undo["patches/place"][:], undo["patches/bytes/count"][:]
            old = io.BytesIO(undo["patches/bytes/values"][:].tobytes())
        whole = datasets(self.unbroken / "results.h5")
        self.assertGreater(len(places), 20)
        for place, size in zip(places, sizes):
            with open(self.out / "results.h5", "r+b") as archive:
                archive.seek(int(place))
                archive.write(old.read(int(size)))
            part = datasets(self.out / "results.h5")
            rows = part["steps/contact_rows"][len(part["steps/time"]) - 1, 1]
            for name in ("contacts/step", "contacts/normal_stress", "contacts/tangent_x"):
                assert_array_equal(part[name][:rows], whole[name][:rows])

    def test_a_full_disk_keeps_the_last_checkpoint(self) -> None:
        shutil.copytree(self.stopped, self.out)
        limit = (self.unbroken / "results.h5").stat().st_size - 1000
        cap = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (limit, limit))
        self.assertIn("File too large", self.resume(status=1, preexec_fn=cap))
        self.assertEqual(self.summary()["status"], "interrupted")
        self.assertGreater(self.steps_stored(), 0)
        self.resume()
        self.assert_unbroken()

    def test_a_run_that_has_ended_is_left_as_it_is(self) -> None:
        shutil.copytree(self.unbroken, self.out)
        before = self.files()
        self.assertIn("Nothing to resume", self.resume())
        self.assertTrue(self.files() == before)

    def test_a_run_that_did_not_converge_says_so_again(self) -> None:
        self.write(scene(bodies=wall(2, 8), probes=None,
                         solver={"type": "gauss_seidel", "max_iterations": 1, "tolerance": 1e-12},
                         stages=dynamic(1, 0.1)))
        self.resume(status=3)
        self.assertIn("not_converged", self.resume(status=3))

    def test_anything_that_changes_the_results_is_refused(self) -> None:
        for earlier in (self.stopped, self.unbroken):
            with self.subTest(earlier.name):
                shutil.rmtree(self.out, ignore_errors=True)
                shutil.copytree(earlier, self.out)
                self.assert_refused("--set has changed", "--set", "scale=2")
                self.assert_refused("--solver auto", "--solver", "gauss_seidel")
                self.assert_refused("--tolerance", "--tolerance", "1e-6")
                (self.folder / "record.csv").write_text(RECORD.replace("-3", "-4"))
                self.assert_refused("record.csv has changed")
                write_inputs(self.folder)
                self.write(SHAKEN_WALL | {"thickness": 2})
                self.assert_refused('`"thickness": 1,` is now `"thickness": 2,`')
                write_inputs(self.folder)

    def test_damaged_files_are_refused(self) -> None:
        def flip(data: bytes) -> bytes:
            changed = bytearray(data)
            changed[len(data) // 2] ^= 1
            return bytes(changed)

        for name, damage in (("checkpoint.h5", flip), ("checkpoint.h5", lambda data: data[:5000]),
                             ("checkpoint_undo.h5", None), ("probes.csv", lambda data: data[:99]),
                             ("results.h5", lambda data: data[:9999]), ("results.h5", None)):
            with self.subTest(name):
                shutil.rmtree(self.out, ignore_errors=True)
                path = shutil.copytree(self.stopped, self.out) / name
                path.write_bytes(damage(path.read_bytes())) if damage else path.unlink()
                self.assert_refused(name)

    def test_a_checkpoint_of_a_later_version_is_refused(self) -> None:
        shutil.copytree(self.stopped, self.out)
        with h5py.File(self.out / "checkpoint.h5", "r+") as file:
            file.attrs["version"] = 2
        self.assert_refused("version 2")

    def test_a_new_run_drops_the_checkpoint_of_the_last(self) -> None:
        shutil.copytree(self.stopped, self.out)
        self.run_scene(self.write(scene()))
        self.assertNotIn("checkpoint.h5", self.files())
        self.assertEqual(len(self.probes()), 5)


class FirstVersionTest(CommandTest):
    def test_its_checkpoint_is_resumed_with_what_the_steel_and_the_joint_remember(self) -> None:
        shutil.copytree(Path(__file__).parent / "version_1" / "stopped", self.out)
        message = self.run_scene("out/scene.yaml", "--resume").stderr
        self.assertRegex(message, r"resumed from step 1\d\d")
        self.assertEqual([int(row["step"]) for row in self.probes()], list(range(142)))
        # Both unload elastically: by 0.5 mm from the yield stress, and by 0.4 mm from sliding.
        self.assert_near(self.probes()[-1]["pressure"], 200e6 - 200e9 * 0.5e-3)
        self.assert_near(self.probes()[-1]["shear"], 0.5 * 2e6 - 1e9 * 0.4e-3)
        self.assertEqual({row["step"] for row in self.contacts()}, {"0", "50", "100"})
        self.assertIn("resumed without its report", (self.out / "report.html").read_text())
