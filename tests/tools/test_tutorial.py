"""The commands of docs/tutorial.md, and what it says that they give."""

import re
import shlex

from numpy.testing import assert_allclose

from browser import browser
from support import ROOT, CommandTest, read_rows


class TutorialTest(CommandTest):
    def test_its_commands_give_what_it_says(self) -> None:
        manual = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
        for command in re.findall(r"(?m)^quoin (.*)", manual):
            self.quoin(*shlex.split(command))
        for name in re.findall(r"`(\S+\.(?:html|csv|yaml))`", manual):
            self.assertTrue((self.folder / name).is_file(), name)

        page = browser()
        page.open(self.folder / "high" / "report.html")
        traces = page.plots()[0]["traces"]
        assert_allclose([traces["low"][-1], traces["shear_stress"][-1]],
                        [[3, 0.71 * 0.59], [3, 0.71 * 0.8]], rtol=0.005)
        last = read_rows((self.folder / "joint.csv").read_text(encoding="utf-8"))[-1]
        self.assert_near(last["slip_1"], 0.003)
        self.assert_near(last["shear_force_1"], 0.71 * 8000, within=0.005)
