"""The rows of a table whose dates run down: where they start and end, and what stands above."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import zip_longest

from wacc_cli.findings import Finding, Place, refusal, warning
from wacc_cli.market.reader.headings import names_dates
from wacc_cli.market.reader.ragged import check_widths
from wacc_cli.market.reader.table import DatedTable, Line, check_size
from wacc_cli.reading.dates import is_date, readings
from wacc_cli.reading.numbers import is_missing, looks_like_number
from wacc_cli.reading.tables import is_summary

MOST_HEADINGS = 30


@dataclass
class _Block:
    """Dated lines under one set of headings. `inside` are undated lines among them."""

    above: list[Line]
    rows: list[Line] = field(default_factory=list)
    inside: list[Line] = field(default_factory=list)
    below: list[Line] = field(default_factory=list)


def table_down(lines: list[Line], column: int, file: str, separator: str) -> DatedTable:
    """The longest table in the lines."""
    blocks = _blocks(lines, column)
    block = max(blocks, key=lambda block: (_has_numbers(block, column), len(block.rows)))
    above, strays = list(block.above), []
    while len(above) > 1 and _is_stray(above[-1], column) and not above[-1].after_blank:
        if not above[-1].cell(column) and not _beside(above[-2], column):
            break  # Numbers under a title are headings, such as maturities.
        strays.append(above.pop())
    for line in block.inside:
        if _figures(line, column) and not is_summary(line.cell(column)):
            raise _undated(line, column, file)
    for line in block.below:
        if line.after_blank or not _figures(line, column):
            break
        strays.append(line)
    warnings = [found for line in strays for found in _left_out(line, column, file)]
    warnings += [
        warning(
            "not-read",
            "another table starts here, and is not read; to use it, save it in a file of its own",
            Place(file, other.rows[0].number),
        )
        for other in blocks[:10]
        if other is not block
        and _has_numbers(other, column)
        and len(other.rows) > (other is blocks[0])
    ]
    count = _heading_count(above, column)
    headings = above[len(above) - count :]
    check_size(len(block.rows), max(len(line.cells) for line in block.rows) - 1, file)
    if separator:
        warnings += check_widths(block.rows, headings, column, file, separator)
    cells = dict(enumerate(zip_longest(*(line.cells for line in block.rows), fillvalue="")))
    for lacking in range(len(cells), max((line.reach for line in headings), default=0)):
        check_size(len(block.rows), lacking, file)
        cells[lacking] = ("",) * len(block.rows)
    dates = [text.strip() for text in cells.pop(column)]
    numbers = [line.number for line in block.rows]
    return DatedTable(file, separator, column, dates, numbers, cells, above, count, warnings)


def _blocks(lines: list[Line], column: int) -> list[_Block]:
    blocks: list[_Block] = []
    undated: list[Line] = []
    for line in lines:
        if not is_date(line.cell(column)):
            undated.append(line)
            continue
        if not blocks or (undated and _starts_table(undated, line, blocks[-1], column)):
            earlier = blocks[-1] if blocks else _Block([])
            earlier.below = undated
            # A date alone, with headings beneath it, is part of the title.
            is_title = len(earlier.rows) == 1 and not _has_numbers(earlier, column)
            blocks.append(
                _Block([*earlier.above, *earlier.rows, *undated] if is_title else undated)
            )
        elif undated:
            blocks[-1].inside += undated
        blocks[-1].rows.append(line)
        undated = []
    blocks[-1].below = undated
    return blocks


def _starts_table(between: list[Line], first: Line, block: _Block, column: int) -> bool:
    """Whether there are new headings. Files pasted together repeat theirs, and are one table."""
    headings = [line for line in between if _is_heading(line, column)]
    if not headings:
        return False
    known = [_texts(line) for line in block.above[-MOST_HEADINGS:]]
    last = block.rows[-1].cell(column)
    same_period = not (last.isdigit() and len(last) != len(first.cell(column)))
    titled = any(_texts(line) not in known for line in between)
    return titled or not same_period


def _texts(line: Line) -> list[str]:
    return [line.cell(i).lstrip("\ufeff") for i in range(line.reach)]


def _beside(line: Line, column: int) -> list[str]:
    texts = (cell.strip() for i, cell in enumerate(line.cells) if i != column)
    return [text for text in texts if not is_missing(text)]


def _figures(line: Line, column: int) -> bool:
    return any(map(looks_like_number, _beside(line, column)))


def _is_heading(line: Line, column: int) -> bool:
    beside = _beside(line, column)
    return bool(beside) and (names_dates(line.cell(column)) or not _figures(line, column))


def _has_numbers(block: _Block, column: int) -> bool:
    return len(block.rows) > 20 or any(_figures(line, column) for line in block.rows)


def _is_stray(line: Line, column: int) -> bool:
    """Whether a line just above the first date is data whose own date is lost or mistyped."""
    beside = _beside(line, column)
    numbers = sum(map(looks_like_number, beside))
    text = line.cell(column)
    return bool(numbers) and (_like_a_date(text) or (not text and numbers == len(beside)))


def _like_a_date(text: str) -> bool:
    if re.fullmatch(r"\d{4} ?[-–] ?\d{4}", text) or is_summary(text):
        return False
    return readings(text) is not None or 2 * sum(map(str.isdigit, text)) > max(len(text), 5)


def _left_out(line: Line, column: int, file: str) -> list[Finding]:
    text = line.cell(column)
    if _like_a_date(text):
        raise _undated(line, column, file)
    if is_summary(text):
        return []
    message = "this row has a number but no date, and is left out"
    return [warning("not-read", message, Place(file, line.number))]


def _undated(line: Line, column: int, file: str) -> Exception:
    text = line.cell(column)[:60]
    cause = f"{text!r} is not a date" if text else "this row has a number but no date"
    return refusal("date", f"{cause}; correct it, or delete the row", Place(file, line.number))


def _heading_count(above: list[Line], column: int) -> int:
    """The lines from the data up to a blank line or a title, and at least to one with names."""
    count, named, complete = 0, False, False
    for line in reversed(above[-MOST_HEADINGS:]):
        beside = any(line.cell(i) for i in range(len(line.cells)) if i != column)
        # A label with nothing beside it is a title, or else an empty item of metadata.
        if named and complete and not beside:
            break
        count += 1
        named = named or beside
        complete = complete or names_dates(line.cell(column))
        if named and line.after_blank:
            break
    return count if named else 0
