"""What every call of the Python API returns."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from wacc_cli.findings import Finding, Place, refusal
from wacc_cli.output.document import Document, Picture
from wacc_cli.output.files import check_destination, suffix_of, write_whole
from wacc_cli.output.formats import FILE_FORMATS, PICTURE_FORMATS, as_file, as_text

if TYPE_CHECKING:
    import pandas


class Result:
    """A result that prints as a table, converts to data, and saves itself as a file or a chart."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self._file_warnings: list[Finding] = []

    @property
    def warnings(self) -> tuple[Finding, ...]:
        """What the command would print on standard error, the files written so far included."""
        return tuple(dict.fromkeys([*self.document.warnings, *self._file_warnings]))

    def to_dict(self) -> dict[str, Any]:
        """The command's JSON. Rates are fractions at full precision."""
        from wacc_cli.output.data import simple

        return dict(simple(self.document.data))

    def to_frame(self) -> pandas.DataFrame:
        """The rows of the command's CSV. Rates are fractions at full precision."""
        import pandas

        from wacc_cli.output.data import simple

        return pandas.DataFrame([simple(record) for record in self.document.records])

    def to_text(self, format: str = "table") -> str:
        """The result as `table` (80 columns wide), `json`, `csv` or `markdown`."""
        return as_text(self.document, format)

    def save(self, path: str | PathLike[str]) -> None:
        """Write a .xlsx, .html, .docx, .csv, .json or .md file."""
        path = Path(path)
        suffix = suffix_of(path, FILE_FORMATS)
        check_destination(path, self.document.inputs)
        self._write(path, as_file(self.document, suffix))

    def plot(self, path: str | PathLike[str]) -> None:
        """Draw the result's charts, one beneath the other, in a .png, .svg or .pdf file."""
        path = Path(path)
        suffix = suffix_of(path, PICTURE_FORMATS)
        charts = [block.chart for block in self.document.blocks if isinstance(block, Picture)]
        if not charts:
            raise refusal("output", "this result has no chart to draw", Place(str(path)))
        check_destination(path, self.document.inputs)
        from wacc_cli.output.charts.picture import to_picture

        self._write(path, to_picture(charts, suffix[1:], self.document.fingerprint))

    def _write(self, path: Path, content: bytes) -> None:
        from wacc_cli.output.charts.glyphs import glyph_warnings

        write_whole(path, content, self.document.inputs)
        self._file_warnings += glyph_warnings(self.document, path)

    def _repr_html_(self) -> str:
        from wacc_cli.output.page import to_fragment

        return to_fragment(self.document)

    def __repr__(self) -> str:
        return self.to_text().rstrip("\n")
