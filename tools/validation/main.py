"""Runs the validation tests, and writes their rows into the table of docs/validation.md.

With a filter or --bench only those rows change. Otherwise rows that no test gives are removed,
unless they are from long runs.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional, Sequence

from tools.benchmark.cases import CASES
from tools.benchmark.measure import Failure, measure
from tools.validation.table import (Row, by_case, differences, read_test_rows, split_page,
                                    table_text)

PAGE = Path(__file__).resolve().parents[2] / "docs" / "validation.md"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/validate", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--page", type=Path, default=PAGE, help=argparse.SUPPRESS)
    parser.add_argument("--long", action="store_true", help="run the tests marked as long too")
    parser.add_argument("--data", type=Path, metavar="DIR", help="outside files, for --bench")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--filter", metavar="PATTERN",
                        help="run only the tests of this name, with * for any text")
    choice.add_argument("--bench", nargs="+", metavar="NAME", choices=[c.name for c in CASES],
                        help="run these scenes of tools/bench instead of the tests")
    choice.add_argument("--check", type=Path, metavar="ROWS",
                        help="run nothing, and fail unless the page has the rows in this file")
    return parser.parse_args()


def test_rows(build: Path, pattern: Optional[str], with_long: bool) -> list[Row]:
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as rows:
        tests = subprocess.run([build / "tests" / "test_validation", f"--no-skip={with_long:d}",
                                f"--test-case={pattern or '*'}"], check=False,
                               env=os.environ | {"QUOIN_VALIDATION_ROWS": rows.name})
        if tests.returncode != 0:
            raise Failure("a test failed")
        return read_test_rows(rows.read())


def benchmark_rows(build: Path, names: Sequence[str], data: Optional[Path]) -> list[Row]:
    rows = []
    for case in CASES:
        if case.name not in names:
            continue
        if case.blocks and not data:
            raise Failure(f"{case.name} needs --data DIR, with DIR/{case.blocks}")
        run = measure(build / "quoin", case.arguments(data))
        case.check(run)
        rows += run.rows
    return rows


def check(page: Path, rows: Path) -> None:
    shown = split_page(page.read_text(encoding="utf-8"))[1]
    lines = differences(shown, by_case(read_test_rows(rows.read_text(encoding="utf-8"))))
    if lines:
        raise Failure("it is out of date; run tools/validate\n" + "".join(lines))


def rewrite(options: argparse.Namespace) -> None:
    found = by_case(benchmark_rows(options.build, options.bench, options.data) if options.bench
                    else test_rows(options.build, options.filter, options.long))
    if not found:
        raise Failure("those runs give no rows")
    before, shown, after = split_page(options.page.read_text(encoding="utf-8"))
    kept = {case: row for case, row in shown.items()
            if row.is_long or options.filter or options.bench}
    options.page.write_text(before + table_text(kept | found) + after, encoding="utf-8")
    print(f"Wrote {len(found)} rows into {options.page}.")


def main() -> int:
    options = parse_options()
    try:
        if options.check:
            check(options.page, options.check)
        else:
            rewrite(options)
    except (Failure, OSError, ValueError) as error:
        print(f"{options.page} is left as it was: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
