"""The manual's commands, files and links. docs/contributing.md says which blocks are run."""

import json
import os
import re
import shlex
import subprocess
from pathlib import Path
from typing import Any, Iterator

import jsonschema
import yaml

from support import MPIRUN, QUOIN, ROOT, CommandTest, code_blocks

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# test_tutorial.py and tests/packages/ run these two, and check what they give.
RUN_ELSEWHERE = ("tutorial.md", "library.md")


def prose(page: Path) -> str:
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def mappings_in(schema: Any) -> Iterator[dict[str, Any]]:
    """The keys of each mapping that a scene may hold."""
    if isinstance(schema, dict):
        if "properties" in schema:
            yield schema["properties"]
        schema = list(schema.values())
    if isinstance(schema, list):
        for part in schema:
            yield from mappings_in(part)


class ManualTest(CommandTest):
    def copy_examples_named_in(self, text: str) -> None:
        for name in self.examples.intersection(re.findall(r"(\w+)\.yaml", text)):
            if f"example {name}" not in text:
                self.quoin("example", name)

    def run_commands(self, script: str) -> None:
        self.copy_examples_named_in(script)
        script = re.sub(r"(?m)^mpirun -n \d+", shlex.join(MPIRUN), script)
        process = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script.replace("build/quoin", "quoin")],
            cwd=self.folder, capture_output=True, encoding="utf-8", check=False,
            env=os.environ | {"PATH": f"{Path(QUOIN).parent}:{os.environ['PATH']}"})
        self.assertEqual(process.returncode, 0, process.stderr)

    def run_file(self, text: str) -> None:
        keys = yaml.safe_load(text)
        (self.folder / "shown.yaml").write_text(text, encoding="utf-8")
        self.quoin("run" if "bodies" in keys else "calibrate" if "tests" in keys else "law",
                   "shown.yaml")

    def test_each_page_s_commands_and_whole_files_run(self) -> None:
        self.examples = set(re.findall(r"(?m)^\s*(\w+)  ", self.quoin("example").stdout))
        for page in (page for page in PAGES if page.name not in RUN_ELSEWHERE):
            with self.subTest(page.name):
                self.setUp()
                self.run_commands("\n".join(code_blocks(page, "sh")))
                for text in code_blocks(page, "yaml"):
                    if re.search(r"(?m)^format:", text):
                        self.run_file(text)

    def test_a_session_prints_what_is_shown(self) -> None:
        for session in (block for page in PAGES for block in code_blocks(page, "console")):
            command, printed = session.removeprefix("$ quoin ").split("\n", 1)
            with self.subTest(command):
                self.setUp()
                self.quoin("example", *re.findall(r"(\w+)\.yaml", command))
                self.assertEqual(self.quoin(*shlex.split(command)).stdout, printed)

    def test_each_part_of_a_scene_fits_the_schema(self) -> None:
        schema = json.loads(self.quoin("schema").stdout)
        validators = [jsonschema.Draft7Validator({"properties": keys, "additionalProperties": False,
                                                  "definitions": schema.get("definitions", {})})
                      for keys in mappings_in(schema)]
        # A calibration file is no scene, and has no schema.
        for page in (page for page in PAGES if page.name != "calibration.md"):
            for text in code_blocks(page, "yaml"):
                part = yaml.safe_load(text)
                for mapping in part if isinstance(part, list) else [part or {}]:
                    if "format" not in mapping:
                        with self.subTest(page.name, text=text):
                            self.assertTrue(any(each.is_valid(mapping) for each in validators))

    def test_each_link_leads_somewhere_and_each_page_has_one(self) -> None:
        linked = {PAGES[0]}
        for page in PAGES:
            for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', prose(page)):
                path, _, anchor = link.partition("#")
                target = (page.parent / path).resolve() if path else page
                with self.subTest(page.name, link=link):
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))
                if path:
                    linked.add(target)
        self.assertEqual(set(PAGES) - linked, set())
