"""The first pass over an xlsx workbook (ECMA-376, part 1, section 18)."""

from __future__ import annotations

import posixpath
from functools import cache
from zipfile import ZipFile

from wacc_cli.reading.numbers import UNCALCULATED
from wacc_cli.reading.spreadsheets.scan import (
    BUILT_IN_FORMATS,
    GENERAL,
    Attributes,
    Scan,
    Shown,
    parse_xml,
    shown_by,
)


class Xlsx:
    """Scans a sheet only when it is asked for, as calamine reads it only then."""

    def __init__(self, archive: ZipFile, most_rows: int) -> None:
        self.archive, self.most_rows = archive, most_rows
        self.parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        targets = {
            found["Id"]: posixpath.join("/xl", found["Target"]).replace("/xl/xl/", "/xl/")[1:]
            for tag, found in self._elements("xl/_rels/workbook.xml.rels")
            if tag == "Relationship"
        }
        self.sheets = {
            found["name"]: targets[next(found[key] for key in found if key.endswith(":id"))]
            for tag, found in self._elements("xl/workbook.xml")
            if tag == "sheet"
        }
        self.styles = self._styles()
        self.lengths = self._string_lengths()

    def scan(self, sheet: str) -> Scan:
        data, scan = self._part(self.sheets[sheet]), Scan(self.most_rows)
        cells = _Cells(scan, self.styles, self.lengths)
        parse_xml(data, cells.start, cells.end, cells.text.append)
        return scan

    def _part(self, name: str) -> bytes:
        data = self.archive.read(self.parts[name.lower()])
        Scan(self.most_rows).check_xml(data)
        return data

    def _elements(self, name: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []
        if name in self.parts:
            parse_xml(self._part(name), lambda tag, values: found.append((_local(tag), values)))
        return found

    def _styles(self) -> dict[str, Shown]:
        """The number format of each cell style that has one, by the style's number."""
        codes, formats, section = dict(BUILT_IN_FORMATS), [], ""
        for tag, found in self._elements("xl/styles.xml"):
            if tag in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[int(found["numFmtId"])] = found.get("formatCode", "")
            elif (section, tag) == ("cellXfs", "xf"):
                formats.append(int(found.get("numFmtId", 0)))
        shown = {number: shown_by(code) for number, code in codes.items()}
        return {
            str(style): shown[number]
            for style, number in enumerate(formats)
            if shown.get(number, GENERAL) != GENERAL
        }

    def _string_lengths(self) -> list[int]:
        if "xl/sharedstrings.xml" not in self.parts:
            return []
        data, lengths = self._part("xl/sharedstrings.xml"), [0]

        def start(tag: str, found: Attributes) -> None:
            if _local(tag) == "si":
                lengths.append(0)
            elif "uniqueCount" in found:
                Scan(self.most_rows).check(0, int(found["uniqueCount"]))

        def text(content: str) -> None:
            lengths[-1] += len(content)

        parse_xml(data, start, None, text)
        return lengths[1:]


class _Cells:
    """Follows a sheet's cells. A row or cell with no reference comes after the last one."""

    def __init__(self, scan: Scan, styles: dict[str, Shown], lengths: list[int]) -> None:
        self.scan, self.styles, self.lengths = scan, styles, lengths
        self.row = self.column = -1
        self.cell: Attributes = {}
        self.has_formula = False
        self.value: str | None = None
        self.text: list[str] = []

    def start(self, tag: str, found: Attributes) -> None:
        tag = _local(tag)
        if tag == "c":
            self.cell, self.has_formula, self.value = found, False, None
            self.column += 1
            if reference := found.get("r"):
                letters = reference.rstrip("0123456789")
                self.row, self.column = int(reference[len(letters) :]) - 1, _column(letters)
        elif tag == "v":
            self.text.clear()
        elif tag == "row":
            self.row, self.column = int(found.get("r", self.row + 2)) - 1, -1
        elif tag == "f":
            self.has_formula = True
        elif tag == "is":
            self.value = "inline"

    def end(self, tag: str) -> None:
        tag = _local(tag)
        if tag == "v":
            self.value = "".join(self.text)
        elif tag == "c" and (self.value is not None or self.has_formula):
            self.scan.reach(self.row, self.column)
            kind, at = self.cell.get("t"), (self.row, self.column)
            if kind == "e":
                self.scan.faults[at] = self.value or "#VALUE!"
            elif self.has_formula and not self.value and (kind != "str" or self.value is None):
                self.scan.faults[at] = UNCALCULATED
            elif kind == "s" and self.value:
                self.scan.add_text(self.lengths[int(self.value)])
            elif shown := self.styles.get(self.cell.get("s", "0")):
                self.scan.shown[at] = shown


@cache
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


@cache
def _column(letters: str) -> int:
    return sum((ord(c) - 64) * 26**place for place, c in enumerate(letters.upper()[:-9:-1])) - 1
