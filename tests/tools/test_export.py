"""`quoin export DIR contacts`."""

import shutil
from pathlib import Path

import h5py

from support import SHORT_TRIPLET, TRIPLET, CommandTest, dynamic, read_rows, scene, wall

HEADER = ("step,time,contact,body_a,body_b,x,y,z,area,opening,slip_1,slip_2,normal_stress,"
          "shear_stress_1,shear_stress_2,friction_stress_1,friction_stress_2,damage,status\n")


class ExportTest(CommandTest):
    def test_the_triplet_shows_damage_both_shares_and_stick_turning_to_slide(self) -> None:
        self.run_scene(TRIPLET)
        rows = self.contacts("--between", "centre", "left")
        self.assertEqual({(row["body_a"], row["body_b"]) for row in rows}, {("left", "centre")})
        self.assertEqual(len(rows), 2 * 1306)
        # Rigid blocks do not fix how the two points share the pressure, but one has at least half.
        pressed = min(rows[-2:], key=lambda row: float(row["normal_stress"]))
        point = [row for row in rows if row["contact"] == pressed["contact"]]
        self.assertEqual([int(row["step"]) for row in point], list(range(1306)))

        damage = [float(row["damage"]) for row in point]
        self.assertEqual(damage, sorted(damage))
        self.assertEqual(damage[5], 0)
        self.assertGreater(damage[-1], 0.999)
        self.assertEqual((point[5]["status"], point[-1]["status"]), ("stick", "slide"))

        # Tangent 1 points down, the way that the centre block goes. By the end friction is all.
        last = point[-1]
        self.assert_near(last["area"], 0.005)
        self.assert_near(last["slip_1"], 3e-3)
        self.assert_near(last["friction_stress_1"], 0.71 * -float(last["normal_stress"]), 0.005)
        self.assert_near(last["shear_stress_1"], float(last["friction_stress_1"]), 0.005)
        cohesive = [float(row["shear_stress_1"]) - float(row["friction_stress_1"]) for row in point]
        self.assert_near(max(cohesive), 0.17e6, within=0.01)  # the shear strength

    def test_a_file_holds_the_same_as_the_standard_output(self) -> None:
        self.run_scene(*SHORT_TRIPLET)
        printed = self.quoin("export", "out", "contacts").stdout
        self.assertTrue(printed.startswith(HEADER))
        self.assertEqual(self.quoin("export", "out", "contacts", "-o", "all.csv").stdout, "")
        self.assertEqual((self.folder / "all.csv").read_text(), printed)

    def test_between_takes_names_groups_and_wildcards_in_either_order(self) -> None:
        self.run_scene(self.write(scene(bodies=wall(0.8, 2), probes=None)))
        on_ground = {("ground", "wall.0"), ("ground", "wall.1")}
        for patterns, pairs in ((("wall", "ground"), on_ground),
                                (("gr*", "*"), on_ground),
                                (("wall.1", "ground"), {("ground", "wall.1")}),
                                (("wall.2", "wall"), {("wall.0", "wall.2"), ("wall.2", "wall.3")}),
                                (("ground", "ground"), set())):
            with self.subTest(patterns):
                rows = self.contacts("--between", *patterns)
                self.assertEqual({(row["body_a"], row["body_b"]) for row in rows}, pairs)

    def test_a_long_history_matches_the_archive_row_for_row(self) -> None:
        self.run_scene(self.write(scene(bodies=wall(4, 4), probes=None, stages=dynamic(0.1, 1e-3))))
        rows = self.contacts()
        self.assertGreater(len(rows), 20_000)
        with h5py.File(self.out / "results.h5") as file:
            for name in set(rows[0]) - {"body_a", "body_b", "status"}:
                stored = file["contacts"][name][:].tolist()
                self.assertTrue([float(row[name]) for row in rows] == stored, name)

    def test_mistakes_are_refused_before_the_output_is_touched(self) -> None:
        self.run_scene(*SHORT_TRIPLET)
        before = self.files()
        for name in ("newer", "cut", "foreign"):
            shutil.copytree(self.out, self.folder / name)
        with h5py.File(self.folder / "newer" / "results.h5", "r+") as file:
            file.attrs["version"] = 2
        (self.folder / "cut" / "results.h5").write_bytes(before["results.h5"][:20_000])
        h5py.File(self.folder / "foreign" / "results.h5", "w").close()
        (self.folder / "mine.csv").write_text("mine")
        for arguments, message in ((["absent", "contacts"], "absent"),
                                   (["out", "hinges"], "contacts"),
                                   (["out", "contacts", "--between", "left", "rihgt"], "rihgt"),
                                   (["newer", "contacts"], "version 2"),
                                   (["cut", "contacts"], "damaged"),
                                   (["foreign", "contacts"], "does not hold Quoin results")):
            with self.subTest(arguments):
                process = self.quoin("export", *arguments, "-o", "mine.csv", status=2)
                self.assertIn(message, process.stderr)
                self.assertEqual((self.folder / "mine.csv").read_text(), "mine")
        self.quoin("export", "out", "contacts", "--between", "left", status=2)
        self.quoin("export", "out", "contacts", "-o", "out/results.h5", status=2)
        self.assertTrue(self.files() == before)

    def test_a_full_disk_is_an_error(self) -> None:
        self.run_scene(self.write(scene()))
        with open("/dev/full", "w") as full:
            process = self.quoin("export", "out", "contacts", status=1, stdout=full)
        self.assertIn("No space left", process.stderr)

    def test_results_of_version_1_stay_readable(self) -> None:
        """The file holds support.scene(). It is never to be made again."""
        stored = Path(__file__).resolve().parent / "version_1"
        rows = read_rows(self.quoin("export", str(stored), "contacts").stdout)
        self.assertEqual([int(row["step"]) for row in rows], [0, 0, 1, 1, 2, 2, 3, 3, 4, 4])
        self.assertEqual({float(row["x"]) for row in rows[:2]}, {0, 1})
        for row in rows[-2:]:
            self.assertEqual((row["body_a"], row["body_b"], row["status"]),
                             ("ground", "block", "stick"))
            self.assert_near(row["normal_stress"], -9810)
