"""Which rows of a small table are its titles, its headings, its body and its notes."""

from __future__ import annotations

import re
from itertools import zip_longest
from typing import NamedTuple

from wacc_cli.reading.numbers import is_missing, looks_like_number

_LABELLED_NOTE = re.compile(
    r"(?:sources?|notes?|nb|n\.b\.|quellen?|bron|fonte|fuente|remarks?|legend) ?\d? ?:|#(?!\S*$)"
    r"|[*†‡©¹²³]|\(?[0-9a-z]\) |\[\d\] ",
    re.IGNORECASE,
)
_UNIT = re.compile(r"[(\[]?(?:in )?(?:%|per ?cent|bps?)[)\]]?", re.IGNORECASE)
_MOST_TITLES = 30


class Row(NamedTuple):
    line: int
    cells: list[str]  # stripped; at least one has content
    after_blank: bool

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def reach(self) -> int:
        """The number of cells up to the last with content."""
        reach = len(self.cells)
        while not self.cells[reach - 1]:
            reach -= 1
        return reach


class Layout(NamedTuple):
    titles: list[Row]
    heading: Row
    body: list[Row]
    notes: list[Row]


def lay_out(rows: list[Row]) -> Layout:
    """Sorts at least one row. A doubtful row goes to the body, where it is read or refused."""
    start = next((i for i in range(min(len(rows), _MOST_TITLES)) if not _is_title(rows, i)), 0)
    heading, end = rows[start], len(rows)
    while end > start + 1 and _may_be_note(rows[end - 1]):
        end -= 1
    while end < len(rows) and not _starts_notes(rows[end], heading):
        end += 1
    # A table that ran over several pages has its headings on each.
    body = [row for row in rows[start + 1 : end] if row.cells != heading.cells]
    if body and _holds_units(body[0]):
        units = zip_longest(heading.cells, body.pop(0).cells, fillvalue="")
        cells = [
            f"{text} ({unit.strip('()[]')})" if _UNIT.fullmatch(unit) else text
            for text, unit in units
        ]
        heading = heading._replace(cells=cells)
    comments = [row for row in body if row.cells[0].startswith("# ") and not has_figures(row)]
    if comments:
        body = [row for row in body if not row.cells[0].startswith("# ") or has_figures(row)]
    return Layout(rows[:start], heading, body, comments + rows[end:])


def _holds_units(row: Row) -> bool:
    units = [cell for cell in row.cells[1:] if not is_missing(cell)]
    is_unnamed = row.cells[0].lower() in ("", "unit", "units")
    return is_unnamed and bool(units) and all(map(_UNIT.fullmatch, units))


def has_figures(row: Row) -> bool:
    """Whether a cell after the first is a number that could not be a heading, as a year could."""
    return any(
        not cell[:1].isalpha()
        and looks_like_number(cell)
        and not re.fullmatch(r"(?:19|20)\d\d", cell)
        for cell in row.cells[1:]
    )


def _is_title(rows: list[Row], index: int) -> bool:
    row, later = rows[index], rows[index + 1 : index + _MOST_TITLES]
    if not later:
        return False
    if len(row.filled) == 1:
        # Two columns under an empty corner have one heading.
        corner = row.reach > 1 and later[0].reach == row.reach and has_figures(later[0])
        return not corner and any(len(other.filled) > 1 for other in later)
    for position, other in enumerate(later[:-1]):
        if has_figures(other):
            if other.reach > 2 or row.reach > 2:
                return False
        elif len(other.filled) > 1 and not any(map(is_missing, other.filled)):
            fits = len(other.cells) == len(later[position + 1].cells)
            wider = len(other.filled) > row.reach or len(other.cells) != len(row.cells)
            set_apart = other.after_blank or bool(_LABELLED_NOTE.match(row.filled[0]))
            heads_figures = other.reach == len(other.filled) and has_figures(later[position + 1])
            if fits and (wider or (set_apart and heads_figures)):
                return True
    return False


def _may_be_note(row: Row) -> bool:
    first = row.filled[0]
    if has_figures(row):
        return bool(_LABELLED_NOTE.match(first)) and ":" in first
    # Figures within a text may be a row whose separators were forgotten.
    return bool(_LABELLED_NOTE.match(first)) or not re.search(r"\d[.,]\d|\d ?%", first)


def _starts_notes(row: Row, heading: Row) -> bool:
    first = row.filled[0]
    if _LABELLED_NOTE.match(first):
        return True
    if len(heading.filled) == 1 and heading.reach == 1:
        return False
    is_sentence = len(first.split()) > 5 or ": " in first
    if len(row.filled) == 1:
        return is_sentence or (row.after_blank and (" " in first or len(row.cells) == 1))
    return row.after_blank and is_sentence and len(row.cells) != len(heading.cells)
