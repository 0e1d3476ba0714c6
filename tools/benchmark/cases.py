"""The named list of benchmark scenes."""

import json
import tempfile
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Callable, Optional

from tools import example_meshes
from tools.benchmark import answers
from tools.benchmark.measure import Run

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "scenes" / "examples"


@cache
def mesh_folder() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="quoin-meshes-")


@dataclass(frozen=True)
class Case:
    name: str
    scene: Path
    check: Callable[[Run], None]
    options: tuple[str, ...] = ()
    blocks: Optional[str] = None  # a file under the data folder, for the parameter of this name
    mesh: Optional[str] = None  # an example's, to be made finer for its parameter `mesh`
    fineness: int = 2
    is_long: bool = False  # run only when it is named
    lmgc90_seconds: Optional[float] = None  # timed apart: see docs/performance.md

    def arguments(self, data: Optional[Path]) -> list[str]:
        arguments = [str(self.scene), *self.options]
        if self.blocks and data:
            path = json.dumps(str(data.resolve() / self.blocks), ensure_ascii=False)
            arguments.append(f"--set=blocks={path}")
        if self.mesh:
            fine = example_meshes.write(Path(mesh_folder().name), self.mesh, self.fineness)
            arguments.append(f"--set=mesh={json.dumps(str(fine), ensure_ascii=False)}")
        return arguments


CASES = [
    Case("triplet_rigid", EXAMPLES / "triplet_rigid.yaml", answers.triplet, lmgc90_seconds=0.6),
    Case("triplet_meshed", EXAMPLES / "triplet_meshed.yaml", answers.triplet_meshed,
         lmgc90_seconds=109),
    Case("stack_2d", HERE / "stack_2d.yaml", partial(answers.stack, blocks=313 * 8),
         ("--solver=gauss_seidel",)),
    Case("stack_3d", HERE / "stack_3d.yaml", partial(answers.stack, blocks=63 * 20),
         ("--solver=gauss_seidel",)),
    Case("arch_tilt", EXAMPLES / "arch_tilt.yaml", partial(answers.arch, collapse=0.3736)),
    Case("arch_tilt_100", EXAMPLES / "arch_tilt.yaml", partial(answers.arch, collapse=0.2838),
         ("--set=angle=180 deg", "--set=voussoirs=100", "--set=depth=2 m")),
    Case("rocking_block", EXAMPLES / "rocking_block.yaml", answers.rocking_block),
    Case("shear_wall", EXAMPLES / "shear_wall.yaml", answers.shear_wall, lmgc90_seconds=72),
    Case("dry_stone_wall", EXAMPLES / "dry_stone_wall.yaml", answers.dry_stone_wall),
    Case("dry_wall_pulse_105", EXAMPLES / "dry_wall_pulse.yaml",
         partial(answers.wall_pulse, weight=31.39e3, base_shear=15.7e3),
         ("--set=length=4", "--set=courses=10", "--set=corner=wall.104"), lmgc90_seconds=42),
    Case("dry_wall_pulse", EXAMPLES / "dry_wall_pulse.yaml", answers.large_wall_pulse,
         lmgc90_seconds=1198),
    Case("pull_out_yield", EXAMPLES / "pull_out_yield.yaml", answers.yielding_bar,
         mesh="long_bar.msh"),
    Case("pull_out_smooth", EXAMPLES / "pull_out_smooth.yaml", answers.smooth_bar,
         mesh="smooth_bar.msh"),
    Case("pull_out_ribbed", EXAMPLES / "pull_out_ribbed.yaml", answers.ribbed_bar),
    Case("pull_out_ribbed_fine", EXAMPLES / "pull_out_ribbed.yaml",
         partial(answers.ribbed_bar, mesh=", three times as fine"), mesh="ribbed_bar.msh",
         fineness=3, is_long=True),
    Case("filled_tube", EXAMPLES / "filled_tube.yaml", answers.filled_tube, mesh="filled_tube.msh"),
    Case("shear_wall_sweeps", EXAMPLES / "shear_wall.yaml", answers.shear_wall,
         ("--solver=gauss_seidel",), is_long=True),
    Case("cross_vault", HERE / "cross_vault.yaml", answers.cross_vault,
         blocks="blocks/crossvault.obj"),
]
