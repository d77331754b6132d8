"""Workbooks to rows of text."""

from __future__ import annotations

import io
from typing import NamedTuple

from wacc_cli.reading.numbers import StoredNumber


class Workbook(NamedTuple):
    rows: list[list[str]]
    sheets: tuple[str, ...]
    sheet: str
    shows_percent: bool


def read_workbook(data: bytes, name: str, sheet: str | None, most_rows: int) -> Workbook:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheet = sheet or book.sheet_names[0]
    values = book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
    rows = [[StoredNumber(v) if isinstance(v, float) else str(v) for v in row] for row in values]
    return Workbook(rows, tuple(book.sheet_names), sheet, False)
