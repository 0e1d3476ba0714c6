"""`cmake --install` and the Debian package, used away from the checkout."""

import re
from pathlib import Path

import yaml

from packaging_support import BUILD, LIBRARY_PAGE, PackagingTest
from support import MPIRUN, ROOT, code_blocks


class InstallTest(PackagingTest):
    def install(self) -> Path:
        """The folder is then moved, so nothing in it may count on its first place."""
        self.call("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "my prefix")

    def check_program(self, prefix: Path) -> None:
        program = prefix / "bin" / "quoin"
        self.call(program, "example", "triplet_rigid")
        self.call(program, "run", "triplet_rigid.yaml", "--set", "steps=52", "-o", "out")
        self.assert_near(self.probes()[-1]["shear_stress"], 0.4193e6, within=0.005)
        self.assertIn("<script", (self.out / "report.html").read_text(encoding="utf-8"))
        self.assertTrue((prefix / "share" / "doc" / "quoin" / "docs" / "tutorial.md").is_file())
        for binary in (program, *prefix.rglob("*.so")):
            self.assertNotIn(str(BUILD), self.call("readelf", "--dynamic", binary))
        if (BUILD / "libquoin_mpi.so").exists():
            said = self.call(*MPIRUN, program, "sweep", "triplet_rigid.yaml", "--vary", "steps=52")
            self.assertNotIn("MPI", said)

    def test_the_installed_program_runs_its_examples(self) -> None:
        self.check_program(self.install())

    def test_a_project_finds_the_library_and_runs_a_law_of_its_own(self) -> None:
        prefix = self.install()
        self.check_own_law(code_blocks(LIBRARY_PAGE, "cmake")[0], f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_the_debian_package_depends_on_every_library_that_it_loads(self) -> None:
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("quoin_*.deb")
        self.call("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root" / "usr"
        self.check_program(prefix)
        self.assertTrue((prefix / "include" / "quoin" / "quoin.h").is_file())

        field = self.call("dpkg-deb", "--field", package, "Depends")
        depends = {item.split()[0] for item in re.split("[,|]", field)}
        for binary in (prefix / "bin" / "quoin", *prefix.rglob("*.so")):
            needed = re.findall(r"NEEDED.*\[(.*)\]", self.call("readelf", "--dynamic", binary))
            self.assertTrue(needed)
            for library in needed:
                owners = re.findall(r"(?m)^[^:]+", self.call("dpkg", "--search", f"*/{library}"))
                self.assertTrue(depends.intersection(owners), f"{library} is not in {field}")

    def test_the_citation_has_the_program_s_version(self) -> None:
        citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
        self.assertEqual(self.quoin("--version").stdout, f"quoin {citation['version']}\n")
