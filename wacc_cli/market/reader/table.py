"""A table with a date for each row, before its cells are read as numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wacc_cli.findings import Finding, Place, refusal
from wacc_cli.limits import DATA_CELLS, DATA_SERIES, DATA_TEXT_BYTES, MEGABYTE, WORKBOOK_CELLS


class Line(NamedTuple):
    """A row of the file that has content. Its cells are not stripped."""

    number: int
    cells: list[str]
    after_blank: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column].strip() if column < len(self.cells) else ""

    @property
    def reach(self) -> int:
        """How many cells there are up to the last that is filled."""
        return next((i for i in range(len(self.cells), 0, -1) if self.cells[i - 1].strip()), 0)


@dataclass(frozen=True, eq=False)
class DatedTable:
    """`columns` hold the cells beside the dates, by their position in the file.

    `above` are the lines over the data, of which the last `heading_count` may be headings.
    Where the dates run across, `series_lines` gives the line of each column. The fast path
    sets `parsed`, and then `columns` hold only the first rows.
    """

    file: str
    separator: str
    date_column: int
    dates: Sequence[str]
    lines: Sequence[int]
    columns: Mapping[int, Sequence[str]]
    above: Sequence[Line]
    heading_count: int
    warnings: Sequence[Finding] = ()
    series_lines: Mapping[int, int] = field(default_factory=dict)
    parsed: NDArray[np.float64] | None = None

    @property
    def headings(self) -> Sequence[Line]:
        return self.above[len(self.above) - self.heading_count :]

    def place(self, row: int, column: int | None = None) -> Place:
        return Place(self.file, self.series_lines.get(column or 0, self.lines[row]))


def check_cells(data: bytes, file: str) -> None:
    """Refuses, before it is split, text that is more than the general path can hold."""
    cells = max(map(data.count, b",;\t|")) if len(data) > WORKBOOK_CELLS else 0
    if cells > WORKBOOK_CELLS or len(data) > DATA_TEXT_BYTES:
        message = (
            f"this file is past the limit of {WORKBOOK_CELLS:,} cells and "
            f"{DATA_TEXT_BYTES // MEGABYTE} MB, which holds unless each row is a date and plain "
            "numbers; split it"
        )
        raise refusal("limit", message, Place(file))


def check_size(dates: int, series: int, file: str) -> None:
    if series > DATA_SERIES or dates * series > DATA_CELLS:
        message = (
            f"{series:,} series by {dates:,} dates is past the limit of {DATA_SERIES:,} series "
            f"and {DATA_CELLS:,} cells; cut the data down"
        )
        raise refusal("limit", message, Place(file))
