"""FetchContent and pip, from a repository that holds what git would keep of this checkout."""

import os
import sys
from pathlib import Path

from packaging_support import BUILD, LIBRARY_PAGE, PackagingTest
from support import ROOT, TRIPLET, code_blocks, pip

REUSE_OBJECTS = {"CMAKE_CXX_COMPILER_LAUNCHER": str(Path(__file__).with_name("reuse_objects.py")),
                 "QUOIN_REUSED_BUILD": str(BUILD)}


class FromGitTest(PackagingTest):
    def setUp(self) -> None:
        super().setUp()
        repository = self.folder / "quoin.git"
        self.call("git", "init", "--bare", "--initial-branch=main", repository)
        git = ("git", "-C", ROOT, f"--git-dir={repository}", f"--work-tree={ROOT}",
               "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false")
        self.call(*git, "add", "--all")
        self.call(*git, "commit", "--message=The checkout")
        self.url = repository.as_uri()

    def test_a_project_fetches_the_library_and_runs_a_law_of_its_own(self) -> None:
        project, fetch = code_blocks(LIBRARY_PAGE, "cmake")
        find = "find_package(quoin 0.1 REQUIRED)\n"
        self.assertIn(find, project)
        self.check_own_law(project.replace(find, fetch.replace("URL", self.url)), **REUSE_OBJECTS)

    def test_pip_installs_the_package(self) -> None:
        environment = os.environ | REUSE_OBJECTS | {"PYTHONPATH": "site"}
        environment.pop("QUOIN_BUILD_DIR", None)
        pip("install", "--target", self.folder / "site", f"git+{self.url}", env=environment)
        script = f"import quoin; print(quoin.run({TRIPLET!r}).probes['shear_stress'].max())"
        self.assert_near(self.call(sys.executable, "-c", script, env=environment), 0.5326e6, 0.005)
