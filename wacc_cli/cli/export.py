from pathlib import Path
from typing import Annotated

import typer

from wacc_cli.api.decision import load
from wacc_cli.cli import options
from wacc_cli.cli.printing import print_findings, print_written, progress


def command(
    file: options.DecisionArgument,
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="A .xlsx file for the live workbook, or a .html or .docx file for the report.",
        ),
    ],
    changes: options.SetOption = None,
    sector: options.SectorOption = None,
    from_evidence: options.FromEvidenceOption = False,
    as_of: options.AsOfOption = None,
) -> None:
    """Write a decision as a live workbook or as a report.

    \b
    Examples:
      wacc export ilr-2016 --output model.xlsx
      wacc export comreg-2020 --sector mobile --output report.html
      wacc export acm-2016 --set gearing=45% --output report.docx
    """
    decision = load(file, changes, as_of=as_of, from_evidence=from_evidence)
    with progress("Exporting") as advance:
        warnings = decision.export(output, sector=sector, advance=advance)
    print_findings(warnings)
    print_written(output)
