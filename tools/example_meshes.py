"""Writes the Gmsh files of the examples, in millimetres.

    python3 tools/example_meshes.py scenes/examples
    python3 tools/example_meshes.py FOLDER --fineness 2
"""

import argparse
import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path

Point = tuple[float, ...]
Cell = list[Point]
Bodies = dict[str, list[Cell]]


def divide(stations: Sequence[float], count: int) -> list[float]:
    """Cuts each interval into equal parts."""
    inner = [a + (b - a) * i / count for a, b in pairwise(stations) for i in range(count)]
    return [*inner, stations[-1]]


def graded(start: float, end: float, count: int) -> list[float]:
    """Radii in geometric progression, which keeps the cells of a ring alike."""
    return [start * (end / start) ** (i / count) for i in range(count + 1)]


def between(lines: Sequence[Sequence[Point]]) -> list[Cell]:
    """The quadrangles between lines of as many points each."""
    return [[a, d, c, b] for near, far in pairwise(lines)
            for (a, b), (d, c) in zip(pairwise(near), pairwise(far))]


def arc(radius: float, count: int, angle: float = math.pi / 2) -> list[Point]:
    return [(radius * math.cos(at), radius * math.sin(at)) for at in divide([0, angle], count)]


def blend(near: Sequence[Point], far: Sequence[Point], share: float) -> list[Point]:
    return [(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])) for a, b in zip(near, far)]


def corner(side: float, count: int) -> list[Point]:
    """Two sides of a square, from the x axis to the y axis."""
    steps = divide([0, side], count // 2)
    return [*((side, y) for y in steps), *((x, side) for x in reversed(steps[:-1]))]


def quarter_disc(rim: Sequence[Point], side: float, rings: int) -> list[Cell]:
    """A square at the centre, and rings from there to the rim."""
    count = len(rim) - 1
    steps = divide([0, side], count // 2)
    around = [blend(corner(side, count), rim, share) for share in divide([0, 1], rings)]
    return between([[(x, y) for y in steps] for x in steps]) + between(around)


def extrude(section: Callable[[float], list[Cell]], heights: Sequence[float]) -> list[Cell]:
    return [[(*point, low) for point in below] + [(*point, high) for point in above]
            for low, high in pairwise(heights)
            for below, above in zip(section(low), section(high))]


def long_bar(fineness: int) -> Bodies:
    """Serpieri's pull-out: a bar of 19.5 mm, in a clay sleeve above y = 0 and bonded below."""
    def grid(radii: Sequence[float], heights: Sequence[float]) -> list[Cell]:
        return between([[(x, y) for y in heights] for x in radii])

    radii = graded(9.75, 250, 5 * fineness)
    sleeved = divide([0, 195], 6 * fineness)
    bonded = divide([-975, -780, -585, -390, -260, -130, -65, 0], 3 * fineness)
    return {"bar": grid(divide([0, 9.75], fineness), bonded[:-1] + sleeved),
            "sleeved": grid(radii, sleeved), "bonded": grid(radii, bonded)}


def bar_in_cube(radius: Callable[[float], float], bonded: Sequence[float], around: int,
                rings: int, fineness: int) -> Bodies:
    """A quarter of Abbas's cube of 80 mm. Above z = 40 mm the innermost concrete is left out."""
    shares = [(at - 4) / 36 for at in graded(4, 40, rings * fineness)]
    count = around * fineness

    def concrete(z: float, first: int = 0) -> list[Cell]:
        lines = [blend(arc(4, count), corner(40, count), share) for share in shares]
        # The ribs squeeze the innermost rings, and leave the others as they are.
        for i in range(fineness):
            lines[i] = blend(arc(radius(z), count), lines[fineness], i / fineness)
        return between(lines[first:])

    sleeved = divide([40, 45, 57, 80], fineness)
    return {"bar": extrude(lambda z: quarter_disc(arc(radius(z), count), 1.8, fineness),
                           [-2, *bonded, *sleeved[1:]]),
            "concrete": extrude(concrete, bonded)
            + extrude(lambda z: concrete(z, first=fineness), sleeved)}


def smooth_bar(fineness: int) -> Bodies:
    return bar_in_cube(lambda z: 4, divide([0, 40], 4 * fineness), 4, 4, fineness)


def ribbed_bar(fineness: int) -> Bodies:
    """Seven rings, 0.52 mm high and 0.8 mm wide on top, with flanks at 45 degrees."""
    ribs = [40 * (i + 0.5) / 7 for i in range(7)]

    def radius(z: float) -> float:
        return 4 + min(0.52, max(0, 0.92 - min(abs(z - rib) for rib in ribs)))

    stations = [0.0]
    for rib in ribs:
        stations += divide([stations[-1], rib - 0.92], 2 * fineness if rib > 4 else fineness)[1:]
        stations += [rib - 0.4, rib + 0.4, rib + 0.92]
    stations += divide([stations[-1], 40], fineness)[1:]
    return bar_in_cube(radius, stations, 2, 5, fineness)


def filled_tube(fineness: int, gap: float = 0) -> Bodies:
    """Half the section and half the length of Yu's tube. The gap is on the side of +x."""
    count = 6 * fineness

    def core(_: float) -> list[Cell]:
        cut = [(min(x, 56 - gap), y) for x, y in arc(56, count)]
        return quarter_disc(cut, 28, fineness) + [
            [(-x, y) for x, y in reversed(cell)]
            for cell in quarter_disc(arc(56, count), 28, fineness)]

    wall = between([arc(radius, 2 * count, math.pi) for radius in (56, 59)])
    heights = divide([0, 150], 3 * fineness)
    return {"tube": extrude(lambda _: wall, heights), "core": extrude(core, heights)}


def gmsh_text(bodies: Bodies) -> str:
    """Format 2.2, with a physical group for each body. Bodies share no nodes."""
    dimension = len(next(iter(bodies.values()))[0][0])
    nodes: dict[tuple[int, str], int] = {}
    elements = []
    for group, cells in enumerate(bodies.values(), 1):
        for cell in cells:
            places = [" ".join(f"{round(x, 4) + 0.0:.7g}" for x in (*point, 0)[:3])
                      for point in cell]
            numbers = [str(nodes.setdefault((group, place), len(nodes) + 1)) for place in places]
            elements.append(f"{3 if dimension == 2 else 5} 2 {group} {group} {' '.join(numbers)}")
    sections = {
        "PhysicalNames": [f'{dimension} {group} "{name}"' for group, name in enumerate(bodies, 1)],
        "Nodes": [f"{number} {place}" for (_, place), number in nodes.items()],
        "Elements": [f"{number} {element}" for number, element in enumerate(elements, 1)]}
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat"]
    for name, rows in sections.items():
        lines += [f"${name}", str(len(rows)), *rows, f"$End{name}"]
    return "\n".join(lines) + "\n"


MESHES: dict[str, Callable[[int], Bodies]] = {
    "long_bar.msh": long_bar,
    "smooth_bar.msh": smooth_bar,
    "ribbed_bar.msh": ribbed_bar,
    "filled_tube.msh": filled_tube,
    "gapped_tube.msh": lambda fineness: filled_tube(fineness, gap=56 * (1 - math.sqrt(0.75))),
}


def write(folder: Path, name: str, fineness: int) -> Path:
    (folder / name).write_text(gmsh_text(MESHES[name](fineness)))
    return folder / name


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes the Gmsh files of the examples.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--fineness", type=int, choices=range(1, 9), default=1,
                        help="divides the elements' sides")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name in MESHES:
        write(arguments.folder, name, arguments.fineness)


if __name__ == "__main__":
    main()
