"""What the tests of the command line share."""

import csv
import io
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "scenes" / "examples"
QUOIN = str(Path(os.environ.get("QUOIN", ROOT / "build" / "quoin")).resolve())
TRIPLET = str(EXAMPLES / "triplet_rigid.yaml")
SHORT_TRIPLET = (TRIPLET, "--set", "steps=52")
# Two ranks that talk through memory, however many cores there are and whoever runs the tests.
MPIRUN = ["mpirun", "-n", "2", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
          "--mca", "pml", "ob1", "--mca", "btl", "self,vader"]

Row = dict[str, str]


def read_rows(text: str) -> list[Row]:
    return list(csv.DictReader(io.StringIO(text, newline="")))


def code_blocks(page: Path, language: str) -> list[str]:
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def pip(command: str, *arguments: Any, **options: Any) -> None:
    """Uses the system's own setuptools and NumPy, and no package index."""
    subprocess.run([sys.executable, "-m", "pip", command, "--quiet", "--no-build-isolation",
                    "--no-index", "--no-deps", *arguments], check=True, **options)


def scene(**changes: Any) -> dict[str, Any]:
    """A block of 1,000 kg on the ground, 1 m wide and 0.5 m high, with some keys replaced."""
    return {
        "format": 1,
        "dimension": 2,
        "thickness": 1,
        "materials": {"stone": {"density": 2000}},
        "laws": {"dry": {"type": "coulomb", "friction": 0.5}},
        "bodies": [box("ground", [-2, -1], [2, 0], fixed="all"), box("block", [0, 0], [1, 0.5])],
        "contacts": [{"between": ["*", "*"], "law": "dry"}],
        "stages": [{"name": "settle", "steps": 4}],
        "probes": {"weight": {"force": "ground", "from": "block", "along": "-y"}},
    } | changes


def box(name: str, low: list[float], high: list[float], **more: Any) -> dict[str, Any]:
    return {"name": name, "material": "stone", "box": {"min": low, "max": high}} | more


def wall(length: float, courses: int) -> list[dict[str, Any]]:
    """The bodies of a wall on the ground."""
    return [box("ground", [-1, -1], [length + 1, 0], fixed="all"),
            {"name": "wall", "material": "stone",
             "wall": {"origin": [0, 0], "length": length, "courses": courses,
                      "block": [0.4, 0.2], "bond": "running"}}]


def dynamic(duration: float, step: float) -> list[dict[str, Any]]:
    return [{"name": "move", "type": "dynamic", "duration": duration, "step": step}]


class CommandTest(unittest.TestCase):
    """Runs the program in a folder of its own. Results go to `out` unless a test says otherwise."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="quoin-test-")))
        self.out = self.folder / "out"

    def quoin(self, *arguments: str, status: int = 0,
              **options: Any) -> "subprocess.CompletedProcess[str]":
        options.setdefault("stdout", subprocess.PIPE)
        process = subprocess.run([QUOIN, *arguments], cwd=self.folder, stderr=subprocess.PIPE,
                                 encoding="utf-8", timeout=300, check=False, **options)
        self.assertEqual(process.returncode, status, process.stderr)
        return process

    def write(self, description: dict[str, Any]) -> str:
        """Writes a scene, as JSON since that is YAML too. A key set to None is left out."""
        given = {key: value for key, value in description.items() if value is not None}
        text = json.dumps(given, indent=1, ensure_ascii=False)
        (self.folder / "scene.yaml").write_text(text, encoding="utf-8")
        return "scene.yaml"

    def run_scene(self, *arguments: str, **options: Any) -> "subprocess.CompletedProcess[str]":
        return self.quoin("run", *arguments, "-o", "out", **options)

    def summary(self) -> Any:
        return json.loads((self.out / "summary.json").read_text(encoding="utf-8"))

    def probes(self) -> list[Row]:
        return read_rows((self.out / "probes.csv").read_text(encoding="utf-8"))

    def contacts(self, *arguments: str) -> list[Row]:
        return read_rows(self.quoin("export", "out", "contacts", *arguments).stdout)

    def files(self, folder: str = "out") -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()}

    def assert_near(self, value: Any, expected: float, within: float = 1e-3) -> None:
        """`within` is a share of the expected value."""
        self.assertAlmostEqual(float(value), expected, delta=within * abs(expected))
