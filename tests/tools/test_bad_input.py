"""Mistakes, doubts and limits in every kind of file, as `quoin check` reports them."""

import re
import resource
import unicodedata
from functools import partial
from typing import Any

from support import EXAMPLES, CommandTest, box, dynamic, scene, wall

GROUND = scene()["bodies"][0]
LAW = {"format": 1, "law": {"type": "coulomb", "friction": 0.5},
       "path": [{"steps": 2, "normal_stress": "-1 MPa"}]}
TETRAHEDRON = "o {}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\n"
LAST_FACE = "f -2 -4 -1\n"


def built(name: str, shape: str, **keys: Any) -> dict[str, Any]:
    return {"name": name, "material": "stone", shape: keys}


def shaken(**signal: Any) -> dict[str, Any]:
    return scene(stages=[dynamic(1, 0.01)[0] | {"ground": {"x": signal}}])


def imported(name: str) -> dict[str, Any]:
    return scene(dimension=3, thickness=None, probes=None,
                 bodies=[{"name": "stones", "material": "stone", "file": name}])


class CheckedTest(CommandTest):
    def save(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def refusal(self, file: str | dict[str, Any]) -> str:
        """What `quoin check` says, with a cap on processor time that ends a hang."""
        name = file if isinstance(file, str) else self.write(file)
        cap = partial(resource.setrlimit, resource.RLIMIT_CPU, (20, 20))
        return self.quoin("check", name, status=2, preexec_fn=cap).stderr

    def places(self, file: str | dict[str, Any]) -> list[str]:
        return re.findall(r"(?m)^(\S+:\d+): ", self.refusal(file))

    def warnings(self, description: dict[str, Any]) -> str:
        return self.quoin("check", self.write(description)).stderr


class MistakeTest(CheckedTest):
    def test_the_layout_is_judged_along_with_the_rest(self) -> None:
        lines = self.refusal(self.save("a.yaml", """format: 1
dimension: two
thickness: 1
materials: {stone: {density: 2000}}
laws: {dry: {type: coulomb, friction: -1}}
bodies:
  - {name: base, material: stone, box: {min: [0, -1], max: [9, 0]}, fixed: all}
  - {name: a, material: stone, box: {min: [0, 0], max: [1, 1]}}
  - {name: b, material: stone, box: {min: [0.5, 0], max: [1.5, 1]}}
  - {name: c, material: stone, box: {min: [2, 0], max: [3 kg, .nan]}}
  - {name: d, material: stone, wall: {origin: [4, 0], length: 4, courses: 1, block: [1, 1]}}
contacts:
  - {between: [a, "*"], law: dry}
  - {between: [b, "*"], law: dry}
  - {between: [d, d], law: dry}
stages: [{steps: 1}]
""")).splitlines()
        expected = ["2: dimension: ", "5: laws.dry.friction: ",
                    "9: bodies[2]: 'a' and 'b' are inside each other: they overlap by 500 mm",
                    "10: bodies[3].box.max[0]: ", "10: bodies[3].box.max[1]: ",
                    "11: bodies[4]: 'base' and 'd.0' touch, and no contact rule covers them"]
        self.assertEqual(len(lines), len(expected), lines)
        for line, start in zip(lines, expected):
            self.assertTrue(line.startswith("a.yaml:" + start), line)

    def test_blocks_inside_each_other_are_refused_unless_they_pass_through(self) -> None:
        for low, high in (([0, 0], [1, 1]), ([0.4, 0.4], [0.6, 0.6]), ([-1, 0.5], [2, 0.51])):
            with self.subTest(low):
                nested = scene(bodies=[GROUND, box("block", [0, 0], [1, 1]), box("b", low, high)])
                self.assertIn("'block' and 'b' are inside each other", self.refusal(nested))
                self.run_scene("scene.yaml", status=2)
                nested["contacts"].append({"between": ["block", "b"], "law": "none"})
                self.quoin("check", self.write(nested))

    def test_a_shallow_overlap_is_only_a_warning(self) -> None:
        self.write(scene(bodies=[GROUND, box("block", [0, -0.05], [1, 1])]))
        self.assertIn("overlap by 50 mm", self.quoin("check", "scene.yaml").stdout)

    def test_every_bad_line_of_a_table_or_a_record_is_named(self) -> None:
        for text, lines in (("t,a\n0,0\n1,nan\n2,0\nx,0\n4,0\n5,0\n6,", [3, 5, 8]),
                            ("t,a\n0,0\n2,0\n1,0\n3,0\n3,0\n", [4, 6]),
                            ("IN UNITS OF G\nNPTS=4, DT=.1\n0 NaN\n0\n0.1E\n", [3, 5])):
            with self.subTest(text):
                self.assertEqual(self.places(shaken(file=self.save("r.txt", text))),
                                 [f"r.txt:{line}" for line in lines])

    def test_every_bad_line_or_block_of_a_drawing_is_named(self) -> None:
        whole = TETRAHEDRON + LAST_FACE
        moved = TETRAHEDRON.replace("v 0 ", "v 5 ").replace("v 1 ", "v 6 ")
        misspelt = whole.replace("1 0 0", "1 0 x") + "v 1\nf 1 2 9\nq\n"
        flat = whole.replace("v 0 0 1", "v 1 1 0")
        for text, lines in ((misspelt, [3, 10, 11, 12]),
                            (TETRAHEDRON.format("a") + moved.format("b") + flat, [6, 14, 22]),
                            (whole + "o cut\nv 2 0 0\nv 3 0 0\n", [12])):
            with self.subTest(text):
                self.assertEqual(self.places(imported(self.save("d.obj", text))),
                                 [f"d.obj:{line}" for line in lines])

    def test_every_mistake_of_a_material_and_a_mesh_is_named(self) -> None:
        stone = {"density": -1, "type": "von_mises", "poisson": 0.5, "tension_energy": 1}
        message = self.refusal(scene(materials={"stone": stone}, probes=None,
                                     bodies=[box("block", [0, 0], [1, 1], mesh=[0, 2.5])]))
        for words in ("stone.density:", "stone.poisson:", "stone.tension_energy:", "key 'young'",
                      "key 'yield_stress'", "mesh[0]:", "mesh[1]:"):
            self.assertEqual(message.count(words), 1, message)

    def test_a_file_whose_name_differs_in_case_is_suggested(self) -> None:
        self.save("Quake.CSV", "0,0\n1,0\n")
        self.assertIn("did you mean 'Quake.CSV'?", self.refusal(shaken(file="quake.csv")))

    def test_law_and_calibration_files_are_checked_too(self) -> None:
        self.assertIn("law file: 2 steps", self.quoin("check", self.write(LAW)).stdout)
        self.assertIn("`quoin law`", self.run_scene("scene.yaml", status=2).stderr)
        legs = [{"steps": 0, "opening": "1 kg", "slip": []}]
        self.assertEqual(len(self.places(LAW | {"path": legs})), 3)
        calibration = str(EXAMPLES / "calibration" / "mortar_joint.yaml")
        self.assertEqual(self.quoin("check", calibration).stdout.count("\ntest synthetic_"), 4)
        tests = [{"file": "absent.csv", "type": "tension"}, {"file": "absent.csv", "typo": 1}]
        self.assertIn("no file 'absent.csv'",
                      self.refusal({"format": 1, "law": LAW["law"], "tests": tests}))


class DoubtTest(CheckedTest):
    def test_what_is_legal_but_surely_unmeant_is_warned_of(self) -> None:
        def law(**keys: Any) -> dict[str, Any]:
            return scene(laws={"dry": {"type": "coulomb", "friction": 0.5} | keys})

        self.assertEqual(self.warnings(scene()), "")
        for description, words in (
                (scene(materials={"stone": {"density": "2 kg/m³"}}), "density: 2 kg/m^3 is far"),
                (scene(materials={"stone": {"density": "2000 t/m^3"}}), "2e+06 kg/m^3 is far"),
                (scene(bodies=[GROUND, box("block", [0, 0], [200, 100])]), "block 200 m long"),
                (scene(bodies=[GROUND, box("block", [0, 0], [2e-4, 1e-4])]), "than 0.2 mm"),
                (scene(thickness=200), "'200 mm'"),
                (scene(gravity=9810), "'9810 mm/s^2'"),
                (law(friction=30), "that of 30 deg is 0.577"),
                (law(normal_stiffness=82), "'82 N/mm^3'"),
                (LAW | {"path": [{"steps": 1, "normal_stress": -0.4}]}, "'-0.4 MPa'"),
                (shaken(file=self.save("r.csv", "0,0\n1,350\n")), "passes 10 g")):
            with self.subTest(words):
                self.assertRegex(self.warnings(description),
                                 rf"^warning: scene.yaml:\d+: .*{re.escape(words)}.*\n$")

    def test_a_unit_or_a_fixed_ground_raises_no_doubt(self) -> None:
        bodies = [box("ground", [-200, -100], [200, 0], fixed="all"), scene()["bodies"][1]]
        self.assertEqual(self.warnings(scene(thickness="200 m", bodies=bodies)), "")


class LimitTest(CheckedTest):
    def test_yaml_that_swells(self) -> None:
        def tower(first: str, level: str, times: int) -> str:
            return f"parameters:\n  p0: {first}\n" + "".join(
                f"  p{i + 1}: {level.format(i, i + 1)}\n" for i in range(times))

        tenfold = "&p{1} [" + "*p{0}, " * 10 + "]"
        for text, words in (
                (tower("&p0 x", tenfold, 12), "aliases repeat too much"),
                (tower("&p0 " + "x" * 9000, tenfold, 5), "aliases repeat too much"),
                (tower("x", "[" + "$p{0}, " * 10 + "]", 12) + "title: $p12", "parameters repeat"),
                (tower("&p0 x", "&p{1} [*p{0}]", 70), "limit of 64 levels"),
                ("a: " + "[" * 70 + "]" * 70, "limit of 64 levels"),
                ("a: " + "[" * 10_000_000, "limit of 64 levels"),
                ("- " * 100_000, "limit of 64 levels"),
                ("title: " + "x" * 10_001, "limit of 10000 bytes")):
            with self.subTest(text[:60]):
                self.save("a.yaml", text)
                self.assertRegex(self.refusal("a.yaml"), rf"^a.yaml:\d+: .*{words}")

    def test_files_that_are_too_long(self) -> None:
        for name, size in (("a.yaml", 64_000_001), ("a.obj", 1_000_000_001)):
            with open(self.folder / name, "wb") as sparse:
                sparse.truncate(size)
        self.assertIn("limit of 64 MB", self.refusal("a.yaml"))
        self.assertIn("limit of 64 MB", self.refusal("/dev/zero"))
        self.assertIn("limit of 1000 MB", self.refusal(imported("a.obj")))
        self.save("r.csv", "\n" * 10_000_001)
        self.assertIn("at most 10000000 lines", self.refusal(shaken(file="r.csv")))

    def test_scenes_that_ask_for_too_much(self) -> None:
        arches = [built(name, "arch", centre=[0, 0], radius=9, depth=1, voussoirs=900_000)
                  for name in "abc"]
        heap = [built(f"c{i}", "column", origin=[0, 0], height=1, drums=1000, diameter=1)
                for i in range(50)]
        solid = built("wall", "wall", origin=[0, 0, 0], length=40, courses=200, block=[.4, .2, .2])
        load = {"body": "wall", "x": [1] * 20_000}
        for changes, words in (
                ({"bodies": wall(4e4, 1000)}, "at most 2000000 blocks"),
                ({"bodies": arches}, "bodies[2].arch: expected at most 2000000 blocks"),
                ({"bodies": [wall(40, 100)[1] | {"mesh": [20, 20]}]}, "at most 1000000 elements"),
                ({"bodies": [box(name, [0, 0], [1, 1], mesh=[900, 900]) for name in "ab"]},
                 "bodies[1].mesh: expected at most 1000000 elements"),
                ({"bodies": [box("b" * 256, [0, 0], [1, 1])]}, "at most 255 bytes"),
                ({"bodies": heap, "contacts": [{"between": ["*", "*"], "law": "dry", "gap": 1}]},
                 "at most 100 neighbours"),
                ({"dimension": 3, "thickness": None, "bodies": [solid],
                  "contacts": [{"between": ["*", "*"], "law": "dry", "points": 64}]},
                 "at most 100000000 contact points"),
                ({"bodies": wall(40, 100), "stages": [{"steps": 1, "loads": [load]}]},
                 "limit of 100000000 values"),
                ({"stages": [{"steps": 60_000_000}] * 2}, "at most 100000000 steps"),
                (shaken(sine={"amplitude": 1, "period": 1e-12}), "at most 100000000 cycles")):
            with self.subTest(words):
                self.assertIn(words, self.refusal(scene(**changes | {"probes": None})))
        legs = [{"steps": 6_000_000}] * 2
        self.assertIn("at most 10000000 steps", self.refusal(LAW | {"path": legs}))

    def test_the_search_for_mistakes_ends(self) -> None:
        lines = self.refusal(scene() | {f"key{i}": 1 for i in range(20_000)}).splitlines()
        self.assertEqual((len(lines), lines[-1]), (101, "and at least 200 more"))


class TextTest(CheckedTest):
    def test_an_accent_is_the_same_joined_or_apart(self) -> None:
        joined = "Città è ș ő ž ç ñ ü å"
        apart = unicodedata.normalize("NFD", joined)
        for written, on_disk in ((joined, apart), (apart, joined), (apart, apart)):
            with self.subTest(ascii((written, on_disk))):
                self.save(on_disk, "0,0\n1,0\n")
                self.write(shaken(file=written) | {
                    "title": written, "materials": {on_disk: {"density": 2000}}, "probes": None,
                    "bodies": [GROUND | {"material": written}]})
                self.assertIn(joined, self.quoin("check", "scene.yaml").stdout)
                (self.folder / on_disk).unlink()

    def test_control_codes_reach_neither_the_terminal_nor_the_results(self) -> None:
        name, shown = "a\x1b[2J\x00\x07\r\x9b", "a␛[2J␀␇␍\ufffd"
        self.write(scene(title=name, bodies=[GROUND, box(name, [0, 0], [1, 1])],
                         stages=[{"name": name, "steps": 1}],
                         probes={name: {"reaction": "ground", "along": "y"}}))
        texts = [self.quoin("check", "scene.yaml").stdout, self.run_scene("scene.yaml").stderr,
                 self.quoin("export", "out", "contacts").stdout,
                 self.files()["probes.csv"].decode(), self.files()["report.html"].decode(),
                 self.refusal(scene() | {name: 1})]
        for text in texts:
            self.assertIn(shown, text)
            self.assertNotRegex(text, "[\x1b\x00\x07\x9b]")
        self.save("d.obj", "o \x1b[2J\nf 1 2 3\n")
        self.assertIn("block '␛[2J'", self.refusal(imported("d.obj")))
        self.assertIn("␛[2J", self.refusal("\x1b[2J.yaml"))
