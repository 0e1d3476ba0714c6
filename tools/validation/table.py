"""The table of docs/validation.md: reading it, comparing it with new rows and writing it."""

import re
from dataclasses import dataclass
from typing import Iterable, Union

HEADER = "| case | source | reference value | Quoin's value |\n|---|---|---|---|\n"
LONG_MARK = " †"


@dataclass(frozen=True)
class Row:
    case: str
    source: str
    reference: str
    value: float
    leeway: float = 0  # how far the value may move before the page is out of date
    is_long: bool = False  # from a run that tools/test does not repeat

    def line(self) -> str:
        value = f"{self.value:#.4g}".rstrip(".") + LONG_MARK * self.is_long
        cells = (self.case, self.source, self.reference, value)
        return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |\n"


Table = dict[str, Row]


def by_case(rows: Iterable[Row]) -> Table:
    table: Table = {}
    for row in rows:
        if table.setdefault(row.case, row) is not row:
            raise ValueError(f"two rows are named '{row.case}'")
    return table


def read_test_rows(text: str) -> list[Row]:
    """Reads what tests/validation/table.h writes."""
    fields = (line.split("\t") for line in text.splitlines())
    return [Row(case, source, reference, float(value), float(leeway), is_long == "1")
            for case, source, reference, value, leeway, is_long in fields]


def split_page(page: str) -> tuple[str, Table, str]:
    """Gives the text before the table, the table and the text after it."""
    parts = re.fullmatch(rf"(?s)(.*?){re.escape(HEADER)}((?:\|[^\n]*\n)*)(.*)", page)
    if not parts:
        raise ValueError(f"the page has no table that starts with\n{HEADER}")
    rows = []
    for line in parts[2].splitlines():
        case, source, reference, value = (cell.replace(r"\|", "|")
                                          for cell in line[2:-2].split(" | "))
        rows.append(Row(case, source, reference, float(value.removesuffix(LONG_MARK)),
                        is_long=value.endswith(LONG_MARK)))
    return parts[1], by_case(rows), parts[3]


def reading_order(case: str) -> list[Union[str, float]]:
    """Alphabetical, with numbers by their size."""
    pieces = re.split(r"(\d+(?:\.\d+)?)", case.casefold())
    return [float(piece) if i % 2 else piece for i, piece in enumerate(pieces)]


def table_text(table: Table) -> str:
    return HEADER + "".join(table[case].line() for case in sorted(table, key=reading_order))


def is_current(shown: Row, found: Row) -> bool:
    return shown.line() == found.line() or (
        (shown.source, shown.reference, shown.is_long)
        == (found.source, found.reference, found.is_long)
        and abs(shown.value - found.value) <= found.leeway)


def differences(shown: Table, found: Table) -> list[str]:
    """As the lines of a diff. `found` is from the whole suite, but for its long runs."""
    lines = []
    for case in sorted(shown | found, key=reading_order):
        old, new = shown.get(case), found.get(case)
        if old and (is_current(old, new) if new else old.is_long):
            continue
        lines += [sign + row.line() for sign, row in (("-", old), ("+", new)) if row]
    return lines
