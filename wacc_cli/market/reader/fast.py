"""The fast path, for a large file whose every row is a date followed by plain numbers.

The layout comes from the general rules, run on the first lines. Anything irregular further down
gives None, and the general path then reads or refuses the whole file.
"""

from __future__ import annotations

import csv
import io
from dataclasses import replace

import numpy as np
import pandas as pd

from wacc_cli.limits import DATA_ROWS, MAGNITUDE
from wacc_cli.market.reader.table import DatedTable, check_size
from wacc_cli.market.reader.values import Values
from wacc_cli.reading.dates import is_date
from wacc_cli.reading.numbers import DecimalMark

HEAD_LINES = 50
_MISSING = ["", "NA", "N/A", "n/a", "#N/A", "#N/A N/A", "NaN", "nan", "null", "."]


def head_of(data: bytes) -> bytes:
    end = 0
    for _ in range(HEAD_LINES):
        end = data.find(b"\n", end) + 1
        if not end:
            return b""
    return data[:end]


def completed(head: DatedTable, data: bytes, decimal: DecimalMark | None) -> DatedTable | None:
    """The table of the whole of `data`, given that of its first lines."""
    values = Values(head, decimal)
    marks, width = values.marks, len(head.columns)
    if (
        head.date_column
        or head.series_lines
        or head.warnings
        or head.separator not in ",;\t|"
        or len(marks) != 1
        or head.separator in marks
        or not any(line.reach == width + 1 for line in head.headings)
        or any(map(values.is_text, head.columns))
    ):
        return None
    first = head.lines[0]
    dates, start = _dates(data, first, head.separator.encode(), width)
    if not dates:
        return None
    check_size(len(dates), width, head.file)
    stream = io.BytesIO(data)
    stream.seek(start)
    try:
        parsed = pd.read_csv(
            stream,
            sep=head.separator,
            decimal=next(iter(marks)),
            header=None,
            usecols=range(1, width + 1),
            dtype=np.float64,
            na_values=_MISSING,
            keep_default_na=False,
            quoting=csv.QUOTE_NONE,
            low_memory=False,
        ).to_numpy()
    except ValueError:
        return None
    if len(parsed) != len(dates) or (abs(parsed) > float(MAGNITUDE)).any():
        return None
    return replace(head, dates=dates, lines=range(first, first + len(dates)), parsed=parsed)


def _dates(data: bytes, first: int, separator: bytes, width: int) -> tuple[list[str], int]:
    """The date of each line from `first` on, and where that line starts; none if one is odd."""
    stream = io.BytesIO(data)
    start = sum(len(stream.readline()) for _ in range(first - 1))
    dates: list[str] = []
    for line in stream:
        if line.count(separator) != width:
            return ([], 0) if line.strip() or stream.read().strip() else (_distinct(dates), start)
        text = line[: line.find(separator)].decode("ascii", "replace").strip()
        dates.append(text[1:-1] if text[:1] == text[-1:] == '"' else text)
        if len(dates) > DATA_ROWS or not is_date(dates[-1]) or b"\0" in line:
            return [], 0
    return _distinct(dates), start


def _distinct(dates: list[str]) -> list[str]:
    """A repeated date may mean a long table, whose keys the general path finds."""
    return dates if len(set(dates)) == len(dates) else []
