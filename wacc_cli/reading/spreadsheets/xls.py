"""The first pass over an Excel 97-2003 workbook ([MS-CFB] and [MS-XLS])."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from struct import unpack, unpack_from

from wacc_cli.reading.spreadsheets.scan import BUILT_IN_FORMATS, GENERAL, Scan, shown_by

_END, _SHEET, _FORMAT, _STYLE, _PASSWORD, _DIMENSIONS = 0x0A, 0x85, 0x41E, 0xE0, 0x2F, 0x200
_FORMULA, _NUMBER, _SHORT_NUMBER, _SHORT_NUMBERS, _BOOLEAN_OR_ERROR = 6, 0x203, 0x27E, 0xBD, 0x205
_CELLS = (_FORMULA, _NUMBER, _SHORT_NUMBER, _BOOLEAN_OR_ERROR, 0xFD, 0x204)  # the last are text
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_SECTOR, _SMALL_STREAM = 64, 4096


class Xls:
    """Scans every sheet at once, as calamine reads them all on opening."""

    def __init__(self, data: bytes, most_rows: int) -> None:
        self.stream, self.most_rows = _workbook_stream(data), most_rows
        codes, formats, starts = dict(BUILT_IN_FORMATS), [], {}
        self.is_unicode = unpack_from("<H", self.stream, 4)[0] >= 0x600  # since Excel 97
        for kind, body in _records(self.stream, 0):
            if kind == _PASSWORD:
                raise ValueError("the workbook is encrypted")
            if kind == _SHEET:
                starts[self._string(body[7:], body[6])] = unpack_from("<I", body)[0]
            elif kind == _FORMAT:
                text = body[4 if self.is_unicode else 3 :]
                codes[unpack_from("<H", body)[0]] = self._string(text, body[2])
            elif kind == _STYLE:
                formats.append(unpack_from("<H", body, 2)[0])
        shown = {number: shown_by(code) for number, code in codes.items()}
        self.styles = [shown.get(number, GENERAL) for number in formats]
        self.sheets: dict[str, Scan] = {}
        cells = 0
        for name, start in starts.items():
            scan = self.sheets[name] = self._scan(start)
            cells += scan.height * scan.width
            scan.check(0, cells)

    def scan(self, sheet: str) -> Scan:
        return self.sheets[sheet]

    def _string(self, data: bytes, length: int) -> str:
        if not self.is_unicode:
            return data[:length].decode("cp1252", "replace")
        if data[0] & 1:
            return data[1 : 1 + 2 * length].decode("utf-16-le", "replace")
        return data[1 : 1 + length].decode("latin-1")

    def _scan(self, start: int) -> Scan:
        scan = Scan(self.most_rows)
        for kind, body in _records(self.stream, start):
            if kind == _DIMENSIONS and self.is_unicode:
                _, rows, _, columns = unpack_from("<IIHH", body)
                if rows > 1 << 16 or columns > 257:
                    scan.check(0, rows * columns)
            elif kind == _SHORT_NUMBERS:
                row, first = unpack_from("<HH", body)
                for index, offset in enumerate(range(4, len(body) - 2, 6)):
                    self._cell(scan, row, first + index, unpack_from("<H", body, offset)[0])
            elif kind in _CELLS:
                row, column, style = unpack_from("<HHH", body)
                self._cell(scan, row, column, style)
                if kind == _BOOLEAN_OR_ERROR and body[7]:
                    scan.faults[row, column] = _ERRORS.get(body[6], "#VALUE!")
                elif kind == _FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
                    scan.faults[row, column] = _ERRORS.get(body[8], "#VALUE!")
        return scan

    def _cell(self, scan: Scan, row: int, column: int, style: int) -> None:
        scan.reach(row, column)
        if style < len(self.styles) and self.styles[style] != GENERAL:
            scan.shown[row, column] = self.styles[style]


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    while position + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, position)
        if kind == _END:
            return
        yield kind, stream[position + 4 : position + 4 + size]
        position += 4 + size


def _workbook_stream(data: bytes) -> bytes:
    """The stream named Workbook in a compound file, which is a small file system."""
    size = {9: 512, 12: 4096}[unpack_from("<H", data, 30)[0]]
    directory, _, _, small_table, _, more, count = unpack_from("<7I", data, 48)
    sectors, table_sectors = data[size:], list(unpack_from("<109I", data, 76))
    for _ in range(min(count, len(data) // size**2 + 2)):
        *listed, more = _numbers(sectors[more * size : (more + 1) * size])
        table_sectors += listed
    used = dict.fromkeys(table_sectors)
    table = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in used))
    entries = _chain(sectors, size, table, directory)
    streams = {
        entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0].lower(): (
            unpack_from("<II", entries, at + 116)
        )
        for at in reversed(range(0, len(entries), 128))
    }
    start, length = streams.get("workbook") or streams["book"]
    if length < _SMALL_STREAM:
        store = _chain(sectors, size, table, unpack_from("<I", entries, 116)[0])
        links = _numbers(_chain(sectors, size, table, small_table))
        return _chain(store, _SMALL_SECTOR, links, start)[:length]
    return _chain(sectors, size, table, start)[:length]


def _numbers(data: bytes) -> Sequence[int]:
    return unpack(f"<{len(data) // 4}I", data)


def _chain(sectors: bytes, size: int, links: Sequence[int], sector: int) -> bytes:
    pieces: dict[int, bytes] = {}
    while sector < _LAST_SECTOR:
        if sector in pieces:
            raise ValueError("the sectors form a loop")
        pieces[sector] = sectors[sector * size : (sector + 1) * size]
        sector = links[sector]
    return b"".join(pieces.values())
