"""The program behind tools/validate, with a stand-in for the tests that give it rows."""

import subprocess
import sys

from support import ROOT, CommandTest

TOP = "Before\n\n| case | source | reference value | Quoin's value |\n|---|---|---|---|\n"
ARCH = "| Arch: 7 stones | statics | 0.37 ± 1% | 0.3700 |\n"
VAULT = "| Vault | statics | 69 | 69.15 † |\n"
ARCH_ROW = "Arch: 7 stones\tstatics\t0.37 ± 1%\t0.3705\t0.001\t0\n"
NEW_ROW = "Arch: 100 stones\t|x|\t2 to 3\t2.5\t0.1\t0\n"
NEW = "| Arch: 100 stones | \\|x\\| | 2 to 3 | 2.500 |\n"


class ValidationPageTest(CommandTest):
    def validate(self, rows: str, *arguments: str, tests_status: int = 0) -> tuple[int, str]:
        """Gives the exit status, and the table that is left in a page of the arch and the vault."""
        page = self.folder / "page.md"
        page.write_text(TOP + ARCH + VAULT + "\nAfter\n", encoding="utf-8")
        (self.folder / "rows").write_text(rows, encoding="utf-8")
        tests = self.folder / "tests" / "test_validation"
        tests.parent.mkdir(exist_ok=True)
        tests.write_text(f'#!/bin/sh\ncat rows > "$QUOIN_VALIDATION_ROWS"\nexit {tests_status}\n')
        tests.chmod(0o755)
        process = subprocess.run(
            [sys.executable, "-B", "-m", "tools.validation.main", self.folder, "--page", page,
             *arguments], cwd=self.folder, env={"PYTHONPATH": str(ROOT)}, capture_output=True,
            check=False)
        text = page.read_text(encoding="utf-8")
        return process.returncode, text.removeprefix(TOP).removesuffix("\nAfter\n")

    def test_a_whole_run_drops_old_rows_but_those_of_long_runs(self) -> None:
        self.assertEqual(self.validate(NEW_ROW), (0, NEW + VAULT))

    def test_a_filtered_run_adds_its_rows_in_order(self) -> None:
        self.assertEqual(self.validate(NEW_ROW, "--filter", "*100*"), (0, ARCH + NEW + VAULT))

    def test_a_failed_test_or_a_repeated_name_changes_nothing(self) -> None:
        self.assertEqual(self.validate(NEW_ROW, tests_status=1), (1, ARCH + VAULT))
        self.assertEqual(self.validate(NEW_ROW + NEW_ROW), (1, ARCH + VAULT))

    def test_the_check_fails_on_a_changed_added_or_lost_row(self) -> None:
        self.assertEqual(self.validate(ARCH_ROW, "--check", "rows"), (0, ARCH + VAULT))
        for rows in (ARCH_ROW.replace("0.3705", "0.372"), ARCH_ROW.replace("0.3705", "nan"),
                     ARCH_ROW.replace("1%", "2%"), ARCH_ROW + NEW_ROW, ""):
            self.assertEqual(self.validate(rows, "--check", "rows"), (1, ARCH + VAULT), rows)
