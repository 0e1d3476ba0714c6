"""What the tests of sweeps share."""

from typing import Any

from support import CommandTest, Row, read_rows, scene

PROBES = {"shear": {"force": "ground", "from": "block", "along": "x"},
          "slip": {"displacement": "block", "along": "x"}}


class SweepTest(CommandTest):
    def tilted_block(self) -> str:
        """It slides at the share of the stage that equals its friction."""
        return self.write(scene(
            parameters={"friction": 0.5, "density": 2000}, probes=PROBES,
            materials={"stone": {"density": "$density"}},
            laws={"dry": {"type": "coulomb", "friction": "$friction"}},
            stages=[{"name": "tilt", "steps": 10, "gravity": ["1 g", "-1 g"]}]))

    def shaken_block(self, **changes: Any) -> str:
        stage = {"name": "shake", "type": "dynamic", "duration": "$duration", "step": 0.005,
                 "ground": {"x": {"file": "$record", "scale": "$scale"}}}
        return self.write(scene(parameters={"record": "a.csv", "scale": 1, "duration": 0.2},
                                probes=PROBES, stages=[stage], output={"contacts": 0}, **changes))

    def record(self, name: str, peak: float) -> None:
        (self.folder / name).write_text(f"t [s],a [g]\n0,0\n0.05,{peak}\n0.15,{peak}\n0.2,0\n")

    def sweep(self, *arguments: str, status: int = 0) -> str:
        """Returns what it prints."""
        return self.quoin("sweep", *arguments, "-o", "out", status=status).stderr

    def rows(self) -> list[Row]:
        return read_rows((self.out / "sweep.csv").read_text(encoding="utf-8"))

    def run_times(self) -> dict[str, int]:
        """When each run that has a verdict gave it."""
        return {path.parent.name: path.stat().st_mtime_ns
                for path in self.out.glob("runs/*/summary.json")
                if "interrupted" not in path.read_text(encoding="utf-8")}
