"""tools/run in a copy of the checkout, with stand-ins for every program that it calls."""

import os
import shutil
import subprocess
from pathlib import Path

from support import ROOT, CommandTest


class RunScriptTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.checkout = self.folder / "my checkout"
        for folder in (self.checkout / "tools", self.checkout / "build", self.folder / "bin"):
            folder.mkdir(parents=True)
        for script in ("run", "setup.sh"):
            shutil.copy(ROOT / "tools" / script, self.checkout / "tools")
        for program in ("bash", "dirname", "env", "getconf"):
            os.symlink(str(shutil.which(program)), self.folder / "bin" / program)
        for program in ("bin/apt-get", "bin/cmake", "bin/sudo", "my checkout/build/quoin"):
            self.stand_in(program, f'echo {Path(program).name} "$@" >> calls')

    def stand_in(self, path: str, script: str) -> None:
        (self.folder / path).write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / path).chmod(0o755)

    def calls(self, *arguments: str, debian: bool = True, user: int = 0,
              missing: str = "none", status: int = 0) -> list[str]:
        self.stand_in("bin/grep", f"exit {int(not debian)}")
        self.stand_in("bin/id", f"echo {user}")
        self.stand_in("bin/dpkg-query", f'[ "$4" = {missing} ] || echo installed')
        (self.folder / "calls").write_text("")
        process = subprocess.run([self.checkout / "tools" / "run", *arguments], cwd=self.folder,
                                 env={"PATH": str(self.folder / "bin")}, capture_output=True,
                                 text=True, check=False)
        self.assertEqual(process.returncode, status, process.stderr)
        self.said = process.stderr
        return (self.folder / "calls").read_text().splitlines()

    def test_it_builds_only_the_program_and_runs_the_triplet_or_a_scene(self) -> None:
        configure, build, run = self.calls()
        self.assertIn("-DQUOIN_BUILD_TESTS=OFF", configure)
        self.assertIn("--target quoin ", build)
        self.assertEqual(run, f"quoin run {self.checkout}/scenes/examples/triplet_meshed.yaml")
        self.assertEqual(self.calls("wall.yaml", "--quiet")[-1], "quoin run wall.yaml --quiet")

    def test_it_installs_only_what_is_missing(self) -> None:
        update, install = self.calls(missing="libhwy-dev")[:2]
        self.assertRegex(update, r"^apt-get .* update$")
        self.assertRegex(install, r"^apt-get .* install -y --no-install-recommends libhwy-dev$")

    def test_a_user_goes_through_sudo_or_is_told_what_to_ask_for(self) -> None:
        self.assertRegex(self.calls(missing="cmake", user=1000)[1], r"^sudo .*apt-get .* cmake$")
        (self.folder / "bin" / "sudo").unlink()
        self.assertEqual(self.calls(missing="cmake", user=1000, status=1), [])
        self.assertIn("apt-get install cmake", self.said)

    def test_another_system_gets_the_names_of_the_packages(self) -> None:
        calls = self.calls(debian=False, missing="cmake")
        self.assertEqual([call.split()[0] for call in calls], ["cmake", "cmake", "quoin"])
        self.assertIn("libeigen3-dev", self.said)
