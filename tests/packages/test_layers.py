"""The build's check of which folder may include which, on a small project with Quoin's rules."""

import shutil

from packaging_support import PackagingTest
from support import ROOT


class LayersTest(PackagingTest):
    def test_a_folder_may_include_only_those_before_it(self) -> None:
        shutil.copytree(ROOT / "cmake", self.folder / "cmake")
        (self.folder / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.25)\nproject(layers CXX)\n"
            "set(QUOIN_WARNINGS_AS_ERRORS OFF)\ninclude(cmake/targets.cmake)\n"
            "add_subdirectory(core)\nadd_subdirectory(core_tools)\n")
        for name in ("core", "core_tools"):
            (self.folder / name).mkdir()
            (self.folder / name / "CMakeLists.txt").write_text(f"quoin_library({name})\n")
            (self.folder / name / "part.h").write_text("")
            (self.folder / name / "part.cpp").write_text('#include "core/part.h"\n')
        self.call("cmake", "-S", ".", "-B", "build", "-G", "Ninja")
        self.call("cmake", "--build", "build")

        for name in ('"core_tools/part.h"', "<core_tools/part.h>", '"../core_tools/part.h"'):
            (self.folder / "core" / "part.h").write_text(f"#include <cstddef>\n#include {name}\n")
            self.assertIn(f"core/part.h includes {name[1:-1]}, but may include only from: core\n",
                          self.call("cmake", "--build", "build", status=1))
