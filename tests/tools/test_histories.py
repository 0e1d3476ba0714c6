"""The filters of `quoin export`, and its sums over joints."""

import subprocess
from pathlib import Path

from support import QUOIN, SHORT_TRIPLET, CommandTest, Row, box, dynamic, read_rows, scene, wall


class HistoryTest(CommandTest):
    def joints(self, *arguments: str) -> list[Row]:
        return read_rows(self.quoin("export", "out", "joints", *arguments).stdout)

    def test_steps_come_singly_in_ranges_and_in_lists(self) -> None:
        self.run_scene(self.write(scene(stages=[{"name": "settle", "steps": 10}])))
        whole = self.contacts()
        for text, steps in (("3", [3]), ("last", [10]), ("8:", [8, 9, 10]), (":1", [0, 1]),
                            ("1:last:4", [1, 5, 9]), ("9:99", [9, 10]), ("7, 0,7:8", [0, 7, 8])):
            with self.subTest(text):
                self.assertEqual(self.contacts("--steps", text),
                                 [row for row in whole if int(row["step"]) in steps])

    def test_filters_combine_across_a_long_history(self) -> None:
        self.run_scene(self.write(scene(bodies=wall(4, 4), probes=None, stages=dynamic(0.1, 1e-3))))
        expected = [{"area": row["area"], "step": row["step"]} for row in self.contacts()
                    if row["body_a"] == "ground" and int(row["step"]) in range(1, 101, 9)]
        filters = ("--between", "*", "ground", "--steps", "1::9", "--columns", "area, step")
        rows = self.contacts(*filters)
        self.assertEqual((list(rows[0]), rows), (["area", "step"], expected))
        # No joint is cut in two where one block of rows ends and the next begins.
        joints = [(row["step"], row["body_a"], row["body_b"]) for row in self.joints()]
        self.assertEqual(len(joints), len(set(joints)))
        self.assertEqual(len(joints), 101 * (10 + 9 + 10 + 9 + 10 + 3 * 20))

    def test_a_longer_history_takes_no_more_memory(self) -> None:
        self.run_scene(self.write(scene(bodies=wall(4, 4), probes=None, stages=dynamic(2, 1e-3))),
                       "--no-report")

        def peak_kilobytes(what: str, steps: str) -> int:
            command = ["time", "--format=%M", QUOIN, "export", "out", what, "--steps", steps]
            return int(subprocess.run(command, cwd=self.folder, stdout=subprocess.DEVNULL,
                                      stderr=subprocess.PIPE, check=True).stderr)

        # Held in memory, the further 170,000 joints would take over 40 MB, and their points more.
        for what in ("contacts", "joints"):
            self.assertLess(peak_kilobytes(what, ":") - peak_kilobytes(what, ":400"), 10_000, what)

    def test_mistakes_in_a_filter_say_what_was_expected(self) -> None:
        self.run_scene(self.write(scene()))
        for option, value, message in (
                ("--steps", "5", "steps from 0 to 4"), ("--steps", "3:1", "FIRST:LAST"),
                ("--steps", "1-3", "FIRST:LAST"), ("--steps", "::0", "FIRST:LAST"),
                ("--steps", "1,,2", "FIRST:LAST"), ("--steps", "0:1:1:1", "FIRST:LAST"),
                ("--columns", "step,damge", "did you mean 'damage'"),
                ("--columns", "moment_z", "unknown column")):
            with self.subTest(value):
                process = self.quoin("export", "out", "contacts", option, value, status=2)
                self.assertIn(message, process.stderr)
                self.assertEqual(process.stdout, "")

    def test_a_joint_carries_what_statics_says_in_2d_and_3d(self) -> None:
        """9.81 kN of weight, and a push of 2 kN at 0.25 m above the joint."""
        solid = {"dimension": 3, "thickness": None, "probes": None,
                 "bodies": [box("ground", [-2, -2, -1], [2, 2, 0], fixed="all"),
                            box("block", [0, 0, 0], [1, 1, 0.5])]}
        push = [{"name": "push", "steps": 2, "loads": [{"body": "block", "x": "2 kN"}]}]
        for changes, own in (({}, {"force_y": 9810, "moment_z": 500}),
                             (solid, {"force_z": 9810, "moment_y": -500, "y": 0.5})):
            self.run_scene(self.write(scene(stages=push, **changes)))
            joint, = self.joints("--steps", "last")
            expected = own | {"x": 0.5, "area": 1, "force_x": -2000, "normal_force": -9810,
                              "shear_force_1": 2000, "normal_stress": -9810}
            for name, value in expected.items():
                with self.subTest(name):
                    self.assert_near(joint[name], value)

    def test_a_joint_of_the_triplet_cracks_and_spends_its_fracture_energy(self) -> None:
        self.run_scene(*SHORT_TRIPLET)
        rows = self.joints("--between", "left", "centre")
        self.assertEqual([int(row["step"]) for row in rows], list(range(58)))
        self.assertEqual((rows[5]["cracked_area"], rows[5]["status"]), ("0", "stick"))
        self.assert_near(rows[-1]["cracked_area"], 0.01)
        self.assert_near(rows[-1]["shear_force_1"], 0.71 * 5900, within=0.005)
        energy = self.summary()["energy"]
        half = (energy["fracture"] + energy["friction"]) / 2
        self.assert_near(rows[-1]["dissipated_energy"], half)
        points = self.contacts("--between", "left", "centre", "--steps", "last", "--columns", "all")
        self.assert_near(sum(float(point["dissipated_energy"]) for point in points), half)

    def test_each_point_dissipates_its_own_friction_times_its_slip(self) -> None:
        """Friction acts 0.25 m below the pull, which puts 5/8 of the weight on the front edge."""
        drag = {"name": "drag", "steps": 10, "motions": [{"body": "block", "x": 0.01}]}
        self.run_scene(self.write(scene(stages=[{"name": "settle", "steps": 1}, drag])))
        rows = self.contacts("--steps", "6,11", "--columns", "x,dissipated")
        for before, after in zip(rows[:2], rows[2:], strict=True):
            pressure = (5 / 8 if float(after["x"]) > 0.5 else 3 / 8) * 9810 / 0.5
            self.assert_near(float(after["dissipated"]) - float(before["dissipated"]),
                             0.5 * pressure * 0.005)

    def test_two_joints_between_the_same_blocks_are_kept_apart(self) -> None:
        """A block rests on the two arms of a U, which is one body."""
        outline = [(0, 0), (3, 0), (3, 2), (2, 2), (2, 1), (1, 1), (1, 2), (0, 2)]
        lines = [f"v {x} {y} {z}" for y in (0, 1) for x, z in outline]
        lines += ["f 1 2 3 4 5 6 7 8", "f 16 15 14 13 12 11 10 9"]
        lines += [f"f {i + 1} {i + 9} {(i + 1) % 8 + 9} {(i + 1) % 8 + 1}" for i in range(8)]
        (self.folder / "u.obj").write_text("\n".join(lines))
        bodies = [{"name": "u", "material": "stone", "file": "u.obj", "fixed": "all"},
                  box("beam", [0, 0, 2], [3, 1, 3])]
        self.run_scene(self.write(scene(dimension=3, thickness=None, bodies=bodies, probes=None)))
        rows = self.joints("--steps", "last")
        self.assertEqual([row["joint"] for row in rows], ["0", "1"])
        self.assertEqual(sorted(round(float(row["x"]), 6) for row in rows), [0.5, 2.5])
        self.assert_near(sum(float(row["force_z"]) for row in rows), 6 * 9810)

    def test_faces_that_only_come_near_are_no_joint(self) -> None:
        bodies = [box("ground", [-2, -1], [2, 0], fixed="all"), box("block", [0, 2e-3], [1, 1])]
        self.run_scene(self.write(scene(bodies=bodies, stages=dynamic(0.03, 1e-3))))
        landing = 21  # after a fall of 2 mm, which takes 20.2 ms
        self.assertLess(int(self.contacts()[0]["step"]), landing - 1)
        self.assertAlmostEqual(int(self.joints()[0]["step"]), landing, delta=1)

    def test_joints_are_summed_from_results_of_version_1(self) -> None:
        stored = str(Path(__file__).resolve().parent / "version_1")
        rows = read_rows(self.quoin("export", stored, "joints").stdout)
        self.assertEqual(len(rows), 5)
        self.assert_near(rows[-1]["force_y"], 9810)
