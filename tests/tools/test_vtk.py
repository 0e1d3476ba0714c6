"""`quoin export DIR vtk`, read back with VTK."""

from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.testing import assert_allclose
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from support import SHORT_TRIPLET, CommandTest, box, dynamic, read_rows, scene, wall


class Grid:
    def __init__(self, path: str) -> None:
        reader = vtkXMLUnstructuredGridReader()
        complaints: list[str] = []
        for event in ("ErrorEvent", "WarningEvent"):
            reader.AddObserver(event, lambda _, name: complaints.append(name))
        reader.SetFileName(path)
        reader.Update()
        assert not complaints, path
        self.grid = reader.GetOutput()
        self.cells = [np.array(vtk_to_numpy(self.grid.GetCell(i).GetPoints().GetData()))
                      for i in range(self.grid.GetNumberOfCells())]

    @property
    def points(self) -> Any:
        return vtk_to_numpy(self.grid.GetPoints().GetData())

    def at_points(self, name: str) -> Any:
        return vtk_to_numpy(self.grid.GetPointData().GetArray(name))

    def in_cells(self, name: str) -> Any:
        return vtk_to_numpy(self.grid.GetCellData().GetArray(name))


def area_vector(corners: Any) -> Any:
    return np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0) / 2


class VtkTest(CommandTest):
    def series(self, *arguments: str) -> dict[float, dict[str, Grid]]:
        """The parts at each time."""
        self.run_scene(*arguments)
        self.messages = self.quoin("export", "out", "vtk").stderr
        times: dict[float, dict[str, Grid]] = {}
        for entry in ElementTree.parse(self.out / "vtk" / "results.pvd").iter("DataSet"):
            parts = times.setdefault(float(entry.attrib["timestep"]), {})
            parts[entry.attrib["name"]] = Grid(str(self.out / "vtk" / entry.attrib["file"]))
        return times

    def test_the_triplet_slides_and_its_joints_crack(self) -> None:
        series = self.series(*SHORT_TRIPLET)
        self.assertEqual((len(series), min(series), max(series)), (1 + 5 + 50, 0, 2))
        blocks, joints, forces = (series[2][name] for name in ("blocks", "joints", "forces"))
        assert_allclose([area_vector(cell)[2] for cell in blocks.cells], [0.01] * 3 + [0.0016])
        assert_allclose(blocks.cells[1].min(axis=0), [-0.05, -0.003, 0], atol=1e-7)
        assert_allclose(blocks.points - blocks.at_points("displacement"),
                        series[0]["blocks"].points, atol=1e-12)
        names = read_rows((self.out / "vtk" / "bodies.csv").read_text())
        self.assertEqual(names[blocks.in_cells("body")[1]], {"body": "1", "name": "centre"})

        assert_allclose(series[1]["joints"].in_cells("damage")[:2], 0)
        for name, value in (("damage", 1), ("slip", 3e-3), ("pressure", 0.59e6), ("status", 2),
                            ("shear_stress", 0.71 * 0.59e6), ("area", 0.01)):
            assert_allclose(joints.in_cells(name)[:2], value, rtol=0.005, err_msg=name)
        from_left = forces.at_points("force")[forces.in_cells("body_a") == 0].sum(axis=0)
        assert_allclose(from_left, [5900, 0.71 * 5900, 0], rtol=0.005)

    def test_a_solid_block_is_closed_and_turns_as_it_spins(self) -> None:
        block = box("block", [0, 0, 0], [2, 1, 0.5], velocity={"x": 3, "rz": 1})
        series = self.series(self.write(scene(
            dimension=3, thickness=None, gravity=0, bodies=[block], probes=None, contacts=None,
            stages=dynamic(0.5, 0.01), output={"frames": 1})))
        start, end = series[0]["blocks"], series[0.5]["blocks"]
        self.assertEqual((len(end.points), len(end.cells)), (8, 6))
        self.assert_near(sum(area_vector(face) @ face[0] for face in end.cells) / 3, 1)
        arms = ((start.points[:, :2] - [1, 0.5]) @ [1, 1j]) * np.exp(0.5j)
        assert_allclose(end.points[:, :2] @ [1, 1j], 2.5 + 0.5j + arms, atol=1e-6)
        assert_allclose(end.at_points("velocity")[:, :2] @ [1, 1j], 3 + 1j * arms, atol=1e-6)

    def test_a_solid_joint_is_its_overlap(self) -> None:
        bodies = [box("ground", [0, 0, -1], [0.8, 2, 0], fixed="all"),
                  box("block", [0, 0, 0], [1, 1, 1])]
        last = self.series(self.write(scene(
            dimension=3, thickness=None, bodies=bodies, probes=None,
            contacts=[{"between": ["*", "*"], "law": "dry", "points": 3}])))[1]
        outline, = last["joints"].cells
        assert_allclose(abs(area_vector(outline)), [0, 0, 0.8], atol=1e-6)
        assert_allclose(last["joints"].in_cells("force"), [[0, 0, 19620]], atol=5)
        assert_allclose(last["joints"].in_cells("moment"), [[0, -1962, 0]], atol=5)
        self.assertEqual(list(last["blocks"].in_cells("fixed")), [1] * 6 + [0] * 6)

    def test_frames_between_the_stored_steps_have_their_joints_too(self) -> None:
        push = [{"name": "push", "steps": 4, "loads": [{"body": "block", "x": 4000}]}]
        series = self.series(self.write(scene(stages=push, output={"contacts": 3})))
        assert_allclose([parts["joints"].in_cells("force")[0, 0] for parts in series.values()],
                        [0, -1000, -2000, -3000, -4000], atol=2)
        self.assertEqual({row["step"] for row in self.contacts()}, {"0", "3"})

    def test_a_new_export_replaces_its_own_files_alone(self) -> None:
        self.series(self.write(scene(bodies=wall(0.8, 2), probes=None)))
        (self.out / "vtk" / "blocks_clipped.vtu").write_text("mine")
        series = self.series(self.write(scene(output={"contacts": 0, "frames": 1})))
        self.assertIn("only the blocks", self.messages)
        self.assertEqual([len(grid.cells) for grid in series[1].values()], [2, 0, 0])
        self.assertEqual(len(self.files("out/vtk")), 2 * 3 + 3)
        self.assertEqual(self.files("out/vtk")["blocks_clipped.vtu"], b"mine")

    def test_a_new_run_leaves_no_series_of_the_old_one(self) -> None:
        self.series(self.write(scene()))
        (self.out / "vtk" / "view.pvsm").write_text("mine")
        self.run_scene(self.write(scene(gravity=1)))
        self.assertEqual(self.files("out/vtk"), {"view.pvsm": b"mine"})

    def test_what_cannot_be_exported_is_refused(self) -> None:
        self.run_scene(self.write(scene(output={"frames": 0})))
        self.assertIn("no frames", self.quoin("export", "out", "vtk", status=2).stderr)
        self.assertIn("not vtk", self.quoin("export", "out", "vtk", "-o", "x", status=2).stderr)
        self.assertFalse((self.out / "vtk").exists())
