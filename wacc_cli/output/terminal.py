"""A document as text for a terminal. Text wraps and tables split; a number stays whole."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from wacc_cli.output.document import (
    Bar,
    Block,
    Document,
    Heading,
    Number,
    Outline,
    Paragraph,
    Table,
)
from wacc_cli.output.layout import column_groups, holds, is_caption, shown, squared
from wacc_cli.output.text import encodable, longest_number, longest_word, plain, width_of, wrap

GAP = 2
TEXT_WIDTH = 18  # a table is split sooner than its text is wrapped narrower than this
BAR_WIDTHS = (11, 31)
PROSE_WIDTH = 100


class Screen(NamedTuple):
    width: int = 80
    styled: bool = False
    encoding: str = "utf-8"

    def text(self, text: str) -> str:
        return encodable(plain(text), self.encoding)

    def bold(self, line: str) -> str:
        return f"\x1b[1m{line}\x1b[0m" if self.styled and line else line

    def prose(self, text: str, strong: bool = False) -> list[str]:
        width = min(self.width, PROSE_WIDTH)
        lines = [line for part in text.split("\n") for line in wrap(self.text(part), width)]
        return [self.bold(line) for line in lines] if strong else lines


class _Column(NamedTuple):
    """The widths: `least` keeps numbers whole, `fair` words, and `full` each cell on a line."""

    heading: str
    cells: list[str]
    numeric: bool
    least: int
    fair: int
    full: int


PIPE = Screen()


def to_terminal(document: Document, screen: Screen = PIPE) -> str:
    parts = [screen.prose(document.title, strong=True)] if document.title else []
    parts += [list(_block(block, screen)) for block in document.blocks]
    return "\n\n".join("\n".join(lines) for lines in parts if lines) + "\n"


def _block(block: Block, screen: Screen) -> Iterator[str]:
    if isinstance(block, Heading):
        lines = Screen(screen.width, False, screen.encoding).prose(block.text)
        yield from map(screen.bold, lines)
        yield "=" * max(map(width_of, lines))
    elif isinstance(block, Paragraph):
        yield from screen.prose(block.text, block.strong)
    elif isinstance(block, Outline):
        yield from _outline(block, screen)
    elif isinstance(block, Table):
        yield from _table(squared(block), screen)


def _outline(outline: Outline, screen: Screen) -> Iterator[str]:
    for step in outline.steps:
        indent = " " * min(2 * step.depth, screen.width // 2)
        yield from wrap(screen.text(step.text), screen.width, indent, indent + " " * 6)
        for detail in step.details:
            yield from wrap(screen.text(detail), screen.width, indent + " " * 4, indent + " " * 6)


def _table(table: Table, screen: Screen) -> Iterator[str]:
    if table.title:
        yield from screen.prose(table.title, strong=True)
    columns = [_measured(table, index, screen) for index in range(len(table.columns))]
    groups = column_groups(
        [column.fair + GAP for column in columns], table.keys, screen.width + GAP
    )
    for count, group in enumerate(groups if columns else []):
        if count:
            yield ""
        yield from _part(table, {index: columns[index] for index in group}, screen)
    for note in table.notes:
        yield from screen.prose(note)


def _measured(table: Table, index: int, screen: Screen) -> _Column:
    heading = screen.text(table.columns[index])
    cells = [
        "" if is_caption(row) else encodable(shown(row.cells[index]), screen.encoding)
        for row in table.rows
    ]
    if holds(table, index, Bar):
        narrow, wide = BAR_WIDTHS
        return _Column(heading, cells, False, narrow, narrow, wide)
    texts = {
        text
        for text, row in zip(cells, table.rows, strict=True)
        if not isinstance(row.cells[index], Number)
    }
    digits = max((len(text) for text in cells if text not in texts), default=0)
    least = max(digits, 2, *map(longest_number, [heading, *texts]))
    full = max(map(width_of, cells), default=0)
    word = min(max(map(longest_word, [heading, *texts])), screen.width // 2)
    fair = max(least, word, min(full, TEXT_WIDTH))
    return _Column(heading, cells, digits > 0, least, fair, max(full, fair))


def _widths(columns: list[_Column], room: int) -> list[int]:
    """Spare room goes to cells before headings, and to the narrowest column first."""
    widths = [column.least for column in columns]
    spare = room - sum(widths) - GAP * (len(columns) - 1)
    for wanted in (
        [column.fair for column in columns],
        [column.full for column in columns],
        [width_of(column.heading) for column in columns],
    ):
        while spare > 0 and (short := [i for i, wish in enumerate(wanted) if widths[i] < wish]):
            widths[min(short, key=widths.__getitem__)] += 1
            spare -= 1
    return [_snug(column, width) for column, width in zip(columns, widths, strict=True)]


def _snug(column: _Column, width: int) -> int:
    """`width`, less what a heading that wraps anyway leaves unused."""
    return min(width, max(column.full, *map(width_of, wrap(column.heading, width))))


def _part(table: Table, part: dict[int, _Column], screen: Screen) -> Iterator[str]:
    columns = list(part.values())
    widths = _widths(columns, screen.width)
    rule = screen.text("─") * (sum(widths) + GAP * (len(widths) - 1))
    if any(column.heading for column in columns):
        headings = [column.heading for column in columns]
        yield from _lines(headings, columns, widths, from_bottom=True)
    yield rule
    for position, row in enumerate(table.rows):
        if position:
            above = table.rows[position - 1]
            # Rules set strong rows off where there is no bold type, as in a pipe.
            if row.strong != above.strong and not is_caption(above):
                yield rule
            elif row.section:
                yield ""
        if is_caption(row):
            yield from screen.prose(shown(row.cells[0]), strong=True)
            continue
        texts = [
            screen.text(_bar(cell, width))
            if isinstance(cell := row.cells[index], Bar)
            else column.cells[position]
            for (index, column), width in zip(part.items(), widths, strict=True)
        ]
        lines = _lines(texts, columns, widths)
        yield from map(screen.bold, lines) if row.strong else lines
    yield rule


def _lines(
    texts: list[str], columns: list[_Column], widths: list[int], from_bottom: bool = False
) -> Iterator[str]:
    cells = [
        # A hanging indent tells a row's second line from the next row.
        wrap(text, width, hanging=" " if width > column.least and not from_bottom else "")
        for text, column, width in zip(texts, columns, widths, strict=True)
    ]
    height = max(map(len, cells))
    for cell, column, width in zip(cells, columns, widths, strict=True):
        blank = [""] * (height - len(cell))
        cell[:] = [
            " " * (width - width_of(line)) + line
            if column.numeric
            else line + " " * (width - width_of(line))
            for line in (blank + cell if from_bottom else cell + blank)
        ]
    return ((" " * GAP).join(line).rstrip() for line in zip(*cells, strict=True))


def _bar(bar: Bar, width: int) -> str:
    def position(share: float) -> int:
        return round(min(max(share, 0), 1) * (width - 1))

    start, end = sorted((position(bar.start), position(bar.end)))
    drawn = bar.start != bar.end
    signs = ["█" if drawn and start <= index <= end else " " for index in range(width)]
    if bar.mark is not None:
        signs[position(bar.mark)] = "│"
    return "".join(signs)
