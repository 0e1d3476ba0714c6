"""`quoin check`, `quoin example`, and the help."""

import re

from support import EXAMPLES, ROOT, TRIPLET, CommandTest, box, dynamic, scene


class CheckTest(CommandTest):
    def test_it_counts_bodies_mass_and_joints_and_writes_nothing(self) -> None:
        printed = self.quoin("check", TRIPLET).stdout
        # Three cubes of 2 kg and a pusher of 0.32 kg; two joints of 100 cm² and one of 80.
        for line in ("bodies: 4 ", "mass: 6.32 kg", "joints: 3 ", "joint area: 0.028 m^2",
                     "contact points: 6", "stage cycles: quasi-static, 1300 steps"):
            self.assertIn(line, printed)
        self.assertEqual(self.quoin("check", TRIPLET).stdout, printed)
        self.assertIn("26 steps", self.quoin("check", TRIPLET, "--set", "steps=26").stdout)
        self.assertEqual(self.files("."), {})

    def test_a_near_miss_is_no_joint_and_both_commands_name_it(self) -> None:
        bodies = [scene()["bodies"][0], box("block", [0, 0.0003], [1, 0.5])]
        self.write(scene(bodies=bodies, stages=dynamic(0.002, 0.001)))
        printed = self.quoin("check", "scene.yaml").stdout
        self.assertIn("joints: 0 ", printed)
        self.assertRegex(printed, r"ground.*block.*0\.3 mm")
        self.assertRegex(self.run_scene("scene.yaml", "--quiet").stderr, r"warning: .*block")

    def test_it_finds_a_missing_rule(self) -> None:
        process = self.quoin("check", self.write(scene(contacts=None)), status=2)
        self.assertIn("'ground' and 'block'", process.stderr)


class ExampleTest(CommandTest):
    def test_every_example_is_listed_and_works_once_copied(self) -> None:
        listed = dict(re.findall(r"(?m)^  (\S+) +(.*)$", self.quoin("example").stdout))
        shipped = list(EXAMPLES.rglob("*.yaml"))
        self.assertEqual(sorted(listed), sorted(path.stem for path in shipped))
        self.assertIn("triplet", listed["triplet_rigid"])
        for path in shipped:
            with self.subTest(path.stem):
                self.assertTrue(listed[path.stem])
                self.quoin("example", path.stem)
                self.assertEqual((self.folder / path.name).read_bytes(), path.read_bytes())
                command = {"laws": "law", "calibration": "calibrate"}.get(path.parent.name, "check")
                self.quoin(command, path.name)

    def test_it_never_overwrites(self) -> None:
        (self.folder / "triplet_rigid.yaml").write_text("mine")
        self.quoin("example", "triplet_rigid", status=2)
        self.assertEqual(self.files("."), {"triplet_rigid.yaml": b"mine"})

    def test_an_unknown_name_is_bad_input(self) -> None:
        self.assertIn("tripplet", self.quoin("example", "tripplet", status=2).stderr)


class HelpTest(CommandTest):
    def test_version(self) -> None:
        self.assertRegex(self.quoin("--version").stdout, r"^quoin \d+\.\d+\.\d+\n$")

    def test_a_missing_or_unknown_command_is_bad_input(self) -> None:
        self.assertIn("example", self.quoin(status=2).stderr)
        self.assertIn("walk", self.quoin("walk", status=2).stderr)
        self.assertIn("SCENE", self.quoin("run", status=2).stderr)

    def test_the_manual_has_every_command_and_option(self) -> None:
        manual = (ROOT / "docs" / "reference" / "commands.md").read_text(encoding="utf-8")
        commands = re.findall(r"(?m)^  ([a-z]+)  ", self.quoin("--help").stdout)
        self.assertLessEqual({"run", "check", "export", "example"}, set(commands))
        for command in commands:
            self.assertIn(f"quoin {command}", manual)
            for option in re.findall(r"--[a-z]+", self.quoin(command, "--help").stdout):
                self.assertIn(option, manual)
