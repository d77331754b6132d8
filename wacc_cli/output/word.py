"""A document as a Word file, with real headings and tables that can be pasted into a response."""

from __future__ import annotations

import io
import zipfile
from html import escape
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph as WordParagraph

from wacc_cli.output.document import Block, Document, Heading, Outline, Paragraph, Picture, Table
from wacc_cli.output.fitting import GAP, Column, fitted
from wacc_cli.output.layout import is_caption, shown, without_bars
from wacc_cli.output.stamp import MAKER, NO_DATE, blocks_with_warnings, stamp
from wacc_cli.output.text import plain

PAGE_WIDTH, PAGE_HEIGHT, MARGIN = Mm(210), Mm(297), Mm(20)
PICTURE_WIDTH, PICTURE_HEIGHT = Mm(160), Mm(235)
CHARACTER = 96  # twips that a character of table text needs, bold digits included
PAGE_CHARACTERS = Mm(170).twips // CHARACTER - GAP
STRETCH = 1.4  # of a narrow table, for air between its columns
SHORT_TABLE = 25  # rows, kept on one page
BLUE, GREY = RGBColor(0x17, 0x45, 0x6B), RGBColor(0x4D, 0x57, 0x65)
# Style: size, colour, and points before and after.
_STYLES = {
    "Normal": (10, None, 0, 6),
    "Title": (20, BLUE, 0, 12),
    "Heading 1": (14, BLUE, 18, 6),
    "Caption": (10.5, BLUE, 10, 3),
    "Footer": (7, GREY, 0, 0),
    "Note": (8.5, GREY, 0, 3),
    "Step": (9, None, 3, 0),
    "Cell": (8.5, None, 1.5, 1.5),
    "Figure": (8.5, None, 1.5, 1.5),
}


def to_docx(document: Document) -> bytes:
    word = docx.Document()
    _set_styles(word)
    _set_page(word, stamp(document.fingerprint))
    about = word.core_properties
    about.title, about.comments = plain(document.title)[:255], stamp(document.fingerprint)
    about.author = about.last_modified_by = MAKER
    about.created = about.modified = NO_DATE
    word.add_paragraph(plain(document.title), "Title")
    for block in blocks_with_warnings(document):
        _add(word, block)
    content = io.BytesIO()
    word.save(content)
    return _undated(content)


def _set_styles(word: Any) -> None:
    for name, (size, colour, before, after) in _STYLES.items():
        if name not in word.styles:
            word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = word.styles["Normal"]
        style = word.styles[name]
        style.font.name, style.font.size, style.font.color.rgb = "Arial", Pt(size), colour
        style.element.rPr.rFonts.attrib.pop(qn("w:asciiTheme"), None)  # It would win over the name.
        style.element.rPr.rFonts.attrib.pop(qn("w:hAnsiTheme"), None)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    word.styles["Figure"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    word.styles["Caption"].paragraph_format.keep_with_next = True


def _set_page(word: Any, footer: str) -> None:
    page = word.sections[0]
    page.page_width, page.page_height = PAGE_WIDTH, PAGE_HEIGHT
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = MARGIN
    line = page.footer.paragraphs[0]
    line.text = f"{footer}    Page "
    number = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
    line._p.append(parse_xml(number))


def _add(word: Any, block: Block) -> None:
    if isinstance(block, Heading):
        word.add_heading(plain(block.text))
    elif isinstance(block, Paragraph):
        paragraph = word.add_paragraph()
        run = paragraph.add_run(plain(block.text))
        run.bold = paragraph.paragraph_format.keep_with_next = block.strong or None
    elif isinstance(block, Outline):
        for step in block.steps:
            indent = 4 * min(step.depth, 15)
            _paragraph(word, step.text, "Step").paragraph_format.left_indent = Mm(indent)
            for detail in step.details:
                _paragraph(word, detail, "Note").paragraph_format.left_indent = Mm(indent + 2)
    elif isinstance(block, Picture):
        _add_picture(word, block)
    else:
        _add_table(word, without_bars(block))


def _paragraph(word: Any, text: str, style: str) -> Any:
    """`add_paragraph` searches the whole body and every style each time, which is quadratic."""
    element = parse_xml(f'<w:p {nsdecls("w")}><w:pPr><w:pStyle w:val="{style}"/></w:pPr></w:p>')
    word.element.body[-1].addprevious(element)  # The last element holds the page's set-up.
    paragraph = WordParagraph(element, word)
    paragraph.add_run(plain(text))
    return paragraph


def _add_picture(word: Any, picture: Picture) -> None:
    from wacc_cli.output.charts.picture import to_picture

    shape = word.add_picture(io.BytesIO(to_picture([picture.chart], "png")))
    shrink = min(PICTURE_WIDTH / shape.width, PICTURE_HEIGHT / shape.height)
    shape.width, shape.height = int(shape.width * shrink), int(shape.height * shrink)
    shape._inline.docPr.set("descr", f"Chart: {plain(picture.chart.title)}")


def _add_table(word: Any, table: Table) -> None:
    if table.title:
        _paragraph(word, table.title, "Caption")
    for columns in fitted(table, PAGE_CHARACTERS):
        # Without a paragraph between them, Word joins two tables into one.
        gap = _paragraph(word, "", "Note")
        gap.paragraph_format.line_spacing = Pt(4)
        gap._p.addprevious(parse_xml(_table_xml(table, columns)))
    for note in table.notes:
        _paragraph(word, note, "Note")


def _table_xml(table: Table, columns: list[Column]) -> str:
    """Built as text, because python-docx takes minutes over a long table cell by cell."""
    stretch = min(STRETCH, (PAGE_CHARACTERS + GAP) / sum(column.width + GAP for column in columns))
    widths = [int((column.width + GAP) * CHARACTER * stretch) for column in columns]
    styles = ["Figure" if column.numeric else "Cell" for column in columns]

    def row_xml(texts: list[str], look: str, bold: bool, keep: bool, header: bool = False) -> str:
        cells = [
            _cell_xml(text, width, style, look, bold, keep)
            for text, width, style in zip(texts, widths, styles, strict=True)
        ]
        return _row_xml("".join(cells), header)

    rows = []
    if any(column.heading for column in columns):
        look = f'<w:tcBorders>{_rule("bottom")}</w:tcBorders><w:vAlign w:val="bottom"/>'
        rows.append(row_xml([column.heading for column in columns], look, True, True, True))
    for position, row in enumerate(table.rows):
        if is_caption(row):
            span = f'<w:gridSpan w:val="{len(columns)}"/>'
            rows.append(_row_xml(_cell_xml(shown(row.cells[0]), sum(widths), "Cell", span)))
            continue
        look = f"<w:tcBorders>{_rule('top', 'C9CED6')}</w:tcBorders>" if row.section else ""
        look += '<w:shd w:val="clear" w:color="auto" w:fill="E8F0F7"/>' if row.strong else ""
        keep = position + 1 < len(table.rows) <= SHORT_TABLE
        rows.append(row_xml([column.cells[position] for column in columns], look, row.strong, keep))
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    margins = '<w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/>'
    return (
        f'<w:tbl {nsdecls("w")}><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f"<w:tblBorders>{_rule('top')}{_rule('bottom')}</w:tblBorders>"
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _rule(side: str, colour: str = "1C2430") -> str:
    return f'<w:{side} w:val="single" w:sz="6" w:space="0" w:color="{colour}"/>'


def _row_xml(cells: str, header: bool = False) -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * header}</w:trPr>{cells}</w:tr>"


def _cell_xml(
    text: str, width: int, style: str, look: str, bold: bool = True, keep: bool = True
) -> str:
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{look}</w:tcPr>'
        f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{"<w:keepNext/>" * keep}</w:pPr>'
        f"<w:r>{'<w:rPr><w:b/></w:rPr>' * bold}"
        f'<w:t xml:space="preserve">{escape(text)}</w:t></w:r></w:p></w:tc>'
    )


def _undated(content: io.BytesIO) -> bytes:
    """python-docx gives each part of the zip file the time of writing."""
    repacked = io.BytesIO()
    with zipfile.ZipFile(content) as source, zipfile.ZipFile(repacked, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return repacked.getvalue()
