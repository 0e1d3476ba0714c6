"""Has CMake build the module quoin._native. pyproject.toml describes the rest of the package."""

import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        # A folder that is already built, such as build/, saves compiling the libraries again.
        folder = ROOT / os.environ.get("QUOIN_BUILD_DIR", self.build_temp)
        options = ["-DQUOIN_BUILD_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}"]
        if not (folder / "CMakeCache.txt").exists():
            options += ["-DCMAKE_BUILD_TYPE=Release", "-DQUOIN_BUILD_TESTS=OFF"]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.check_call(["cmake", "-S", ROOT, "-B", folder, *options])
        subprocess.check_call(["cmake", "--build", folder, "--target", "quoin_python", "-j", jobs])
        module = Path(self.get_ext_fullpath(extension.name))
        self.mkpath(str(module.parent))
        self.copy_file(str(folder / module.name), str(module))


setup(version=re.findall(r"quoin VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("quoin._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-python"}})
