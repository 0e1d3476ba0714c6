"""The fields of meshed bodies, in results.h5, for ParaView and in the report."""

from typing import Any

import h5py
import numpy as np
from numpy.testing import assert_allclose
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter

import test_archive
import test_report
import test_vtk
from support import CommandTest, box, scene

PRESSURE, YOUNG, POISSON = 1e6, 1e9, 0.25


def squeezed(dimension: int, **material: Any) -> dict[str, Any]:
    """A turned bar of 2 m³ with a pressure on its ends, after a rigid block that it never meets."""
    turn = {"angle": "25 deg", "about": [0] * dimension} | (
        {"axis": [1, 2, 3]} if dimension == 3 else {})
    return scene(
        dimension=dimension, thickness=1 if dimension == 2 else None, gravity=0, probes=None,
        materials={"stone": {"density": 2000, "young": YOUNG, "poisson": POISSON} | material},
        bodies=[box("rigid", [-0.7, 0, 0][:dimension], [-0.6, 0.1, 0.1][:dimension], fixed="all"),
                box("bar", [0, 0, 0][:dimension], [2, 1, 1][:dimension],
                    mesh=[3, 2, 2][:dimension], rotate=turn)],
        stages=[{"name": "squeeze", "steps": 2, "loads": [
            {"body": "bar", "face": face, "pressure": PRESSURE} for face in ("x-", "x+")]}])


def bar_direction(dimension: int) -> Any:
    """By Rodrigues' formula."""
    axis = np.array([1, 2, 3]) / 14**0.5 if dimension == 3 else np.array([0, 0, 1])
    x, angle = np.array([1, 0, 0]), np.radians(25)
    return (x * np.cos(angle) + np.cross(axis, x) * np.sin(angle)
            + axis * axis[0] * (1 - np.cos(angle)))


def hooke(dimension: int) -> tuple[Any, Any]:
    """The bar's stress and strain, as matrices."""
    stress = -PRESSURE * np.outer(*[bar_direction(dimension)] * 2)
    return stress, ((1 + POISSON) * stress - POISSON * np.trace(stress) * np.eye(3)) / YOUNG


def flat(tensor: Any) -> Any:
    return tensor[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


class MeshFilesTest(CommandTest):
    def test_a_squeezed_bar_is_stored_and_exported_with_hooke_s_fields(self) -> None:
        for dimension, elements in ((2, 6), (3, 12)):
            with self.subTest(dimension):
                self.run_scene(self.write(squeezed(dimension)))
                stress, strain = hooke(dimension)
                with h5py.File(self.out / "results.h5") as file:
                    for name, tensor, scale in (("stress", stress, 1e6), ("strain", strain, 1e-3)):
                        assert_allclose(file["frames"][name][-1], [flat(tensor)] * elements,
                                        atol=3e-3 * scale)
                    drawn = file["nodes/position"][:]
                    moved = file["frames/node_displacement"][-1]
                    assert_allclose(moved - moved[0], (drawn - drawn[0]) @ strain, atol=1e-5)
                    self.assert_near(sum(file["elements/volume"]), 2, 1e-12)
                    self.assertEqual({*file["elements/body"], *file["nodes/body"]}, {1})
                    self.assertEqual(file["frames/displacement"].shape, (3, 2, 3))
                    for path in test_archive.layout(file):
                        group, name = path.split("/")
                        self.assertRegex(test_archive.MANUAL,
                                         rf"(?m)^\| `{group}` \|[^|]*`{name}`")

                self.quoin("export", "out", "vtk")
                grid = test_vtk.Grid(str(self.out / "vtk" / "meshes_0002.vtu"))
                assert_allclose(grid.points, drawn + moved)
                assert_allclose(grid.in_cells("von_mises"), PRESSURE, rtol=3e-3)
                sizes = vtkCellSizeFilter()
                sizes.SetInputData(grid.grid)
                sizes.Update()
                size = sizes.GetOutput().GetCellData().GetArray(["Area", "Volume"][dimension - 2])
                assert_allclose(vtk_to_numpy(size), 2 / elements, rtol=2e-3)
                blocks = test_vtk.Grid(str(self.out / "vtk" / "blocks_0002.vtu"))
                self.assertEqual(set(blocks.in_cells("body")), {0})


class MeshPictureTest(test_report.PageTest):
    def test_the_bar_is_drawn_deformed_and_coloured_by_its_stress(self) -> None:
        for dimension in (2, 3):
            with self.subTest(dimension):
                self.report(self.write(squeezed(dimension)))
                self.assertRegex(self.page.text(".legend"), r"(?s)von Mises stress.*\b1 MPa")
                red, _, blue = self.colour_at(0.55, 0.5)
                self.assertGreater(red, 2 * blue)
                self.page.choose("[name='Meshes by']", "least principal stress")
                self.assertIn("-1 MPa", self.page.text(".legend").replace("−", "-"))
                red, _, blue = self.colour_at(0.55, 0.5)
                self.assertGreater(blue, 2 * red)

                nodes = np.array(self.picture("structure.picture.layout.nodes"))
                factor = self.picture("structure.factor.valueAsNumber")
                self.assertGreater(factor, 10)
                self.assert_near(np.ptp(nodes @ bar_direction(dimension)),
                                 2 * (1 - factor * PRESSURE / YOUNG))
