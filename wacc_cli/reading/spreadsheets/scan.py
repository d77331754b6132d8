"""What the first pass finds in a sheet, whatever the workbook's format."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple
from xml.parsers import expat

from wacc_cli.limits import MEGABYTE, TABLE_CELLS_PER_ROW, WORKBOOK_CELLS, WORKBOOK_UNPACKED_BYTES

Attributes = dict[str, str]
_TAGS_PER_CELL = 4
_ROWS_AROUND = 60  # titles, headings and notes, which do not count as a table's rows


class TooLarge(Exception):
    """The message names the limit."""


class Shown(NamedTuple):
    """How a number is shown: times 10 ** `shift`, with at least `decimals`, then `unit`."""

    decimals: int = 0
    shift: int = 0
    unit: str = ""


GENERAL = Shown()
# The formats that a workbook names only by number (ECMA-376, 18.8.30).
BUILT_IN_FORMATS = {2: "0.00", 4: "0.00", 9: "0%", 10: "0.00%", 39: "0.00", 40: "0.00"}


def shown_by(code: str) -> Shown:
    """The meaning of a number format. A quoted percent sign is a unit, but does not multiply."""
    literal = r'"[^"]*"|\\.'
    section = re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', code[:255], maxsplit=1)[0]
    section = re.sub(r"\[[^\]]*\]|[_*].", "", section)
    pattern = re.sub(literal, "", section)
    zeros = re.search(r"\.(0{1,20})", pattern)
    decimals = len(zeros[1]) if zeros and "E" not in pattern.upper() else 0
    if "%" in pattern:
        return Shown(decimals, 2, "%")
    suffix = re.sub(r'["\\\s]', "", "".join(re.findall(literal, section))).lower()
    return Shown(decimals, 0, {"%": "%", "bp": "bp", "bps": "bp"}.get(suffix, ""))


class Scan:
    """One sheet's size, and by (row, column) from 0, its number formats and unusable cells."""

    def __init__(self, most_rows: int) -> None:
        self.most_rows, self.most_cells = (
            most_rows,
            min(WORKBOOK_CELLS, TABLE_CELLS_PER_ROW * most_rows),
        )
        self.height = self.width = self.characters = 0
        self.shown: dict[tuple[int, int], Shown] = {}
        self.faults: dict[tuple[int, int], str] = {}

    def reach(self, row: int, column: int) -> None:
        """Notes a cell with content."""
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            self.check(self.height, self.height * self.width)

    def check(self, rows: int, cells: int) -> None:
        if rows > self.most_rows + _ROWS_AROUND:
            raise TooLarge(f"{self.most_rows:,} rows")
        if cells > self.most_cells:
            raise TooLarge(f"{self.most_cells:,} cells, empty ones included")

    def check_xml(self, data: bytes) -> None:
        """Counting is far quicker than parsing, so a part that is much too large goes at once."""
        self.check(0, data.count(b"<") // _TAGS_PER_CELL)

    def add_text(self, length: int) -> None:
        """Text that is stored once may stand in many cells."""
        self.characters += length
        check_unpacked(self.characters)


def check_unpacked(size: int) -> None:
    if size > WORKBOOK_UNPACKED_BYTES:
        raise TooLarge(f"{WORKBOOK_UNPACKED_BYTES // MEGABYTE} MB when unpacked")


def parse_xml(
    data: bytes,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    parser.Parse(data, True)


def _refuse_doctype(*_: object) -> None:
    raise ValueError("no workbook declares entities")
