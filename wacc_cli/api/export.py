"""A decision as a live workbook or as a report."""

from __future__ import annotations

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from wacc_cli.analysis.check.files import check_decision
from wacc_cli.analysis.computation import compute
from wacc_cli.analysis.explanation import explain
from wacc_cli.analysis.sensitivity.result import sensitivity
from wacc_cli.decision.loaded import LoadedDecision
from wacc_cli.findings import Finding
from wacc_cli.model.graph import Graph
from wacc_cli.output.charts.glyphs import glyph_warnings
from wacc_cli.output.files import check_destination, suffix_of, write_whole
from wacc_cli.output.formats import as_file
from wacc_cli.output.views.report import report_document

EXPORT_FORMATS = (".xlsx", ".html", ".docx")
CELLS_EXPLAINED = 12  # Of a larger grid the report derives one cell, not all of them.


def export(
    decision: LoadedDecision,
    path: str | PathLike[str],
    sector: str | None = None,
    advance: Callable[[int, int], None] | None = None,
) -> tuple[Finding, ...]:
    """Write a live workbook (.xlsx) or a report (.html, .docx) of all sectors, or of one.

    A decision that fails its audit is exported too, and says so. Returns the file's warnings.
    """
    path, inputs = Path(path), [file.path for file in decision.files]
    suffix = suffix_of(path, EXPORT_FORMATS)
    check_destination(path, inputs)
    # A graph of its own, because the writers keep their columns and tables in its memory.
    # What the document printed is no test of a deliberate change.
    model = decision.model._replace(published=()) if decision.request.changes else decision.model
    decision = decision._replace(graph=Graph(model))
    result, check = compute(decision, sector), check_decision(decision, sector)
    if suffix == ".xlsx":
        from wacc_cli.output.workbook.model import to_model

        content, findings = to_model(result, check), list(check.findings)
    else:
        cells = decision.model.axes.cells
        case = cells[0] if len(cells) > CELLS_EXPLAINED else None
        explanation = explain(decision, sector=sector, case=case)
        moves = sensitivity(decision, None, sector, advance=advance)
        report = report_document(result, explanation, check, moves)
        content, findings = (
            as_file(report, suffix),
            [*report.warnings, *glyph_warnings(report, path)],
        )
    write_whole(path, content, inputs)
    return tuple(dict.fromkeys(finding._replace(severity="warning") for finding in findings))
