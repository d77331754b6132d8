"""Small tables with a row of headings: evidence, surveys and lists of bonds."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wacc_cli import limits
from wacc_cli.findings import Finding, Place, WaccError, error, refusal
from wacc_cli.limits import TABLE_BYTES, TABLE_CELLS_PER_ROW, TABLE_ROWS
from wacc_cli.reading.cells import Sheet, read_cells, split_cells
from wacc_cli.reading.columns import HEADING_UNIT, read_column
from wacc_cli.reading.columns import TableCell as TableCell
from wacc_cli.reading.layout import Row, has_figures, lay_out
from wacc_cli.reading.numbers import (
    DecimalMark,
    StoredNumber,
    proven_marks,
)
from wacc_cli.reading.text import plain

_SUMMARY = r"(?i)(?:\w+ )?(?:total|sum|average|mean|median|min(?:imum)?|max(?:imum)?)(?: \(.*\))?:?"
_MOST_CELLS = TABLE_CELLS_PER_ROW * TABLE_ROWS


class TextTable(NamedTuple):
    """Every row has a cell for each column."""

    columns: tuple[str, ...]
    headings: tuple[str, ...]
    rows: tuple[tuple[TableCell, ...], ...]
    sha256: str
    place: Place  # of the headings
    notes: tuple[str, ...] = ()  # the titles and notes around the table


def read_table(
    path: Path,
    named_at: Place | None = None,
    *,
    sheet: str | None = None,
    decimal: DecimalMark | None = None,
) -> TextTable:
    """The table in a text file or a workbook."""
    cells = read_cells(path, TABLE_BYTES, named_at, sheet=sheet, most_rows=TABLE_ROWS)
    return _table(cells, Place(cells.name, 1, 1), decimal)


def parse_table(text: str, place: Place, *, decimal: DecimalMark | None = None) -> TextTable:
    """The table in `text`, which starts at `place`; its other lines are indented as far."""
    return _table(split_cells(text, place, most_rows=TABLE_ROWS), place, decimal)


def column_name(heading: str) -> str:
    """A heading as a name for formulas: `Asset Beta` is asset_beta, `Gearing (%)` is gearing."""
    if heading.isascii() and heading.isidentifier():
        return heading.lower()
    letters = unicodedata.normalize("NFKD", HEADING_UNIT.sub(" ", plain(heading)).casefold())
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    name = re.sub(r"[\W_]+", "_", unaccented).strip("_")
    return f"_{name}" if name[:1].isdigit() else name


def is_summary(name: str) -> bool:
    """Whether a row's name, such as `Average`, says that it sums up the other rows."""
    return bool(re.fullmatch(_SUMMARY, name))


def _table(sheet: Sheet, origin: Place, decimal: DecimalMark | None) -> TextTable:
    rows = _rows_with_content(sheet, origin)
    titles, heading, body, notes = lay_out(rows)
    place = Place(origin.file, heading.line, origin.column or 1)
    _hold_to(TABLE_ROWS, len(body), "rows", place)
    _hold_to(limits.TABLE_COLUMNS, len(heading.cells), "columns", place)
    _hold_to(limits.HEADING_LENGTH, max(map(len, heading.cells)), "characters in a heading", place)
    kept = [
        index
        for index, text in enumerate(heading.cells)
        if text or any(index < len(row.cells) and row.cells[index] for row in body)
    ]
    headings = tuple(" ".join(heading.cells[index].split()) for index in kept)
    columns = (column_name(headings[0]) or "name", *map(column_name, headings[1:]))
    problems = [
        *_heading_problems(heading, headings, columns, place),
        *_row_problems(heading, body, sheet.separator, place),
    ]
    if not body:
        problems.append(error("table", "this table has no rows below its headings", place))
    if problems:
        raise WaccError(problems)
    places = _places(sheet, body, kept, origin)
    texts = [[row.cells[i] if i < len(row.cells) else "" for row in body] for i in kept]
    marks = proven_marks(text for row in body for text in row.cells)
    cells = [
        read_column(title, column, where, marks, decimal)
        for title, column, where in zip(headings, texts, zip(*places, strict=True), strict=True)
    ]
    around = tuple(" ".join(row.filled) for row in titles + notes)
    table = tuple(zip(*cells, strict=True))
    return TextTable(columns, headings, table, sheet.sha256, place, around)


def _hold_to(limit: int, count: int, things: str, place: Place) -> None:
    if count > limit:
        message = f"this table has more than the limit of {limit:,} {things}; cut it down"
        raise refusal("limit", message, place)


def _rows_with_content(sheet: Sheet, origin: Place) -> list[Row]:
    _hold_to(_MOST_CELLS, sum(map(len, sheet.rows)), "cells", origin)
    rows, after_blank = [], False
    for line, raw in zip(sheet.lines, sheet.rows, strict=True):
        cells = [cell if isinstance(cell, StoredNumber) else plain(cell) for cell in raw]
        joined = "".join(cells)
        is_rule = (len(joined) > 2 and not joined.strip("-=_:+| ")) or joined.startswith("```")
        if joined and not is_rule:
            rows.append(Row(line, cells, after_blank))
        after_blank = not joined
    if not rows:
        raise refusal("table", "this table is empty; give a row of headings, then rows", origin)
    return rows


def _heading_problems(
    heading: Row, headings: tuple[str, ...], columns: tuple[str, ...], place: Place
) -> Iterator[Finding]:
    if has_figures(heading) and not all(text.isdigit() for text in headings[1:]):
        yield error("table", "the first row holds numbers; put a row of headings above it", place)
        return
    seen: dict[str, str] = {}
    for position, (text, name) in enumerate(zip(headings, columns, strict=True), 1):
        if not name:
            message = (
                f"column {position} has values but no name in its heading; name it, "
                "or look for a separator too many in a row"
            )
            yield error("table", message, place)
        elif name in seen:
            message = (
                f"the headings {seen[name]} and {text} both name the column {name}; rename one"
            )
            yield error("table", message, place)
        seen[name] = text


def _row_problems(heading: Row, body: list[Row], separator: str, at: Place) -> Iterator[Finding]:
    """Rows whose cells may stand under the wrong headings."""
    width = heading.reach
    # `BT,0,77,` may have shifted, unless every row ends so and some cannot have.
    padded = len({len(row.cells) for row in body}) == 1 and not all(
        _has_split_number(row) and "." not in "".join(row.cells[1:]) for row in body
    )
    for row in body:
        count = len(row.cells)
        split_number = separator == "," and count > width and _has_split_number(row)
        if width <= count <= len(heading.cells):
            continue
        if row.reach <= width < count and (padded or not split_number):
            continue
        if separator == " ":
            remedy = "spaces do not show which cell is which, so put commas between the cells"
        elif split_number:
            remedy = "if a number has a comma, quote it, or put semicolons between the cells"
        elif count > width:
            remedy = "quote any cell that holds the separator, or add a heading"
        else:
            remedy = "keep the separator of each empty cell, so that no value shifts"
        cells = "1 cell" if count == 1 else f"{count} cells"
        message = f"this row has {cells} under {width} heading{'s' * (width > 1)}; {remedy}"
        yield error("table", message, at._replace(line=row.line))


def _has_split_number(row: Row) -> bool:
    return bool(re.search(r"(?:^|,)[-~]?\d+,\d+ ?(?:%|bps?)?(?:,|$)", ",".join(row.cells)))


def _places(sheet: Sheet, body: list[Row], kept: list[int], origin: Place) -> list[list[Place]]:
    """Where each cell starts. In a workbook, the column is the sheet's."""
    if not sheet.separator:
        return [[Place(origin.file, row.line, index + 1) for index in kept] for row in body]
    lines, first, indent = sheet.text.split("\n"), origin.line or 1, origin.column or 1
    raw_rows = dict(zip(sheet.lines, sheet.rows, strict=True))
    places = []
    for row in body:
        line, starts, position = lines[row.line - first], [], 0
        for raw in raw_rows[row.line]:
            cell = raw.strip()
            position = max(line.find(cell, position, position + len(raw) + 200), position)
            starts.append(position)
            position += len(cell) + 1
        starts += [position] * (kept[-1] + 1 - len(starts))
        places.append([Place(origin.file, row.line, indent + starts[index]) for index in kept])
    return places
