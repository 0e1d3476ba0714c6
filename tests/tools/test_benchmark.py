"""The program behind tools/bench."""

import subprocess
import sys
from pathlib import Path

from support import QUOIN, ROOT, SHORT_TRIPLET, CommandTest
from tools.benchmark import answers
from tools.benchmark.cases import CASES
from tools.benchmark.measure import Failure, measure


class BenchmarkTest(CommandTest):
    def bench(self, program: str, *arguments: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run([sys.executable, "-B", "-m", "tools.benchmark.main", program,
                               *arguments], cwd=ROOT, capture_output=True, text=True, check=False)

    def test_it_prints_a_row_for_each_number_of_threads(self) -> None:
        process = self.bench(QUOIN, "triplet_rigid")
        self.assertEqual(process.returncode, 0, process.stderr)
        rows = [line.strip("|").split("|") for line in process.stdout.splitlines()[2:]]
        self.assertEqual([[cell.strip() for cell in row[:3]] for row in rows],
                         [["triplet_rigid", "1", "6"], ["triplet_rigid", "2", "6"]])
        self.assertTrue(all(float(cell) > 0 for row in rows for cell in row[3:6]))

    def test_a_failed_run_gets_no_time(self) -> None:
        process = self.bench("false", "triplet_rigid", "--threads", "1")
        self.assertEqual(process.returncode, 1)
        self.assertRegex(process.stdout.splitlines()[2], r"\| +1 \| +\| +failed \|[ |]+$")

    def test_an_answer_that_is_one_percent_off_is_refused(self) -> None:
        answers.triplet(measure(Path(QUOIN), SHORT_TRIPLET))
        with self.assertRaisesRegex(Failure, "shear_stress"):
            answers.triplet(measure(Path(QUOIN), [*SHORT_TRIPLET, "--set", "friction=0.717"]))

    def test_the_stacks_have_ten_thousand_points(self) -> None:
        stacks = [case.scene for case in CASES if case.name.startswith("stack")]
        self.assertEqual(len(stacks), 2)
        for stack in stacks:
            self.assertIn("contact points: 10000\n", self.quoin("check", str(stack)).stdout)
