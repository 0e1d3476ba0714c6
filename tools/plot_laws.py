#!/usr/bin/python3
"""Redraws the curves in docs/laws/ by running `quoin law` on the examples."""

import argparse
import csv
import subprocess
from dataclasses import dataclass
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent

# For each column of the CSV: the axis label, and its unit in SI.
AXES = {
    "opening": ("opening, mm", 1e-3),
    "slip_1": ("slip, mm", 1e-3),
    "normal_stress": ("normal stress, MPa", 1e6),
    "shear_stress_1": ("shear stress, MPa", 1e6),
}


@dataclass(frozen=True)
class Panel:
    """One law file, with one curve for each value of a parameter."""

    example: str
    parameter: str = ""
    values: tuple[str, ...] = ("",)
    x: str = "slip_1"
    y: str = "shear_stress_1"
    x_range: tuple[float, float] | None = None


FIGURES = {
    "coulomb": [Panel("dry_joint", "pressure", ("0.25 MPa", "0.5 MPa"))],
    "tied": [Panel("tied_joint", x="opening", y="normal_stress")],
    "mohr_coulomb": [
        Panel("abbas_mohr_coulomb", "brittle", ("false", "true")),
        Panel("abbas_mohr_coulomb", x="opening", y="normal_stress"),
    ],
    "exponential": [
        Panel("venzal_shear", "pressure", ("0.4 MPa", "0.6 MPa", "0.8 MPa"),
              x_range=(0, 3)),
        Panel("venzal_bilateral"),
    ],
    "ppr": [
        Panel("yu_shear", "pressure", ("0.2 MPa", "0.4 MPa", "0.65 MPa")),
        Panel("yu_cyclic", "pressure", ("0 MPa", "0.05 MPa")),
    ],
    "tvergaard": [
        Panel("abbas_shear", "pressure", ("0 MPa", "1 MPa", "5 MPa", "20 MPa"),
              x_range=(0, 0.6)),
        Panel("abbas_normal", x="opening", y="normal_stress",
              x_range=(-0.05, 0.6)),
    ],
    "multiplane": [
        Panel("serpieri_monotonic", "height", ("0.025 mm", "0.1 mm", "1 mm"),
              x_range=(0, 0.4)),
        Panel("serpieri_granite"),
        Panel("serpieri_granite", y="opening"),
    ],
    "crushing": [Panel("crushed_joint", x="opening", y="normal_stress")],
}


def run_law(quoin: Path, panel: Panel, value: str) -> list[dict[str, str]]:
    law_file = ROOT / "scenes/examples/laws" / f"{panel.example}.yaml"
    command = [str(quoin), "law", str(law_file)]
    if panel.parameter:
        command += ["--set", f"{panel.parameter}={value}"]
    output = subprocess.check_output(command, text=True)
    return list(csv.DictReader(output.splitlines()))


def column(rows: list[dict[str, str]], name: str) -> list[float]:
    return [float(row[name]) / AXES[name][1] for row in rows]


def draw(quoin: Path, panels: list[Panel]) -> Figure:
    figure = Figure(figsize=(3.8 * len(panels), 3), layout="constrained")
    for index, panel in enumerate(panels, start=1):
        axes = figure.add_subplot(1, len(panels), index)
        for value in panel.values:
            rows = run_law(quoin, panel, value)
            axes.plot(column(rows, panel.x), column(rows, panel.y),
                      label=value)
        axes.set(title=panel.example, xlim=panel.x_range,
                 xlabel=AXES[panel.x][0], ylabel=AXES[panel.y][0])
        axes.locator_params(nbins=5)
        if panel.parameter:
            axes.legend(title=panel.parameter)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("quoin", nargs="?", type=Path,
                        default=ROOT / "build/quoin", help="the program")
    quoin = parser.parse_args().quoin.resolve()
    # Text stays text and ids stay fixed, so that the files are small and
    # change only when a curve does.
    matplotlib.rcParams.update(
        {"svg.fonttype": "none", "svg.hashsalt": "quoin", "font.size": 9})
    for name, panels in FIGURES.items():
        draw(quoin, panels).savefig(ROOT / "docs/laws" / f"{name}.svg",
                                    metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
