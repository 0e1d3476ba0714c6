"""`quoin sweep` under mpirun, and when it or one of its runs is killed."""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

from support import EXAMPLES, MPIRUN, QUOIN
from sweeping import SweepTest

ENDLESS = "4000 s"


class ProcessTest(SweepTest):
    def start(self, *arguments: str, launcher: list[str] = [],
              program: str = QUOIN) -> "subprocess.Popen[str]":
        process = self.enterContext(subprocess.Popen(
            [*launcher, program, "sweep", *arguments, "-o", "out"], cwd=self.folder,
            stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8"))
        self.addCleanup(process.terminate)
        return process

    def finish(self, process: "subprocess.Popen[str]", status: int = 0) -> str:
        printed = process.communicate(timeout=600)[1]
        self.assertEqual(process.returncode, status, printed)
        return printed

    def wait_for(self, statuses: list[str]) -> None:
        for _ in range(6000):
            if (self.out / "sweep.csv").exists() and self.statuses() == statuses:
                return
            time.sleep(0.02)
        self.fail(f"the table never showed {statuses}")

    def statuses(self) -> list[str]:
        return [row["status"] for row in self.rows()]

    def beside_an_endless_run(self) -> tuple[str, ...]:
        self.record("a.csv", 0.7)
        return self.shaken_block(), "--vary", f"duration={ENDLESS},0.2 s,0.3 s,0.4 s"

    def test_200_arches_give_one_table_over_two_ranks_and_after_a_kill(self) -> None:
        arches = (str(EXAMPLES / "arch_tilt.yaml"), "--set", "voussoirs=4",
                  "--vary", "depth=1 m to 1.38 m by 0.02 m",
                  "--vary", "angle=120 deg to 165 deg by 5 deg")
        self.finish(self.start(*arches, launcher=MPIRUN))
        table = (self.out / "sweep.csv").read_bytes()
        self.assertEqual(self.statuses(), ["collapsed"] * 200)
        shutil.rmtree(self.out)

        local = self.start(*arches, "--jobs", "2")
        next(line for line in local.stderr if line.startswith("[100/200]"))
        local.kill()
        local.wait()
        before = self.run_times()
        self.assertIn(len(before), range(100, 200))
        self.sweep(*arches)
        self.assertLess(before.items(), self.run_times().items())
        self.assertEqual((self.out / "sweep.csv").read_bytes(), table)

    def test_a_free_rank_takes_all_the_work_that_a_busy_one_cannot(self) -> None:
        self.start(*self.beside_an_endless_run(), launcher=MPIRUN)
        self.wait_for(["pending"] + ["completed"] * 3)

    def test_a_run_that_dies_is_a_failed_row(self) -> None:
        process = self.start(*self.beside_an_endless_run(), "--jobs", "2")
        self.wait_for(["pending"] + ["completed"] * 3)
        run = subprocess.check_output(["pgrep", "-P", str(process.pid)])
        os.kill(int(run), signal.SIGKILL)
        self.finish(process, status=1)
        self.assertEqual(self.statuses(), ["failed"] + ["completed"] * 3)
        self.assertIn("signal", self.rows()[0]["error"])

    def test_a_sweep_that_is_asked_to_stop_reports_what_it_has(self) -> None:
        arguments = self.beside_an_endless_run()
        process = self.start(*arguments, "--jobs", "2")
        self.wait_for(["pending"] + ["completed"] * 3)
        self.assertIn("another run is writing here", self.sweep(*arguments, status=2))
        process.terminate()
        self.assertIn("the same command will do the rest", self.finish(process, status=1))
        self.assertEqual(self.summary()["pending"], 1)
        self.assertTrue((self.out / "report.html").exists())

    def test_a_mistake_is_told_once_and_leaves_no_rank_waiting(self) -> None:
        process = self.start(self.tilted_block(), "--vary", "frction=1", launcher=MPIRUN)
        self.assertEqual(self.finish(process, status=2).count("did you mean"), 1)

    def test_without_its_mpi_module_one_rank_does_it_all(self) -> None:
        program = shutil.copy(QUOIN, self.folder / Path(QUOIN).name)
        process = self.start(self.tilted_block(), "--vary", "friction=0.2,0.4", launcher=MPIRUN,
                             program=str(program))
        self.assertIn("rank 0 does all the runs", self.finish(process))
        self.assertEqual(self.statuses(), ["collapsed"] * 2)
