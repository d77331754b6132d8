"""The formats that any document can be written in. Each writer is imported when it is used."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from wacc_cli.findings import did_you_mean, refusal
from wacc_cli.output.document import Document

TEXT_FORMATS = {
    "table": "terminal.to_terminal",
    "json": "data.to_json",
    "csv": "data.to_csv",
    "markdown": "markdown.to_markdown",
}
FILE_FORMATS = {
    ".xlsx": "workbook.tables.to_xlsx",
    ".html": "page.to_html",
    ".docx": "word.to_docx",
    ".csv": "data.to_csv",
    ".json": "data.to_json",
    ".md": "markdown.to_markdown",
}
PICTURE_FORMATS = (".png", ".svg", ".pdf")


def as_text(document: Document, format: str) -> str:
    if format not in TEXT_FORMATS:
        raise refusal("option", f"unknown format {format}; {did_you_mean(format, TEXT_FORMATS)}")
    return str(_written(document, TEXT_FORMATS[format]))


def as_file(document: Document, suffix: str) -> bytes:
    content: str | bytes = _written(document, FILE_FORMATS[suffix])
    if isinstance(content, bytes):
        return content
    # Excel reads a CSV as UTF-8 only if it starts with a byte order mark.
    return content.encode("utf-8-sig" if suffix == ".csv" and not content.isascii() else "utf-8")


def _written(document: Document, writer: str) -> Any:
    module, function = writer.rsplit(".", 1)
    return getattr(import_module(f"wacc_cli.output.{module}"), function)(document)
