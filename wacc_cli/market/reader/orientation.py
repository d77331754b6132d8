"""Where a file's dates are: down a column, down several, or across a row."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from wacc_cli.findings import Place, refusal
from wacc_cli.market.reader.headings import names_dates, words
from wacc_cli.market.reader.table import DatedTable, Line, check_size
from wacc_cli.reading.dates import is_date
from wacc_cli.reading.numbers import is_missing, looks_like_number

SAMPLE_LINES = 300
SAMPLE_COLUMNS = 40
_BARE = re.compile(r"[0-9]+(?:\.0|\.[0-9]{4})?")
_SERIAL = re.compile(r"[1-6][0-9]{4}(?:\.0+)?")
_SERIAL_ZERO = date(1899, 12, 30)


class _Dates(NamedTuple):
    """The dates in a column or a row. Bare ones, such as 2015, may as well be prices."""

    position: int
    texts: list[str]

    @property
    def spelled(self) -> bool:
        return 2 * sum(bool(_BARE.fullmatch(text)) for text in self.texts) < len(self.texts)


def date_column(lines: list[Line]) -> int | None:
    """Of the columns that are full of dates, the one headed so, or else the most varied."""
    sample = lines[:SAMPLE_LINES]
    width = min(max((len(line.cells) for line in sample), default=0), SAMPLE_COLUMNS)
    columns = [_down(sample, column) for column in range(width)]
    most = max((len(column.texts) for column in columns), default=0)

    def merit(column: _Dates) -> tuple[bool, bool, int, int]:
        headed = any(names_dates(line.cell(column.position)) for line in sample[:60])
        different = len(set(column.texts))
        return headed, column.spelled and different > 1, 2 * different // most, -column.position

    full = [column for column in columns if column.texts and 2 * len(column.texts) >= most]
    if not full:
        return None
    best = max(full, key=merit)
    # Without a heading to say so, a bare number is a year only in the first column.
    return best.position if best.spelled or merit(best)[0] or best.position == 0 else None


def _down(lines: list[Line], column: int) -> _Dates:
    return _Dates(column, [text for line in lines if is_date(text := line.cell(column))])


def date_row(lines: list[Line], column: int | None) -> int | None:
    """The position of the line that has the dates, if they run across."""
    down = _down(lines[:SAMPLE_LINES], column) if column is not None else _Dates(0, [])
    if down.spelled and len(set(down.texts)) > 2:
        return None
    for position, line in enumerate(lines[:60]):
        filled = [text for cell in line.cells[1:SAMPLE_LINES] if (text := cell.strip())]
        row = _Dates(position, [text for text in filled if is_date(text)])
        if len(row.texts) < 2 or is_date(line.cell(0)) or row.texts != filled[-len(row.texts) :]:
            continue
        in_order = row.texts in (sorted(set(row.texts)), sorted(set(row.texts), reverse=True))
        if (row.spelled and not down.spelled) or (len(row.texts) > len(down.texts) and in_order):
            return position
    return None


def turned(lines: list[Line], position: int, file: str, separator: str) -> DatedTable:
    """The table whose dates run across, with each of its rows as a column."""
    head = lines[position]
    first = next(i for i in range(1, len(head.cells)) if is_date(head.cell(i)))
    dated = [i for i in range(first, len(head.cells)) if head.cell(i)]
    rows = [line for line in lines[position + 1 :] if line.reach > first]
    check_size(len(dated), len(rows), file)
    rows = [line for line in rows if any(_is_value(line.cell(i)) for i in dated)]
    for line in rows if separator else ():
        if line.reach > head.reach + (len(dated) < head.reach - first) or (
            len(line.cells) < head.reach
        ):
            message = (
                f"this row has {len(line.cells)} cells under {len(head.cells)} headings, so its "
                "values may stand under the wrong dates; give it one cell for each"
            )
            raise refusal("table", message, Place(file, line.number))
    labels = [[line.cell(i) for line in rows] for i in range(first)]
    # Each column of labels becomes a row of headings.
    above = [Line(head.number, ["", *label]) for label in labels]
    return DatedTable(
        file,
        separator,
        0,
        [head.cell(i) for i in dated],
        [head.number] * len(dated),
        {
            n: [line.cells[i] if i < len(line.cells) else "" for i in dated]
            for n, line in enumerate(rows, 1)
        },
        [*lines[:position], *above],
        len(above),
        series_lines={n: line.number for n, line in enumerate(rows, 1)},
    )


def _is_value(text: str) -> bool:
    return bool(text) and (is_missing(text) or looks_like_number(text.split()[0]))


def side_by_side(lines: list[Line], column: int) -> Iterator[tuple[list[Line], int]]:
    """The tables that stand beside each other, each with its own column of dates."""
    dated = [line for line in lines[:SAMPLE_LINES] if is_date(line.cell(column))]
    starts = [column]
    for other in range(column + 2, max((len(line.cells) for line in dated), default=0) - 1):
        firsts = [line for line in dated[:3] if not looks_like_number(line.cell(other))]
        if not any(is_date(line.cell(other)) for line in firsts):
            continue
        texts = _down(dated, other).texts
        between = (line.cell(i) for line in dated for i in range(starts[-1] + 1, other))
        if 2 * len(set(texts)) > len(texts) and any(map(looks_like_number, between)):
            starts.append(other)
    if len(starts) == 1:
        yield lines, column
        return
    for start, stop in zip(starts, [*starts[1:], None], strict=True):
        parts = (line._replace(cells=line.cells[start:stop]) for line in lines)
        yield [line for line in parts if line.reach], 0


def with_whole_dates(lines: list[Line]) -> list[Line]:
    """Lines in which a year and a month in columns of their own, or a day count, are a date."""
    for position, line in enumerate(lines[:60]):
        if is_date(line.cell(0)):
            continue
        headings = [words(cell) for cell in line.cells[:SAMPLE_COLUMNS]]
        below = lines[position + 1 : position + 4]
        if "year" in headings and "month" in headings and "date" not in headings:
            parts = [headings.index(name) for name in ("year", "month", "day") if name in headings]
            if not any(is_date(row.cell(parts[1])) for row in below):
                return [*lines[:position], *(_joined(row, parts) for row in lines[position:])]
        for column, heading in enumerate(headings):
            serials = below and all(_SERIAL.fullmatch(row.cell(column)) for row in below)
            if serials and names_dates(heading):
                return [_from_serial(row, column) for row in lines]
    return lines


def _joined(line: Line, parts: list[int]) -> Line:
    texts = [line.cell(column) for column in parts]
    whole = "date" if words(texts[0]) == "year" else "-".join(texts).strip("-")
    return line._replace(cells=[whole, *(c for i, c in enumerate(line.cells) if i not in parts)])


def _from_serial(line: Line, column: int) -> Line:
    """A spreadsheet counts days from 1900, and shows the count in a cell with no date format."""
    if not _SERIAL.fullmatch(text := line.cell(column)):
        return line
    day = _SERIAL_ZERO + timedelta(days=float(text))
    return line._replace(cells=[*line.cells[:column], str(day), *line.cells[column + 1 :]])
