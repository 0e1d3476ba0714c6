"""What the tests of the packages share."""

import os
import subprocess
from pathlib import Path
from typing import Any

from support import ROOT, CommandTest, code_blocks, read_rows

BUILD = Path(os.environ.get("QUOIN_BUILD_DIR", ROOT / "build")).resolve()
LIBRARY_PAGE = ROOT / "docs" / "reference" / "library.md"


class PackagingTest(CommandTest):
    def call(self, *command: Any, status: int = 0, **options: Any) -> str:
        """Gives all that the command prints."""
        process = subprocess.run(command, cwd=self.folder, stdout=subprocess.PIPE,
                                 stderr=subprocess.STDOUT, encoding="utf-8", check=False, **options)
        self.assertEqual(process.returncode, status, process.stdout)
        return process.stdout

    def check_own_law(self, cmake_lists: str, *options: str, **environment: str) -> None:
        """Builds the project of docs/reference/library.md, and holds its law to the closed form."""
        (self.folder / "CMakeLists.txt").write_text(cmake_lists)
        (self.folder / "main.cpp").write_text(code_blocks(LIBRARY_PAGE, "cpp")[0])
        (self.folder / "pull.yaml").write_text(code_blocks(LIBRARY_PAGE, "yaml")[0])
        self.call("cmake", "-S", ".", "-B", "build", *options, env=os.environ | environment)
        self.call("cmake", "--build", "build", env=os.environ | environment)
        program = self.folder / "build" / "my_quoin"

        verdict, peak = self.call(program).removesuffix(" Pa\n").split(", with a peak of ")
        self.assertEqual(verdict, "completed")
        self.assert_near(peak, 0.2e6)

        self.call(program, "run", "pull.yaml", "-o", "out")
        # A triangle: up to 0.1 MPa at 0.01 mm, and down to 0 at 0.2 mm.
        self.assert_near(self.probes()[21]["stress"], 0.05e6)
        self.assert_near(self.summary()["energy"]["fracture"], 10)

        self.assertIn("pull.yaml:9: laws.bond.mode1_energy",
                      self.call(program, "check", "pull.yaml", "--set", "strength=1 MPa", status=2))
        self.call(program, "sweep", "pull.yaml", "--vary", "strength=0.15 MPa,0.3 MPa")
        rows = read_rows((self.folder / "pull.sweep" / "sweep.csv").read_text())
        self.assertEqual([round(float(row["stress_max"]), -3) for row in rows], [0.15e6, 0.3e6])
        self.assertIn('"bilinear"', self.call(program, "schema"))
