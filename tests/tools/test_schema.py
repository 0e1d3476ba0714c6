"""`quoin schema`, applied by the jsonschema package."""

import json
import re
from typing import Any

import yaml
from jsonschema import Draft7Validator

from support import EXAMPLES, ROOT, CommandTest, box, scene


def law(**keys: Any) -> dict[str, Any]:
    return {"laws": {"dry": keys}}


def stage(**keys: Any) -> dict[str, Any]:
    return {"stages": [{"steps": 1} | keys]}


class SchemaTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.text = self.quoin("schema").stdout
        self.validator = Draft7Validator(json.loads(self.text))

    def test_it_is_a_schema_with_every_key_of_the_reference(self) -> None:
        Draft7Validator.check_schema(self.validator.schema)
        reference = (ROOT / "docs" / "scene-reference.md").read_text(encoding="utf-8")
        keys = set(re.findall(r"(?m)^\| `(\w+)` \|", reference))
        self.assertGreater(len(keys), 100)
        self.assertEqual({key for key in keys if f'"{key}": {{' not in self.text}, set())
        thickness = self.validator.schema["properties"]["thickness"]
        self.assertIn("quantity in m", thickness["description"])

    def test_it_takes_every_example(self) -> None:
        examples = sorted(EXAMPLES.glob("*.yaml"))
        self.assertGreater(len(examples), 10)
        for example in examples:
            with self.subTest(example.name):
                self.validator.validate(yaml.safe_load(example.read_text(encoding="utf-8")))

    def test_it_agrees_with_the_reader(self) -> None:
        parameters = {"parameters": {"one": 1, "dry": {"type": "tied"}, "none": []}}
        (self.folder / "joint.yaml").write_text("format: 1\nlaw: {type: tied}")
        right = [law(type="coulomb", friction="$one", normal_stiffness="rigid") | parameters,
                 {"laws": {"dry": "$dry"}, "stages": "$none", "format": "$one"} | parameters,
                 law(file="joint.yaml"),
                 {"title": 1755, "thickness": "10cm", "gravity": [0, "-1 g"]},
                 stage(loads=[{"body": "block", "x": ["1 kN", 0]}])]
        wrong = [{"titel": "x"}, {"dimension": 4}, {"thickness": -1}, {"thickness": "thick"},
                 {"materials": {"stone": {}}}, {"output": {"frames": 1.5}},
                 {"bodies": [box("block", [0], [1, 1])]}, stage(type="static"), stage(steps=0),
                 stage(loads=[{"body": "block", "x": {"path": "a.csv"}}]),
                 law(type="columb", friction=1), law(type="coulomb"), law(friction=1),
                 law(type="coulomb", friction=1, cohesion=1), law(file="joint.yaml", friction=1),
                 law(type="coulomb", friction=1, restitution=2)]
        for changes in right + wrong:
            with self.subTest(changes):
                is_right = changes in right
                self.quoin("check", self.write(scene(**changes)), status=0 if is_right else 2)
                self.assertEqual(self.validator.is_valid(scene(**changes)), is_right)
