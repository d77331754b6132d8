"""The first pass over an OpenDocument spreadsheet."""

from __future__ import annotations

import re
from itertools import product

from wacc_cli.reading.numbers import UNCALCULATED
from wacc_cli.reading.spreadsheets.scan import GENERAL, Attributes, Scan, Shown, parse_xml

_CELLS = ("table:table-cell", "table:covered-table-cell")


class Ods:
    """Scans every sheet at once, as calamine reads them all on opening."""

    def __init__(self, content: bytes, most_rows: int) -> None:
        self.most_rows = most_rows
        self.sheets: dict[str, Scan] = {}
        self.current, self.whole = Scan(most_rows), Scan(most_rows)
        self.whole.check_xml(content)
        self.rows = self.columns = range(0)
        self.cell: Attributes = {}
        self.text: list[str] = []
        self.cells = 0
        parse_xml(content, self._start, self._end, self.text.append)

    def scan(self, sheet: str) -> Scan:
        return self.sheets[sheet]

    def _start(self, tag: str, found: Attributes) -> None:
        if tag in _CELLS:
            self.columns = _next(self.columns, found.get("table:number-columns-repeated", "1"))
            self.cell = found
            self.text.clear()
        elif tag == "table:table-row":
            self.rows = _next(self.rows, found.get("table:number-rows-repeated", "1"))
            self.columns = range(0)
        elif tag == "text:s":
            self.whole.add_text(int(found.get("text:c", 1)) * len(self.rows) * len(self.columns))
        elif tag == "table:table":
            self.current = self.sheets[found.get("table:name", "")] = Scan(self.most_rows)
            self.rows = range(0)

    def _end(self, tag: str) -> None:
        if tag == "office:annotation":
            self.text.clear()
        elif tag == "table:table":
            self.cells += self.current.height * self.current.width
            self.whole.check(0, self.cells)
        elif tag in _CELLS and ("office:value-type" in self.cell or "table:formula" in self.cell):
            self.current.reach(self.rows[-1], self.columns[-1])
            text = "".join(self.text).strip()
            self.whole.add_text(len(text) * len(self.rows) * len(self.columns))
            self._note(self.cell.get("office:value-type"), text)

    def _note(self, kind: str | None, text: str) -> None:
        places = product(self.rows, self.columns)
        if self.cell.get("calcext:value-type") == "error":
            fault = text if text.startswith("#") else "#VALUE!"
            self.current.faults.update(dict.fromkeys(places, fault))
        elif kind is None and not self.text:
            self.current.faults.update(dict.fromkeys(places, UNCALCULATED))
        elif kind in ("float", "percentage", "currency"):
            shown = _shown(kind, text, float(self.cell.get("office:value", 0)))
            if shown != GENERAL:
                self.current.shown.update(dict.fromkeys(places, shown))


def _next(previous: range, repeats: str) -> range:
    return range(previous.stop, previous.stop + int(repeats))


def _shown(kind: str, text: str, value: float) -> Shown:
    """The format, read off the text that the cell displayed."""
    shift = 2 if kind == "percentage" else 0
    last = re.search(r"[.,](\d{1,20})\D*$", text)
    is_thousands = last and len(last[1]) == 3 and abs(value) * 10**shift >= 1000
    decimals = len(last[1]) if last and not is_thousands else 0
    unit = "%" if shift or text.endswith("%") else "bp" if text.endswith(("bp", "bps")) else ""
    return Shown(decimals, shift, unit)
